package model_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

// offices returns a valid problem with one of everything.
func offices() *model.Problem {
	return &model.Problem{
		Sites: []model.Site{
			{Name: "Tokyo", Position: model.At(35.69, 139.69)},
			{Name: "Osaka", Position: model.At(34.69, 135.50)},
			{Name: "Sendai", Position: model.At(38.27, 140.87)},
		},
		Demands: []model.Demand{
			{From: "Tokyo", To: "Osaka", Source: capacity.Source{Peak: 10, Utilization: 0.05, Burst: 0.03}, Count: 4},
			{From: "Osaka", To: "Sendai", Source: capacity.Source{Rate: 2}},
		},
		Quality: capacity.Quality{Buffer: 1, Overflow: 1e-5},
		Tariff:  charge.Tariff{Plans: []charge.Plan{{Base: 1, PerKm: 1, PerMbps: 1, PerKmMbps: 1, OverKm: new(0.0), MaxKm: new(1e30), MaxMbps: 10}}},
		Candidates: []model.Candidate{
			{From: "Tokyo", To: "Osaka"},
			{From: "Tokyo", To: "Sendai", Distance: new(350.0), Tariff: charge.Tariff{Plans: []charge.Plan{{Base: 500, MaxKm: new(400.0)}}}},
		},
		Require: []model.Pair{{From: "Osaka", To: "Tokyo"}},
		Forbid:  []model.Pair{{From: "Osaka", To: "Sendai"}},
	}
}

// checkFaults wants err to list exactly one fault that begins with each of want, in order.
func checkFaults(t *testing.T, err error, want ...string) {
	t.Helper()
	invalid, ok := errors.AsType[*model.InvalidError](err)
	if !ok || !slices.EqualFunc(invalid.Faults, want, func(f model.Fault, start string) bool { return strings.HasPrefix(f.String(), start) }) {
		t.Errorf("got %v\nwant %q", err, want)
	}
}

func TestValidateNamesTheItem(t *testing.T) {
	type problem = *model.Problem
	if err := offices().Validate(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(problem){
		`sites[3].name: duplicate site "Tokyo", also at sites[0]`:                              func(p problem) { p.Sites = append(p.Sites, p.Sites[0]) },
		`sites[3].name: the site has no name`:                                                  func(p problem) { p.Sites = append(p.Sites, model.Site{Name: " "}) },
		`sites[3].name: "\xff" is not UTF-8`:                                                   func(p problem) { p.Sites = append(p.Sites, model.Site{Name: "\xff"}) },
		`sites[0].lat: "Tokyo" has latitude 139 and longitude 35, which look swapped`:          func(p problem) { p.Sites[0].Position = model.At(139, 35) },
		`sites[0].lat: "Tokyo" has latitude NaN`:                                               func(p problem) { p.Sites[0].Position.Lat = math.NaN() },
		`sites[0].lon: "Tokyo" has longitude 181`:                                              func(p problem) { p.Sites[0].Position.Lon = 181 },
		`sites[1]: "Osaka" has no position`:                                                    func(p problem) { p.Sites[1].Position = nil },
		`sites[2]: "Sendai" has no position`:                                                   func(p problem) { p.Sites[2].Position, p.Candidates = nil, nil },
		`demands: there are no demands`:                                                        func(p problem) { p.Demands = nil },
		`demands[1].to: unknown site "sendia"; add it to the sites, or did you mean "Sendai"?`: func(p problem) { p.Demands[1].To = "sendia" },
		`demands[0]: leads from "Tokyo" to itself`:                                             func(p problem) { p.Demands[0].To = "Tokyo" },
		`demands[0].rate: a demand has either`:                                                 func(p problem) { p.Demands[0].Source.Rate = 1 },
		`demands[0].utilization: 1.5 is out of range`:                                          func(p problem) { p.Demands[0].Source.Utilization = 1.5 },
		`demands[0].burst: a bursty source needs`:                                              func(p problem) { p.Demands[0].Source.Burst = 0 },
		`demands[0].max_hops: -1`:                                                              func(p problem) { p.Demands[0].MaxHops = -1 },
		`quality: demands[0] is bursty`:                                                        func(p problem) { p.Quality = capacity.Quality{} },
		`quality.overflow: 0 is out of range`:                                                  func(p problem) { p.Quality.Overflow = 0 },
		`quality.overflow: 0.39 is out of range`:                                               func(p problem) { p.Quality.Overflow = 0.39 },
		`quality.overflow: NaN`:                                                                func(p problem) { p.Quality.Overflow = math.NaN() },
		`tariff: there is no tariff`:                                                           func(p problem) { p.Tariff = charge.Tariff{} },
		`tariff.fixed: -1`:                                                                     func(p problem) { p.Tariff = charge.ByDistance(-1) },
		`tariff.plans[0].max_km: no length is over 0 km and at most 0 km`:                      func(p problem) { p.Tariff.Plans[0].MaxKm = new(0.0) },
		`links[0].from: unknown site "Kyoto"`:                                                  func(p problem) { p.Candidates[0].From = "Kyoto" },
		`links[0]: leads from "Osaka" to itself`:                                               func(p problem) { p.Candidates[0].From = "Osaka" },
		`require[0].to: unknown site ""`:                                                       func(p problem) { p.Require[0].To = "" },
		`forbid[0]: leads from "Osaka" to itself`:                                              func(p problem) { p.Forbid[0].To = "Osaka" },
		`mode: 3 is not a mode`:                                                                func(p problem) { p.Mode = 3 },
	} {
		p := offices()
		spoil(p)
		checkFaults(t, p.Validate(), want)
	}
	checkFaults(t, problem(nil).Validate(), "the problem is nil")
	checkFaults(t, new(model.Problem).Validate(), "sites: ", "tariff: ", "demands: ")
}

func amounts(p *model.Problem) map[string]*float64 {
	plan, bursty := &p.Tariff.Plans[0], &p.Demands[0]
	return map[string]*float64{
		"quality.buffer": &p.Quality.Buffer, "demands[1].rate": &p.Demands[1].Source.Rate,
		"demands[0].peak": &bursty.Source.Peak, "demands[0].utilization": &bursty.Source.Utilization,
		"demands[0].burst": &bursty.Source.Burst, "demands[0].count": &bursty.Count,
		"tariff.plans[0].base": &plan.Base, "tariff.plans[0].per_km": &plan.PerKm,
		"tariff.plans[0].per_mbps": &plan.PerMbps, "tariff.plans[0].per_km_mbps": &plan.PerKmMbps,
		"tariff.plans[0].max_mbps": &plan.MaxMbps, "tariff.plans[0].over_km": plan.OverKm, "tariff.plans[0].max_km": plan.MaxKm,
		"links[1].distance": p.Candidates[1].Distance, "links[1].tariff.plans[0].base": &p.Candidates[1].Tariff.Plans[0].Base,
	}
}

func TestEveryAmountHasARange(t *testing.T) {
	for key := range amounts(offices()) {
		for _, value := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), -1, 1e31, 1e-31} {
			p := offices()
			*amounts(p)[key] = value
			if err := p.Validate(); err == nil || !strings.Contains(err.Error(), fmt.Sprintf("%s: %g ", key, value)) {
				t.Errorf("%s = %g: got %v", key, value, err)
			}
		}
	}
}

