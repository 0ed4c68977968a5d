package heuristic_test

import (
	"math"
	"slices"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/heuristic"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

// chargeVia prices the design that sends each demand through hub, or straight
// if hub is empty; +Inf if that breaks a rule. p must list no candidates.
func chargeVia(p *model.Problem, hub string) float64 {
	var d model.Design
	buy := func(from, to string) int {
		if p.Mode != model.Directed && to < from {
			from, to = to, from
		}
		if link := (model.Link{From: from, To: to}); !slices.Contains(d.Links, link) {
			d.Links = append(d.Links, link)
		}
		return slices.Index(d.Links, model.Link{From: from, To: to})
	}
	for _, pair := range p.Require {
		buy(pair.From, pair.To)
	}
	for _, demand := range p.Demands {
		route := model.Route{From: demand.From, To: demand.To}
		if hub == "" || hub == demand.From || hub == demand.To {
			route.Links = []int{buy(demand.From, demand.To)}
		} else {
			route.Links = []int{buy(demand.From, hub), buy(hub, demand.To)}
		}
		d.Routes = append(d.Routes, route)
	}
	priced, _ := d.Price(p)
	return chargeOf(priced)
}

func chargeOf(d *model.Design) float64 {
	if d == nil {
		return math.Inf(1)
	}
	return d.Charge
}

func TestSimpleAgreesWithTryingEachHub(t *testing.T) {
	eachTiny(t, 800, func(p *model.Problem, _ *model.Design) {
		b, err := heuristic.Simple(t.Context(), p)
		if err != nil {
			t.Fatalf("%s: %v", p.Name, err)
		}
		for _, d := range []*model.Design{b.Tree, b.Hub, b.Direct} {
			if d != nil {
				checkPriced(t, p, d)
			}
		}
		if len(p.Candidates) > 0 {
			return
		}
		best := math.Inf(1)
		for _, hub := range p.Sites {
			best = min(best, chargeVia(p, hub.Name))
		}
		if !testnet.Close(chargeOf(b.Hub), best, roundOff) || b.Hub != nil && !testnet.Close(chargeVia(p, b.HubSite), best, roundOff) {
			t.Errorf("%s, %v: the star at %q costs %v, and the best %v", p.Name, p.Mode, b.HubSite, chargeOf(b.Hub), best)
		}
		if want := chargeVia(p, ""); !testnet.Close(chargeOf(b.Direct), want, roundOff) {
			t.Errorf("%s, %v: direct lines cost %v, want %v", p.Name, p.Mode, chargeOf(b.Direct), want)
		}
	})
}

func TestSimpleTreeIsThePapersStart(t *testing.T) {
	p := testnet.Paper(9, 1)
	start, _ := testnet.PlainSearch(p)
	if b, err := heuristic.Simple(t.Context(), p); err != nil || !testnet.Close(chargeOf(b.Tree), start, roundOff) {
		t.Errorf("got %v, %v; want %v", chargeOf(b.Tree), err, start)
	}
}

func TestSimpleChoosesAnOfferForTheModesBandwidth(t *testing.T) {
	flat, metered := charge.Tariff{Plans: []charge.Plan{{Base: 15}}}, charge.Tariff{Plans: []charge.Plan{{PerMbps: 1}}}
	p := &model.Problem{
		Sites:      []model.Site{{Name: "A"}, {Name: "B"}},
		Candidates: []model.Candidate{{From: "A", To: "B", Distance: new(1.0), Tariff: flat}, {From: "B", To: "A", Distance: new(1.0), Tariff: metered}},
		Demands:    []model.Demand{{From: "A", To: "B", Source: capacity.Source{Rate: 10}}, {From: "B", To: "A", Source: capacity.Source{Rate: 8}}},
	}
	for mode, want := range map[model.Mode]float64{model.Undirected: 15, model.Directed: 15 + 8, model.Duplex: 10} {
		p.Mode = mode
		if b, err := heuristic.Simple(t.Context(), p); err != nil || chargeOf(b.Direct) != want || chargeOf(b.Hub) != want {
			t.Errorf("%v: direct lines cost %v and the star %v, %v; want %v", mode, chargeOf(b.Direct), chargeOf(b.Hub), err, want)
		}
	}
}
