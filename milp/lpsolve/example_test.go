package lpsolve_test

import (
	"fmt"
	"strings"

	"github.com/leasenet/leasenet/milp/lpsolve"
)

// Open("") searches the usual places; a path is tried alone.
func ExampleOpen() {
	_, err := lpsolve.Open("/nowhere/library")
	tried, _, _ := strings.Cut(err.Error(), "\nInstall")
	fmt.Println(tried)
	// Output:
	// cannot load lp_solve; tried:
	//   /nowhere/library: no such file
}
