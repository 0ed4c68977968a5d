package bounds_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/leasenet/leasenet/bounds"
	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
)

func ExampleCompare() {
	bursty := capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}
	p := &model.Problem{
		Sites: []model.Site{
			{Name: "Tokyo", Position: model.At(35.69, 139.69)},
			{Name: "Nagoya", Position: model.At(35.18, 136.91)},
			{Name: "Osaka", Position: model.At(34.69, 135.50)},
			{Name: "Kanazawa", Position: model.At(36.59, 136.63)},
		},
		Demands: []model.Demand{
			{From: "Tokyo", To: "Osaka", Source: bursty, Count: 8},
			{From: "Tokyo", To: "Kanazawa", Source: bursty},
			{From: "Nagoya", To: "Osaka", Source: capacity.Source{Rate: 2}},
		},
		Quality: capacity.Quality{Buffer: 1, Overflow: 1e-5},
		Tariff:  charge.ByDistance(10),
	}
	r, err := bounds.Compare(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.0f, with a gap of %.1f%%\n", r.Status, r.Design.Charge, 100*r.Gap)
	for _, route := range r.Design.Routes {
		fmt.Println(strings.Join(r.Design.Via(route.From, route.Links), " – "))
	}
	// Output:
	// optimal: 20434, with a gap of 0.0%
	// Tokyo – Nagoya – Osaka
	// Tokyo – Nagoya – Kanazawa
	// Nagoya – Osaka
}
