package format

import (
	"io"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/internal/atomicfile"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/strictjson"
)

// SaveProblem is [WriteProblem] to the file at path.
func SaveProblem(path string, p *model.Problem) error {
	return atomicfile.Write(path, func(w io.Writer) error { return WriteProblem(w, p) })
}

// WriteProblem validates p and writes it as JSON that reads back to the same
// values. Equal problems give equal text.
func WriteProblem(w io.Writer, p *model.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	e := encoder{strictjson.NewEncoder(w)}
	e.Object("", strictjson.Lines, func() {
		e.Int("version", version)
		e.optionalText("name", p.Name)
		e.Text("mode", p.Mode.String())
		if p.Quality != (capacity.Quality{}) {
			e.Object("quality", strictjson.Inline, func() {
				e.Number("buffer", p.Quality.Buffer)
				e.Number("overflow", p.Quality.Overflow)
			})
		}
		e.tariff(p.Tariff, strictjson.Lines)
		objects(e, "sites", strictjson.Lines, p.Sites, e.site)
		if len(p.Candidates) > 0 {
			objects(e, "links", strictjson.Lines, p.Candidates, e.candidate)
		}
		e.pairs("require", p.Require)
		e.pairs("forbid", p.Forbid)
		objects(e, "demands", strictjson.Lines, p.Demands, e.demand)
	})
	return e.Close()
}

func (e encoder) tariff(t charge.Tariff, layout strictjson.Layout) {
	switch {
	case len(t.Plans) == 0:
	case len(t.Plans) == 1 && t.Plans[0] == charge.ByDistance(t.Plans[0].PerKm).Plans[0]:
		e.Object("tariff", strictjson.Inline, func() { e.Number("fixed", t.Plans[0].PerKm) })
	default:
		e.Object("tariff", layout, func() { objects(e, "plans", layout, t.Plans, e.plan) })
	}
}

func (e encoder) plan(plan charge.Plan) {
	e.optionalText("name", plan.Name)
	e.optionalNumber("base", plan.Base)
	e.optionalNumber("per_km", plan.PerKm)
	e.optionalNumber("per_mbps", plan.PerMbps)
	e.optionalNumber("per_km_mbps", plan.PerKmMbps)
	if plan.OverKm != nil {
		e.Number("over_km", *plan.OverKm)
	}
	if plan.MaxKm != nil {
		e.Number("max_km", *plan.MaxKm)
	}
	e.optionalNumber("max_mbps", plan.MaxMbps)
}

func (e encoder) site(site model.Site) {
	e.Text("name", site.Name)
	if site.Position != nil {
		e.Number("lat", site.Position.Lat)
		e.Number("lon", site.Position.Lon)
	}
	if site.NoTransit {
		e.Bool("transit", false)
	}
}

func (e encoder) candidate(offer model.Candidate) {
	e.ends(offer.From, offer.To)
	if offer.Distance != nil {
		e.Number("distance", *offer.Distance)
	}
	e.tariff(offer.Tariff, strictjson.Inline)
}

func (e encoder) pairs(key string, pairs []model.Pair) {
	if len(pairs) > 0 {
		strictjson.Array(e.Encoder, key, strictjson.Lines, pairs, func(pair model.Pair) {
			e.names("", []string{pair.From, pair.To})
		})
	}
}

func (e encoder) demand(demand model.Demand) {
	e.ends(demand.From, demand.To)
	if source := demand.Source; source == (capacity.Source{Rate: source.Rate}) {
		e.Number("rate", source.Rate)
	} else {
		e.Number("peak", source.Peak)
		e.Number("utilization", source.Utilization)
		e.Number("burst", source.Burst)
	}
	e.optionalNumber("count", demand.Count)
	e.optionalNumber("max_hops", float64(min(demand.MaxHops, strictjson.MaxInt)))
	if demand.Protected {
		e.Bool("protected", true)
	}
}
