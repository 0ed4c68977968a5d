package sharedlib

// HiGHS describes that solver's library.
func HiGHS() Spec {
	return Spec{
		Name: "HiGHS", Variable: "LEASENET_HIGHS",
		Files:   []string{"libhighs.so", "libhighs.so.1", "libhighs.dylib", "highs.dll"},
		Install: "`make solvers`, `brew install highs` or `conda install -c conda-forge highs`",
	}
}

// LPSolve describes that solver's library.
func LPSolve() Spec {
	return Spec{
		Name: "lp_solve", Variable: "LEASENET_LPSOLVE",
		Files:   []string{"liblpsolve55.so", "liblpsolve55.dylib", "lpsolve55.dll"},
		Needs:   []string{"libsuitesparseconfig.so.?", "libcolamd.so.?"},
		Install: "`make solvers`, `apt install lp-solve`, `brew install lp_solve` or `conda install -c conda-forge lp_solve`",
	}
}
