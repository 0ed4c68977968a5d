// Package testsolver gives tests the MILP solvers. A test whose solver is not
// installed is skipped, or fails if LEASENET_REQUIRE_SOLVERS is 1.
package testsolver

import (
	"os"
	"testing"

	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/milp/highs"
	"github.com/leasenet/leasenet/milp/lpsolve"
)

// HiGHS returns that solver.
func HiGHS(t testing.TB) milp.Solver {
	t.Helper()
	s, err := highs.Open("")
	Need(t, err)
	return s
}

// LPSolve returns that solver.
func LPSolve(t testing.TB) milp.Solver {
	t.Helper()
	s, err := lpsolve.Open("")
	Need(t, err)
	return s
}

// Each runs test as a subtest for each solver.
func Each(t *testing.T, test func(*testing.T, milp.Solver)) {
	t.Helper()
	t.Run("highs", func(t *testing.T) { test(t, HiGHS(t)) })
	t.Run("lpsolve", func(t *testing.T) { test(t, LPSolve(t)) })
}

// Need ends the test if err, from loading a solver, is not nil.
func Need(t testing.TB, err error) {
	t.Helper()
	if err != nil && os.Getenv("LEASENET_REQUIRE_SOLVERS") == "1" {
		t.Fatal(err)
	}
	if err != nil {
		t.Skip(err)
	}
}
