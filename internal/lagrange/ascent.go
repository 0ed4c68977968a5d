package lagrange

import (
	"context"
	"math"
	"slices"
)

// An ascent raises the bound of one node at a time by subgradient steps. Steps
// price only a working set of offers, and loosely; they prove nothing.
type ascent struct {
	*dual
	*mover
	working []offer // a prefix of the offers
	nearby  int     // the length of a longer prefix, from which the working set is renewed

	steps     int
	lastProof int     // the step at which it was made
	latest    float64 // the value at the last step
	sum, mean float64 // of the values in this period, and the mean of the last
	inherited float64 // the bound that the node came with
	dropped   float64 // the least bound of what has been ruled out

	best      []float64 // at the root, the prices of the bound
	bestTotal float64
	due       int  // how many offers to survey before the next step
	final     bool // the next proof ends the ascent
	done      bool
}

func newAscent(r *relaxation, threads int) *ascent {
	d := newDual(r, threads)
	return &ascent{dual: d, mover: newMover(d)}
}

func (a *ascent) begin(n *node) {
	a.load(n)
	clear(a.average)
	a.steps, a.lastProof, a.latest, a.sum, a.mean = 0, 0, n.bound, 0, math.Inf(-1)
	a.dropped, a.due, a.final, a.done = math.Inf(1), len(a.offers), false, false
	a.pace, a.inherited = a.schedule().pace, n.bound
}

// A schedule says how an ascent spends its steps.
type schedule struct {
	pace          float64 // at first; see mover
	period        int     // steps between reviews
	useWeight     float32 // of the last choice in an offer's use
	memory, fresh float64
}

func (a *ascent) schedule() schedule {
	if a.depth == 0 {
		return schedule{tPace, int(tPeriod), float32(tUseMemory), tMemory, tKappa}
	}
	return schedule{tNodePace, int(tNodePeriod), float32(tNodeUse), tNodeMemory, tNodeKappa}
}

// climb works on the node until it is done with, or until work reaches limit.
func (a *ascent) climb(ctx context.Context, limit float64) {
	for !a.done && a.work() < limit && ctx.Err() == nil {
		if a.due == 0 {
			a.step(ctx)
		} else {
			a.survey(ctx)
		}
	}
}

// gap is how far the ascent is from the cutoff, as far as is known.
func (a *ascent) gap() float64 { return a.upper - min(a.cutoff, max(a.bound, a.latest)) }

func (a *ascent) step(ctx context.Context) {
	tolerance := tStepTol * min(a.pace, 1) * min(a.gap(), tTolCap*a.upper) / float64(a.Sites)
	a.each(ctx, len(a.working), func(b *bench, i int) {
		o := &a.working[i]
		if idle := o.use < float32(tLazyUse) && o.slack > 0; !idle || (a.steps+i)%int(tLazy) == 0 || !a.choices[i].made {
			a.value[o.link], _ = a.priceLink(b, o, max(tolerance, tStepSlack*o.slack), &a.choices[i])
		}
	})
	if ctx.Err() != nil {
		return
	}
	if a.latest, _ = a.choose(a.working); a.latest >= a.cutoff && a.steps > a.lastProof+2 {
		a.due = len(a.offers)
		return
	}
	plan := a.schedule()
	a.steps, a.sum = a.steps+1, a.sum+a.latest
	a.noteChoice(plan.useWeight)
	a.move(a.working, min(a.gap(), tGapCap*a.upper)+tOver*a.upper, plan)
	if a.steps%plan.period == 0 {
		a.review(a.sum / float64(plan.period))
	}
}

func (a *ascent) noteChoice(weight float32) {
	if a.depth == 0 {
		weight = max(weight, 1/float32(a.steps))
	}
	for _, link := range a.chosen {
		a.choices[a.place[link]].taken = true
	}
	for i := range a.working {
		o, c := &a.working[i], &a.choices[i]
		use, fixed := float32(0), 0.0
		if c.taken {
			use, fixed, c.taken = 1, c.picks[0].fixed+c.picks[1].fixed, false
		}
		o.use += weight * (use - o.use)
		o.mean += float64(weight) * (fixed - o.mean)
		o.spread += float64(weight) * (math.Abs(fixed-o.mean) - o.spread)
	}
}

