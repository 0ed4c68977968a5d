package charge_test

import (
	"fmt"

	"github.com/leasenet/leasenet/charge"
)

func ExampleByDistance() {
	quote, _ := charge.ByDistance(10).Quote(400, 25)
	fmt.Println(quote.Charge) // 400 km × (25 + 10) Mbit/s
	// Output: 14000
}

// Two speed tiers, at made-up prices.
func ExampleTariff_Quote() {
	tariff := charge.Tariff{Plans: []charge.Plan{
		{Name: "10M", Base: 300, PerKm: 2, MaxMbps: 10},
		{Name: "100M", Base: 900, PerKm: 5, MaxMbps: 100},
	}}
	for _, mbps := range []float64{8, 18, 28} {
		quote, _ := tariff.Quote(100, mbps)
		fmt.Printf("%v Mbit/s: %v × %s for %v\n", mbps, quote.Circuits, tariff.Plans[quote.Plan].Name, quote.Charge)
	}
	// Output:
	// 8 Mbit/s: 1 × 10M for 500
	// 18 Mbit/s: 2 × 10M for 1000
	// 28 Mbit/s: 1 × 100M for 1400
}
