package lagrange

import (
	"context"
	"math"
)

// An ascent raises the bound of one node at a time. Its steps price only a
// working set of offers, and loosely, so they prove nothing: surveys do.
type ascent struct {
	*dual
	mover
	schedule
	working []offer // a prefix of the offers
	nearby  int     // the length of a longer prefix, from which the working set is renewed

	steps, lastReview, lastProof int
	sampled                      int // the offer beyond the nearby ones that was last drawn

	latest    float64   // the value at the last step
	sum, mean float64   // of the values in this period, and the mean of the last
	inherited float64   // the bound that the node came with
	dropped   float64   // the least bound of what has been ruled out
	best      []float64 // the prices of the highest survey
	bestTotal float64

	due   int  // how many offers to survey before the next step
	final bool // the next proof ends the ascent
	done  bool
}

// A schedule says how an ascent steps. Its figures come from the benchmarks.
type schedule struct {
	pace     float64 // the step, as a multiple of Polyak's
	farthest float64 // the most that a step aims to gain, as a share of the charge
	beyond   float64 // how much more it aims for, so that the cutoff is crossed and not just neared
	memory   float64 // the weight of the last subgradient in their running average
	fresh    float64 // its further weight in the step
	period   int     // steps between reviews
	recency  float32 // the weight of the last choice in an offer's use
}

const rootPace = 2.2

func scheduleFor(n *node, sites int) schedule {
	if n.depth == 0 {
		return schedule{pace: rootPace, farthest: 0.2, beyond: 0.002, memory: 0.03, fresh: 0.06, period: 16, recency: 0.02}
	}
	// A branch moves the bound by part of one link's charge. Where branches have
	// stopped paying, what is left of the gap may be the steps' own noise.
	beyond := 0.002 * math.Pow(0.3, float64(n.stalls))
	return schedule{pace: 3, farthest: 0.25 / float64(sites), beyond: beyond, memory: 0.06, fresh: 0.1, period: 12, recency: 0.1}
}

func newAscent(r *relaxation, threads int) *ascent {
	d := newDual(r, threads)
	return &ascent{dual: d, mover: newMover(d)}
}

func (a *ascent) begin(n *node) {
	a.load(n)
	clear(a.average)
	*a = ascent{
		dual: a.dual, mover: a.mover, schedule: scheduleFor(n, a.Sites), best: a.best,
		latest: n.bound, mean: math.Inf(-1), inherited: n.bound, dropped: math.Inf(1), due: len(a.offers),
	}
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

// gap is how far the ascent is below the known design, as far as it can tell.
func (a *ascent) gap() float64 { return a.upper - min(a.cutoff, max(a.bound, a.latest)) }

func (a *ascent) step(ctx context.Context) {
	const (
		mostNoise = 0.015 // of the charge
		idleUse   = 0.02  // an offer used less is priced only every few steps
		idleTurn  = 6
	)
	// There is no point in pricing more finely than the steps shake the value.
	noise := min(a.pace, 1) * min(a.gap(), mostNoise*a.upper)
	tolerance := 0.6 * noise / float64(a.Sites)
	a.leastShift = 0.1 * noise / a.upper
	a.each(ctx, len(a.working), func(b *bench, i int) {
		o := &a.working[i]
		if idle := o.use < idleUse && o.slack > 0; !idle || (a.steps+i)%idleTurn == 0 || !a.choices[i].made {
			a.value[o.link], _ = a.priceLink(b, o, max(tolerance, o.slack/2), &a.choices[i])
		}
	})
	if ctx.Err() != nil {
		return
	}
	if a.latest, _ = a.choose(a.working); a.latest >= a.cutoff && a.steps > a.lastProof+2 {
		a.due = len(a.offers)
		return
	}
	a.steps, a.sum = a.steps+1, a.sum+a.latest
	a.noteChoice()
	a.move(min(a.gap(), a.farthest*a.upper)+a.beyond*a.upper, a.schedule)
	if a.steps == a.lastReview+a.period {
		a.review()
	}
}

func (a *ascent) noteChoice() {
	weight := a.recency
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

// review adapts the pace, ends the ascent when branching will pay more, and orders a survey.
func (a *ascent) review() {
	mean := a.sum / float64(a.period)
	gap := a.upper - min(mean, a.cutoff)
	closed := (mean - a.mean) / gap // the share of it, in this period
	a.mean, a.sum, a.lastReview = mean, 0, a.steps
	// The more links' worth the gap is, the less a branch can do and the longer a node is worth polishing.
	links := min(gap/a.upper, 1) * float64(a.Sites)
	if a.depth == 0 {
		a.reviewRoot(closed, links)
	} else {
		const fewestSteps, mostSteps = 48, 300
		a.pace *= 0.8
		patient := mean < a.inherited && float64(a.steps) < fewestSteps*(1+links)
		a.final = closed < 0.4 && a.steps >= fewestSteps && !patient || a.steps > mostSteps
	}
	// A proof waits until the steps since the last have priced twice as many offers as it will.
	if a.final || (a.steps-a.lastProof)*len(a.working) >= 2*len(a.offers) {
		a.due = len(a.offers)
	} else if a.nearby < len(a.offers) {
		a.due = a.sample()
	}
}

func (a *ascent) reviewRoot(closed, links float64) {
	const mostSteps = 20_000
	if closed < 0.03*a.pace {
		a.pace, a.period = 0.62*a.pace, a.period+2
	} else {
		a.pace = min(1.1*a.pace, 1.5*rootPace)
	}
	a.final = a.pace < min(1, 0.12/links) || a.steps > mostSteps
}
