package lagrange

import (
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/internal/network"
)

// A verdict is what an ascent makes of a node.
type verdict struct {
	children  []*node
	only      network.Routing // the cheapest of its designs, if it has come to that
	discarded float64         // the least bound of what was ruled out
}

// conclude rules out the node in hand, or divides it. Once ctx has ended it only keeps its bound.
func (a *ascent) conclude(ctx context.Context) verdict {
	if a.bound >= a.cutoff || ctx.Err() != nil {
		return verdict{discarded: min(a.dropped, a.bound)}
	}
	v, parent := verdict{discarded: a.dropped}, a.node
	parent.start = &start{slices.Clone(a.offers), slices.Clone(a.best), a.norm}
	parent.depth++
	const slight = 0.05 // of the way to the cutoff
	if parent.stalls++; a.bound-a.inherited > slight*(a.cutoff-a.inherited) {
		parent.stalls = 0
	}
	if parent.stalls > 0 && len(a.Demands) <= a.most.enumeratedDemands && len(a.Links) <= a.most.enumeratedLinks {
		const tries = 2000 // take about as long as an ascent
		e := enumeration{walker: a.newWalker(), least: a.upper, tries: tries}
		if a.benches[0].passes += 10 * tries; e.complete(0) {
			return verdict{only: e.best, discarded: min(a.dropped, e.least)}
		}
	}
	// Routes are a last resort, but come sooner the fewer the demands.
	if parent.stalls <= 1+len(a.Demands)/8 {
		v.children = a.splitLink(parent)
	}
	if v.children == nil {
		v.children, v.only = a.newWalker().splitRoute(ctx, parent)
	}
	if ctx.Err() != nil {
		return verdict{discarded: min(a.dropped, a.bound)}
	}
	return v
}

// splitLink divides n by how large a line is bought on the link about which the
// relaxation wavers most; the smaller side includes none at all. It returns nil
// if that wavering is too slight to explain the gap.
func (d *dual) splitLink(n node) []*node {
	var widest *offer
	spread := 3 * (d.cutoff - n.bound) / float64(len(d.Demands))
	for i := range d.offers {
		if o := &d.offers[i]; o.spread > spread && o.fixed.above < o.mean && o.mean < o.fixed.upTo {
			widest, spread = o, o.spread
		}
	}
	if widest == nil {
		return nil
	}
	smaller, larger := n, n
	smaller.decided = &decision{widest.link, interval{math.Inf(-1), widest.mean}, false, n.decided}
	larger.decided = &decision{widest.link, interval{widest.mean, math.Inf(1)}, true, n.decided}
	return []*node{&smaller, &larger}
}
