package highs_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/milp/highs"
)

// This example needs HiGHS, so it is compiled and not run.
func Example() {
	solver, err := highs.Open("")
	if err != nil {
		log.Fatal(err)
	}
	m := &milp.Model{
		Columns: []milp.Column{{Cost: 3, Upper: 10, Integer: true}},
		Rows:    []milp.Row{milp.AtLeast(7, milp.Term{Column: 0, Coefficient: 2})},
	}
	fmt.Println(solver.Solve(context.Background(), m, milp.Settings{}))
}

func ExampleOpen() {
	_, err := highs.Open("/nowhere/library")
	tried, _, _ := strings.Cut(err.Error(), "\nInstall")
	fmt.Println(tried)
	// Output:
	// cannot load HiGHS; tried:
	//   /nowhere/library: no such file
}
