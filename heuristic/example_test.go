package heuristic_test

import (
	"context"
	"fmt"
	"log"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/heuristic"
	"github.com/leasenet/leasenet/model"
)

// The spanning tree sends the heavy demand the long way round, and one exchange mends that.
func ExampleSearch() {
	p := &model.Problem{
		Sites: []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}},
		Candidates: []model.Candidate{
			{From: "A", To: "B", Distance: new(30.0)},
			{From: "B", To: "C", Distance: new(40.0)},
			{From: "A", To: "C", Distance: new(50.0)},
		},
		Demands: []model.Demand{
			{From: "A", To: "C", Source: capacity.Source{Rate: 20}},
			{From: "A", To: "B", Source: capacity.Source{Rate: 1}},
		},
		Tariff: charge.ByDistance(10),
	}
	r, err := heuristic.Search(context.Background(), p, &heuristic.Options{Method: heuristic.Paper})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the tree:", r.Start)
	for _, step := range r.Trace {
		fmt.Printf("%v in place of %v: %v\n", step.Added, step.Removed, step.Charge)
	}
	// Output:
	// the tree: 2130
	// {A C} in place of {B C}: 1830
}
