package lagrange

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/internal/network"
)

// An option is a way to buy a link: from fewest to most circuits at one rate.
// Whatever its load, a link's charge is the price of one of its options.
type option struct {
	perCircuit, perMbps float64
	fewest, most        float64
	speed               float64  // of one circuit
	class               int      // of its capacity; see cuts
	weights             *weights // nil if the circuits hold all the traffic there is
}

// weights make a circuit's limit linear. A set of demands that fits is within
// the limit by the sum of one of the two rows, and that sum is at most its bandwidth.
type weights struct {
	fluid, stationary []float64 // stationary is nil if no demand has variance
}

// Up to countedCircuits each number of circuits is an option; beyond, ranges are.
const countedCircuits = 8

// listOptions reports false if there are too many to hold, or ctx ends.
func (r *relaxation) listOptions(ctx context.Context) bool {
	r.options, r.rows = make([][]option, len(r.Links)), map[float64]*weights{}
	all := make([]option, 0, len(r.Links))
	for i := range r.Links {
		first := len(all)
		for _, rate := range r.Links[i].Rates {
			all = r.appendOptions(all, &r.Links[i], rate)
		}
		r.options[i] = all[first:]
		if len(all) > r.most.options || ctx.Err() != nil {
			return false
		}
		slices.SortStableFunc(r.options[i], func(a, b option) int { return cmp.Compare(a.fewest*a.perCircuit, b.fewest*b.perCircuit) })
	}
	return true
}

func (r *relaxation) appendOptions(all []option, link *network.Link, rate charge.Rate) []option {
	o := option{perCircuit: rate.PerCircuit, perMbps: rate.PerMbps, fewest: 1, most: 1, speed: rate.MaxMbps * (1 + 2*charge.Fit)}
	if rate.MaxMbps == 0 || rate.PerCircuit == 0 {
		return append(all, o)
	}
	for needed := rate.Circuits(r.Total.Bandwidth(r.Alpha) * (1 + charge.Fit)); o.fewest <= needed; o.fewest = o.most + 1 {
		if o.most = o.fewest; o.fewest > countedCircuits {
			o.most = min(math.Floor(1.5*o.fewest), needed)
		}
		// Left out if another rate is cheaper at the top of its range than it is at the bottom.
		bottom, top := (o.fewest-1)*rate.MaxMbps, o.most*o.speed
		if link.Charge(top) >= o.fewest*o.perCircuit+bottom*o.perMbps {
			if o.weights = nil; o.fewest < needed {
				o.weights = r.weightsFor(top)
			}
			all = append(all, o)
		}
		if o.most == needed {
			break // beyond 2⁵³ adding one would change nothing
		}
	}
	return all
}

func (r *relaxation) weightsFor(mbps float64) *weights {
	if r.rows[mbps] == nil && len(r.rows) >= r.most.weightRows {
		mbps = math.Inf(1)
	}
	if w := r.rows[mbps]; w != nil {
		return w
	}
	// Any weight is valid for a demand that does not fit by itself, and a large one keeps it out.
	const tooLarge = 1000
	weigh := func(weight, alone float64) float64 {
		if alone > mbps {
			return tooLarge * alone
		}
		return weight
	}
	w := &weights{fluid: make([]float64, r.width)}
	for k := range r.Demands {
		w.fluid[k] = weigh(r.fluid[k], r.fluid[k])
	}
	if r.Total.Variance > 0 {
		w.stationary = make([]float64, r.width)
		chord := r.Alpha / r.mostDeviation(mbps)
		for k, d := range r.Demands {
			w.stationary[k] = weigh(d.Load.Mean+chord*d.Load.Variance, d.Load.Stationary(r.Alpha))
		}
	}
	r.rows[mbps] = w
	return w
}

// mostDeviation returns a limit on √Σσ² for demands whose stationary term is within mbps.
func (r *relaxation) mostDeviation(mbps float64) float64 {
	all, meanPerVariance := math.Sqrt(r.Total.Variance), math.Inf(1)
	if math.IsInf(mbps, 1) {
		return all
	}
	for _, d := range r.Demands {
		if d.Load.Variance > 0 {
			meanPerVariance = min(meanPerVariance, d.Load.Mean/d.Load.Variance)
		}
	}
	return min(all, 2*mbps/(r.Alpha+math.Sqrt(r.Alpha*r.Alpha+4*meanPerVariance*mbps)))
}
