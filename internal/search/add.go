package search

import (
	"context"
	"math"

	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// add opens a link, moves the demands that gain by it, and closes links that it has drained.
func (c *chain) add(ctx context.Context) bool {
	var arc network.Arc
	switch site, kind := int32(c.rng.IntN(c.Sites)), c.rng.IntN(3); {
	case kind == 0 && len(c.advice) > 0:
		arc = network.Forward(c.advice[c.rng.IntN(len(c.advice))])
	case kind == 1: // a short cut
		far := c.neighbour(c.neighbour(site))
		for c.rng.IntN(2) == 0 {
			far = c.neighbour(far)
		}
		arc = c.arcBetween(site, far)
	default:
		arc = c.closedArc(site)
	}
	if arc == noArc || c.line(arc.Link()).listed {
		return false
	}
	tail, head := c.Ends(arc)
	c.costsFrom(tail, c.fromTail)
	c.costsFrom(head, c.fromHead)
	like := c.openArc()
	if hops := c.open[tail]; len(hops) > 0 {
		like = hops[c.rng.IntN(len(hops))].Arc
	}
	removeBait := c.bait(arc.Link(), c.line(like.Link()).loads[c.Lane(like)])
	c.reprice()
	done := c.regroup(ctx, c.drawnTo(c.marginal(c.line(arc.Link()), arc, c.average)))
	removeBait()
	return done && c.line(arc.Link()).holds > 0 && c.dropDrained(ctx)
}

func (c *chain) costsFrom(site int32, costs []float64) {
	c.spread(query{from: site, to: everywhere, load: c.average, limit: math.Inf(1)})
	for i := range costs {
		costs[i] = c.sites[i].cost
	}
}

// drawnTo returns the demands that a link of this cost between the sites of
// fromTail and fromHead may shorten.
func (c *chain) drawnTo(cost float64) (demands []int32) {
	for site, ending := range c.ending {
		if c.fromHead[site]+cost >= c.fromTail[site] {
			continue
		}
		for _, k := range ending {
			other := c.across[k] - int32(site)
			if c.Mode == model.Directed && other == c.Demands[k].From || c.Mode != model.Directed && c.fromTail[other]+cost < c.fromHead[other] {
				demands = append(demands, k)
			}
		}
		c.work += float64(len(ending) / 2)
	}
	return demands
}

// dropDrained tries to close each link that has lost half of its traffic in this move.
func (c *chain) dropDrained(ctx context.Context) bool {
	var drained []int32
	for _, saved := range c.savedLines {
		if l := &c.lines[saved.index]; l.holds > 0 && 2*l.holds <= saved.holds {
			drained = append(drained, l.link)
		}
	}
	const mostTried = 3
	for _, link := range drained[:min(len(drained), mostTried)] {
		before := c.mark()
		if !c.vacate(ctx, link) {
			return false
		}
		if c.reprice() > before.charge {
			c.undo(before)
		}
	}
	return true
}
