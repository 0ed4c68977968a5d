// Package whatif asks what a network would cost if things were different.
//
// A [Scenario] is a named [Change] to a copy of a base problem, and a [Grid]
// crosses several lists of them. [Study] solves scenarios side by side and gives
// three figures for each: the charge with today's links kept and only resized,
// the charge after a redesign, and a lower bound. [Sweep] does the same into a
// folder, so that it can be killed, resumed and shared between machines. [Diff]
// lists the orders that lead from one design to another.
package whatif

import (
	"fmt"

	"github.com/leasenet/leasenet/model"
)

// A Change edits a private copy of the base problem. It may be called more than
// once, from several goroutines, and must make the same edit each time.
type Change func(*model.Problem) error

// All returns the change that makes each of changes in turn, skipping nil ones.
func All(changes ...Change) Change {
	return func(p *model.Problem) error {
		for _, change := range changes {
			if change == nil {
				continue
			}
			if err := change(p); err != nil {
				return err
			}
		}
		return nil
	}
}

// A Scenario is a named change.
type Scenario struct {
	Name   string
	Change Change // nil for the base problem as it is
}

// Apply returns the scenario's problem, validated, and leaves base as it was.
func (s Scenario) Apply(base *model.Problem) (*model.Problem, error) {
	if base == nil {
		return nil, base.Validate()
	}
	p := base.Clone()
	if err := All(s.Change, (*model.Problem).Validate)(p); err != nil {
		return nil, s.blame(err)
	}
	return p, nil
}

func (s Scenario) blame(err error) error { return fmt.Errorf("scenario %q: %w", s.Name, err) }

func invalid(key, format string, args ...any) error {
	return &model.InvalidError{Faults: []model.Fault{{Key: key, Message: fmt.Sprintf(format, args...)}}}
}
