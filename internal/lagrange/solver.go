// Package lagrange is the built-in solver: a Lagrangian bound inside branch and bound.
//
// Flow conservation is relaxed, with a price for each site and demand. Each link
// then picks by itself the demands that pay for it (lane.go), and the cheapest
// set of links that connects the sites is taken (dual.go). Any prices give a
// bound (survey.go); ascent.go finds good ones. See docs/solver.md.
package lagrange

import (
	"context"
	"math"

	"github.com/leasenet/leasenet/internal/effort"
	"github.com/leasenet/leasenet/internal/network"
)

// A Solver closes the gap under a known design. It is not safe for concurrent use.
type Solver struct {
	*relaxation
	gap     float64
	threads int
	upper   float64

	discarded float64 // the least bound of all that was ruled out
	top       *ascent // at the root, until that is done
	climbers  []*ascent
	open      frontier
	found     network.Routing // cheaper than any known before, and not yet handed over
	use       []float64
}

// New returns a solver that will stop at a relative gap. good is the best routing known.
func New(ctx context.Context, n *network.Net, good network.Routing, gap float64, threads int) *Solver {
	return newSolver(ctx, newRelaxation(n, usualLimits()), good, gap, threads)
}

func newSolver(ctx context.Context, r *relaxation, good network.Routing, gap float64, threads int) *Solver {
	s := &Solver{relaxation: r, gap: gap, threads: threads, upper: r.Charge(good), discarded: math.Inf(1), open: frontier{most: r.most}}
	floor := s.linearBound(ctx)
	if ctx.Err() != nil || s.upper == 0 || r.Sites*len(r.Demands) > r.most.prices || !s.listOptions(ctx) {
		s.discarded = floor
		return s
	}
	s.measure(good)
	s.findCuts(ctx)
	s.top = newAscent(s.relaxation, threads)
	s.top.beginAtRoot(ctx, floor)
	s.climbers = append(s.climbers, s.top)
	return s
}

// cutoff is a little inside the gap, so that round-off cannot leave a proof short of it.
func (s *Solver) cutoff() float64 { return s.upper / (1 + 0.99*s.gap) }

// Lower returns the proven bound. It is not capped by the known design, so that a fault would show.
func (s *Solver) Lower() float64 {
	lower := min(s.discarded, s.open.least())
	if s.top != nil {
		lower = min(lower, s.top.bound, s.top.dropped)
	}
	return lower
}

// Settled reports whether the ascent at the root has ended. Until then the bound comes in leaps.
func (s *Solver) Settled() bool { return s.top == nil }

// Exhausted reports whether further work cannot raise the bound.
func (s *Solver) Exhausted() bool { return s.top == nil && s.open.size() == 0 }

// Use returns each link's share in a recent solution of the relaxation, or nil.
func (s *Solver) Use() []float64 { return s.use }

// Advance works for about so many operations on a column. upper is the charge of
// the best design known. It returns the work done, and a cheaper routing if it met one.
func (s *Solver) Advance(ctx context.Context, upper, work float64) (done float64, found network.Routing) {
	s.upper, s.found = min(s.upper, upper), nil
	if s.top != nil {
		done = s.climbRoot(ctx, work)
	}
	for done < work && s.open.size() > 0 && ctx.Err() == nil {
		done += s.solveBatch(ctx)
	}
	return done, s.found
}

func (s *Solver) climbRoot(ctx context.Context, work float64) (done float64) {
	a, before := s.top, s.top.work()
	a.upper, a.cutoff, a.threads = s.upper, s.cutoff(), s.innerThreads()
	a.climb(ctx, before+work)
	if s.noteUse(a.offers); a.done {
		s.top = nil
		s.accept(a.conclude(ctx))
	}
	return a.work() - before
}

// innerThreads returns the threads for one node: a step that is too short is not shared.
func (s *Solver) innerThreads() int {
	const leastShared = 1 << 14 // prices
	if s.Sites*s.width < leastShared {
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

// solveBatch solves the nodes of least bound side by side. The batch depends on
// the tree alone, and its verdicts are accepted in order, so threads change nothing.
func (s *Solver) solveBatch(ctx context.Context) (work float64) {
	const mostInBatch, mostSideBySide = 32, 1 << 20 // nodes, prices
	size := min(2*(1+s.open.size()/8), mostInBatch)
	if s.Sites*s.width > mostSideBySide {
		size = 1
	}
	var batch []*node
	for len(batch) < size && s.open.size() > 0 {
		if n := s.open.take(); n.bound < s.cutoff() {
			batch = append(batch, n)
		} else {
			s.discarded = min(s.discarded, n.bound)
		}
	}
	threads := min(s.threads, len(batch))
	for len(s.climbers) < threads {
		s.climbers = append(s.climbers, newAscent(s.relaxation, 1))
	}
	verdicts, works := make([]verdict, len(batch)), make([]float64, len(batch))
	effort.Share(threads, len(batch), func(thread, i int) {
		a := s.climbers[thread]
		before := a.work()
		if a.upper, a.cutoff, a.threads = s.upper, s.cutoff(), 1; len(batch) == 1 {
			a.threads = s.innerThreads()
		}
		if verdicts[i].discarded = batch[i].bound; ctx.Err() != nil {
			return
		}
		a.begin(batch[i])
		a.climb(ctx, math.Inf(1))
		verdicts[i] = a.conclude(ctx)
		works[i] = a.work() - before
		if i == 0 {
			s.noteUse(a.offers)
		}
	})
	for i, v := range verdicts {
		s.accept(v)
		work += works[i]
	}
	return work
}

func (s *Solver) accept(v verdict) {
	s.discarded = min(s.discarded, v.discarded, s.open.add(v.children))
	if v.only != nil {
		charge := s.Charge(v.only)
		if s.discarded = min(s.discarded, charge); charge < s.upper {
			s.found, s.upper = v.only, charge
		}
	}
}
