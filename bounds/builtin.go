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

// Work is counted in the solver's operations on one column.
const (
	defaultWork = 6e10
	searchStep  = 50 // a step of the search, on both its chains, takes about as long as so many
)

var Spent float64

func env(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

// A relay lets the search and the solver take turns: a better design prunes the
// solver's tree, and the solver's links guide the search.
type relay struct {
	search     *search.Search
	solver     *lagrange.Solver
	gap        float64
	spent, all float64 // work
	report     func(upper, lower float64)
}

func solveBuiltIn(ctx context.Context, p *model.Problem, opts Options, report func(upper, lower float64)) (searched model.Heuristic, out outcome, err error) {
	n, err := network.New(ctx, p)
	if err != nil {
		return searched, out, err
	}
	if opts.Method == heuristic.Paper {
		found, err := heuristic.Search(ctx, p, opts.search(1))
		if err != nil {
			return searched, out, err
		}
		opts.Start, searched = found.Design, model.Heuristic{Start: found.Start, Charge: found.Design.Charge}
	}
	r := relay{search: search.New(n, opts.Start, opts.Seed, opts.Threads), gap: opts.Gap, all: opts.Work * defaultWork, report: report}
	report(r.search.Charge, 0)
	turn := min(search.DefaultWork(n)*env("FIRST", 0.03)*searchStep, r.all/8)
	r.improve(ctx, turn, nil)
	report(r.search.Charge, 0)
	if opts.Method == heuristic.Full {
		searched = model.Heuristic{Start: r.search.Start, Charge: r.search.Charge}
	}
	r.solver = lagrange.New(ctx, n, r.search.Best, opts.Gap, opts.Threads)
	r.run(ctx, turn)
	if env("STATS", 0) > 0 {
		fmt.Print("nodes ", r.solver.Nodes, " steps ", r.solver.Steps, " ")
	}
	if env("NOSEARCH", 0) > 0 {
		Spent = r.spent
	}
	if out.best, err = n.Design(r.search.Best); err != nil {
		return searched, out, err
	}
	out.lower, out.stopped = min(r.solver.Lower(), out.best.Charge), true
	return searched, out, nil
}

// run takes ever longer turns. The solver's are the longer, and the more so
// while the search finds nothing.
func (r *relay) run(ctx context.Context, turn float64) {
	const longestTurn = defaultWork / 4
	odds := env("ODDS", 2)
	for r.going(ctx) {
		r.bound(ctx, odds*turn)
		if !r.going(ctx) {
			return
		}
		before := r.search.Charge
		r.improve(ctx, min(turn, r.all-r.spent), r.solver.Use())
		r.report(r.search.Charge, r.solver.Lower())
		if r.search.Charge < before {
			odds = max(odds/2, env("LEASTODDS", 1))
		} else {
			odds = min(odds*env("ODDSGROW", 1.5), env("MOSTODDS", 8))
		}
		turn = min(turn*env("TURNGROW", 1.3), longestTurn)
	}
}

func (r *relay) going(ctx context.Context) bool {
	return r.spent < r.all && relative(r.search.Charge, r.solver.Lower()) > r.gap && ctx.Err() == nil
}

func (r *relay) improve(ctx context.Context, work float64, use []float64) {
	if env("NOSEARCH", 0) == 0 {
		r.search.Improve(ctx, work/searchStep, use)
		r.spent += work
	} else if r.solver != nil && r.solver.Exhausted() {
		r.all = 0
	}
}

func (r *relay) bound(ctx context.Context, work float64) {
	const betweenReports = defaultWork / 100
	for end := min(r.spent+work, r.all); r.spent < end && !r.solver.Exhausted() && r.going(ctx); {
		work, found := r.solver.Advance(ctx, r.search.Charge, min(end-r.spent, betweenReports))
		if r.spent += work; found != nil {
			r.search.Offer(found)
		}
		r.report(r.search.Charge, r.solver.Lower())
	}
}
