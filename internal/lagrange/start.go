package lagrange

import (
	"context"

	"github.com/leasenet/leasenet/internal/network"
)

// beginAtRoot makes the node of all designs the one in hand. Its prices grow with the distance from each demand's start.
func (a *ascent) beginAtRoot(ctx context.Context, floor float64) {
	root := node{bound: floor, offers: make([]offer, len(a.Links))}
	for i := range root.offers {
		root.offers[i] = offer{link: int32(i), fixed: unlimited(), share: 0.5}
	}
	a.begin(&root)
	var tree network.Shortest
	earned := 0.0
	for site, demands := range a.ending {
		grown := false
		for _, k := range demands {
			if a.ends[k][0] != int32(site) || ctx.Err() != nil {
				continue
			}
			if !grown {
				tree.Grow(a.Net, a.Out, int32(site), a.length)
				grown = true
			}
			far := tree.Distance[a.ends[k][1]]
			for i, distance := range tree.Distance {
				a.price[i*a.width+int(k)] = a.size[k] * min(distance, far)
			}
			earned += a.size[k] * far * float64(a.Demands[k].Paths())
		}
	}
	for i := range a.price {
		a.price[i] *= tStart * a.upper / earned
	}
}