// Charges and variances grow with each amount but the speed of a circuit, so two corners bound them all.
func TestTheRangesKeepEveryFigureNormal(t *testing.T) {
	for _, size := range []float64{1e-30, 1e30} {
		p := offices()
		p.Quality = capacity.Quality{Buffer: size, Overflow: math.SmallestNonzeroFloat64}
		p.Demands[0].Source, p.Demands[0].Count = capacity.Source{Peak: size, Utilization: min(size, 0.5), Burst: size}, size
		p.Tariff.Plans[0] = charge.Plan{PerKm: size, PerKmMbps: size, MaxMbps: min(max(1/size, 1e-30), 1e30)}
		if err := p.Validate(); err != nil {
			t.Fatal(err)
		}
		one, alpha := p.Demands[0].Load(p.Quality), p.Quality.Alpha()
		all := one.Times(model.MaxDemands)
		dearest, _ := p.Tariff.Quote(size, all.Bandwidth(alpha))
		perMbps, _ := charge.Tariff{Plans: []charge.Plan{{PerKmMbps: size}}}.Quote(size, one.Mean)
		for _, figure := range []float64{one.Variance, all.Variance, perMbps.Charge, dearest.Charge * model.MaxCandidates} {
			if !(figure > 1e-200 && figure < 1e200) {
				t.Errorf("amounts of %g give a figure of %g", size, figure)
			}
		}
	}
}

func TestValidateReportsAllFaultsAtOnce(t *testing.T) {
	p := offices()
	p.Sites[0].Position.Lon, p.Quality.Buffer, p.Candidates[0].To, p.Demands[1].Count = 200, -1, "Oosaka", -1
	checkFaults(t, p.Validate(), "sites[0].lon", "quality.buffer", "links[0].to", "demands[1].count")

	p = offices()
	p.Demands = slices.Repeat([]model.Demand{{From: "Tokyo", To: "Nara"}}, 500)
	err := p.Validate()
	checkFaults(t, err, slices.Repeat([]string{"demands["}, 500)...)
	if text := err.Error(); strings.Count(text, "Nara") != 50 || !strings.HasSuffix(text, "and 450 more") {
		t.Errorf("the message is %s", text)
	}
}

func TestLimits(t *testing.T) {
	if err := testnet.Hubs(3162, 1).Validate(); err != nil {
		t.Errorf("just under the limit on pairs: %v", err)
	}
	plans := make([]charge.Plan, model.MaxPlans+1)
	quoted := model.Candidate{From: "Tokyo", To: "Osaka", Tariff: charge.Tariff{Plans: plans[1:]}}
	for want, enlarge := range map[string]func(*model.Problem){
		"sites: 10001 sites":           func(p *model.Problem) { p.Sites = make([]model.Site, model.MaxSites+1) },
		"demands: 2000001 demands":     func(p *model.Problem) { p.Demands = make([]model.Demand, model.MaxDemands+1) },
		"links: 5000703 candidate":     func(p *model.Problem) { p.Sites, p.Candidates = make([]model.Site, 3163), nil },
		"links: 5001932 candidate":     func(p *model.Problem) { p.Sites, p.Candidates, p.Mode = make([]model.Site, 2237), nil, model.Directed },
		"tariff.plans: 1001 plans":     func(p *model.Problem) { p.Tariff.Plans = plans },
		"tariff.plans: 50001000 pairs": func(p *model.Problem) { p.Candidates = slices.Repeat([]model.Candidate{quoted}, 50_001) },
	} {
		p := offices()
		enlarge(p)
		checkFaults(t, p.Validate(), want)
	}
}
