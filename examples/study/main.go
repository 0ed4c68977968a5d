// Study asks, for several futures, whether today's links should be kept and
// resized or the network redesigned.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/whatif"
)

var bursty = capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}

func company() *model.Problem {
	p := &model.Problem{
		Sites: []model.Site{
			{Name: "Tokyo", Position: model.At(35.69, 139.69)},
			{Name: "Osaka", Position: model.At(34.69, 135.52)},
			{Name: "Nagoya", Position: model.At(35.18, 136.91)},
			{Name: "Niigata", Position: model.At(37.90, 139.02)},
			{Name: "Kanazawa", Position: model.At(36.59, 136.63)},
			{Name: "Sendai", Position: model.At(38.27, 140.87)},
		},
		Quality: capacity.Quality{Buffer: 1, Overflow: 1e-5},
		Tariff:  charge.ByDistance(10),
	}
	for i, a := range p.Sites {
		for _, b := range p.Sites[i+1:] {
			p.Demands = append(p.Demands, model.Demand{From: a.Name, To: b.Name, Source: bursty})
		}
	}
	return p
}

// videoLink is a change of our own: any function that edits the problem will do.
func videoLink(p *model.Problem) error {
	p.Demands = append(p.Demands, model.Demand{From: "Tokyo", To: "Kanazawa", Source: capacity.Source{Rate: 100}})
	return nil
}

func main() {
	fukuoka := model.Site{Name: "Fukuoka", Position: model.At(33.61, 130.42)}
	scenarios := []whatif.Scenario{
		{Name: "as today"},
		{Name: "traffic × 50", Change: whatif.Growth(50)},
		{Name: "stricter quality", Change: whatif.Overflow(1e-9)},
		{Name: "a video link", Change: videoLink},
		{Name: "Nagoya closes", Change: whatif.CloseSite("Nagoya")},
		{Name: "Fukuoka opens", Change: whatif.AddSite(fukuoka, []model.Demand{{From: "Fukuoka", To: "Tokyo", Source: bursty}})},
	}
	answers := make([]string, len(scenarios)) // outcomes arrive as they finish
	for outcome, err := range whatif.Study(context.Background(), company(), scenarios, nil) {
		if err != nil {
			log.Fatal(err)
		}
		answers[outcome.Index] = answer(outcome)
	}
	for i, scenario := range scenarios {
		fmt.Printf("%-17s %s\n", scenario.Name, answers[i])
	}
}

func answer(o whatif.Outcome) string {
	if o.Err != nil {
		return o.Err.Error()
	}
	kept := "impossible"
	if o.Kept != nil {
		kept = fmt.Sprintf("%.0f", o.Kept.Charge)
	}
	return fmt.Sprintf("kept %10s, redesigned %6.0f (%s)", kept, o.Result.Design.Charge, o.Result.Status)
}
