package milp_test

import (
	"errors"
	"flag"
	"math"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/internal/testsolver"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/model"
)

var seeds = flag.Uint64("seeds", 300, "how many tiny problems of each kind to enumerate")

// agreement is how near a solver must come to an enumerated optimum.
const agreement = 1e-6

// approximated returns P*'s bandwidth, by interpolating √ between the breakpoints.
func approximated(p *model.Problem, points []float64) func(capacity.Load) float64 {
	return func(l capacity.Load) float64 {
		root := 0.0
		for k := 1; k < len(points); k++ {
			if left, right := points[k-1], points[k]; l.Variance >= left {
				root = math.Sqrt(left) + (math.Sqrt(right)-math.Sqrt(left))*(l.Variance-left)/(right-left)
			}
		}
		return min(l.Fluid, l.Mean+p.Quality.Alpha()*root)
	}
}

func build(t testing.TB, p *model.Problem, opts *milp.Options) *milp.Program {
	t.Helper()
	program, err := milp.Build(t.Context(), p, opts)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func solve(t testing.TB, program *milp.Program, s milp.Solver) milp.Solution {
	t.Helper()
	solution, err := program.Solve(t.Context(), s, milp.Settings{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

// checkByEnumeration holds ẑ_opt against P*'s enumerated optimum, and both bounds against the true one.
func checkByEnumeration(t *testing.T, s milp.Solver, p *model.Problem, opts *milp.Options) {
	t.Helper()
	optimum := testnet.Optimum(p)
	program, err := milp.Build(t.Context(), p, opts)
	if _, infeasible := errors.AsType[*model.InfeasibleError](err); infeasible && math.IsInf(optimum, 1) {
		return
	}
	if err != nil {
		t.Fatalf("%s: %v", p.Name, err)
	}
	want := testnet.OptimumWith(p, approximated(p, program.Breakpoints()))
	settings := milp.Settings{Threads: 1}
	for _, start := range []string{"cold", "warm"} {
		got, err := program.Solve(t.Context(), s, settings)
		if err != nil {
			t.Errorf("%s, %s: %v", p.Name, start, err)
			return
		}
		if got.Stopped || !testnet.Close(got.Lower, want, agreement) {
			t.Errorf("%s, %s: ẑ_opt = %.12g, stopped: %v; enumeration gives %.12g", p.Name, start, got.Lower, got.Stopped, want)
		}
		const roundOff = 1 + 1e-12
		if got.Lower > optimum*roundOff || optimum > got.Design.Charge*roundOff {
			t.Errorf("%s, %s: the optimum %.15g is not between %.15g and %.15g", p.Name, start, optimum, got.Lower, got.Design.Charge)
		}
		if settings.Start, err = program.Encode(got.Design); err != nil {
			t.Fatalf("%s: %v", p.Name, err)
		}
	}
}

func TestTinyProblemsAgreeWithEnumeration(t *testing.T) {
	for name, generate := range map[string]func(uint64) *model.Problem{"paper": testnet.Tiny, "rules": testnet.TinyWithRules} {
		t.Run(name, func(t *testing.T) {
			testsolver.Each(t, func(t *testing.T, s milp.Solver) {
				for seed := range *seeds {
					opts := &milp.Options{Segments: 1 + int(seed%4), Spacing: milp.Spacing(seed % 3)}
					checkByEnumeration(t, s, generate(seed), opts)
				}
			})
		})
	}
}
