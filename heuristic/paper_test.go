package heuristic_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/heuristic"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

func TestPaperTakesTheStepsOfThePlainSearch(t *testing.T) {
	exchanges, additions := 0, 0
	for seed := range uint64(10) {
		for _, p := range []*model.Problem{testnet.Paper(12, seed), testnet.Heavy(10, seed), testnet.Gravity(9, seed), testnet.Hubs(12, seed)} {
			want, r := testnet.PlainTrace(p), search(t, p, &heuristic.Options{Method: heuristic.Paper})
			if len(r.Trace) != len(want)-1 || !testnet.Close(r.Start, want[0].Charge, roundOff) ||
				!testnet.Close(r.Design.Charge, want[len(want)-1].Charge, roundOff) {
				t.Fatalf("%s: from %v by %v to %v, want %v", p.Name, r.Start, r.Trace, r.Design.Charge, want)
			}
			for i, step := range r.Trace {
				if plain := want[i+1]; step.Added != plain.Added || step.Removed != plain.Removed || !testnet.Close(step.Charge, plain.Charge, roundOff) {
					t.Fatalf("%s: step %d is %v, want %v", p.Name, i, step, plain)
				}
				if step.Removed == (model.Pair{}) {
					additions++
				} else {
					exchanges++
				}
			}
		}
	}
	if exchanges == 0 || additions == 0 {
		t.Errorf("the problems took %d exchanges and %d additions; both kinds must be tested", exchanges, additions)
	}
}

func TestPaperGivesTheKnownFigures(t *testing.T) {
	const printed = 1e-8 // the figures have four decimals
	for _, known := range testnet.KnownCases(t) {
		if known.PaperSearch == 0 || known.Sites() > 30 {
			continue
		}
		p := read(t, known)
		paper := search(t, p, &heuristic.Options{Method: heuristic.Paper})
		if !testnet.Close(paper.Start, known.TreeStart, printed) || !testnet.Close(paper.Design.Charge, known.PaperSearch, printed) {
			t.Errorf("%s: from %v to %v, want %v to %v", known.Name, paper.Start, paper.Design.Charge, known.TreeStart, known.PaperSearch)
		}
		if full := search(t, p, nil); full.Design.Charge > known.PaperSearch*(1+printed) {
			t.Errorf("%s: the full search ends at %v, above the paper's %v", known.Name, full.Design.Charge, known.PaperSearch)
		}
	}
}

func TestPaperOnTinyProblemsIsValidAtAnyThreadCount(t *testing.T) {
	for seed := range uint64(600) {
		p := withoutRules(testnet.TinyWithRules(seed))
		r, err := heuristic.Search(t.Context(), p, &heuristic.Options{Method: heuristic.Paper, Threads: 1})
		if !checkAgainstOptimum(t, p, r, err) {
			continue
		}
		charge := r.Start
		for _, step := range r.Trace {
			if step.Charge >= charge {
				t.Errorf("%s: %v does not improve on %v", p.Name, step, charge)
			}
			charge = step.Charge
		}
		if !testnet.Close(charge, r.Design.Charge, roundOff) {
			t.Errorf("%s: the trace ends at %v and the design costs %v", p.Name, charge, r.Design.Charge)
		}
		if again := search(t, p, &heuristic.Options{Method: heuristic.Paper, Threads: 2}); !reflect.DeepEqual(again, r) {
			t.Errorf("%s: two threads give %+v and one %+v", p.Name, again, r)
		}
	}
}

func withoutRules(p *model.Problem) *model.Problem {
	p.Require = nil
	for i := range p.Sites {
		p.Sites[i].NoTransit = false
	}
	for i := range p.Demands {
		p.Demands[i].MaxHops, p.Demands[i].Protected = 0, false
	}
	return p
}

func TestPaperRefusesRulesThatItCannotKeep(t *testing.T) {
	for rule, set := range map[string]func(*model.Problem){
		"required":  func(p *model.Problem) { p.Require = []model.Pair{{From: p.Sites[0].Name, To: p.Sites[1].Name}} },
		"transit":   func(p *model.Problem) { p.Sites[2].NoTransit = true },
		"max_hops":  func(p *model.Problem) { p.Demands[3].MaxHops = 2 },
		"protected": func(p *model.Problem) { p.Demands[3].Protected = true },
	} {
		p := testnet.Paper(5, 1)
		set(p)
		_, err := heuristic.Search(t.Context(), p, &heuristic.Options{Method: heuristic.Paper})
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), rule) {
			t.Errorf("%s: got %v", rule, err)
		}
	}
}
