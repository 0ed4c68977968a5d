package format

import (
	"io"
	"slices"
	"strings"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/strictjson"
)

// ReadProblem reads a problem in JSON and validates it. The text may be UTF-8
// or UTF-16, with or without a byte-order mark.
func ReadProblem(r io.Reader) (*model.Problem, error) { return read(r, decodeProblem) }

// LoadProblem is [ReadProblem] for the file at path.
func LoadProblem(path string) (*model.Problem, error) { return load(path, decodeProblem) }

var (
	problemDocument = document{
		name:  "problem",
		keys:  strictjson.KeysOf("sites demands", "version name mode quality tariff links require forbid"),
		marks: []string{"sites", "demands", "tariff", "quality"},
	}
	qualityKeys   = strictjson.KeysOf("buffer overflow", "")
	tariffKeys    = strictjson.KeysOf("", "fixed plans")
	planKeys      = strictjson.KeysOf("", "name base per_km per_mbps per_km_mbps over_km max_km max_mbps")
	siteKeys      = strictjson.KeysOf("name", "lat lon transit")
	candidateKeys = strictjson.KeysOf("from to", "distance tariff")
	demandKeys    = strictjson.KeysOf("from to", "peak utilization mean burst rate count max_hops protected")
)

func decodeProblem(data []byte) (*model.Problem, error) {
	p := new(model.Problem)
	d, err := problemDocument.decode(data, resultDocument, func(d decoder, key string) {
		switch key {
		case "name":
			p.Name = d.Text()
		case "mode":
			p.Mode = d.mode()
		case "quality":
			p.Quality = d.quality()
		case "tariff":
			p.Tariff = d.tariff()
		case "sites":
			p.Sites = strictjson.List(d.Decoder, model.MaxSites, d.site)
		case "links":
			p.Candidates = strictjson.List(d.Decoder, model.MaxCandidates, d.candidate)
		case "demands":
			p.Demands = strictjson.List(d.Decoder, model.MaxDemands, d.demand)
		case "require":
			p.Require = strictjson.List(d.Decoder, model.MaxCandidates, d.pair)
		case "forbid":
			p.Forbid = strictjson.List(d.Decoder, model.MaxCandidates, d.pair)
		}
	})
	if err != nil {
		return nil, err
	}
	if !d.Stopped {
		d.Faults = append(d.Faults, newFaults(faultsOf(p.Validate()), d.Faults)...)
	}
	if err := invalid(d.Faults); err != nil {
		return nil, err
	}
	return p, nil
}

// newFaults returns those of found that are not in a part of the problem that
// could not be read, and so would only repeat what is known.
func newFaults(found, known []model.Fault) []model.Fault {
	part := func(f model.Fault) model.Fault {
		if f.List != "" {
			return model.Fault{List: f.List, Index: f.Index}
		}
		key, _, _ := strings.Cut(f.Key, ".")
		return model.Fault{Key: key}
	}
	unread := map[model.Fault]bool{}
	for _, fault := range known {
		unread[part(fault)] = true
	}
	if unread[model.Fault{Key: "sites"}] {
		return nil // every name would be unknown
	}
	return slices.DeleteFunc(found, func(f model.Fault) bool { return unread[part(f)] })
}

func (d decoder) quality() (q capacity.Quality) {
	d.Object(qualityKeys, func(key string) {
		if key == "buffer" {
			q.Buffer = d.Number()
		} else {
			q.Overflow = d.Number()
		}
	})
	return q
}

func (d decoder) tariff() charge.Tariff {
	var fixed float64
	var plans []charge.Plan
	members, _ := d.Object(tariffKeys, func(key string) {
		if key == "fixed" {
			fixed = d.Number()
		} else {
			plans = strictjson.List(d.Decoder, model.MaxPlans, d.plan)
		}
	})
	switch {
	case members.Has("fixed") && len(plans) > 0:
		d.Fault("", "has both fixed and plans; remove one")
	case members.Has("fixed"):
		return charge.ByDistance(fixed)
	case members.Has("plans") && len(plans) == 0:
		d.Fault("plans", "there are no plans; list at least one")
	}
	return charge.Tariff{Plans: plans}
}

