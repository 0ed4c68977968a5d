package milp

import "context"

// A Solver solves mixed-integer linear programs. Package milptest checks that
// one keeps this contract.
type Solver interface {
	// Solve minimises m, which it must not modify, and refuses one that fails
	// [Model.Validate]. When ctx ends it returns what it has, with the status
	// [Stopped] and no error. It prints nothing and is safe for concurrent use.
	Solve(ctx context.Context, m *Model, s Settings) (Answer, error)
}

// Settings steer one solve. A solver ignores those that it has no use for.
type Settings struct {
	Gap     float64   // stop at this relative distance from the bound; 0 asks for the optimum
	Threads int       // 0 leaves the choice to the solver
	Seed    uint64    // for the solver's random choices
	Start   []float64 // a known solution, with a value for each column; may be nil

	// Progress, if not nil, is told of better bounds, on the goroutine that called Solve.
	Progress func(bound float64)
}

// An Answer is what a solver found.
type Answer struct {
	Status Status
	X      []float64 // the best solution; nil if there is none
	Bound  float64   // no solution has a lower objective; -Inf if nothing is proven
}

// A Status says why a solve ended. The zero Status is none of them.
type Status string

const (
	// Optimal means that X is within the asked gap of Bound.
	Optimal Status = "optimal"
	// Infeasible means that the model has no solution.
	Infeasible Status = "infeasible"
	// Stopped means that the context ended first.
	Stopped Status = "stopped"
)
