// Package unittest shows leasenet as a guard in a company's own tests: they fail
// when an edit to the planned traffic breaks the budget.
package unittest

import (
	"testing"

	"github.com/leasenet/leasenet/bounds"
	"github.com/leasenet/leasenet/model/format"
	"github.com/leasenet/leasenet/whatif"
)

const budget = 45_000

func TestNetworkFitsTheBudget(t *testing.T) {
	planned, err := format.LoadProblem("testdata/network.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, scenario := range []whatif.Scenario{
		{Name: "as planned"},
		{Name: "traffic doubles", Change: whatif.Growth(2)},
		{Name: "a line is withdrawn", Change: whatif.Forbid("Tokyo", "Sendai")},
	} {
		t.Run(scenario.Name, func(t *testing.T) {
			p, err := scenario.Apply(planned)
			if err != nil {
				t.Fatal(err)
			}
			// With no deadline the work is counted, so a slow machine gets the same answer.
			r, err := bounds.Compare(t.Context(), p, nil)
			if err != nil {
				t.Fatal(err)
			}
			if r.Design.Charge > budget {
				t.Errorf("the best design costs %.0f, over the budget of %d; none costs less than %d", r.Design.Charge, budget, int(r.Lower))
			}
		})
	}
}
