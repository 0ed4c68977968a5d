// Package lpsolve solves a [milp.Model] with lp_solve 5.5. It loads the shared
// library at run time, so it builds without cgo. lp_solve suits small programs
// and cross-checks; package highs is much stronger.
package lpsolve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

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
func (s *Solver) Solve(ctx context.Context, m *milp.Model, settings milp.Settings) (milp.Answer, error) {
	if s == nil || s.c.makeLP == nil {
		return milp.Answer{}, errors.New("lp_solve is not loaded; take the solver from lpsolve.Open")
	}
	return watch.Run(ctx, m, settings.Progress, func(job *watch.Job) (milp.Answer, error) {
		r := &run{library: &s.c, job: job, h: s.c.makeLP(0, int32(len(m.Columns))), columns: len(m.Columns)}
		if r.h == 0 {
			return milp.Answer{}, errNoMemory
		}
		defer r.deleteLP(r.h)
		if !r.load(m) {
			return milp.Answer{}, errNoMemory
		}
		job.Loaded()
		return r.solveTwice()
	})
}

var errNoMemory = errors.New("lp_solve has no memory for the model")

// A run is one solve.
type run struct {
	*library
	job      *watch.Job
	h        handle
	columns  int
	integers []int32
}

// load passes the linear relaxation of m, or part of it if the job is stopped.
func (r *run) load(m *milp.Model) bool {
	r.setVerbose(r.h, 0)
	r.setDepthLimit(r.h, 0) // by default deep branches are pruned without a word
	r.setAbort(r.h, abort(), r.job.Key)
	values, columns := make([]float64, r.columns), make([]int32, r.columns)
	for j, c := range m.Columns {
		values[j], columns[j] = c.Cost, int32(j+1)
		if c.Integer {
			r.integers, c.Upper = append(r.integers, columns[j]), math.Floor(c.Upper)
		}
		if r.job.Stopped() {
			return true
		}
		if !r.setUpper(r.h, columns[j], c.Upper) {
			return false
		}
	}
	ok := r.resize(r.h, int32(len(m.Rows)), int32(r.columns)) && r.setObjective(r.h, int32(r.columns), values, columns)
	r.setRowMode(r.h, true)
	add := func(terms []milp.Term, kind int32, limit float64) bool {
		// Filled anew for each call, which sorts them in place.
		for i, term := range terms {
			values[i], columns[i] = term.Coefficient, int32(term.Column+1)
		}
		return math.IsInf(limit, 0) || r.addRow(r.h, int32(len(terms)), values, columns, kind, limit)
	}
	for _, row := range m.Rows {
		switch {
		case !ok || r.job.Stopped():
			return ok
		case row.Lower == row.Upper:
			ok = add(row.Terms, equal, row.Upper)
		default:
			ok = add(row.Terms, atLeast, row.Lower) && add(row.Terms, atMost, row.Upper)
		}
	}
	return ok
}

// abort is made once, since callbacks are never freed. It serves deadlines too:
// lp_solve's own limit is in whole seconds.
var abort = sync.OnceValue(func() uintptr {
	return sharedlib.Callback(func(_, key uintptr) uintptr {
		if watch.Find(key).Stopped() {
			return 1
		}
		return 0
	})
})

// solveTwice solves the relaxation, for a bound that outlives a stop, and then the program.
func (r *run) solveTwice() (milp.Answer, error) {
	if r.job.Stopped() {
		return r.job.SoFar(), nil
	}
	r.setRowMode(r.h, false)
	code := r.solve(r.h)
	if code == codeOptimal && len(r.integers) > 0 {
		r.job.Proved(r.bound())
		for _, column := range r.integers {
			if r.job.Stopped() {
				return r.job.SoFar(), nil
			}
			r.setInteger(r.h, column, true)
		}
		code = r.solve(r.h)
	} else if code == codeSuboptimal {
		code = codeAborted // what it has is not whole
	}
	answer := r.job.SoFar()
	// Neither code promises a solution, and after any other the values are garbage.
	if (code == codeOptimal || code == codeSuboptimal) && math.Abs(r.objective(r.h)) < infinity {
		answer.X = make([]float64, r.columns)
		r.variables(r.h, answer.X)
	}
	switch {
	case r.job.Stopped(): // an aborted branch can pass for an infeasible one, so no code is a proof
		return answer, nil
	case code == codeOptimal && answer.X != nil:
		return milp.Answer{Status: milp.Optimal, X: answer.X, Bound: r.bound()}, nil
	case code == codeInfeasible:
		return milp.Answer{Status: milp.Infeasible, Bound: math.Inf(-1)}, nil
	}
	return milp.Answer{}, fmt.Errorf("lp_solve failed with code %d; try HiGHS", code)
}

// accuracy is how far, relatively, lp_solve's optimum may lie above the true one.
// It has been seen 7·10⁻⁹ too high.
const accuracy = 1e-7

// bound returns what a finished solve proves.
func (r *run) bound() float64 {
	optimum := r.objective(r.h)
	return optimum - accuracy*math.Abs(optimum)
}
