package heuristic_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/leasenet/leasenet/heuristic"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

// eachTiny calls check with those of the first so many tiny problems that have a design, and with one.
func eachTiny(t *testing.T, count uint64, check func(p *model.Problem, d *model.Design)) {
	t.Helper()
	for seed := range count {
		if p := testnet.TinyWithRules(seed); !math.IsInf(testnet.Optimum(p), 1) {
			check(p, search(t, p, &heuristic.Options{Work: 0.1, Threads: 1}).Design)
		}
	}
}

func TestKeepOnlyResizesWhenTrafficGrows(t *testing.T) {
	eachTiny(t, 300, func(p *model.Problem, today *model.Design) {
		for k := range p.Demands {
			p.Demands[k].Count = 100
		}
		want, _ := today.Price(p)
		if got, err := heuristic.Keep(t.Context(), p, today); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v; want %+v", p.Name, got, err, want)
		}
	})
}

func TestKeepRoutesANewDemandOnTodaysLinksIfItCan(t *testing.T) {
	routed, refused := 0, 0
	eachTiny(t, 500, func(p *model.Problem, today *model.Design) {
		p.Demands = append(p.Demands, model.Demand{From: "B", To: "C", Source: p.Demands[0].Source, Protected: len(p.Demands) == 2})
		onlyToday := p.Clone()
		onlyToday.Candidates = nil
		for _, link := range today.Links {
			offer := model.Candidate{From: link.From, To: link.To}
			if link.Candidate != nil {
				offer = p.Candidates[*link.Candidate]
			}
			onlyToday.Candidates = append(onlyToday.Candidates, offer)
		}
		kept, err := heuristic.Keep(t.Context(), p, today)
		if _, infeasible := errors.AsType[*model.InfeasibleError](err); infeasible && math.IsInf(testnet.Optimum(onlyToday), 1) {
			refused++
			return
		}
		if routed++; err != nil {
			t.Fatalf("%s: %v", p.Name, err)
		}
		checkPriced(t, p, kept)
		sameOffer := func(a, b model.Link) bool {
			return a.From == b.From && a.To == b.To && reflect.DeepEqual(a.Candidate, b.Candidate)
		}
		if !slices.EqualFunc(kept.Links, today.Links, sameOffer) || !reflect.DeepEqual(kept.Routes[:len(today.Routes)], today.Routes) {
			t.Errorf("%s: %+v became %+v", p.Name, today, kept)
		}
	})
	if routed == 0 || refused == 0 {
		t.Errorf("%d were routed and %d refused; both must be tested", routed, refused)
	}
}

func TestKeepBuysARequiredLink(t *testing.T) {
	p := testnet.Paper(5, 1)
	simple, err := heuristic.Simple(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range p.Demands {
		p.Require = append(p.Require, model.Pair{From: d.From, To: d.To})
	}
	if kept, err := heuristic.Keep(t.Context(), p, simple.Tree); err != nil || len(kept.Links) != len(p.Require) {
		t.Errorf("got %+v, %v", kept, err)
	}
	_, err = heuristic.Keep(t.Context(), p, nil)
	if _, invalid := errors.AsType[*model.InvalidError](err); !invalid {
		t.Errorf("without a design: %v", err)
	}
}
