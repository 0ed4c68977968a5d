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
	end, heat := c.work+r.work, tHeat*c.between(1/tHeatSpan, tHeatSpan)
	treelike := r.number == 0 || float64(len(r.bought)) < 1.1*float64(c.Sites)
	var links []int32
	switch c.advice = r.advice; {
	case explorer && r.use != nil && treelike && r.number%2 == 0:
		links = c.annealTree(ctx, r.advice, func(link int32) float64 { return -r.use[link] }, r.work*tTree, c.between(0.02, 0.2))
	case explorer && r.use != nil:
		least := c.between(tLo, tHi)
		links, heat = slices.DeleteFunc(slices.Clone(r.advice), func(link int32) bool { return r.use[link] < least }), heat*tHeatG
	case treelike && (explorer || r.number%2 == 0):
		links = c.annealTree(ctx, r.bought, func(link int32) float64 { return c.Links[link].Charge(0) }, r.work*tTree, tHot*c.between(0.33, 3))
	case treelike && r.number%4 == 1:
		links = c.annealTree(ctx, r.bought, func(link int32) float64 { return c.Links[link].Charge(0) }, r.work*tTree, c.between(0.02, 0.1))
	default:
		c.load(r.best)
		return c.anneal(ctx, end-c.work, heat)
	}
	if !c.build(ctx, links, nil) {
		return nil
	}
	return c.anneal(ctx, end-c.work, heat)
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
	links = t.anneal(ctx, work, hot, tCold)
	c.work += t.work
	return c.BothWays(links)
}
