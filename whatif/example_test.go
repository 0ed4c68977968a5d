package whatif_test

import (
	"context"
	"fmt"
	"log"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/whatif"
)

func Example() {
	traffic := capacity.Source{Rate: 1}
	base := &model.Problem{
		Sites: []model.Site{
			{Name: "Tokyo", Position: model.At(35.69, 139.69)},
			{Name: "Osaka", Position: model.At(34.69, 135.52)},
			{Name: "Niigata", Position: model.At(37.90, 139.02)},
		},
		Demands: []model.Demand{
			{From: "Tokyo", To: "Osaka", Source: traffic},
			{From: "Tokyo", To: "Niigata", Source: traffic},
			{From: "Osaka", To: "Niigata", Source: traffic},
		},
		Tariff: charge.ByDistance(10),
	}
	scenarios := []whatif.Scenario{{Name: "traffic × 100", Change: whatif.Growth(100)}}
	for outcome, err := range whatif.Study(context.Background(), base, scenarios, nil) {
		if err != nil || outcome.Err != nil {
			log.Fatal(err, outcome.Err)
		}
		work, err := whatif.Diff(outcome.Kept, outcome.Result.Design)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.0f on today's links, %.0f redesigned\n", outcome.Name, work.Before, work.After)
		for _, link := range work.Order {
			fmt.Println("order", link.From, "to", link.To)
		}
	}
	// Output:
	// traffic × 100: 136029 on today's links, 123514 redesigned
	// order Osaka to Niigata
}
