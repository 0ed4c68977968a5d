package milp_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/internal/testsolver"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/model"
)

func wantInvalid(t *testing.T, name string, err error, says string) {
	t.Helper()
	if _, ok := errors.AsType[*model.InvalidError](err); !ok || !strings.Contains(err.Error(), says) {
		t.Errorf("%s: got %v; want an InvalidError that says %q", name, err, says)
	}
}

func TestOptionsThatGiveNoBoundAreRefused(t *testing.T) {
	p := testnet.Paper(4, 1)
	total := slices.Max(build(t, p, nil).Breakpoints())
	for name, c := range map[string]struct {
		opts milp.Options
		says string
	}{
		"first above 0":  {milp.Options{Breakpoints: []float64{1, total}}, "first be 0"},
		"last too low":   {milp.Options{Breakpoints: []float64{0, total * 0.999}}, "raise it"},
		"none":           {milp.Options{Breakpoints: []float64{}}, "at least two"},
		"repeated":       {milp.Options{Breakpoints: []float64{0, 1, 1, total}}, "rising"},
		"NaN":            {milp.Options{Breakpoints: []float64{0, math.NaN(), total}}, "rising"},
		"infinite":       {milp.Options{Breakpoints: []float64{0, math.Inf(1)}}, "finite"},
		"other K":        {milp.Options{Breakpoints: []float64{0, total}, Segments: 2}, "2 segments"},
		"negative K":     {milp.Options{Segments: -1}, "segments"},
		"enormous K":     {milp.Options{Segments: math.MaxInt}, "built-in solver"},
		"unknown spacer": {milp.Options{Spacing: 9}, "spacing"},
	} {
		_, err := milp.Build(t.Context(), p, &c.opts)
		wantInvalid(t, name, err, c.says)
	}
	_, err := milp.Build(t.Context(), nil, nil)
	wantInvalid(t, "no problem", err, "nil")
}

func TestGivenBreakpointsAreUsed(t *testing.T) {
	p, points := testnet.Paper(4, 1), []float64{0, 7, 1000}
	want := testnet.OptimumWith(p, approximated(p, points))
	if got := solve(t, build(t, p, &milp.Options{Breakpoints: points}), testsolver.HiGHS(t)); !testnet.Close(got.Lower, want, agreement) {
		t.Errorf("ẑ_opt = %g; want %g", got.Lower, want)
	}
}

func TestALargeProgramIsRefusedEvenAfterTheDeadline(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := milp.Build(ctx, testnet.Paper(47, 1), nil)
	wantInvalid(t, "47 sites", err, "up to 9354974 columns")
	if _, err := milp.Build(ctx, testnet.Paper(5, 1), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("a small program gives %v", err)
	}
}

// scripted is a solver whose answers a test makes up.
type scripted func(*milp.Model, milp.Settings) milp.Answer

func (s scripted) Solve(_ context.Context, m *milp.Model, settings milp.Settings) (milp.Answer, error) {
	return s(m, settings), nil
}

// directStart returns kite's program and its best solution, which costs 2.
func directStart(t *testing.T) (*milp.Program, []float64) {
	t.Helper()
	program := build(t, kite(), nil)
	x, err := program.Encode(&model.Design{
		Links: []model.Link{{From: "A", To: "B"}}, Routes: []model.Route{{From: "A", To: "B", Links: []int{0}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return program, x
}

func TestWrongAnswersAreErrors(t *testing.T) {
	program, x := directStart(t)
	for name, spoil := range map[string]func(*milp.Answer){
		"zeros for a solution":    func(a *milp.Answer) { clear(a.X) },
		"too few values":          func(a *milp.Answer) { a.X = a.X[1:] },
		"a NaN value":             func(a *milp.Answer) { a.X[0] = math.NaN() },
		"an optimum without X":    func(a *milp.Answer) { a.X = nil },
		"no status":               func(a *milp.Answer) { a.Status = "" },
		"infeasible":              func(a *milp.Answer) { a.Status, a.X = milp.Infeasible, nil },
		"a NaN bound":             func(a *milp.Answer) { a.Bound = math.NaN() },
		"a bound above X":         func(a *milp.Answer) { a.Bound *= 1.00001 },
		"a bound above the start": func(a *milp.Answer) { a.Status, a.X, a.Bound = milp.Stopped, nil, a.Bound*1.00001 },
		"nothing":                 nil,
	} {
		_, err := program.Solve(t.Context(), scripted(func(m *milp.Model, _ milp.Settings) milp.Answer {
			optimum, _ := m.Check(x)
			answer := milp.Answer{Status: milp.Optimal, X: slices.Clone(x), Bound: optimum}
			if spoil != nil {
				spoil(&answer)
			}
			return answer
		}), milp.Settings{Start: x})
		if caught := err != nil && strings.Contains(err.Error(), "answer is wrong"); caught != (spoil != nil) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAStopGivesTheDualBoundAndTheStart(t *testing.T) {
	program, x := directStart(t)
	var told float64
	got, err := program.Solve(t.Context(), scripted(func(m *milp.Model, s milp.Settings) milp.Answer {
		optimum, _ := m.Check(x)
		s.Progress(optimum / 4)
		return milp.Answer{Status: milp.Stopped, Bound: optimum / 2}
	}), milp.Settings{Start: x, Progress: func(bound float64) { told = bound }})
	if err != nil || !got.Stopped || got.Design.Charge != 2 || !testnet.Close(got.Lower, 1, agreement) || !testnet.Close(told, 0.5, agreement) {
		t.Errorf("got %+v, %v, and progress %g", got, err, told)
	}
}

func TestDecodeDropsALoop(t *testing.T) {
	program, x := directStart(t)
	links := program.Links()
	for _, link := range links[1:4] { // C-D-E-C, each in its own direction
		x[link.Y[0].Column], x[link.F[0][0].Column] = 1, 1
	}
	if d, err := program.Decode(x); err != nil || d.Charge != 2 {
		t.Errorf("got %+v, %v", d, err)
	}
	addRow(t, program, milp.AtLeast(1, links[1].Y...))
	_, err := program.Decode(x)
	wantInvalid(t, "a row that needs the loop", err, "loop")
	_, err = program.Decode(x[1:])
	wantInvalid(t, "too few values", err, "values")
}

func BenchmarkBuild(b *testing.B) {
	p := testnet.Paper(20, 1)
	b.ReportAllocs()
	for b.Loop() {
		build(b, p, nil)
	}
}
