package model_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

const roundOff = 1e-12

// triangle returns a problem in round figures and a design for it, not yet
// priced. A–B is 10 km, B–C 20 km and A–C 40 km; D has no demand.
func triangle() (*model.Problem, *model.Design) {
	p := &model.Problem{
		Sites:  []model.Site{{Name: "A"}, {Name: "B"}, {Name: "C"}, {Name: "D"}},
		Tariff: charge.ByDistance(1),
		Candidates: []model.Candidate{
			{From: "A", To: "B", Distance: new(10.0)}, {From: "B", To: "C", Distance: new(20.0)},
			{From: "A", To: "C", Distance: new(40.0)}, {From: "C", To: "D", Distance: new(5.0)},
		},
		Demands: []model.Demand{
			{From: "A", To: "C", Source: capacity.Source{Rate: 2}, Protected: true},
			{From: "C", To: "A", Source: capacity.Source{Rate: 1}, Count: 3},
		},
	}
	d := &model.Design{
		Links:  []model.Link{{From: "C", To: "D"}, {From: "A", To: "B"}, {From: "B", To: "C"}, {From: "A", To: "C"}},
		Routes: []model.Route{{From: "A", To: "C", Links: []int{1, 2}, Backup: []int{3}}, {From: "C", To: "A", Links: []int{2, 1}}},
	}
	return p, d
}

type change = func(*model.Problem, *model.Design)

func TestPrice(t *testing.T) {
	const asDesigned = 30*(5+1) + 40*(2+1)
	for name, c := range map[string]struct {
		change change
		charge float64
		links  int
	}{
		"as designed":        {func(*model.Problem, *model.Design) {}, asDesigned, 3},
		"duplex":             {func(p *model.Problem, _ *model.Design) { p.Mode = model.Duplex }, 30*(3+1) + 40*(2+1), 3},
		"more traffic":       {func(p *model.Problem, _ *model.Design) { p.Demands[1].Count = 7.5 }, 30*(9.5+1) + 40*(2+1), 3},
		"no traffic":         {func(p *model.Problem, _ *model.Design) { p.Demands[0].Source.Rate = 0 }, 30*(3+1) + 40, 3},
		"unprotected":        {func(p *model.Problem, _ *model.Design) { p.Demands[0].Protected = false }, 30 * (5 + 1), 2},
		"a demand gone":      {func(p *model.Problem, _ *model.Design) { p.Demands = p.Demands[1:] }, 30 * (3 + 1), 2},
		"demands reordered":  {func(p *model.Problem, _ *model.Design) { slices.Reverse(p.Demands) }, asDesigned, 3},
		"idle and required":  {func(p *model.Problem, _ *model.Design) { p.Require = []model.Pair{{From: "D", To: "C"}} }, asDesigned + 5, 4},
		"idle and forbidden": {func(p *model.Problem, _ *model.Design) { p.Forbid = []model.Pair{{From: "D", To: "C"}} }, asDesigned, 3},
		"directed":           {func(p *model.Problem, _ *model.Design) { p.Mode, p.Demands = model.Directed, p.Demands[:1] }, 70 * (2 + 1), 3},
		"stored figures are ignored": {func(_ *model.Problem, d *model.Design) {
			d.Charge, d.Links[1] = 1, model.Link{From: "B", To: "A", Candidate: new(99), Distance: 1, Charge: math.NaN()}
		}, asDesigned, 3},
		"a second offer with a quote": {func(p *model.Problem, d *model.Design) {
			p.Candidates = append(p.Candidates, model.Candidate{From: "C", To: "A", Distance: new(40.0), Tariff: charge.Tariff{Plans: []charge.Plan{{Base: 7}}}})
			d.Links[3].Candidate = new(4)
		}, 30*(5+1) + 7, 3},
	} {
		p, d := triangle()
		c.change(p, d)
		priced, err := d.Price(p)
		if err != nil || priced.Charge != c.charge || len(priced.Links) != c.links {
			t.Errorf("%s: got %+v, %v; want %v for %d links", name, priced, err, c.charge, c.links)
			continue
		}
		if again, err := priced.Price(p); !reflect.DeepEqual(again, priced) {
			t.Errorf("%s: priced twice it is %+v, %v; once %+v", name, again, err, priced)
		}
	}
}

func TestPriceFillsInTheLinksAndLeavesItsInput(t *testing.T) {
	p, d := triangle()
	p.Mode, p.Quality = model.Duplex, capacity.Quality{Buffer: 1, Overflow: 1e-5}
	p.Demands[1].Source, p.Demands[1].Count = capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}, 10
	p.Tariff.Plans = []charge.Plan{{Base: 1000}, {Name: "10M", Base: 50, PerKm: 1, MaxMbps: 10}}
	priced, err := d.Price(p)
	if err != nil {
		t.Fatal(err)
	}
	got := priced.Links[0]
	want := model.Link{
		From: "A", To: "B", Candidate: new(0), Distance: 10, Bandwidth: got.Bandwidth, Mean: 5, Term: capacity.Stationary,
		Charge: 4 * 60, Plan: 1, PlanName: "10M", Circuits: 4,
	}
	if !reflect.DeepEqual(got, want) || !testnet.Close(got.Bandwidth, 5+4.6030*math.Sqrt(47.5), 1e-4) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if via := priced.Via("C", priced.Routes[1].Links); !slices.Equal(via, []string{"C", "B", "A"}) {
		t.Errorf("the second demand travels %v", via)
	}
	if _, original := triangle(); !reflect.DeepEqual(d, original) {
		t.Errorf("Price changed the design to %+v", d)
	}
}

