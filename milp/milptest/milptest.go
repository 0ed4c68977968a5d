// Package milptest checks that a [milp.Solver] keeps its contract. Each check
// stands for a way in which a solver or a binding has been seen to go wrong.
package milptest

import (
	"context"
	"math"
	"reflect"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/leasenet/leasenet/milp"
)

// Run checks s in subtests of t. It takes a few seconds.
func Run(t *testing.T, s milp.Solver) {
	t.Helper()
	for _, known := range knownModels() {
		t.Run(known.name, func(t *testing.T) { checkOptimum(t, s, known.model, milp.Settings{}, known.optimum) })
	}
	for _, check := range []struct {
		name string
		run  func(*testing.T, milp.Solver)
	}{
		{"invalid models", checkInvalid},
		{"enumeration", checkEnumeration},
		{"gap", checkGap},
		{"starts", checkStarts},
		{"stops", checkStops},
		{"concurrent solves", checkConcurrent},
	} {
		t.Run(check.name, func(t *testing.T) { check.run(t, s) })
	}
}

// tolerance is absolute: the models' objectives are of modest size.
const tolerance = 1e-3

// solve checks what must hold for any answer, given an objective that some
// solution reaches. It returns the answer's own objective, +Inf without one.
func solve(ctx context.Context, t *testing.T, s milp.Solver, m *milp.Model, settings milp.Settings, reached float64) (milp.Answer, float64) {
	t.Helper()
	before, start := m.Clone(), slices.Clone(settings.Start)
	settings.Progress = func(bound float64) {
		if holds := bound <= reached+tolerance; !holds {
			t.Errorf("progress told of the bound %g, and a solution costs %g", bound, reached)
		}
	}
	answer, err := s.Solve(ctx, m, settings)
	if err != nil {
		t.Error(err)
	}
	if !reflect.DeepEqual(m, before) || !slices.Equal(start, settings.Start) {
		t.Error("the model or the start was modified")
	}
	objective := math.Inf(1)
	if answer.X != nil {
		if objective, err = m.Check(answer.X); err != nil {
			t.Errorf("X is no solution: %v", err)
		}
	}
	if holds := answer.Bound <= min(reached, objective)+tolerance; !holds {
		t.Errorf("the bound is %g, and a solution costs %g", answer.Bound, min(reached, objective))
	}
	return answer, objective
}

// checkOptimum takes +Inf for the optimum of an infeasible model.
func checkOptimum(t *testing.T, s milp.Solver, m *milp.Model, settings milp.Settings, optimum float64) {
	t.Helper()
	answer, objective := solve(t.Context(), t, s, m, settings, optimum)
	if math.IsInf(optimum, 1) {
		if answer.Status != milp.Infeasible {
			t.Errorf("the status is %q for an infeasible model", answer.Status)
		}
	} else if answer.Status != milp.Optimal || objective > optimum+tolerance || answer.Bound < optimum-tolerance {
		t.Errorf("got %q with objective %g and bound %g; the optimum is %g", answer.Status, objective, answer.Bound, optimum)
	}
}

func checkInvalid(t *testing.T, s milp.Solver) {
	for name, m := range invalidModels() {
		if _, err := s.Solve(t.Context(), m, milp.Settings{}); err == nil {
			t.Errorf("a model with %s was accepted", name)
		}
	}
}

func checkEnumeration(t *testing.T, s milp.Solver) {
	for seed := range uint64(50) {
		m := randomModel(seed)
		checkOptimum(t, s, m, milp.Settings{Seed: math.MaxUint64 - seed}, enumerate(m, nil))
	}
}

// checkGap catches the solver that gives its solution's objective for the bound.
func checkGap(t *testing.T, s milp.Solver) {
	const gap = 0.2
	for seed := range uint64(5) {
		m, optimum := knapsack(seed)
		answer, objective := solve(t.Context(), t, s, m, milp.Settings{Gap: gap}, optimum)
		if answer.Status != milp.Optimal || objective-answer.Bound > gap*objective+tolerance {
			t.Errorf("got %q with objective %g and bound %g at a gap of %g", answer.Status, objective, answer.Bound, gap)
		}
	}
}

func checkStarts(t *testing.T, s milp.Solver) {
	m, optimum := knapsack(0)
	for _, value := range []float64{1, 0, 0.5} { // a poor solution, none, and a fractional one
		checkOptimum(t, s, m, milp.Settings{Start: slices.Repeat([]float64{value}, len(m.Columns))}, optimum)
	}
	checkOptimum(t, s, m, milp.Settings{Start: []float64{1}}, optimum)
}

// checkStops hangs until the test's own limit if the solver does not stop.
func checkStops(t *testing.T, s milp.Solver) {
	m := marketSplit()
	for _, after := range []time.Duration{0, time.Millisecond, 200 * time.Millisecond} {
		timed, release := context.WithTimeout(t.Context(), after)
		checkStopped(timed, t, s, m)
		release()

		cancelled, cancel := context.WithCancel(t.Context())
		time.AfterFunc(after, cancel)
		checkStopped(cancelled, t, s, m)
	}
}

func checkStopped(ctx context.Context, t *testing.T, s milp.Solver, m *milp.Model) {
	t.Helper()
	if answer, _ := solve(ctx, t, s, m, milp.Settings{}, 0); answer.Status != milp.Stopped {
		t.Errorf("the status is %q after the context ended", answer.Status)
	}
}

// checkConcurrent mixes numbers of threads, and stops one solve among the others.
func checkConcurrent(t *testing.T, s milp.Solver) {
	var group sync.WaitGroup
	for i := range 16 {
		group.Go(func() {
			for round := range 2 {
				m, optimum := knapsack(uint64(i))
				checkOptimum(t, s, m, milp.Settings{Threads: 1 + (i+round)%2}, optimum)
			}
		})
	}
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	checkStopped(ctx, t, s, marketSplit())
	group.Wait()
}
