package lagrange

import (
	"context"
	"math"
	"slices"
)

// survey prices the offers that are due, by floors alone, and renews the
// working set. If they are all the node's offers, it proves a bound.
func (a *ascent) survey(ctx context.Context) {
	offers := a.offers[:a.due]
	tolerance := 0.004 * a.gap() / float64(a.Sites)
	a.each(ctx, len(offers), func(b *bench, i int) { a.value[offers[i].link] = a.floor(b, &offers[i], tolerance) })
	if ctx.Err() != nil {
		return
	}
	total, magnitude := a.choose(offers)
	if !math.IsInf(total, 1) {
		a.findSlacks(offers)
	}
	whole := len(offers) == len(a.offers)
	if a.steps == 0 || whole && total > a.bestTotal {
		a.best, a.bestTotal = append(a.best[:0], a.price...), total
	} else if a.ranAway(total) {
		a.retreat(offers)
	}
	if whole {
		if a.prove(total - a.roundOff()*(magnitude+a.upper+float64(len(a.held))*a.bonus())); a.done {
			return
		}
		offers = a.offers
	}
	a.nearby = promote(offers, a.length, a.most.nearby*a.Sites)
	offers = offers[:a.nearby]
	a.due, a.working = 0, offers[:promote(offers, a.length, a.most.working*a.Sites)]
	a.placeWorking()
}

// sample puts a spread of the other offers behind the nearby ones, and returns
// how many they are together. Prices that feed on long links feed on many alike,
// so a sample finds some long before a proof would.
func (a *ascent) sample() int {
	const leap = 1_000_003 // a prime, so that every offer has its turn
	rest := a.offers[a.nearby:]
	count := min(a.nearby, len(rest)/4)
	for i := range count {
		a.sampled = (a.sampled + leap) % len(rest)
		rest[i], rest[a.sampled] = rest[a.sampled], rest[i]
	}
	return a.nearby + count
}

// floor returns a floor under an offer's value: a rough one if it is far from
// being chosen, unless that shows it has come nearer.
func (d *dual) floor(b *bench, o *offer, tolerance float64) float64 {
	const roughness = 0.2 // of its slack
	var unused choice
	rough := max(tolerance, roughness*o.slack)
	_, floor := d.priceLink(b, o, rough, &unused)
	if slack := floor - o.rival; rough > tolerance && slack < o.slack/2 {
		_, floor = d.priceLink(b, o, max(tolerance, roughness*slack), &unused)
	}
	return floor
}

// prove records the Lagrangian over every offer, less round-off, and drops the
// offers that would lift it past the cutoff. Every bound but linearBound comes through here.
func (a *ascent) prove(bound float64) {
	if bound > a.bound { // and so never a NaN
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

// ranAway reports whether the gap is now several times what it was at best, as
// when the prices have fed on offers outside the working set.
func (a *ascent) ranAway(total float64) bool {
	return math.IsNaN(total) || a.upper-total > 6*(a.upper*(1+a.beyond)-a.bestTotal)
}

// retreat goes back to the best prices with shorter steps, and keeps the offers to blame at work for a while.
func (a *ascent) retreat(offers []offer) {
	copy(a.price, a.best)
	a.sumCredits()
	clear(a.average)
	a.pace, a.mean = 0.6*a.pace, math.Inf(-1)
	for i := range offers {
		if offers[i].slack == 0 {
			offers[i].use = max(offers[i].use, 2*leastUse)
		}
	}
}
