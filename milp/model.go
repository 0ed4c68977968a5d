package milp

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Model is a mixed-integer linear program to minimise. It knows no solver.
type Model struct {
	Columns []Column
	Rows    []Row
}

// A Column is a variable from 0 to Upper. Upper is finite, so no model is unbounded.
type Column struct {
	Cost    float64
	Upper   float64
	Integer bool
}

// A Row keeps the sum of its terms from Lower to Upper. Either may be infinite.
type Row struct {
	Terms        []Term
	Lower, Upper float64
}

// A Term is a column's value times a coefficient.
type Term struct {
	Column      int // an index into the model's Columns
	Coefficient float64
}

// AtMost returns the row Σ terms ≤ limit.
func AtMost(limit float64, terms ...Term) Row { return Row{terms, math.Inf(-1), limit} }

// AtLeast returns the row Σ terms ≥ limit.
func AtLeast(limit float64, terms ...Term) Row { return Row{terms, limit, math.Inf(1)} }

// Exactly returns the row Σ terms = value.
func Exactly(value float64, terms ...Term) Row { return Row{terms, value, value} }

// Clone returns a copy of m that shares no memory with it.
func (m *Model) Clone() *Model {
	c := &Model{Columns: slices.Clone(m.Columns), Rows: slices.Clone(m.Rows)}
	for i := range c.Rows {
		c.Rows[i].Terms = slices.Clone(c.Rows[i].Terms)
	}
	return c
}

// maxMagnitude is the least number that some solver takes for infinite.
const maxMagnitude = 1e15

// ordinary is false for NaN.
func ordinary(value float64) bool { return math.Abs(value) < maxMagnitude }

// Validate reports what would crash, hang or mislead a solver: no columns, a
// number that is NaN or of magnitude 10¹⁵ or more, limits that cross, or a row
// that names an unknown column or one column twice.
func (m *Model) Validate() error {
	if m == nil || len(m.Columns) == 0 {
		return errors.New("the model has no columns")
	}
	for j, c := range m.Columns {
		if !ordinary(c.Cost) || !ordinary(c.Upper) || c.Upper < 0 {
			return fmt.Errorf("column %d has the cost %g and the upper limit %g; keep both below %g and the limit at 0 or more",
				j, c.Cost, c.Upper, maxMagnitude)
		}
	}
	namedAfter := make([]int, len(m.Columns)) // one more than the last row that named each column
	for i, row := range m.Rows {
		if err := row.validate(len(m.Columns)); err != nil {
			return fmt.Errorf("row %d %w", i, err)
		}
		for _, term := range row.Terms {
			if namedAfter[term.Column] > i {
				return fmt.Errorf("row %d names column %d twice; merge the terms", i, term.Column)
			}
			namedAfter[term.Column] = i + 1
		}
	}
	return nil
}

func (r Row) validate(columns int) error {
	if r.Lower > r.Upper || !ordinary(r.Lower) && !math.IsInf(r.Lower, -1) || !ordinary(r.Upper) && !math.IsInf(r.Upper, 1) {
		return fmt.Errorf("has the limits %g and %g; give them in order, each below %g or infinite", r.Lower, r.Upper, maxMagnitude)
	}
	for _, term := range r.Terms {
		if term.Column < 0 || term.Column >= columns {
			return fmt.Errorf("names column %d; give one from 0 to %d", term.Column, columns-1)
		}
		if !ordinary(term.Coefficient) {
			return fmt.Errorf("has the coefficient %g; give a magnitude below %g", term.Coefficient, maxMagnitude)
		}
	}
	return nil
}

// solverTolerance is ten times what solvers allow themselves on a limit or an integer.
const solverTolerance = 1e-5

// Check reports whether x solves the valid model m, within solvers' usual
// tolerances, and returns its objective.
func (m *Model) Check(x []float64) (objective float64, err error) {
	if len(x) != len(m.Columns) {
		return 0, fmt.Errorf("there are %d values for %d columns", len(x), len(m.Columns))
	}
	for j, c := range m.Columns {
		if !within(x[j], 0, c.Upper, solverTolerance) {
			return 0, fmt.Errorf("column %d is %g, outside 0 to %g", j, x[j], c.Upper)
		}
		if c.Integer && math.Abs(x[j]-math.Round(x[j])) > solverTolerance {
			return 0, fmt.Errorf("column %d is %g, not a whole number", j, x[j])
		}
		objective += c.Cost * x[j]
	}
	if i := firstBroken(m.Rows, x, solverTolerance); i >= 0 {
		return 0, fmt.Errorf("row %d is broken", i)
	}
	return objective, nil
}

// firstBroken returns the index of a row that x breaks, or -1. The tolerance
// is relative to the row's largest term, or to 1.
func firstBroken(rows []Row, x []float64, tolerance float64) int {
	for i, row := range rows {
		sum, largest := 0.0, 1.0
		for _, term := range row.Terms {
			value := term.Coefficient * x[term.Column]
			sum, largest = sum+value, max(largest, math.Abs(value))
		}
		if !within(sum, row.Lower, row.Upper, tolerance*largest) {
			return i
		}
	}
	return -1
}

// within is false for NaN.
func within(value, lower, upper, slack float64) bool {
	return value >= lower-slack && value <= upper+slack
}
