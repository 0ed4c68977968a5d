package lagrange

import (
	"context"
	"math"

	"github.com/leasenet/leasenet/internal/network"
)

// measure sets the scales of the steps from a good routing.
func (r *relaxation) measure(good network.Routing) {
	bought, paths := r.Bought(good), 0
	for _, route := range good {
		paths += len(route[0]) + len(route[1])
	}
	crowd := max(1, float64(paths)/float64(len(bought))) // demands on a typical link
	typical := r.Total.Times(crowd / float64(len(r.Demands)))
	mbps := typical.Bandwidth(r.Alpha)
	r.length = make([]float64, len(r.Links))
	for i := range r.Links {
		r.length[i] = r.Links[i].Charge(mbps)
	}
	var idle, loaded float64
	r.reach = make([]float64, r.Sites+1)
	degree := make([]float64, r.Sites)
	for _, link := range bought {
		l := &r.Links[link]
		idle, loaded = idle+l.Charge(0), loaded+r.length[link]
		for _, site := range [2]int32{l.From, l.To} {
			r.reach[site] += r.length[link]
			degree[site]++
		}
	}
	usual := loaded / float64(len(bought))
	if usual == 0 {
		usual = 1
	}
	for site := range r.Sites {
		local := (r.reach[site] + tPrior*usual) / (degree[site] + tPrior)
		r.reach[site] = math.Pow(local/usual, tReach)
	}
	r.reach[r.Sites] = tHopReach
	for i := range r.length {
		r.length[i] = max(r.length[i], usual/1000)
	}
	// A demand bears its part of the bandwidth, and an equal part of the rest.
	r.size = make([]float64, r.width)
	var sum float64
	for k := range r.Demands {
		if r.size[k] = r.fluid[k]; typical.Stationary(r.Alpha) < typical.Fluid && typical.Variance > 0 {
			r.size[k] = r.mean[k] + r.Alpha*r.variance[k]/math.Sqrt(typical.Variance)
		}
		sum += r.size[k]
	}
	even := 1.0
	if sum > 0 && loaded > 0 {
		even = max(idle/loaded*tEven, 0.001)
	}
	for k := range r.Demands {
		if sum > 0 {
			r.size[k] *= (1 - even) * float64(len(r.Demands)) / sum
		}
		r.size[k] += even
	}
}

// root returns the node of all designs. Its prices grow with the distance from each demand's start.
func (r *relaxation) root(ctx context.Context, upper float64) *node {
	n := &node{offers: make([]offer, len(r.Links)), prices: make([]float64, (r.Sites+1)*r.width)}
	for i := range n.offers {
		n.offers[i] = offer{link: int32(i), last: int16(len(r.options[i]) - 1), share: 0.5}
	}
	var tree network.Shortest
	earned := 0.0
	for site, demands := range r.ending {
		grown := false
		for _, k := range demands {
			if r.ends[k][0] != int32(site) && tSym == 0 || ctx.Err() != nil {
				continue
			}
			if !grown {
				tree.Grow(r.Net, r.Out, int32(site), r.length)
				grown = true
			}
			far := tree.Distance[r.ends[k][0]+r.ends[k][1]-int32(site)]
			sign := 1.0
			if r.ends[k][0] != int32(site) {
				sign = -1
			}
			for i, distance := range tree.Distance {
				if tSym < 2 {
					distance = min(distance, far)
				}
				n.prices[i*r.width+int(k)] += sign * r.size[k] * distance
			}
			earned += r.size[k] * far * float64(r.Demands[k].Paths())
		}
	}
	for i := range n.prices {
		n.prices[i] *= tStart * upper / earned
	}
	return n
}
