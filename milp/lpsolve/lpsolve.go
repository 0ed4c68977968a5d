// Package lpsolve solves a [milp.Model] with lp_solve 5.5. It loads the shared
// library at run time, so it builds without cgo. lp_solve suits small programs
// and cross-checks; package highs is much stronger.
package lpsolve

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/leasenet/leasenet/internal/sharedlib"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/milp/internal/watch"
)

// A Solver is the loaded library. It is safe for concurrent use and needs no closing.
type Solver struct {
	c library
}

// Open loads the library at path. If path is empty it takes the environment
// variable LEASENET_LPSOLVE, and without that it searches the usual places. The
// error says what was tried and how to install lp_solve.
func Open(path string) (*Solver, error) {
	var s Solver
	if err := sharedlib.LPSolve().Load(path, s.c.bind); err != nil {
		return nil, err
	}
	return &s, nil
}

// Solve implements [milp.Solver]. Of the settings it uses only Progress:
// lp_solve has one thread and no warm start, and with a gap above 0 it calls
// answers optimal without saying how far they may be off. After an early stop
// the bound is that of the linear relaxation, the only one that it tells.
//
// Where numbers span many orders of magnitude, round-off can make lp_solve call
// a worse solution optimal. So Solve has it work twice, in different ways, and
// believes the lower answer.
func (s *Solver) Solve(ctx context.Context, m *milp.Model, settings milp.Settings) (milp.Answer, error) {
	if s == nil || s.c.makeLP == nil {
		return milp.Answer{}, errors.New("lp_solve is not loaded; take the solver from lpsolve.Open")
	}
	return watch.Run(ctx, m, settings.Progress, func(job *watch.Job) (milp.Answer, error) {
		r := &run{library: &s.c, job: job, model: m.Clone()}
		job.Loaded()
		return r.answer()
	})
}

// A run is one call of Solve.
type run struct {
	*library
	job   *watch.Job
	model *milp.Model
}

func (r *run) answer() (milp.Answer, error) {
	methods := []method{{scaleGeometric | scaleEquilibrate, branchByPseudocost}, {scaleNone, branchOnFirst}}
	if relaxed := r.attempt(methods[0], false); relaxed.proven() {
		r.job.Proved(relaxed.bound())
	}
	var best []float64
	var code int32
	least, bound, infeasible := math.Inf(1), math.Inf(1), true
	for _, m := range methods {
		a := r.attempt(m, true)
		if objective, err := r.model.Check(a.x); err == nil && objective < least {
			best, least = a.x, objective
			r.job.Found(best)
		}
		if a.proven() {
			bound = min(bound, a.bound())
		}
		if a.code != codeInfeasible {
			code, infeasible = a.code, false
		}
	}
	switch {
	case r.job.Stopped():
		return r.job.SoFar(), nil
	case infeasible:
		return milp.Answer{Status: milp.Infeasible, Bound: math.Inf(-1)}, nil
	case best == nil || bound > least:
		return milp.Answer{}, fmt.Errorf("lp_solve failed on these numbers (code %d); try HiGHS", code)
	}
	return milp.Answer{Status: milp.Optimal, X: best, Bound: bound}, nil
}
