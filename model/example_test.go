package model_test

import (
	"fmt"
	"log"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
)

// Any network can be priced, such as the one in use today.
func ExampleDesign_Price() {
	p := &model.Problem{
		Sites: []model.Site{{Name: "Tokyo"}, {Name: "Nagoya"}, {Name: "Osaka"}},
		Candidates: []model.Candidate{
			{From: "Tokyo", To: "Nagoya", Distance: new(260.0)},
			{From: "Nagoya", To: "Osaka", Distance: new(140.0)},
		},
		Demands: []model.Demand{
			{From: "Tokyo", To: "Osaka", Source: capacity.Source{Rate: 5}},
			{From: "Tokyo", To: "Nagoya", Source: capacity.Source{Rate: 3}},
		},
		Tariff: charge.ByDistance(10),
	}
	today := &model.Design{
		Links: []model.Link{{From: "Tokyo", To: "Nagoya"}, {From: "Nagoya", To: "Osaka"}},
		Routes: []model.Route{
			{From: "Tokyo", To: "Osaka", Links: []int{0, 1}},
			{From: "Tokyo", To: "Nagoya", Links: []int{0}},
		},
	}
	priced, err := today.Price(p)
	if err != nil {
		log.Fatal(err)
	}
	for _, link := range priced.Links {
		fmt.Printf("%s to %s: %v Mbit/s for %v\n", link.From, link.To, link.Bandwidth, link.Charge)
	}
	fmt.Println("in all:", priced.Charge)
	// Output:
	// Tokyo to Nagoya: 8 Mbit/s for 4680
	// Nagoya to Osaka: 5 Mbit/s for 2100
	// in all: 6780
}

func ExampleProblem_Validate() {
	p := &model.Problem{
		Sites:   []model.Site{{Name: "Tokyo", Position: model.At(139.69, 35.69)}, {Name: "Osaka", Position: model.At(34.69, 135.50)}},
		Demands: []model.Demand{{From: "Tokyo", To: "Oosaka", Source: capacity.Source{Rate: 5}}},
		Tariff:  charge.ByDistance(10),
	}
	fmt.Println(p.Validate())
	// Output:
	// invalid input, for 2 reasons:
	//   sites[0].lat: "Tokyo" has latitude 139.69 and longitude 35.69, which look swapped; exchange them
	//   demands[0].to: unknown site "Oosaka"; add it to the sites, or did you mean "Osaka"?
}
