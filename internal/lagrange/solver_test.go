package lagrange

import (
	"math"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

// sumError is how far two sums of the same charges in another order may differ.
const sumError = 1e-12

// eachTiny calls check for seeded tiny problems that have a design, with a poor routing and the optimum.
func eachTiny(t *testing.T, seeds uint64, check func(n *network.Net, poor network.Routing, optimum float64)) {
	t.Helper()
	for seed := range seeds {
		for _, p := range []*model.Problem{testnet.Tiny(seed), testnet.TinyWithRules(seed)} {
			n, err := network.New(t.Context(), p)
			if err != nil {
				continue
			}
			poor := make(network.Routing, len(n.Demands))
			for k := range poor {
				poor[k] = n.Witness(k)
			}
			check(n, poor, testnet.Optimum(p))
		}
	}
}

// The search finds nearly every tiny optimum, which leaves the solver little to
// get wrong. So here it works alone.
func TestSolverAloneReachesTheOptimum(t *testing.T) {
	const gap = 1e-4
	for name, lower := range map[string]func(*limits){
		"as it is":            func(*limits) {},
		"without enumeration": func(l *limits) { l.enumeratedDemands = 0 },
		"as if large": func(l *limits) {
			l.enumeratedDemands, l.working, l.nearby, l.weightRows, l.startBytes = 0, 0, 1, 2, 0
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			most := usualLimits()
			lower(&most)
			eachTiny(t, 250, func(n *network.Net, best network.Routing, optimum float64) {
				s := newSolver(t.Context(), newRelaxation(n, most), best, gap, 1)
				for !s.Exhausted() {
					if _, found := s.Advance(t.Context(), n.Charge(best), 1); found != nil {
						best = found
					}
					if s.Lower() > optimum*(1+sumError) {
						t.Fatalf("%s: the bound %v is above the optimum %v", n.Problem.Name, s.Lower(), optimum)
					}
				}
				design, err := n.Design(best)
				if err != nil {
					t.Fatalf("%s: %v", n.Problem.Name, err)
				}
				if design.Charge > s.Lower()*(1+gap) {
					t.Errorf("%s: ended between %v and %v, and the optimum is %v", n.Problem.Name, s.Lower(), design.Charge, optimum)
				}
			})
		})
	}
}

func TestBoundHoldsWhenMemoryRunsOut(t *testing.T) {
	for name, lower := range map[string]func(*limits){
		"for prices":  func(l *limits) { l.prices = 0 },
		"for options": func(l *limits) { l.options = 0 },
		"for nodes":   func(l *limits) { l.openNodes, l.enumeratedDemands = 2, 0 },
	} {
		most, short, positive := usualLimits(), 0, 0
		lower(&most)
		eachTiny(t, 150, func(n *network.Net, poor network.Routing, optimum float64) {
			s := newSolver(t.Context(), newRelaxation(n, most), poor, 1e-4, 1)
			s.Advance(t.Context(), math.Inf(1), math.Inf(1))
			s.Advance(t.Context(), math.Inf(1), math.Inf(1))
			if !s.Exhausted() || s.Lower() > optimum*(1+sumError) {
				t.Errorf("%s, %s: the bound is %v and the optimum %v", name, n.Problem.Name, s.Lower(), optimum)
			}
			if s.Lower() < 0.999*s.upper {
				short++
			}
			if s.Lower() > 0 {
				positive++
			}
		})
		if short == 0 || positive < 100 {
			t.Errorf("%s: %d bounds fell short and %d were above 0, so the limit was not tested", name, short, positive)
		}
	}
}

func TestBoundHoldsWheneverCancelled(t *testing.T) {
	var calls int64
	eachTiny(t, 150, func(n *network.Net, poor network.Routing, optimum float64) {
		calls = (7*calls + 11) % 1500
		ctx := testnet.CancelAfter(t.Context(), calls)
		s := New(ctx, n, poor, 1e-4, 1)
		for !s.Exhausted() && ctx.Err() == nil {
			s.Advance(ctx, math.Inf(1), math.Inf(1))
		}
		if s.Lower() > optimum*(1+sumError) {
			t.Errorf("%s, cancelled at call %d: the bound %v is above the optimum %v", n.Problem.Name, calls, s.Lower(), optimum)
		}
	})
}

func TestLinearBoundCountsRequiredLinks(t *testing.T) {
	p := testnet.Paper(4, 1)
	for k, d := range p.Demands {
		p.Require, p.Demands[k].Source = append(p.Require, model.Pair{From: d.From, To: d.To}), capacity.Source{Rate: 1}
	}
	n, err := network.New(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := newRelaxation(n, usualLimits()).linearBound(t.Context()), testnet.Optimum(p); !testnet.Close(got, want, 1e-9) {
		t.Errorf("the bound is %v, and every demand on its own required link costs %v", got, want)
	}
}
