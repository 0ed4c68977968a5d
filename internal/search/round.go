package search

import (
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/internal/network"
)

// A round is what the chains are given to start from.
type round struct {
	number int
	work   float64
	best   network.Routing
	charge float64   // of best
	bought []int32   // by best
	use    []float64 // each link's share in the bound's solution; may be nil
	advice []int32   // the links with a share to speak of
}

// play is one chain's part in a round. The explorer starts afresh where it can,
// and the other goes on from the best. It returns nil if ctx ended too soon.
func (c *chain) play(ctx context.Context, r *round, explorer bool) network.Routing {
	if ctx.Err() != nil {
		return nil
	}
	end := c.work + r.work
	c.advice = r.advice
	// Packing circuits is slow, so there an explorer that keeps losing spends more of its rounds as the other does.
	explorer = explorer && (!c.stepped || c.hopeful != nil || c.rng.Float64()*float64(2+c.losses) < 2)
	if c.hopeful != nil {
		c.load(c.hopeful)
	} else if links := c.propose(ctx, r, explorer); links == nil {
		c.load(r.best)
	} else if !c.build(ctx, links, nil) {
		return nil
	}
	began, heat := c.charge, c.between(0.004, 0.05)
	if c.stepped {
		heat = c.harden(ctx, 0.8*(end-c.work), heat)
	}
	found := c.anneal(ctx, end-c.work, heat)
	switch behind := c.least - r.charge; {
	case behind < -leastGain*r.charge:
		c.hopeful, c.losses = nil, 0
	case explorer && behind > 0 && behind < 3*(began-c.least): // it may yet catch up
		c.hopeful = found
	case explorer:
		c.hopeful, c.losses = nil, c.losses+1
	}
	return found
}

// propose returns links to start from, or nil for the best routing. No one
// heat or threshold suits every problem, so each is drawn from a range.
func (c *chain) propose(ctx context.Context, r *round, explorer bool) []int32 {
	const treeShare = 0.75 // of the round's work
	treelike := r.number == 0 || float64(len(r.bought)) < 1.1*float64(c.Sites)
	byUse := func(link int32) float64 { return -r.use[link] }
	byPrice := func(link int32) float64 { return c.Links[link].Charge(0) }
	switch guided := explorer && r.use != nil; {
	case guided && treelike && r.number%2 == 0:
		return c.annealTree(ctx, r.advice, byUse, treeShare*r.work, c.between(0.02, 0.2))
	case guided:
		least := c.between(0.2, 0.6)
		return slices.DeleteFunc(slices.Clone(r.advice), func(link int32) bool { return r.use[link] < least })
	case treelike && (explorer || r.number%2 == 0):
		return c.annealTree(ctx, r.bought, byPrice, treeShare*r.work, c.between(0.1, 0.9))
	case treelike && r.number%4 == 1:
		return c.annealTree(ctx, r.bought, byPrice, treeShare*r.work, c.between(0.02, 0.1))
	}
	return nil
}

// between draws a number whose logarithm is uniform.
func (c *chain) between(low, high float64) float64 { return low * math.Pow(high/low, c.rng.Float64()) }

// annealTree starts from the lightest forest in links, completed by near ones.
func (c *chain) annealTree(ctx context.Context, links []int32, weigh func(int32) float64, work, hot float64) []int32 {
	forest, weight := c.NewForest(), make([]float64, len(c.Links))
	var near []int32
	for _, offers := range c.near {
		for _, offer := range offers {
			near, weight[offer.Arc.Link()] = append(near, offer.Arc.Link()), offer.idle
		}
	}
	for _, link := range links {
		weight[link] = weigh(link)
	}
	t := newTree(ctx, c.plan, forest.Span(forest.Span(nil, links, weight), near, weight), c.rng)
	links = t.anneal(ctx, work, hot)
	c.work += t.work
	return c.BothWays(links)
}
