package lagrange

import (
	"cmp"
	"slices"

	"github.com/leasenet/leasenet/internal/network"
)

// A walker extends routes over the links of a node: the first path to its end, then the backup.
type walker struct {
	*relaxation
	routing      network.Routing // as far as it goes
	order        []int32         // of the demands, dearest first
	out          network.Adjacency
	closed, seen []bool
}

// newWalker stands at the routes that the node in hand begins with.
func (d *dual) newWalker() *walker {
	w := &walker{
		relaxation: d.relaxation, routing: make(network.Routing, len(d.Demands)), order: make([]int32, len(d.Demands)),
		out: make(network.Adjacency, d.Sites), closed: make([]bool, d.Sites), seen: make([]bool, d.Sites),
	}
	for _, o := range d.offers {
		d.Connect(w.out, o.link)
	}
	for _, b := range d.begun {
		w.routing[b.demand] = b.route
	}
	for k := range w.order {
		w.order[k] = int32(k)
	}
	slices.SortStableFunc(w.order, func(a, b int32) int { return cmp.Compare(d.earned(int(b)), d.earned(int(a))) })
	return w
}

// next returns the first place in order, from i on, of a demand whose route is not complete, or len(order).
func (w *walker) next(i int) int {
	for ; i < len(w.order); i++ {
		if k := w.order[i]; w.tip(k, w.routing[k][w.Demands[k].Paths()-1]) != w.ends[k][1] {
			break
		}
	}
	return i
}

// finished returns the routing, which is complete, with each path running as its demand does.
func (w *walker) finished() network.Routing {
	routing := slices.Clone(w.routing)
	for k, route := range routing {
		if w.ends[k][0] != w.Demands[k].From { // only unprotected demands are turned round
			routing[k][0] = make(network.Path, len(route[0]))
			for i, arc := range route[0] {
				routing[k][0][len(route[0])-1-i] = arc.Reverse()
			}
		}
	}
	return routing
}

func (w *walker) tip(k int32, path network.Path) int32 {
	if len(path) == 0 {
		return w.ends[k][0]
	}
	_, head := w.Ends(path[len(path)-1])
	return head
}

// extensions returns demand k's route with each next arc from which the end can still be reached.
func (w *walker) extensions(k int32) (longer []network.Route) {
	route, which, other := w.routing[k], 0, network.Path(nil)
	if w.tip(k, route[0]) == w.ends[k][1] {
		which, other = 1, route[0]
	}
	path := route[which]
	clear(w.closed)
	for i := range len(path) + 1 {
		w.closed[w.tip(k, path[:i])] = true
	}
	for _, hop := range w.out[w.tip(k, path)] {
		// The two paths are alike to the price, so only one of their orders is tried.
		if w.closed[hop.To] || other.Uses(hop.Arc.Link()) || which == 1 && len(path) == 0 && hop.Arc < other[0] {
			continue
		}
		if rest := w.hopsToEnd(k, hop.To, other); rest >= 0 && w.Demands[k].Allows(len(path)+1+rest) {
			route[which] = append(slices.Clip(path), hop.Arc)
			longer = append(longer, route)
		}
	}
	return longer
}

// hopsToEnd returns the fewest hops from site to demand k's end that avoid the closed sites and other's links, or -1.
func (w *walker) hopsToEnd(k, site int32, other network.Path) int {
	copy(w.seen, w.closed)
	w.seen[site] = true
	for hops, front := 0, []int32{site}; len(front) > 0; hops++ {
		var next []int32
		for _, here := range front {
			if here == w.ends[k][1] {
				return hops
			}
			for _, hop := range w.out[here] {
				if w.Transit[here] && !w.seen[hop.To] && !other.Uses(hop.Arc.Link()) {
					w.seen[hop.To], next = true, append(next, hop.To)
				}
			}
		}
		front = next
	}
	return -1
}
