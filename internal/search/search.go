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
	rounds  int
}

// chainCount does not follow the threads, or the result would.
const chainCount = 2

// New returns a search that stands at start, repaired where it does not fit n,
// or at the spanning tree if start is nil.
func New(ctx context.Context, n *network.Net, start *model.Design, seed uint64, threads int) *Search {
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
	s.Offer(slices.Clone(s.chains[0].complete(ctx, links, kept)))
	s.Start = s.Charge
	return s
}

// Complete routes the demands that kept leaves without a route, over links as far as it can.
// It hurries once ctx has ended, but still finishes.
func Complete(ctx context.Context, n *network.Net, links []int32, kept network.Routing) network.Routing {
	r := newRouter(newState(newPlan(n)))
	return r.complete(ctx, links, kept)
}

func (r *router) complete(ctx context.Context, links []int32, kept network.Routing) network.Routing {
	r.owed = true
	r.build(ctx, links, kept)
	r.owed = false
	return r.routes
}

// Offer keeps r if it is the cheapest so far.
func (s *Search) Offer(r network.Routing) {
	if charge := s.plan.Charge(r); charge < s.Charge {
		s.Best, s.Charge = r, charge
	}
}

// FirstWork is enough work for a fair design.
func FirstWork(n *network.Net) float64 {
	sites := float64(n.Sites)
	return min(1.2*sites*sites*(sites+float64(len(n.Demands))), 3e7)
}

// DefaultWork is the work of a search by itself. It grows with the problem to some seconds' worth.
func DefaultWork(n *network.Net) float64 { return min(100*FirstWork(n), 1e9) }

// Run searches in rounds of growing length until it has done so much work.
func (s *Search) Run(ctx context.Context, work float64) {
	longest := DefaultWork(s.plan.Net) / 4
	for round := longest / 8; work > 0 && ctx.Err() == nil; round = min(2*round, longest) {
		s.Improve(ctx, min(round, work), nil)
		work -= round
	}
}

// Improve is one round of so much work for each chain. use, if not nil, is the
// share of each link in the bound's solution.
func (s *Search) Improve(ctx context.Context, work float64, use []float64) {
	const leastAdvised = 0.05
	if ctx.Err() != nil {
		return
	}
	r := round{number: s.rounds, work: work / s.plan.stepCost, best: s.Best, charge: s.Charge, bought: s.plan.Bought(s.Best), use: use}
	for link, share := range use {
		if share > leastAdvised {
			r.advice = append(r.advice, int32(link))
		}
	}
	var found [chainCount]network.Routing
	var charges [chainCount]float64
	effort.Share(s.threads, chainCount, func(_, i int) {
		if found[i] = s.chains[i].play(ctx, &r, i == 0); found[i] != nil {
			charges[i] = s.plan.Charge(found[i])
		}
	})
	s.rounds++
	for i := range found {
		if found[i] != nil && charges[i] < s.Charge {
			s.Best, s.Charge = found[i], charges[i]
		}
	}
}
