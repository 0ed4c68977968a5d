package heuristic_test

import (
	"bytes"
	"errors"
	"math"
	"reflect"
	"runtime"
	"testing"

	"github.com/leasenet/leasenet/heuristic"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format"
)

// roundOff is how far two sums of the same charges in another order may differ.
const roundOff = 1e-12

func search(t *testing.T, p *model.Problem, o *heuristic.Options) *heuristic.Result {
	t.Helper()
	r, err := heuristic.Search(t.Context(), p, o)
	if err != nil {
		t.Fatalf("%s: %v", p.Name, err)
	}
	checkPriced(t, p, r.Design)
	return r
}

func read(t *testing.T, known testnet.Known) *model.Problem {
	t.Helper()
	p, err := format.ReadProblem(bytes.NewReader(known.JSON(t)))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func checkPriced(t *testing.T, p *model.Problem, d *model.Design) {
	t.Helper()
	if priced, err := d.Price(p); err != nil || !reflect.DeepEqual(priced, d) {
		t.Fatalf("%s: %+v is priced as %+v, %v", p.Name, d, priced, err)
	}
}

// checkAgainstOptimum reports whether p has a design.
func checkAgainstOptimum(t *testing.T, p *model.Problem, r *heuristic.Result, err error) bool {
	t.Helper()
	optimum := testnet.Optimum(p)
	if _, infeasible := errors.AsType[*model.InfeasibleError](err); infeasible && math.IsInf(optimum, 1) {
		return false
	}
	if err != nil || r.Design.Charge < optimum*(1-roundOff) || r.Design.Charge > r.Start*(1+roundOff) {
		t.Fatalf("%s: got %+v, %v; the optimum is %v", p.Name, r, err, optimum)
	}
	checkPriced(t, p, r.Design)
	return true
}

func TestFullKeepsEveryRule(t *testing.T) {
	for seed := range uint64(500) {
		p := testnet.TinyWithRules(seed)
		r, err := heuristic.Search(t.Context(), p, &heuristic.Options{Threads: 1})
		if !checkAgainstOptimum(t, p, r, err) {
			continue
		}
		again := search(t, p, &heuristic.Options{Start: r.Design, Work: 1e-3, Threads: 1, Seed: 1})
		if !testnet.Close(again.Start, r.Design.Charge, roundOff) || again.Design.Charge > again.Start*(1+roundOff) {
			t.Errorf("%s: given a design at %v, it went from %v to %v", p.Name, r.Design.Charge, again.Start, again.Design.Charge)
		}
	}
}

func TestAStartThatDoesNotFitIsRepaired(t *testing.T) {
	start := &model.Design{Links: []model.Link{{From: "A", To: "A"}}, Routes: []model.Route{{From: "A", To: "B", Links: []int{-1}}}}
	for seed := range uint64(300) {
		p, method := testnet.TinyWithRules(seed), heuristic.Method(seed%2)
		if method == heuristic.Paper {
			p = withoutRules(p)
		}
		r, err := heuristic.Search(t.Context(), p, &heuristic.Options{Method: method, Start: start, Work: 0.1, Threads: 1})
		if checkAgainstOptimum(t, p, r, err) {
			start = r.Design // the next problem has sites of the same names
		}
	}
}

func TestFullNeverEndsAboveAGoodStart(t *testing.T) {
	p := testnet.Heavy(14, 1)
	start := search(t, p, nil).Design
	for seed := range uint64(5) {
		if r := search(t, p, &heuristic.Options{Start: start, Work: 0.02, Seed: seed}); r.Design.Charge > start.Charge {
			t.Errorf("seed %d: from %v to %v", seed, start.Charge, r.Design.Charge)
		}
	}
}

func TestFullDoesNotDependOnThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	for _, p := range []*model.Problem{testnet.Paper(25, 1), testnet.Heavy(20, 1)} {
		one, two := search(t, p, &heuristic.Options{Work: 0.1, Threads: 1}), search(t, p, &heuristic.Options{Work: 0.1, Threads: 2})
		if !reflect.DeepEqual(one, two) || one.Stopped {
			t.Errorf("%s: %v on one thread and %v on two", p.Name, one.Design.Charge, two.Design.Charge)
		}
	}
}

func TestCancellationLeavesAValidDesign(t *testing.T) {
	p := testnet.Heavy(12, 1)
	for _, method := range []heuristic.Method{heuristic.Full, heuristic.Paper} {
		for calls := int64(0); calls < 500; calls += 1 + calls/2 {
			ctx := testnet.CancelAfter(t.Context(), calls)
			r, err := heuristic.Search(ctx, p, &heuristic.Options{Method: method, Work: math.Inf(1)})
			if err != nil || !r.Stopped || r.Design.Charge > r.Start {
				t.Fatalf("method %d, after %d calls: %+v, %v", method, calls, r, err)
			}
			checkPriced(t, p, r.Design)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	_, err := heuristic.Search(t.Context(), testnet.Paper(3, 1), &heuristic.Options{Method: 2, Work: math.NaN(), Threads: -1})
	if invalid, ok := errors.AsType[*model.InvalidError](err); !ok || len(invalid.Faults) != 3 {
		t.Errorf("got %v", err)
	}
}
