package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// A chain is one line of search, with a state and random numbers of its own.
type chain struct {
	router
	rng     *rand.Rand
	moves   []move
	least   float64         // the charge of the best routing of the last annealing
	hopeful network.Routing // an exploration that is to go on in the next round
	losses  int             // the rounds of exploring since one found the best
	advice  []int32         // links that the bound favours

	average            capacity.Load
	turn               []int32 // the order in which reroute takes the demands
	next               int
	fromTail, fromHead []float64
}

// A move changes the state, and reports false if the change is to be undone whatever its price.
type move struct {
	make  func(context.Context) bool
	spent float64
}

func newChain(p *plan, seed, stream uint64) *chain {
	c := &chain{
		router: newRouter(newState(p)), rng: rand.New(rand.NewPCG(seed, stream)),
		average: p.total.Times(1 / float64(len(p.Demands))), turn: make([]int32, len(p.Demands)),
		fromTail: make([]float64, p.Sites), fromHead: make([]float64, p.Sites),
	}
	for k := range c.turn {
		c.turn[k] = int32(k)
	}
	c.shuffle(c.turn)
	c.moves = []move{{make: c.reroute}, {make: c.drop}, {make: c.exchange}, {make: c.add}, {make: c.rebuild}}
	if p.stepped {
		c.moves = append(c.moves, move{make: c.shrink})
	}
	return c
}

// leastGain is the share of the charge below which a saving is taken for round-off.
const leastGain = 1e-10

// anneal makes moves, with equal work for each kind. It accepts a loss of about
// heat times a link's charge at first, and none at the end. It returns the best
// routing met.
func (c *chain) anneal(ctx context.Context, work, heat float64) (best network.Routing) {
	const overhead = 20 // steps, for a move that gives up at once
	end := c.work + work
	c.least = c.charge
	heat *= c.charge / float64(c.bought())
	for c.work < end && ctx.Err() == nil { // best is nil while the state is the best
		m := c.leastTried()
		if c.share = 0; c.stepped || c.Mode == model.Duplex {
			c.share = c.rng.Float64()
		}
		began, before, left := c.work, c.mark(), (end-c.work)/work
		allowed := heat * left * left * c.rng.ExpFloat64()
		switch made := m.make(ctx); {
		case !made || c.reprice() > before.charge+allowed:
			c.undo(before)
		case c.charge < c.least*(1-leastGain):
			best, c.least = nil, c.charge
		case best == nil && c.charge > c.least*(1+leastGain):
			best = c.routesAt(before)
		}
		c.commit()
		c.work += overhead
		m.spent += c.work - began
	}
	if best == nil {
		best = slices.Clone(c.routes)
	}
	return best
}

func (c *chain) leastTried() *move {
	m := &c.moves[0]
	for i := range c.moves {
		if c.moves[i].spent < m.spent {
			m = &c.moves[i]
		}
	}
	return m
}

// routesAt returns the routing as it was at a mark.
func (s *state) routesAt(m mark) network.Routing {
	routes := slices.Clone(s.routes)
	for _, saved := range slices.Backward(s.savedRoutes[m.routes:]) {
		routes[saved.demand] = saved.route
	}
	s.work += float64(2 * len(routes))
	return routes
}
