// Protection prices backup routes for none, one and all of a company's demands,
// beside the traffic that one failed link could still cut off. The prices in
// problem.json are made up.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"log"
	"strings"

	"github.com/leasenet/leasenet/bounds"
	"github.com/leasenet/leasenet/model/format"
)

//go:embed problem.json
var problem string

func main() {
	p, err := format.ReadProblem(strings.NewReader(problem))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Name)
	fmt.Println("protected  links  charge  status   worst cut, Mbit/s")
	for _, protected := range []int{0, 1, len(p.Demands)} { // the first demand joins the data centres
		for k := range protected {
			p.Demands[k].Protected = true
		}
		r, err := bounds.Compare(context.Background(), p, nil)
		if err != nil {
			log.Fatal(err)
		}
		failures, err := r.Design.Failures(p)
		if err != nil {
			log.Fatal(err)
		}
		worst := 0.0
		for _, failure := range failures {
			worst = max(worst, failure.Mean)
		}
		fmt.Printf("%9d  %5d  %6.0f  %-7s  %.1f\n", protected, len(r.Design.Links), r.Design.Charge, r.Status, worst)
	}
}
