// Package search is the full search: annealing over trees, then over meshes
// with every demand routed by marginal cost.
package search

import (
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/internal/effort"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// A Search holds the best routing so far. It is not safe for concurrent use.
type Search struct {
	Best   network.Routing
	Charge float64 // of Best
	Start  float64 // the charge of the first routing

	plan    *plan
	chains  [chainCount]*chain
	threads int
	tree    []int32 // the last forest proposed
	rounds  int
}

// chainCount does not follow the threads, or the result would.
const chainCount = 2

// New returns a search that stands at start, repaired where it does not fit n,
// or at the spanning tree if start is nil.
func New(n *network.Net, start *model.Design, seed uint64, threads int) *Search {
	s := &Search{plan: newPlan(n), threads: threads, Charge: math.Inf(1)}
	for i := range s.chains {
		s.chains[i] = newChain(s.plan, seed, uint64(i))
	}
	var links []int32
	var kept network.Routing
	if start != nil {
		links, kept = n.Adopt(start)
	} else {
		links = n.Tree()
	}
	s.chains[0].build(context.Background(), links, kept) // the caller is owed a design
	s.Offer(slices.Clone(s.chains[0].routes))
	s.Start = s.Charge
	return s
}

// Complete routes the demands that kept leaves without a route, over links as far as it can.
func Complete(n *network.Net, links []int32, kept network.Routing) network.Routing {
	r := newRouter(newState(newPlan(n)))
	r.build(context.Background(), links, kept)
	return r.routes
}

// Offer keeps r if it is the cheapest so far.
func (s *Search) Offer(r network.Routing) {
	if charge := s.plan.Charge(r); charge < s.Charge {
		s.Best, s.Charge = r, charge
	}
}

// DefaultWork is the work of a search by itself. It grows with the problem to some seconds' worth.
func DefaultWork(n *network.Net) float64 {
	size := float64(n.Sites) * float64(n.Sites) * float64(n.Sites+len(n.Demands))
	return min(40*size, 1e9)
}

// Run searches in rounds of growing length until it has done so much work.
func (s *Search) Run(ctx context.Context, work float64) {
	longest := DefaultWork(s.plan.Net) / 2
	for round := longest / 8; work > 0 && ctx.Err() == nil; round = min(2*round, longest) {
		s.Improve(ctx, min(round, work), nil)
		work -= round
	}
}

// Improve is one round of so much work for each chain. use, if not nil, is the
// share of each link in the bound's solution.
func (s *Search) Improve(ctx context.Context, work float64, use []float64) {
	var found [chainCount]network.Routing
	var advice []int32
	for link, share := range use {
		if share > tAdvice {
			advice = append(advice, int32(link))
		}
	}
	bought := s.plan.Bought(s.Best)
	treelike := float64(len(bought)) < 1.15*float64(s.plan.Sites) || s.rounds == 0
	effort.Share(s.threads, chainCount, func(_, i int) {
		c := s.chains[i]
		c.advice = advice
		end, heat := c.work+work, tHeat
		switch {
		case i == 0 && use != nil:
			threshold := tLo + tSpan*c.rng.Float64()
			links := slices.DeleteFunc(slices.Clone(advice), func(link int32) bool { return use[link] < threshold })
			if !c.build(ctx, links, nil) {
				return
			}
			heat = tHeatG
		case treelike && (i == 0 || s.rounds%2 == 0):
			t := newTree(s.plan, s.forest(bought), c.rng)
			links := t.anneal(ctx, work*tTree, tHot, tCold)
			if c.work += t.work; !c.build(ctx, s.plan.BothWays(links), nil) {
				return
			}
		default:
			c.load(s.Best)
		}
		found[i] = c.anneal(ctx, end-c.work, heat)
	})
	s.rounds++
	for i, r := range found {
		if r != nil {
			trace("round", s.rounds, "chain", i, s.plan.Charge(r), len(s.plan.Bought(r)), use != nil)
			s.Offer(r)
		}
	}
}

// forest returns a spanning forest of as many of these links as fit.
func (s *Search) forest(links []int32) []int32 {
	p := s.plan
	forest, weight := p.NewForest(), make([]float64, len(p.Links))
	var near []int32
	for _, offers := range p.near {
		for _, offer := range offers {
			near, weight[offer.Arc.Link()] = append(near, offer.Arc.Link()), offer.idle
		}
	}
	for _, link := range links {
		weight[link] = p.Links[link].Charge(0)
	}
	return forest.Span(forest.Span(nil, links, weight), near, weight)
}