func (d decoder) plan() (plan charge.Plan) {
	members, _ := d.Object(planKeys, func(key string) {
		switch key {
		case "name":
			plan.Name = d.Text()
		case "base":
			plan.Base = d.Number()
		case "per_km":
			plan.PerKm = d.Number()
		case "per_mbps":
			plan.PerMbps = d.Number()
		case "per_km_mbps":
			plan.PerKmMbps = d.Number()
		case "over_km":
			plan.OverKm = new(d.Number())
		case "max_km":
			plan.MaxKm = new(d.Number())
		case "max_mbps":
			plan.MaxMbps = d.Number()
		}
	})
	if members.Has("max_mbps") && plan.MaxMbps == 0 {
		d.Fault("max_mbps", "a circuit needs a speed above 0; leave it out for no limit")
	}
	return plan
}

func (d decoder) site() (site model.Site) {
	var at model.Position
	members, _ := d.Object(siteKeys, func(key string) {
		switch key {
		case "name":
			site.Name = d.Text()
		case "lat":
			at.Lat = d.Number()
		case "lon":
			at.Lon = d.Number()
		case "transit":
			site.NoTransit = !d.Bool()
		}
	})
	if members.Has("lat") != members.Has("lon") {
		d.Fault("", "%q has half a position; give both lat and lon", site.Name)
	} else if members.Has("lat") {
		site.Position = &at
	}
	return site
}

func (d decoder) candidate() (offer model.Candidate) {
	d.Object(candidateKeys, func(key string) {
		switch key {
		case "from":
			offer.From = d.Text()
		case "to":
			offer.To = d.Text()
		case "distance":
			offer.Distance = new(d.Number())
		case "tariff":
			offer.Tariff = d.tariff()
		}
	})
	return offer
}

func (d decoder) pair() model.Pair {
	before := len(d.Faults)
	names := strictjson.List(d.Decoder, model.MaxSites, d.Text)
	if len(names) == 2 {
		return model.Pair{From: names[0], To: names[1]}
	}
	if len(d.Faults) == before {
		d.Fault("", `has %d names; give two, as in ["A", "B"]`, len(names))
	}
	return model.Pair{}
}

func (d decoder) demand() (demand model.Demand) {
	var mean float64
	before, source := len(d.Faults), &demand.Source
	members, _ := d.Object(demandKeys, func(key string) {
		switch key {
		case "from":
			demand.From = d.Text()
		case "to":
			demand.To = d.Text()
		case "peak":
			source.Peak = d.Number()
		case "utilization":
			source.Utilization = d.Number()
		case "mean":
			mean = d.Number()
		case "burst":
			source.Burst = d.Number()
		case "rate":
			source.Rate = d.Number()
		case "count":
			demand.Count = d.Number()
		case "max_hops":
			demand.MaxHops = d.Int(1)
		case "protected":
			demand.Protected = d.Bool()
		}
	})
	switch has := members.Has; {
	case len(d.Faults) > before:
	case has("rate") && (has("peak") || has("utilization") || has("mean") || has("burst")):
		d.Fault("rate", "a demand has either a constant rate or a peak, utilization and burst; remove one")
	case has("rate"):
	case !has("peak"):
		d.Fault("", "has no traffic; give a rate, or a peak and a burst with a utilization or a mean")
	case has("utilization") == has("mean"):
		d.Fault("", "a source with a peak needs either a utilization or a mean; give one of them")
	case mean < 0 || mean > 0 && mean > source.Peak:
		d.Fault("mean", "%g is out of range; give a rate from 0 to the peak, %g", mean, source.Peak)
	case mean > 0:
		source.Utilization = mean / source.Peak
	}
	// A Count of 0 would mean one copy. A source out of range is left for Validate to report.
	inRange := min(source.Peak, source.Utilization, source.Burst, source.Rate) >= 0 && source.Utilization <= 1
	if members.Has("count") && demand.Count == 0 && inRange {
		*source = capacity.Source{}
	}
	return demand
}
