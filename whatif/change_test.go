package whatif_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/whatif"
)

func TestChanges(t *testing.T) {
	base := func() *model.Problem {
		p := triangle()
		p.Quality = capacity.Quality{Buffer: 1, Overflow: 1e-5}
		p.Demands[1].Count = 4
		p.Candidates[2].Tariff.Plans = []charge.Plan{{Base: 1, PerKm: 2, PerMbps: 3, PerKmMbps: 4}}
		p.Require, p.Forbid = []model.Pair{{From: "A", To: "B"}}, []model.Pair{{From: "A", To: "C"}}
		return p
	}
	site, demand := model.Site{Name: "D"}, model.Demand{From: "D", To: "A"}
	offer := model.Candidate{From: "D", To: "B", Distance: new(5.0)}
	for name, test := range map[string]struct {
		change whatif.Change
		edit   func(*model.Problem)
	}{
		"nothing":  {nil, func(*model.Problem) {}},
		"fixed":    {whatif.Fixed(0), func(p *model.Problem) { p.Tariff.Plans[0].PerKm = 0 }},
		"buffer":   {whatif.Buffer(7), func(p *model.Problem) { p.Quality.Buffer = 7 }},
		"overflow": {whatif.Overflow(0.1), func(p *model.Problem) { p.Quality.Overflow = 0.1 }},
		"growth": {whatif.Growth(1.5), func(p *model.Problem) {
			p.Demands[0].Count, p.Demands[1].Count, p.Demands[2].Count = 1.5, 6, 1.5
		}},
		"no traffic": {whatif.Growth(0), func(p *model.Problem) {
			for i, d := range p.Demands {
				p.Demands[i] = model.Demand{From: d.From, To: d.To}
			}
		}},
		"prices": {whatif.All(whatif.Prices(2), whatif.CircuitPrices(5), whatif.BandwidthPrices(50)), func(p *model.Problem) {
			p.Tariff.Plans[0] = charge.Plan{PerKm: 100, PerKmMbps: 100}
			p.Candidates[2].Tariff.Plans[0] = charge.Plan{Base: 10, PerKm: 20, PerMbps: 300, PerKmMbps: 400}
		}},
		"add": {whatif.AddSite(site, []model.Demand{demand}, offer), func(p *model.Problem) {
			p.Sites, p.Demands, p.Candidates = append(p.Sites, site), append(p.Demands, demand), append(p.Candidates, offer)
		}},
		"close": {whatif.CloseSite("A"), func(p *model.Problem) {
			p.Sites, p.Demands, p.Candidates = p.Sites[1:], p.Demands[1:2], p.Candidates[1:2]
			p.Require, p.Forbid = p.Require[:0], p.Forbid[:0]
		}},
		"require": {whatif.Require("C", "A"), func(p *model.Problem) {
			p.Require, p.Forbid = append(p.Require, model.Pair{From: "C", To: "A"}), p.Forbid[:0]
		}},
		"forbid": {whatif.Forbid("B", "A"), func(p *model.Problem) {
			p.Require, p.Forbid = p.Require[:0], append(p.Forbid, model.Pair{From: "B", To: "A"})
		}},
	} {
		p, want := base(), base()
		test.edit(want)
		got, err := whatif.Scenario{Name: name, Change: test.change}.Apply(p)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v; want %+v", name, got, err, want)
		}
		if !reflect.DeepEqual(p, base()) {
			t.Errorf("%s changed the base", name)
		}
	}
}

func TestBadChanges(t *testing.T) {
	for words, change := range map[string]whatif.Change{
		"growth: -1":       whatif.Growth(-1),
		"prices: NaN":      whatif.Prices(math.NaN()),
		"tariff.fixed":     whatif.Fixed(-1),
		"has a price list": whatif.All(whatif.Prices(2), whatif.Fixed(1)),
		"quality.overflow": whatif.Overflow(2),
		`did you mean "B"`: whatif.CloseSite("b"),
		`unknown site "Z"`: whatif.Forbid("A", "Z"),
		"duplicate site":   whatif.AddSite(model.Site{Name: "A"}, nil),
	} {
		_, err := whatif.Scenario{Name: "odd", Change: change}.Apply(triangle())
		wantInvalid(t, err, words)
		wantInvalid(t, err, `scenario "odd"`)
	}
}

func TestGrid(t *testing.T) {
	scenarios, err := whatif.Grid(axes(t, "growth=1, 2.50", "forbid=none,A:B")...)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, scenario := range scenarios {
		names = append(names, scenario.Name)
	}
	want := []string{"growth=1,forbid=none", "growth=1,forbid=A:B", "growth=2.5,forbid=none", "growth=2.5,forbid=A:B"}
	if !slices.Equal(names, want) {
		t.Fatalf("got %q, want %q", names, want)
	}
	if p, err := scenarios[3].Apply(triangle()); err != nil || p.Demands[0].Count != 2.5 || len(p.Forbid) != 1 {
		t.Errorf("the last scenario gives %+v, %v", p, err)
	}
}

func TestBadGrids(t *testing.T) {
	var values []float64
	for i := range 1001 {
		values = append(values, float64(i))
	}
	for words, grid := range map[string][]whatif.Axis{
		"nothing to vary":    nil,
		"at least one value": {{Name: "growth"}},
		"varied twice":       axes(t, "growth=1", "growth=2"),
		`"1" twice`:          axes(t, "growth=1,1.0"),
		"more than":          {whatif.Vary("a", whatif.Growth, values...), whatif.Vary("b", whatif.Fixed, values...)},
	} {
		_, err := whatif.Grid(grid...)
		wantInvalid(t, err, words)
	}
	for text, words := range map[string]string{
		"grwoth=1": "cannot be varied", "growth": "no list", "growth=1,,2": "not a number", "fixed=ten": "not a number",
		"forbid=A": "FROM:TO", `close="A`: "no list",
	} {
		_, err := whatif.ParseAxis(text)
		wantInvalid(t, err, words)
	}
}
