package search

import (
	"context"

	"github.com/leasenet/leasenet/internal/network"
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

// exchange closes a link and opens one at or next to one of its ends.
func (c *chain) exchange(ctx context.Context) bool {
	arc := c.openArc()
	site, other := c.Ends(arc)
	if c.rng.IntN(2) == 0 {
		site = other
	}
	if hops := c.open[site]; len(hops) > 0 && c.rng.IntN(3) == 0 {
		site = hops[c.rng.IntN(len(hops))].To
	}
	opened := c.closedArc(site)
	if opened == noArc {
		return false
	}
	defer c.bait(opened.Link(), c.line(arc.Link()).loads[c.Lane(arc)])()
	return c.vacate(ctx, arc.Link())
}

// openArc returns an arc of a bought link at random.
func (c *chain) openArc() network.Arc {
	for {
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
