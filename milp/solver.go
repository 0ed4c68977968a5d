// Package milp builds the paper's integer program P*.
package milp

import (
	"context"
	"errors"
	"io"

	"github.com/leasenet/leasenet/model"
)

// A Model is a mixed-integer linear program.
type Model struct{}

// Settings steer one solve.
type Settings struct{}

// An Answer is what a solver found.
type Answer struct{}

// A Solver solves mixed-integer linear programs.
type Solver interface {
	Solve(ctx context.Context, m *Model, s Settings) (Answer, error)
}

// Options shape the program.
type Options struct {
	Segments int // the paper's K; 0 means 3
}

// A Program is P* for one problem.
type Program struct{}

// Build returns P* for p.
func Build(context.Context, *model.Problem, *Options) (*Program, error) {
	return nil, errors.ErrUnsupported
}

// WriteMPS writes the program in free-format MPS.
func (*Program) WriteMPS(io.Writer) error { return errors.ErrUnsupported }