func TestPriceRefusesWhatBreaksARule(t *testing.T) {
	const first, second = `design.routes[0].links: "A" to "C" `, `design.routes[1].links: "C" to "A" `
	for want, spoil := range map[string]change{
		`demands[1].count`:                                                   func(p *model.Problem, _ *model.Design) { p.Demands[1].Count = -1 },
		`design.links[0]: "C" to "E" does not join`:                          func(_ *model.Problem, d *model.Design) { d.Links[0].To = "E" },
		`design.links[0]: "C" to "C" does not join`:                          func(_ *model.Problem, d *model.Design) { d.Links[0].To = "C" },
		`design.links[0]: "A" to "D" is not among`:                           func(_ *model.Problem, d *model.Design) { d.Links[0].From = "A" },
		`design.links[3]: "A" to "C" is bought twice`:                        func(_ *model.Problem, d *model.Design) { d.Links[0].To = "A" },
		`design.links[1]: "A" to "B" has several offers`:                     func(p *model.Problem, _ *model.Design) { p.Candidates = append(p.Candidates, p.Candidates[0]) },
		`design.links[3]: "A" to "C" is 40 km long, which no plan covers`:    func(p *model.Problem, _ *model.Design) { p.Tariff.Plans[0].MaxKm = new(39.0) },
		`demands[2]: "C" to "A" has no route`:                                func(p *model.Problem, _ *model.Design) { p.Demands = append(p.Demands, p.Demands[1]) },
		`require[0]: the design has no link`:                                 func(p *model.Problem, _ *model.Design) { p.Require = []model.Pair{{From: "A", To: "D"}} },
		`forbid[0]: the design has a link`:                                   func(p *model.Problem, _ *model.Design) { p.Forbid = []model.Pair{{From: "C", To: "A"}} },
		second + `takes 2 hops, and max_hops is 1`:                           func(p *model.Problem, _ *model.Design) { p.Demands[1].MaxHops = 1 },
		second + `uses link 4, which the design does not have`:               func(_ *model.Problem, d *model.Design) { d.Routes[1].Links[1] = 4 },
		second + `uses link -1`:                                              func(_ *model.Problem, d *model.Design) { d.Routes[1].Links[1] = -1 },
		second + `uses link 1, which does not lead on from "C"`:              func(_ *model.Problem, d *model.Design) { d.Routes[1].Links = []int{1, 2} },
		second + `uses link 2, which does not lead on from "C"`:              func(p *model.Problem, _ *model.Design) { p.Mode = model.Directed },
		second + `visits "C" twice`:                                          func(_ *model.Problem, d *model.Design) { d.Routes[1].Links = []int{0, 0, 3} },
		second + `ends at "B"`:                                               func(_ *model.Problem, d *model.Design) { d.Routes[1].Links = []int{2} },
		second + `ends at "C"`:                                               func(_ *model.Problem, d *model.Design) { d.Routes[1].Links = nil },
		first + `passes "B", which allows no transit`:                        func(p *model.Problem, _ *model.Design) { p.Sites[1].NoTransit, p.Demands = true, p.Demands[:1] },
		`design.routes[0].backup: "A" to "C" shares link 1`:                  func(_ *model.Problem, d *model.Design) { d.Routes[0].Backup = []int{1, 2} },
		`design.routes[1].backup: "C" to "A" is protected and has no backup`: func(p *model.Problem, _ *model.Design) { p.Demands[1].Protected = true },
		`design.routes[0].backup: "A" to "C" takes 2 hops`: func(p *model.Problem, d *model.Design) {
			p.Demands[0].MaxHops, d.Routes[0].Links, d.Routes[0].Backup = 1, []int{3}, []int{1, 2}
		},
	} {
		p, d := triangle()
		spoil(p, d)
		_, err := d.Price(p)
		checkFaults(t, err, want)
	}
	_, err := (*model.Design)(nil).Price(offices())
	checkFaults(t, err, "design: there is no design")
}

func TestFailures(t *testing.T) {
	p, d := triangle()
	got, err := d.Failures(p)
	want := []model.Failure{
		{Link: 0, Cut: []int{1}, Mean: 3, Switched: []int{0}},
		{Link: 1, Cut: []int{1}, Mean: 3, Switched: []int{0}},
		{Link: 2}, // carries only a backup
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
	d.Routes = d.Routes[:1]
	_, err = d.Failures(p)
	checkFaults(t, err, "demands[1]")
}
