package lpsolve

import (
	"errors"

	"github.com/leasenet/leasenet/internal/sharedlib"
)

// A handle is an lprec. Its rows and columns count from 1.
type handle uintptr

// library holds the functions of lp_lib.h that are used. A bool is false on failure.
type library struct {
	makeLP   func(rows, columns int32) handle
	deleteLP func(handle)
	resize   func(h handle, rows, columns int32) bool

	setVerbose       func(h handle, level int32)
	setDepthLimit    func(h handle, depth int32)
	setSolutionLimit func(h handle, count int32)
	setBranching     func(h handle, rule int32)
	setScaling       func(h handle, mode int32)
	setAbort         func(h handle, callback, userData uintptr)

	setRowMode   func(h handle, on bool) bool
	setObjective func(h handle, count int32, values []float64, columns []int32) bool
	addRow       func(h handle, count int32, values []float64, columns []int32, kind int32, limit float64) bool
	setUpper     func(h handle, column int32, limit float64) bool
	setInteger   func(h handle, column int32, on bool) bool

	solve     func(handle) int32
	objective func(handle) float64
	variables func(h handle, x []float64) bool
}

// Constants of lp_lib.h.
const (
	atMost  = 1
	atLeast = 2
	equal   = 3

	codeNoMemory   = -2
	codeOptimal    = 0
	codeSuboptimal = 1
	codeInfeasible = 2
	codeAborted    = 6

	branchOnFirst      = 0
	branchByPseudocost = 17445 // the default: greedy and dynamic, with fixing by reduced cost

	scaleNone        = 0
	scaleGeometric   = 4
	scaleEquilibrate = 64

	infinity = 1e30
)

func (c *library) bind(l *sharedlib.Library) error {
	sharedlib.Bind(l, &c.makeLP, "make_lp")
	sharedlib.Bind(l, &c.deleteLP, "delete_lp")
	sharedlib.Bind(l, &c.resize, "resize_lp")
	sharedlib.Bind(l, &c.setVerbose, "set_verbose")
	sharedlib.Bind(l, &c.setDepthLimit, "set_bb_depthlimit")
	sharedlib.Bind(l, &c.setSolutionLimit, "set_solutionlimit")
	sharedlib.Bind(l, &c.setBranching, "set_bb_rule")
	sharedlib.Bind(l, &c.setScaling, "set_scaling")
	sharedlib.Bind(l, &c.setAbort, "put_abortfunc")
	sharedlib.Bind(l, &c.setRowMode, "set_add_rowmode")
	sharedlib.Bind(l, &c.setObjective, "set_obj_fnex")
	sharedlib.Bind(l, &c.addRow, "add_constraintex")
	sharedlib.Bind(l, &c.setUpper, "set_upbo")
	sharedlib.Bind(l, &c.setInteger, "set_int")
	sharedlib.Bind(l, &c.solve, "solve")
	sharedlib.Bind(l, &c.objective, "get_objective")
	sharedlib.Bind(l, &c.variables, "get_variables")
	if err := l.Missing(); err != nil {
		return err
	}
	// The first model sets the library's BLAS pointers without a lock, so it is made before any solve.
	h := c.makeLP(0, 0)
	if h == 0 {
		return errors.New("it cannot make a model")
	}
	c.deleteLP(h)
	return nil
}
