package search

import (
	"context"

	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// drop closes a link and sends its demands other ways.
func (c *chain) drop(ctx context.Context) bool { return c.vacate(ctx, c.openArc().Link()) }

func (c *chain) vacate(ctx context.Context, link int32) bool {
	users := c.users(link)
	c.line(link).barred = true
	done := c.regroup(ctx, users)
	c.line(link).barred = false
	return done
}

// exchange closes a link and opens one like it: from one of its ends to anywhere
// near that end or near the other.
func (c *chain) exchange(ctx context.Context) bool {
	arc := c.openArc()
	kept, other := c.Ends(arc)
	if c.rng.IntN(2) == 0 {
		kept, other = other, kept
	}
	var opened network.Arc
	switch c.rng.IntN(4) {
	case 0:
		opened = c.closedArc(kept)
	case 1:
		opened = c.closedArc(c.neighbour(kept))
	default:
		opened = c.arcBetween(kept, c.neighbour(other))
	}
	if opened == noArc {
		return false
	}
	defer c.bait(opened.Link(), c.line(arc.Link()).loads[c.Lane(arc)])()
	return c.vacate(ctx, arc.Link())
}

// neighbour returns a site that is linked to site or near it, or site itself if there is none.
func (c *chain) neighbour(site int32) int32 {
	if hops := c.open[site]; len(hops) > 0 && c.rng.IntN(3) > 0 {
		return hops[c.rng.IntN(len(hops))].To
	}
	if arc := c.closedArc(site); arc != noArc {
		_, site = c.Ends(arc)
	}
	return site
}

// arcBetween returns an arc between two sites that is not bought, or noArc.
func (c *chain) arcBetween(from, to int32) network.Arc {
	if c.Mode == model.Directed && c.rng.IntN(2) == 0 {
		from, to = to, from
	}
	c.work += float64(len(c.Out[from]) / 8)
	for _, hop := range c.Out[from] {
		if hop.To == to && !c.line(hop.Arc.Link()).listed {
			return hop.Arc
		}
	}
	return noArc
}

// openArc returns an arc of a bought link at random.
func (c *chain) openArc() network.Arc {
	for ; ; c.work++ {
		if hops := c.open[c.rng.IntN(c.Sites)]; len(hops) > 0 {
			return hops[c.rng.IntN(len(hops))].Arc
		}
	}
}

// closedArc returns an arc from site that is not bought, more often a cheap one, or noArc.
func (c *chain) closedArc(site int32) network.Arc {
	near := c.near[site]
	for range len(near) {
		skew := c.rng.Float64() * c.rng.Float64()
		if arc := near[int(skew*float64(len(near)))].Arc; !c.line(arc.Link()).listed {
			return arc
		}
	}
	return noArc
}
