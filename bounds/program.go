package bounds

import (
	"context"
	"errors"
	"reflect"

	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/model"
)

// prepareProgram returns the P* that opts asks for. It returns nil and no error
// if ctx ends while it is built: the caller is still owed a design.
func prepareProgram(ctx context.Context, p *model.Problem, opts Options) (*milp.Program, error) {
	if opts.Program != nil {
		if p == nil || !reflect.DeepEqual(opts.Program.Problem(), p) {
			fault := model.Fault{Key: "program", Message: "was built for another problem; build it again"}
			return nil, &model.InvalidError{Faults: []model.Fault{fault}}
		}
		return opts.Program, nil
	}
	program, err := milp.Build(ctx, p, &milp.Options{Segments: opts.Segments})
	if err != nil && !errors.Is(err, ctx.Err()) {
		return nil, err
	}
	return program, nil
}

// solveProgram solves opts.Program, starting from the search's design if that
// keeps the program's rows.
func solveProgram(ctx context.Context, _ *model.Problem, opts Options, found *model.Design, report func(upper, lower float64)) (outcome, error) {
	if opts.Program == nil {
		return outcome{best: found, stopped: true}, nil
	}
	// The solver divides its gap by the upper bound, and the paper by the lower.
	settings := milp.Settings{Gap: opts.Gap / (1 + opts.Gap), Threads: opts.Threads, Seed: opts.Seed}
	var best *model.Design
	if start, err := opts.Program.Encode(found); err == nil {
		best, settings.Start = found, start
		settings.Progress = func(lower float64) { report(found.Charge, min(lower, found.Charge)) }
	}
	// Solve holds the bound against the start and against its own design.
	solution, err := opts.Program.Solve(ctx, opts.Solver, settings)
	if err != nil {
		return outcome{}, err
	}
	if solved := solution.Design; best == nil || solved != nil && solved.Charge < best.Charge {
		best = solved
	}
	if best == nil {
		return outcome{}, errors.Join(errors.New("stopped before a design that keeps the added rows was found; allow more time"), ctx.Err())
	}
	return outcome{solved: solution.Design, best: best, lower: min(solution.Lower, best.Charge), stopped: solution.Stopped}, nil
}
