package milp_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/internal/testsolver"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/model"
)

func addRow(t *testing.T, program *milp.Program, row milp.Row) {
	t.Helper()
	if err := program.AddRow(row); err != nil {
		t.Fatal(err)
	}
}

// Rows that say what Forbid and MaxHops say must give the same optimum, at any scale.
func TestRowsMatchTheRulesThatTheyImitate(t *testing.T) {
	testsolver.Each(t, func(t *testing.T, s milp.Solver) {
		for seed := range uint64(40) {
			p := testnet.Tiny(seed)
			if p.Candidates = nil; math.IsInf(testnet.Optimum(p), 1) {
				t.Fatal("every pair is on offer, so there is a design")
			}
			program, factor := build(t, p, nil), []float64{1, 1e-12, 1e12}[seed%3]
			links, hops := program.Links(), 1+int(seed%2)
			var travelled []milp.Term
			for _, link := range links {
				travelled = append(travelled, link.F[0]...)
			}
			addRow(t, program, milp.AtMost(factor*float64(hops), milp.Times(factor, travelled)...))
			addRow(t, program, milp.Exactly(0, milp.Times(factor, slices.Concat(links[0].Y, links[0].Y))...))
			p.Forbid, p.Demands[0].MaxHops = []model.Pair{{From: links[0].From, To: links[0].To}}, hops

			want := testnet.OptimumWith(p, approximated(p, program.Breakpoints()))
			got, err := program.Solve(t.Context(), s, milp.Settings{})
			if _, infeasible := errors.AsType[*model.InfeasibleError](err); infeasible && math.IsInf(want, 1) {
				continue
			}
			if err == nil {
				_, err = got.Design.Price(p)
			}
			if err != nil || !testnet.Close(got.Lower, want, agreement) {
				t.Errorf("%s: got %g, %v; want %g", p.Name, got.Lower, err, want)
			}
		}
	})
}

// kite has one demand of 1 Mbit/s, from A to B. A link costs twice its length
// when used, and its length when idle.
func kite() *model.Problem {
	p := &model.Problem{
		Sites:   []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}, {Name: "D"}, {Name: "E"}},
		Demands: []model.Demand{{From: "A", To: "B", Source: capacity.Source{Rate: 1}}},
		Tariff:  charge.ByDistance(1),
	}
	for i, ends := range []string{"AB", "CD", "DE", "EC", "AC", "DB"} {
		p.Candidates = append(p.Candidates, model.Candidate{From: ends[:1], To: ends[1:], Distance: new([]float64{1, 1, 1, 1, 10, 10}[i])})
	}
	return p
}

func TestARowIsNotKeptByAnIdleLinkOrALoop(t *testing.T) {
	const cd = 1 // cheapest to buy idle, or to travel in the loop C-D-E
	testsolver.Each(t, func(t *testing.T, s milp.Solver) {
		for name, terms := range map[string]func(milp.Link) []milp.Term{
			"y": func(l milp.Link) []milp.Term { return l.Y },
			"f": func(l milp.Link) []milp.Term { return l.F[0] },
		} {
			program := build(t, kite(), nil)
			direct := solve(t, program, s).Design
			addRow(t, program, milp.AtLeast(1, terms(program.Links()[cd])...))
			got := solve(t, program, s)
			via := got.Design.Via("A", got.Design.Routes[0].Links)
			if !slices.Equal(via, []string{"A", "C", "D", "B"}) || !testnet.Close(got.Lower, 42, agreement) {
				t.Errorf("%s: the route is %v and the bound %g", name, via, got.Lower)
			}
			if _, err := program.Encode(direct); err == nil {
				t.Errorf("%s: a design that breaks the row was encoded", name)
			}
		}
	})
}

func TestARequiredLinkMayStillBeIdle(t *testing.T) {
	p := kite()
	p.Require = []model.Pair{{From: "D", To: "E"}}
	program := build(t, p, nil)
	addRow(t, program, milp.AtLeast(1, program.Links()[1].Y...))
	if got := solve(t, program, testsolver.HiGHS(t)); got.Design.Charge != 43 {
		t.Errorf("the charge is %g; want 43", got.Design.Charge)
	}
}

func TestBadRowsAreRefused(t *testing.T) {
	program := build(t, kite(), nil)
	columns, rows := program.Size()
	for name, row := range map[string]milp.Row{
		"unknown column":  milp.AtMost(1, milp.Term{Column: columns, Coefficient: 1}),
		"negative column": milp.AtMost(1, milp.Term{Column: -1, Coefficient: 1}),
		"NaN coefficient": milp.AtMost(1, milp.Term{Coefficient: math.NaN()}),
		"NaN limit":       milp.AtLeast(math.NaN()),
		"infinite value":  milp.Exactly(math.Inf(1)),
		"crossed limits":  {Lower: 1},
		"wide spread":     milp.AtMost(1, milp.Term{Coefficient: 1}, milp.Term{Column: 1, Coefficient: 1e-12}),
	} {
		wantInvalid(t, name, program.AddRow(row), "row")
	}
	if _, after := program.Size(); after != rows {
		t.Errorf("%d refused rows were kept", after-rows)
	}
}
