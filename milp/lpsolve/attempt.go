package lpsolve

import (
	"math"
	"sync"

	"github.com/leasenet/leasenet/internal/sharedlib"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/milp/internal/watch"
)

// A method is a way for lp_solve to work. Different ones go wrong on different models.
type method struct{ scaling, branching int32 }

// An attempt is what one call of the library's solve gave.
type attempt struct {
	code      int32
	x         []float64 // nil without a solution
	objective float64
}

func (a attempt) proven() bool { return a.code == codeOptimal && a.x != nil }

// accuracy is how far, relatively, a right optimum may lie above the true one.
// It has been seen 7·10⁻⁹ too high.
const accuracy = 1e-7

func (a attempt) bound() float64 { return a.objective - accuracy*max(1, math.Abs(a.objective)) }

// attempt solves the model, or its relaxation, on a handle of its own: a second
// solve on one handle has given wrong optima.
func (r *run) attempt(m method, whole bool) attempt {
	if r.job.Stopped() {
		return attempt{code: codeAborted}
	}
	h := r.makeLP(0, int32(len(r.model.Columns)))
	if h == 0 {
		return attempt{code: codeNoMemory}
	}
	defer r.deleteLP(h)
	r.setVerbose(h, 0)
	r.setDepthLimit(h, 0)    // by default deep branches are pruned without a word
	r.setSolutionLimit(h, 2) // at 1 it guesses the least step of the objective, and prunes by guesses that are too large
	r.setBranching(h, m.branching)
	r.setScaling(h, m.scaling)
	r.setAbort(h, abort(), r.job.Key)
	if !r.loadColumns(h, whole) || !r.loadRows(h) {
		return attempt{code: codeNoMemory} // or stopped, which the caller asks first
	}
	a := attempt{code: r.solve(h), objective: r.objective(h)}
	// Neither code promises a solution, and after any other the values are garbage.
	if (a.code == codeOptimal || a.code == codeSuboptimal) && math.Abs(a.objective) < infinity {
		a.x = make([]float64, len(r.model.Columns))
		r.variables(h, a.x)
	}
	if r.job.Stopped() {
		a.code = codeAborted // an aborted branch could pass for an infeasible one
	}
	return a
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

func (r *run) loadColumns(h handle, whole bool) bool {
	n := len(r.model.Columns)
	costs, columns := make([]float64, n), make([]int32, n)
	for j, c := range r.model.Columns {
		costs[j], columns[j] = c.Cost, int32(j+1)
		if c.Integer {
			c.Upper = math.Floor(c.Upper)
		}
		if r.job.Stopped() || !r.setUpper(h, columns[j], c.Upper) || c.Integer && whole && !r.setInteger(h, columns[j], true) {
			return false
		}
	}
	return r.setObjective(h, int32(n), costs, columns)
}

func (r *run) loadRows(h handle) bool {
	values, columns := make([]float64, len(r.model.Columns)), make([]int32, len(r.model.Columns))
	add := func(terms []milp.Term, kind int32, limit float64) bool {
		// Filled anew for each call, which sorts them in place.
		for i, term := range terms {
			values[i], columns[i] = term.Coefficient, int32(term.Column+1)
		}
		return math.IsInf(limit, 0) || r.addRow(h, int32(len(terms)), values, columns, kind, limit)
	}
	ok := r.resize(h, int32(len(r.model.Rows)), int32(len(columns)))
	r.setRowMode(h, true)
	for _, row := range r.model.Rows {
		switch {
		case !ok || r.job.Stopped():
			return false
		case row.Lower == row.Upper:
			ok = add(row.Terms, equal, row.Upper)
		default:
			ok = add(row.Terms, atLeast, row.Lower) && add(row.Terms, atMost, row.Upper)
		}
	}
	r.setRowMode(h, false)
	return ok
}
