// Speeds measures what freely chosen bandwidth saves against fixed speeds. Its
// prices are made up: each fixed speed costs what that much free bandwidth does,
// so the whole difference is capacity that is paid for and not needed.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/leasenet/leasenet/bounds"
	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
)

const fixedCharge = 10 // for each km of a circuit

func fixedSpeeds(mbps ...float64) (t charge.Tariff) {
	for _, speed := range mbps {
		t.Plans = append(t.Plans, charge.Plan{Name: fmt.Sprint(speed, " Mbit/s"), MaxMbps: speed, PerKm: fixedCharge + speed})
	}
	return t
}

func design(tariff charge.Tariff) *model.Result {
	p := &model.Problem{
		Sites: []model.Site{
			{Name: "Tokyo", Position: model.At(35.69, 139.69)},
			{Name: "Nagoya", Position: model.At(35.18, 136.91)},
			{Name: "Osaka", Position: model.At(34.69, 135.52)},
			{Name: "Kanazawa", Position: model.At(36.59, 136.63)},
			{Name: "Sendai", Position: model.At(38.27, 140.87)},
		},
		Quality: capacity.Quality{Buffer: 1, Overflow: 1e-5},
		Tariff:  tariff,
	}
	bursty := capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}
	for i, a := range p.Sites {
		for _, b := range p.Sites[i+1:] {
			p.Demands = append(p.Demands, model.Demand{From: a.Name, To: b.Name, Source: bursty, Count: 2})
		}
	}
	r, err := bounds.Compare(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	return r
}

func main() {
	free, fixed := design(charge.ByDistance(fixedCharge)), design(fixedSpeeds(1.5, 6, 45, 150))
	fmt.Printf("free bandwidth: %.0f (%s)\n", free.Design.Charge, free.Status)
	fmt.Printf("fixed speeds:   %.0f (%s)\n", fixed.Design.Charge, fixed.Status)
	for _, link := range fixed.Design.Links {
		fmt.Printf("  %s to %s needs %.1f Mbit/s and buys %g × %s\n", link.From, link.To, link.Bandwidth, link.Circuits, link.PlanName)
	}
	// Against the bound, the saving holds for every design with fixed speeds.
	fmt.Printf("free bandwidth saves at least %d%% at these made-up prices\n", int(100*(1-free.Design.Charge/fixed.Lower)))
}