// review shortens the steps when they have stopped paying, ends the ascent when
// branching will pay more, and orders a survey when one is affordable.
func (a *ascent) review(mean float64) {
	gain, gap := mean-a.mean, a.upper-min(mean, a.cutoff)
	a.mean, a.sum = mean, 0
	if a.depth == 0 {
		if gain < tStall*a.pace*gap {
			a.pace *= tShrink
		} else {
			a.pace = min(a.pace*tGrow, tPaceMax*tPace)
		}
		a.final = a.pace < tEndPace || a.steps > 5000
	} else {
		a.pace *= tNodeShrink
		a.final = gain < tNodeEnd*gap && a.steps >= int(tNodeMin) || a.steps > 300
	}
	if a.final || float64((a.steps-a.lastProof)*len(a.working)) >= tProveShare*float64(len(a.offers)) {
		a.due = len(a.offers)
	} else if a.nearby < len(a.offers) {
		a.due = a.nearby
	}
}

// survey prices the offers that are due and renews the working set. If they are all, it proves a bound.
func (a *ascent) survey(ctx context.Context) {
	offers := a.offers[:a.due]
	tolerance := tProveTol * a.gap() / float64(a.Sites)
	if a.steps == 0 && a.depth > 0 {
		tolerance *= tFirstTol
	}
	a.each(ctx, len(offers), func(b *bench, i int) {
		var unused choice
		o := &offers[i]
		// A link far from being chosen needs only a rough floor, unless that shows it has come nearer.
		rough := max(tolerance, tSlackTol*o.slack)
		_, floor := a.priceLink(b, o, rough, &unused)
		if slack := floor - o.rival; rough > tolerance && slack < o.slack/2 {
			_, floor = a.priceLink(b, o, max(tolerance, tSlackTol*slack), &unused)
		}
		a.value[o.link] = floor
	})
	if ctx.Err() != nil {
		return
	}
	total, magnitude := a.choose(offers)
	if !math.IsInf(total, 1) {
		a.findSlacks(offers)
	}
	if len(offers) == len(a.offers) {
		if a.prove(total, magnitude); a.done {
			return
		}
		offers = a.offers
		a.nearby = promote(offers, a.length, int(tNearby)*a.Sites)
		offers = offers[:a.nearby]
	}
	a.due, a.working = 0, offers[:promote(offers, a.length, int(tExtra*float64(a.Sites)))]
	a.placeWorking()
	if a.depth == 0 {
		trace("step", a.steps, "latest", a.latest, "total", total, "gap", 100*(a.upper/a.bound-1), "pace", a.pace, "working", len(a.working), "offers", len(a.offers), "work", a.work())
		a.recover(total)
	}
}

// prove is the only source of bounds: total is the Lagrangian over every offer,
// by floors alone. It drops the offers that would lift the bound past the cutoff.
func (a *ascent) prove(total, magnitude float64) {
	bound := total - a.roundOff()*(magnitude+a.upper+float64(len(a.held))*a.bonus())
	if bound > a.bound {
		a.bound = bound
	}
	if a.lastProof, a.done = a.steps, a.final || a.bound >= a.cutoff; a.bound >= a.cutoff {
		return
	}
	a.offers = slices.DeleteFunc(a.offers, func(o offer) bool {
		hopeless := bound+o.slack >= a.cutoff
		if hopeless {
			a.dropped = min(a.dropped, bound+o.slack)
		}
		return hopeless
	})
}

// recover goes back to the best prices, with shorter steps, if these have run away.
func (a *ascent) recover(total float64) {
	switch {
	case a.best == nil || total > a.bestTotal:
		a.best, a.bestTotal = append(a.best[:0], a.price...), total
	case !(a.upper-total < tRunaway*(a.upper*(1+tOver)-a.bestTotal)):
		copy(a.price, a.best)
		clear(a.average)
		a.pace, a.mean = a.pace*tRecover, math.Inf(-1)
		for i := range a.working {
			if a.working[i].slack == 0 {
				a.working[i].use = max(a.working[i].use, float32(2*tUseKeep))
			}
		}
	}
}
