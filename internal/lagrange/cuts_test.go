package lagrange

import (
	"slices"
	"testing"

	"github.com/leasenet/leasenet/internal/network"
)

func TestEveryDesignCoversEveryRounding(t *testing.T) {
	checked := 0
	eachTiny(t, 400, func(n *network.Net, routing network.Routing, _ float64) {
		r := newRelaxation(n, usualLimits())
		if n.Charge(routing) == 0 || !r.listOptions(t.Context()) {
			return
		}
		r.measure(routing)
		if r.findCuts(t.Context()); len(r.roundings) == 0 {
			return
		}
		design, err := n.Design(routing)
		if err != nil {
			t.Fatal(err)
		}
		for _, rounding := range r.roundings {
			covered := 0.0
			for i, link := range n.Bought(routing) {
				// The class that covers least of those that hold the link's load.
				least := 1.0
				for class, capacity := range r.capacities {
					if capacity >= design.Links[i].Bandwidth {
						least = min(least, rounding.cover[class])
					}
				}
				var cuts []int
				r.crossedBy(link, func(cut int) { cuts = append(cuts, cut) })
				if slices.Contains(cuts, rounding.cut) {
					covered += least
				}
			}
			if checked++; covered < 1 {
				t.Errorf("%s: a design covers only %v of a rounding of cut %d", n.Problem.Name, covered, rounding.cut)
			}
		}
	})
	if checked < 300 {
		t.Errorf("only %d roundings were checked", checked)
	}
}
