package milp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/milp"
	"github.com/leasenet/leasenet/model"
)

// Add a rule of one's own: Osaka has room for one line only. Then solve with
// program.Solve or bounds.Compare, or write the program with WriteMPS.
func Example() {
	bursty := capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}
	p := &model.Problem{
		Sites: []model.Site{
			{Name: "Tokyo", Position: model.At(35.69, 139.69)},
			{Name: "Osaka", Position: model.At(34.69, 135.50)},
			{Name: "Fukuoka", Position: model.At(33.59, 130.40)},
		},
		Demands: []model.Demand{
			{From: "Tokyo", To: "Osaka", Source: bursty, Count: 4},
			{From: "Tokyo", To: "Fukuoka", Source: bursty, Count: 12},
		},
		Quality: capacity.Quality{Buffer: 1, Overflow: 1e-5},
		Tariff:  charge.ByDistance(10),
	}
	program, err := milp.Build(context.Background(), p, &milp.Options{Segments: 2, Spacing: milp.EvenDeviation})
	if err != nil {
		log.Fatal(err)
	}
	var atOsaka []milp.Term
	for _, link := range program.Links() {
		if link.From == "Osaka" || link.To == "Osaka" {
			atOsaka = append(atOsaka, link.Y...)
		}
	}
	if err := program.AddRow(milp.AtMost(1, atOsaka...)); err != nil {
		log.Fatal(err)
	}
	columns, rows := program.Size()
	fmt.Printf("breakpoints %.0f, %d columns, %d rows\n", program.Breakpoints(), columns, rows)
	// Output: breakpoints [0 19 76], 27 columns, 28 rows
}
