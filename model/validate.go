package model

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/internal/spell"
)

// The largest problem that is accepted. The limits may rise in later versions.
const (
	MaxSites      = 10_000
	MaxCandidates = 5_000_000 // listed, or implied by every pair of sites
	MaxDemands    = 2_000_000
	MaxPlans      = 1_000 // in one tariff
)

const (
	// maxRates limits candidates × plans, each of which takes memory.
	maxRates = 50_000_000
	// Every amount is 0 or between these, so that no variance or charge overflows or vanishes.
	minValue, maxValue = 1e-30, 1e30
	// maxOverflow keeps α real.
	maxOverflow = 0.39
	// maxSuggestions limits the searches for a near name, each of which reads all sites.
	maxSuggestions = 100
)

// Validate reports every fault of p in one [*InvalidError]. It does not ask
// whether a design exists. Functions that take a Problem call it themselves.
func (p *Problem) Validate() error {
	_, err := p.validate()
	return err
}

// validate also returns the index of each site by its name.
func (p *Problem) validate() (map[string]int, error) {
	v := validator{Problem: p}
	if v.checkSize(); len(v.faults) > 0 {
		return nil, v.invalid()
	}
	if !p.Mode.known() {
		v.add(item{}, "mode", "%d is not a mode; use Undirected, Directed or Duplex", p.Mode)
	}
	v.checkSites()
	v.checkQuality()
	v.checkTariff(item{}, p.Tariff)
	v.checkCandidates()
	v.checkDemands()
	v.checkPairs("require", p.Require)
	v.checkPairs("forbid", p.Forbid)
	return v.siteIndex, v.invalid()
}

type validator struct {
	*Problem
	faults
	siteIndex map[string]int
}

func (v *validator) checkSize() {
	if v.Problem == nil {
		v.add(item{}, "", "the problem is nil")
		return
	}
	limit := func(key string, count, most int64, what, advice string) {
		if count > most {
			v.add(item{}, key, "%d %s are more than the limit of %d; %s", count, what, most, advice)
		}
	}
	sites, candidates := int64(len(v.Sites)), int64(len(v.Candidates))
	if candidates == 0 {
		candidates = sites * (sites - 1)
		if v.Mode != Directed {
			candidates /= 2
		}
	}
	rates := candidates * int64(len(v.Tariff.Plans))
	for i := range v.Candidates {
		if own := len(v.Candidates[i].Tariff.Plans); own > 0 {
			rates += int64(own - len(v.Tariff.Plans))
		}
	}
	limit("sites", sites, MaxSites, "sites", "design the regions one by one")
	limit("demands", int64(len(v.Demands)), MaxDemands, "demands", "merge like ones with count")
	limit("links", candidates, MaxCandidates, "candidate links", "list only those worth considering")
	limit("tariff.plans", rates, maxRates, "pairs of a link and a plan", "list fewer of either")
}

func (v *validator) checkSites() {
	if len(v.Sites) == 0 {
		v.add(item{}, "sites", "there are no sites; list at least two")
	}
	v.siteIndex = make(map[string]int, len(v.Sites))
	for i, site := range v.Sites {
		at := item{"sites", i}
		first, duplicate := v.siteIndex[site.Name]
		switch {
		case strings.TrimSpace(site.Name) == "":
			v.add(at, "name", "the site has no name; give it one")
		case !utf8.ValidString(site.Name):
			v.add(at, "name", "%q is not UTF-8; convert it", site.Name)
		case duplicate:
			v.add(at, "name", "duplicate site %q, also at sites[%d]; rename or remove one", site.Name, first)
		}
		if !duplicate {
			v.siteIndex[site.Name] = i
		}
		if site.Position != nil {
			v.checkPosition(at, site)
		} else if len(v.Candidates) == 0 {
			v.add(at, "", "%q has no position; give its lat and lon, or list the links with their distances", site.Name)
		}
	}
}

func (v *validator) checkPosition(at item, site Site) {
	lat, lon := site.Position.Lat, site.Position.Lon
	if math.Abs(lat) > 90 && math.Abs(lat) <= 180 && math.Abs(lon) <= 90 {
		v.add(at, "lat", "%q has latitude %g and longitude %g, which look swapped; exchange them", site.Name, lat, lon)
		return
	}
	if !within(lat, -90, 90) {
		v.add(at, "lat", "%q has latitude %g; give degrees from -90 to 90", site.Name, lat)
	}
	if !within(lon, -180, 180) {
		v.add(at, "lon", "%q has longitude %g; give degrees from -180 to 180", site.Name, lon)
	}
}

func (v *validator) checkQuality() {
	if v.Quality == (capacity.Quality{}) {
		for i, demand := range v.Demands {
			if demand.Source.Peak != 0 {
				v.add(item{}, "quality", "demands[%d] is bursty, so give a buffer and an overflow probability above 0", i)
				break
			}
		}
		return
	}
	v.checkAmount(item{}, "quality.buffer", v.Quality.Buffer)
	if overflow := v.Quality.Overflow; overflow == 0 || overflow == maxOverflow || !within(overflow, 0, maxOverflow) {
		v.add(item{}, "quality.overflow", "%g is out of range; give a probability above 0 and below %g", overflow, maxOverflow)
	}
}

