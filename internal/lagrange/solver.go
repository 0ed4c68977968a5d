// Package lagrange is the built-in solver: a Lagrangian bound inside branch and bound.
//
// Flow conservation is relaxed, with a price for each site and demand. Each link
// then picks by itself the demands that pay for it (lane.go), and the cheapest
// set of links that connects the sites is taken (dual.go). Any prices give a
// bound (prove.go); ascent.go finds good ones. See docs/solver.md.
package lagrange

import (
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/internal/effort"
	"github.com/leasenet/leasenet/internal/network"
)

// A Solver closes the gap under a known design. It is not safe for concurrent use.
type Solver struct {
	*relaxation
	gap     float64
	threads int
	upper   float64

	floor        float64 // a bound that needs no prices
	discarded    float64 // the least bound of all that was ruled out
	top          *ascent // at the root, until that is done
	climbers     []*ascent
	open         nodes
	stored       int             // numbers held by the open nodes
	found        network.Routing // cheaper than any known before, and not yet handed over
	use          []float64
	Nodes, Steps int
	history      history
}

// mostPrices keeps each of the three tables of prices within 256 MiB.
const mostPrices = 1 << 25

// New returns a solver that will stop at a relative gap. good is the best routing known.
func New(ctx context.Context, n *network.Net, good network.Routing, gap float64, threads int) *Solver {
	s := &Solver{relaxation: newRelaxation(n), gap: gap, threads: threads, upper: n.Charge(good), discarded: math.Inf(1)}
	s.floor = s.linearBound(ctx)
	if ctx.Err() != nil || n.Sites*len(n.Demands) > mostPrices || !s.listOptions() {
		s.discarded = s.floor
		return s
	}
	s.measure(good)
	s.top = newAscent(s.relaxation, threads)
	s.top.upper = s.upper
	s.top.beginAtRoot(ctx, s.floor)
	s.climbers = append(s.climbers, s.top)
	s.history = make(history, len(n.Links)+1)
	return s
}

// cutoff is a little inside the gap, so that round-off cannot leave a proof short of it.
func (s *Solver) cutoff() float64 { return s.upper / (1 + 0.99*s.gap) }

// Lower returns the proven bound.
func (s *Solver) Lower() float64 {
	lower := min(s.upper, s.discarded)
	if s.top != nil {
		lower = min(lower, s.top.bound, s.top.dropped)
	}
	if len(s.open) > 0 {
		lower = min(lower, s.open[0].bound)
	}
	return lower
}

// Exhausted reports whether further work cannot raise the bound.
func (s *Solver) Exhausted() bool { return s.top == nil && len(s.open) == 0 }

// Use returns each link's share in a recent solution of the relaxation, or nil.
func (s *Solver) Use() []float64 { return s.use }

// Advance works for about so many operations on a column. upper is the charge of
// the best design known. It returns the work done, and a cheaper routing if it met one.
func (s *Solver) Advance(ctx context.Context, upper, work float64) (done float64, found network.Routing) {
	s.upper, s.found = min(s.upper, upper), nil
	if s.top != nil {
		done = s.climbRoot(ctx, work)
	}
	for done < work && len(s.open) > 0 && ctx.Err() == nil {
		done += s.solveBatch(ctx)
	}
	return done, s.found
}

func (s *Solver) climbRoot(ctx context.Context, work float64) (done float64) {
	a, before := s.top, s.top.work()
	a.upper, a.cutoff, a.threads = s.upper, s.cutoff(), s.threadsFor(4*a.Sites)
	a.climb(ctx, before+work)
	if s.noteUse(a.offers); a.done {
		s.top = nil
		s.Steps = a.steps
		s.accept(s.conclude(a))
	}
	return a.work() - before
}

// threadsFor keeps work that is too small to share on one thread.
func (s *Solver) threadsFor(links int) int {
	const leastShared = 1 << 16
	if links*s.width < leastShared {
		return 1
	}
	return s.threads
}

func (s *Solver) noteUse(offers []offer) {
	if s.use == nil {
		s.use = make([]float64, len(s.Links))
	}
	clear(s.use)
	for _, o := range offers {
		s.use[o.link] = float64(o.use)
	}
}

// A verdict is what solving a node yields.
type verdict struct {
	children  []*node
	found     network.Routing
	discarded float64
	work      float64
	steps     int
	bound     float64
}

// solveBatch solves the nodes of least bound side by side. The batch depends on
// the tree alone, and its verdicts are accepted in order, so threads change nothing.
func (s *Solver) solveBatch(ctx context.Context) (work float64) {
	const mostInBatch, mostSideBySide = 32, 1 << 20
	size := min(2*(1+len(s.open)/8), mostInBatch)
	if s.Sites*s.width > mostSideBySide {
		size = 1
	}
	var batch []*node
	for len(batch) < size && len(s.open) > 0 {
		if n := heap.Pop(&s.open).(*node); n.bound < s.cutoff() {
			batch = append(batch, n)
		} else {
			s.discarded = min(s.discarded, n.bound)
		}
	}
	threads := min(s.threadsFor(1000*s.Sites), len(batch))
	for len(s.climbers) < threads {
		s.climbers = append(s.climbers, newAscent(s.relaxation, 1))
	}
	verdicts := make([]verdict, len(batch))
	effort.Share(threads, len(batch), func(thread, i int) {
		a := s.climbers[thread]
		before := a.work()
		if a.upper, a.cutoff, a.threads = s.upper, s.cutoff(), 1; len(batch) == 1 {
			a.threads = s.threadsFor(len(batch[i].offers))
		}
		a.begin(batch[i])
		a.climb(ctx, math.Inf(1))
		verdicts[i] = s.conclude(a)
		verdicts[i].work = a.work() - before
		verdicts[i].steps = a.steps
		verdicts[i].bound = a.bound
	})
	for i, v := range verdicts {
		s.history.learn(batch[i].parent, min(v.bound, s.cutoff()))
		s.accept(v)
		s.Nodes++
		s.Steps += v.steps
		work += v.work
	}
	if len(s.open) > 0 {
		s.noteUse(s.open[0].offers)
	}
	return work
}

func (s *Solver) conclude(a *ascent) verdict {
	if a.bound >= a.cutoff {
		return verdict{discarded: min(a.dropped, a.bound)}
	}
	v := verdict{discarded: a.dropped}
	parent := a.node
	parent.prices = slices.Clone(a.price)
	parent.depth++
	if parent.stalls++; a.bound-a.inherited > tStallGain*(a.cutoff-a.inherited) {
		parent.stalls = 0
	}
	if parent.stalls <= 1+len(s.Demands)/8 {
		v.children = s.splitLink(&parent)
	}
	if v.children == nil {
		v.children, v.found = a.splitRoute(&parent)
	}
	return v
}

func (s *Solver) accept(v verdict) {
	s.discarded = min(s.discarded, v.discarded)
	if v.found != nil {
		if charge := s.Charge(v.found); charge < s.upper {
			s.found, s.upper = v.found, charge
		}
	}
	for _, child := range v.children {
		heap.Push(&s.open, child)
	}
}

// nodes is a heap by bound.
type nodes []*node

func (h nodes) Len() int           { return len(h) }
func (h nodes) Less(i, j int) bool { return h[i].bound < h[j].bound }
func (h nodes) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *nodes) Push(n any)        { *h = append(*h, n.(*node)) }
func (h *nodes) Pop() any {
	last := len(*h) - 1
	n := (*h)[last]
	(*h)[last], *h = nil, (*h)[:last]
	return n
}
