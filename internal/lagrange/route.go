package lagrange

import (
	"cmp"
	"slices"

	"github.com/leasenet/leasenet/internal/network"
)

// splitRoute divides n by the next link of the dearest demand that has a choice.
// This alone would end the search, whatever the relaxation does: if no demand
// has a choice, n holds one design at most, whose routing is returned.
func (d *dual) splitRoute(n *node) (children []*node, only network.Routing) {
	links := make([]int32, len(n.offers))
	for i, o := range n.offers {
		links[i] = o.link
	}
	w := walker{relaxation: d.relaxation, out: d.Subgraph(links), closed: make([]bool, d.Sites), seen: make([]bool, d.Sites)}
	routing := make(network.Routing, len(d.Demands))
	for _, b := range n.begun {
		routing[b.demand] = b.route
	}
	order := make([]int32, len(d.Demands))
	for k := range order {
		order[k] = int32(k)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(d.earned(int(b)), d.earned(int(a))) })
	for _, k := range order {
		for !w.complete(k, routing[k]) {
			longer := w.extensions(k, routing[k])
			if len(longer) == 1 {
				routing[k] = longer[0]
				continue
			}
			for _, route := range longer {
				children = append(children, n.taking(k, route))
			}
			return children, nil
		}
	}
	for k, route := range routing {
		if d.ends[k][0] != d.Demands[k].From {
			routing[k][0] = reversed(route[0]) // only unprotected demands are turned round
		}
	}
	return nil, routing
}

func reversed(path network.Path) network.Path {
	back := make(network.Path, len(path))
	for i, arc := range path {
		back[len(path)-1-i] = arc.Reverse()
	}
	return back
}

// taking returns the part of n in which demand k's route begins so.
func (n *node) taking(k int32, route network.Route) *node {
	child := *n
	child.parent = lesson{}
	child.begun = append(slices.DeleteFunc(slices.Clone(n.begun), func(b begun) bool { return b.demand == k }), begun{k, route})
	child.offers = slices.Clone(n.offers)
	for i, o := range child.offers {
		child.offers[i].bought = o.bought || route[0].Uses(o.link) || route[1].Uses(o.link)
	}
	return &child
}

// A walker extends routes over the links of a node: the first path to its end, then the backup.
type walker struct {
	*relaxation
	out          network.Adjacency
	closed, seen []bool
}

func (w *walker) tip(k int32, path network.Path) int32 {
	if len(path) == 0 {
		return w.ends[k][0]
	}
	_, head := w.Ends(path[len(path)-1])
	return head
}

func (w *walker) complete(k int32, route network.Route) bool {
	return w.tip(k, route[w.Demands[k].Paths()-1]) == w.ends[k][1]
}

// extensions returns route with each next arc from which the end can still be reached.
func (w *walker) extensions(k int32, route network.Route) (longer []network.Route) {
	which, other := 0, network.Path(nil)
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
