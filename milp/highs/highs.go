// Package highs is a milp.Solver.
package highs

import (
	"context"
	"errors"

	"github.com/leasenet/leasenet/milp"
)

// A Solver is the loaded library.
type Solver struct{}

// Open loads the library at path, or from the usual places if path is empty.
func Open(string) (*Solver, error) { return nil, errors.ErrUnsupported }

// Solve implements milp.Solver.
func (*Solver) Solve(context.Context, *milp.Model, milp.Settings) (milp.Answer, error) {
	return milp.Answer{}, errors.ErrUnsupported
}
