package milptest_test

import (
	"context"
	"fmt"
	"math"

	"github.com/leasenet/leasenet/milp"
)

// exhaustive is a milp.Solver for models with a few whole columns and no others.
type exhaustive struct{}

func (exhaustive) Solve(ctx context.Context, m *milp.Model, _ milp.Settings) (milp.Answer, error) {
	if err := m.Validate(); err != nil {
		return milp.Answer{}, err
	}
	best := milp.Answer{Status: milp.Infeasible, Bound: math.Inf(1)}
	for x := make([]float64, len(m.Columns)); ctx.Err() == nil; {
		if objective, err := m.Check(x); err == nil && objective < best.Bound {
			best = milp.Answer{Status: milp.Optimal, X: append([]float64(nil), x...), Bound: objective}
		}
		j := 0
		for ; j < len(x) && x[j]+1 > m.Columns[j].Upper; j++ {
			x[j] = 0
		}
		if j == len(x) {
			return best, nil
		}
		x[j]++
	}
	return milp.Answer{Status: milp.Stopped, X: best.X, Bound: math.Inf(-1)}, nil
}

// A Solver is one method. To check one, call milptest.Run(t, solver) from a
// test; this one would fail the checks that have continuous columns.
func Example() {
	m := &milp.Model{
		Columns: []milp.Column{{Cost: 3, Upper: 5, Integer: true}, {Cost: 4, Upper: 5, Integer: true}},
		Rows:    []milp.Row{milp.AtLeast(7, milp.Term{Column: 0, Coefficient: 2}, milp.Term{Column: 1, Coefficient: 3})},
	}
	answer, err := exhaustive{}.Solve(context.Background(), m, milp.Settings{})
	fmt.Println(answer.Status, answer.X, answer.Bound, err)
	// Output: optimal [2 1] 10 <nil>
}
