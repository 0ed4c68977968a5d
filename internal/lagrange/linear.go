package lagrange

import (
	"context"
	"math"

	"github.com/leasenet/leasenet/internal/network"
)

// linearBound is a weak bound that needs little time or memory. It puts under
// each link's price a line, fixed + slope × bandwidth, and under the bandwidth a
// sum over demands. The links then cost at least the required ones and a cheapest connection, and the
// demands their shortest paths. It holds however early ctx ends.
func (r *relaxation) linearBound(ctx context.Context) float64 {
	if ctx.Err() != nil {
		return 0
	}
	most := r.Total.Bandwidth(r.Alpha)
	fixed, slope := make([]float64, len(r.Links)), make([]float64, len(r.Links))
	for i := range r.Links {
		fixed[i], slope[i] = r.Links[i].Charge(0), math.Inf(1)
		for _, rate := range r.Links[i].Rates {
			// A rate is above its first circuit's price, whose line is above this one at 0 and at most.
			rise := 0.0
			if most > 0 {
				rise = (rate.PerCircuit - fixed[i]) / most
			}
			slope[i] = min(slope[i], rate.PerMbps+rise)
		}
	}
	forest, bound := r.NewForest(), 0.0
	for _, site := range r.rooted {
		forest.Join(site, r.rooted[0])
	}
	for _, offers := range r.Required {
		link, idle := r.Cheapest(offers)
		forest.Join(r.Links[link].From, r.Links[link].To)
		bound += idle
	}
	for _, link := range forest.Span(nil, r.AllLinks(), fixed) {
		bound += fixed[link]
	}
	if r.sides == split { // the busier direction has at least half
		for i := range slope {
			slope[i] /= 2
		}
	}
	var tree network.Shortest
	for site, demands := range r.DemandsFrom() {
		if len(demands) == 0 || ctx.Err() != nil {
			continue
		}
		tree.Grow(r.Net, r.Out, int32(site), slope)
		for _, k := range demands {
			d := &r.Demands[k]
			bound += float64(d.Paths()) * r.leastShare(k, r.Total.Variance) * tree.Distance[d.To]
		}
	}
	return bound * (1 - r.roundOff())
}

// leastShare returns a part of the bandwidth for demand k such that the parts of
// any demands, of at most so much variance in all, sum to no more than they need.
func (r *relaxation) leastShare(k int, variance float64) float64 {
	if r.variance[k] == 0 {
		return r.fluid[k]
	}
	return min(r.fluid[k], r.mean[k]+r.Alpha*r.variance[k]/math.Sqrt(variance))
}

// roundOff is a generous limit on the relative error of a sum over the demands and the sites.
func (r *relaxation) roundOff() float64 {
	const ulp = 0x1p-52
	return ulp * float64(r.width+r.Sites+256)
}
