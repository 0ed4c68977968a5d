package bounds

import (
	"context"
	"fmt"
	"os"
	"strconv"

	"github.com/leasenet/leasenet/heuristic"
	"github.com/leasenet/leasenet/internal/lagrange"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/search"
	"github.com/leasenet/leasenet/model"
)

// Work is counted in the solver's column operations.
const (
	defaultWork    = 6e10
	searchStepCost = 25 // one step of the search takes about as long as so many
)

var Spent float64

func env(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

// solveBuiltIn lets the search and the solver take turns: a better design prunes
// the solver's tree, and the solver's links guide the search.
func solveBuiltIn(ctx context.Context, p *model.Problem, opts Options, report func(upper, lower float64)) (searched model.Heuristic, out outcome, err error) {
	n, err := network.New(ctx, p)
	if err != nil {
		return searched, out, err
	}
	start := opts.Start
	if opts.Method == heuristic.Paper {
		found, err := heuristic.Search(ctx, p, opts.search(1))
		if err != nil {
			return searched, out, err
		}
		start, searched = found.Design, model.Heuristic{Start: found.Start, Charge: found.Design.Charge}
	}
	s := search.New(n, start, opts.Seed, opts.Threads)
	report(s.Charge, 0)
	left := opts.Work * defaultWork
	turn := min(search.DefaultWork(n)*env("FIRST", 0.03)*searchStepCost, left/8)
	if env("NOSEARCH", 0) == 0 {
		s.Improve(ctx, turn/searchStepCost, nil)
	}
	report(s.Charge, 0)
	if opts.Method == heuristic.Full {
		searched = model.Heuristic{Start: s.Start, Charge: s.Charge}
	}
	solver := lagrange.New(ctx, n, s.Best, opts.Gap, opts.Threads)
	closed := func() bool { return relative(s.Charge, solver.Lower()) <= opts.Gap }
	spent := 0.0
	if env("NOSEARCH", 0) > 0 {
defer func() { Spent = spent }()
}
	for spent < left && !closed() && !solver.Exhausted() && ctx.Err() == nil {
		turn = min(turn*env("TURNGROW", 1.3), left-spent)
		for due := min(spent+turn*env("RATIO", 8), left); spent < due && !closed() && !solver.Exhausted() && ctx.Err() == nil; {
			spent += solver.Advance(ctx, s.Charge, min(due-spent, defaultWork/100))
			if solver.Found != nil {
				s.Offer(solver.Found)
			}
			report(s.Charge, solver.Lower())
		}
		if !closed() && env("NOSEARCH", 0) == 0 {
			s.Improve(ctx, turn/searchStepCost, solver.Use())
			spent += 2 * turn
			report(s.Charge, solver.Lower())
		}
	}
	if env("STATS", 0) > 0 {
		fmt.Print("nodes ", solver.Nodes, " steps ", solver.Steps, " ")
	}
	if out.best, err = n.Design(s.Best); err != nil {
		return searched, out, err
	}
	out.lower, out.stopped = min(solver.Lower(), out.best.Charge), true
	return searched, out, nil
}
