package bounds_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/leasenet/leasenet/bounds"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/internal/testsolver"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/model"
)

func TestProgramKeepsItsOwnChargeBesideABetterDesign(t *testing.T) {
	testsolver.Each(t, func(t *testing.T, s milp.Solver) {
		misled := 0
		for seed := range uint64(60) {
			p := testnet.Tiny(seed)
			p.Candidates = nil
			r, err := bounds.Compare(t.Context(), p, &bounds.Options{Solver: s, Segments: 1, Gap: 1e-6, Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			const roundOff = 1 + 1e-12
			optimum := testnet.Optimum(p)
			if r.Lower > optimum*roundOff || optimum > r.Design.Charge*roundOff || r.Design.Charge != min(r.Upper, r.Heuristic.Charge) {
				t.Errorf("%s: %+v with a design at %g; the optimum is %g", p.Name, r, r.Design.Charge, optimum)
			}
			if r.Upper > r.Design.Charge*roundOff {
				misled++
			}
		}
		if misled == 0 {
			t.Error("z* never passed the search's charge, though one chord is a poor guide")
		}
	})
}

func TestProgramStoppedEarlyGivesADesignAndAnHonestBound(t *testing.T) {
	p := testnet.Paper(11, 1)
	testsolver.Each(t, func(t *testing.T, s milp.Solver) {
		for _, limit := range []time.Duration{0, time.Millisecond, 150 * time.Millisecond} {
			ctx, cancel := context.WithTimeout(t.Context(), limit)
			r, err := bounds.Compare(ctx, p, &bounds.Options{Solver: s, Segments: 8})
			if cancel(); err != nil {
				t.Fatal(err)
			}
			priced, err := r.Design.Price(p)
			if err != nil || priced.Charge != r.Design.Charge || r.Lower < 0 || r.Lower > priced.Charge || r.Status != model.Limit {
				t.Errorf("after %v: %+v, %v", limit, r, err)
			}
		}
	})
}

func TestProgramWithAddedRowsNeverGivesADesignThatBreaksThem(t *testing.T) {
	s, p := testsolver.HiGHS(t), testnet.Paper(4, 1)
	free, err := bounds.Compare(t.Context(), p, &bounds.Options{Solver: s})
	if err != nil {
		t.Fatal(err)
	}
	program, err := milp.Build(t.Context(), p, nil)
	if err != nil {
		t.Fatal(err)
	}
	banned := model.Pair{From: free.Design.Links[0].From, To: free.Design.Links[0].To}
	links := program.Links()
	i := slices.IndexFunc(links, func(l milp.Link) bool { return l.From == banned.From && l.To == banned.To })
	if err := program.AddRow(milp.Exactly(0, links[i].Y...)); err != nil {
		t.Fatal(err)
	}
	opts := &bounds.Options{Solver: s, Program: program, Start: free.Design}
	r, err := bounds.Compare(t.Context(), p, opts)
	if err != nil {
		t.Fatal(err)
	}
	same := p.Clone()
	same.Forbid = []model.Pair{banned}
	if _, err := r.Design.Price(same); err != nil || r.Lower > testnet.Optimum(same) || r.Design.Charge <= r.Heuristic.Charge {
		t.Errorf("got %+v, %v", r, err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if r, err := bounds.Compare(ctx, p, opts); !errors.Is(err, context.Canceled) {
		t.Errorf("with no time to keep the rows: %+v, %v", r, err)
	}
	if _, err := bounds.Compare(t.Context(), same, opts); err == nil || !strings.Contains(err.Error(), "another problem") {
		t.Errorf("for another problem: %v", err)
	}
}

// boastful claims a bound above the solution that it was given.
type boastful struct{}

func (boastful) Solve(_ context.Context, m *milp.Model, s milp.Settings) (milp.Answer, error) {
	objective, err := m.Check(s.Start)
	return milp.Answer{Status: milp.Stopped, Bound: 2 * objective}, err
}

func TestProgramBoundAboveAKnownDesignIsAnError(t *testing.T) {
	r, err := bounds.Compare(t.Context(), testnet.Paper(4, 1), &bounds.Options{Solver: boastful{}})
	if err == nil || !strings.Contains(err.Error(), "bound is above") {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestProgramTooLargeIsRefused(t *testing.T) {
	_, err := bounds.Compare(t.Context(), testnet.Paper(60, 1), &bounds.Options{Solver: boastful{}})
	if _, invalid := errors.AsType[*model.InvalidError](err); !invalid || !strings.Contains(err.Error(), "built-in solver") {
		t.Errorf("got %v", err)
	}
}
