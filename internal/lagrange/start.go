package lagrange

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/leasenet/leasenet/internal/effort"
	"github.com/leasenet/leasenet/internal/network"
)

// beginAtRoot makes the node of all designs the one in hand, and guesses its prices.
func (a *ascent) beginAtRoot(ctx context.Context, floor float64) {
	a.begin(&node{bound: floor, start: &start{}})
	a.offers, a.due = make([]offer, len(a.Links)), len(a.Links)
	for i := range a.offers {
		a.offers[i] = offer{link: int32(i), fixed: unlimited(), share: 0.5, shift: mostShift}
	}
	a.stride = make([]float64, a.Sites*a.width)
	trees, ways := make([]network.Shortest, a.threads), [2]network.Adjacency{a.Out, a.Out}
	if a.sides == forward {
		ways[1] = a.Out.Reverse()
	}
	for end, out := range ways {
		effort.Share(a.threads, a.Sites, func(thread, site int) {
			demands := slices.DeleteFunc(slices.Clone(a.ending[site]), func(k int32) bool { return a.ends[k][end] != int32(site) })
			if len(demands) > 0 && ctx.Err() == nil {
				trees[thread].Grow(a.Net, out, int32(site), a.length)
				a.priceAround(&trees[thread], demands, end)
			}
		})
	}
}

// priceAround adds the prices, and sets the strides, that one end of some demands accounts for.
//
// Prices climb all the way from a demand's start at about what a trunk costs
// each demand. Near its ends there are few others to share a line with, so they
// climb faster there, in a moat, and must also move in longer strides.
func (a *ascent) priceAround(tree *network.Shortest, demands []int32, end int) {
	// Shares of the full prices: it is quicker to raise a low guess than to cut a high one.
	const trunkShare, moatShare, strideExponent = 0.7, 0.4, 0.7
	type ring struct{ radius, depth, steepness, stride float64 }
	trunk, typical := a.unitPrice(math.Inf(1)), a.unitPrice(a.crowd)
	depthAt := func(r ring, radius float64) float64 { return r.depth + r.steepness*(radius-r.radius) }
	rings, crowd := make([]ring, 0, len(tree.Order)), 0.0
	var last ring
	for _, site := range tree.Order {
		for _, k := range a.ending[site] {
			crowd += a.size[k]
		}
		radius, unit := tree.Distance[site], max(trunk, a.unitPrice(crowd))
		last = ring{radius, depthAt(last, radius), unit - trunk, math.Pow(unit/typical, strideExponent)}
		rings = append(rings, last)
	}
	for _, k := range demands {
		far := tree.Distance[a.ends[k][1-end]]
		halfway := sort.Search(len(rings), func(i int) bool { return rings[i].radius > far/2 }) - 1
		rim := depthAt(rings[halfway], far/2)
		set := func(site int, depth, stride float64) {
			rise, cell := -moatShare*min(depth, rim), site*a.width+int(k)
			if end == 0 {
				rise = trunkShare*trunk*min(tree.Distance[site], far) - rise
			}
			a.price[cell] += a.size[k] * rise
			a.stride[cell] = max(a.stride[cell], a.size[k]*stride)
		}
		for i, site := range tree.Order {
			set(int(site), rings[i].depth, rings[i].stride)
		}
		for site, distance := range tree.Distance {
			if math.IsInf(distance, 1) {
				set(site, rim, last.stride)
			}
		}
	}
}