func (v *validator) checkTariff(owner item, tariff charge.Tariff) {
	if len(tariff.Plans) > MaxPlans {
		v.add(owner, "tariff.plans", "%d plans are more than the limit of %d; drop those never used", len(tariff.Plans), MaxPlans)
		return
	}
	for i, plan := range tariff.Plans {
		at, prefix := item{"tariff.plans", i}, ""
		if owner != (item{}) {
			at, prefix = owner, fmt.Sprintf("tariff.plans[%d].", i)
		}
		if plan == charge.ByDistance(plan.PerKm).Plans[0] && len(tariff.Plans) == 1 {
			v.checkAmount(owner, "tariff.fixed", plan.PerKm)
			continue
		}
		v.checkAmount(at, prefix+"base", plan.Base)
		v.checkAmount(at, prefix+"per_km", plan.PerKm)
		v.checkAmount(at, prefix+"per_mbps", plan.PerMbps)
		v.checkAmount(at, prefix+"per_km_mbps", plan.PerKmMbps)
		if plan.MaxMbps != 0 && !within(plan.MaxMbps, minValue, maxValue) {
			v.add(at, prefix+"max_mbps", "%g is out of range; give a speed from %g to %g", plan.MaxMbps, minValue, maxValue)
		}
		if plan.OverKm != nil {
			v.checkAmount(at, prefix+"over_km", *plan.OverKm)
		}
		if plan.MaxKm != nil {
			v.checkAmount(at, prefix+"max_km", *plan.MaxKm)
		}
		if plan.OverKm != nil && plan.MaxKm != nil && *plan.MaxKm <= *plan.OverKm {
			v.add(at, prefix+"max_km", "no length is over %g km and at most %g km; correct the band", *plan.OverKm, *plan.MaxKm)
		}
	}
}

func (v *validator) checkCandidates() {
	needsTariff := len(v.Candidates) == 0
	unplaced := map[int]bool{}
	for i, offer := range v.Candidates {
		at := item{"links", i}
		v.checkEnds(at, offer.From, offer.To)
		v.checkTariff(at, offer.Tariff)
		needsTariff = needsTariff || len(offer.Tariff.Plans) == 0
		if offer.Distance != nil {
			v.checkAmount(at, "distance", *offer.Distance)
			continue
		}
		for _, name := range []string{offer.From, offer.To} {
			if s, known := v.siteIndex[name]; known && v.Sites[s].Position == nil && !unplaced[s] {
				unplaced[s] = true
				v.add(item{"sites", s}, "", "%q has no position; give its lat and lon, or a distance for links[%d] and its other links", name, i)
			}
		}
	}
	if needsTariff && len(v.Tariff.Plans) == 0 {
		v.add(item{}, "tariff", "there is no tariff; give a fixed charge or a list of plans")
	}
}

func (v *validator) checkDemands() {
	if len(v.Demands) == 0 {
		v.add(item{}, "demands", "there are no demands; list at least one")
	}
	for i, demand := range v.Demands {
		at, source := item{"demands", i}, demand.Source
		v.checkEnds(at, demand.From, demand.To)
		v.checkAmount(at, "rate", source.Rate)
		v.checkAmount(at, "peak", source.Peak)
		v.checkAmount(at, "burst", source.Burst)
		v.checkAmount(at, "count", demand.Count)
		switch {
		case source.Rate != 0 && source != (capacity.Source{Rate: source.Rate}):
			v.add(at, "rate", "a demand has either a constant rate or a peak, utilization and burst; remove one")
		case !within(source.Utilization, 0, 1):
			v.add(at, "utilization", "%g is out of range; give a share from 0 to 1, so that the mean is at most the peak", source.Utilization)
		case source.Burst == 0 && source.Peak > 0 && source.Utilization > 0 && source.Utilization < 1:
			v.add(at, "burst", "a bursty source needs a mean burst above 0 seconds")
		default:
			v.checkAmount(at, "utilization", source.Utilization)
		}
		if demand.MaxHops < 0 {
			v.add(at, "max_hops", "%d is out of range; give at least 1, or leave it out", demand.MaxHops)
		}
	}
}

func (v *validator) checkPairs(list string, pairs []Pair) {
	for i, pair := range pairs {
		v.checkEnds(item{list, i}, pair.From, pair.To)
	}
}

func (v *validator) checkEnds(at item, from, to string) {
	v.checkSiteName(at, "from", from)
	v.checkSiteName(at, "to", to)
	if from == to {
		v.add(at, "", "leads from %q to itself; remove it or correct one end", from)
	}
}

func (v *validator) checkSiteName(at item, key, name string) {
	if _, known := v.siteIndex[name]; known {
		return
	}
	if len(v.Sites) == 0 || len(v.faults) >= maxSuggestions {
		v.add(at, key, "unknown site %q; add it to the sites", name)
		return
	}
	names := make([]string, len(v.Sites))
	for i, site := range v.Sites {
		names[i] = site.Name
	}
	v.add(at, key, "unknown site %q; add it to the sites, or did you mean %q?", name, spell.Nearest(name, names))
}

func (v *validator) checkAmount(at item, key string, value float64) {
	if !within(value, 0, maxValue) {
		v.add(at, key, "%g is out of range; give a finite number from 0 to %g", value, maxValue)
	} else if value > 0 && value < minValue {
		v.add(at, key, "%g is too small to compute with; give 0 or at least %g", value, minValue)
	}
}

// within is false for NaN.
func within(value, low, high float64) bool { return value >= low && value <= high }
