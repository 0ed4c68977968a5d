package network

import (
	"math"
	"slices"
)

// Reverse lists, for each site, the arcs of out that enter it, each with the site that it leaves.
func (out Adjacency) Reverse() Adjacency {
	in := make(Adjacency, len(out))
	for site, hops := range out {
		for _, hop := range hops {
			in[hop.To] = append(in[hop.To], Hop{hop.Arc, int32(site)})
		}
	}
	return in
}

// Shortest is a tree of shortest paths from one site. The zero value is ready to Grow.
type Shortest struct {
	Distance []float64 // +Inf where there is no path
	Back     []Hop     // the last arc of the path to each site, with the site before
	Order    []int32   // the sites reached, nearest first
	queue    Queue
}

// Grow finds the shortest paths from root along out that pass only sites with
// transit. length is indexed by link.
func (t *Shortest) Grow(n *Net, out Adjacency, root int32, length []float64) {
	if t.Distance == nil {
		t.Distance, t.Back = make([]float64, n.Sites), make([]Hop, n.Sites)
	}
	for site := range t.Distance {
		t.Distance[site] = math.Inf(1)
	}
	t.Distance[root], t.Order = 0, t.Order[:0]
	for t.queue.Push(0, root); len(t.queue) > 0; {
		reach, here := t.queue.Pop()
		if reach > t.Distance[here] {
			continue
		}
		if t.Order = append(t.Order, here); here != root && !n.Transit[here] {
			continue
		}
		for _, hop := range out[here] {
			if further := reach + length[hop.Arc.Link()]; further < t.Distance[hop.To] {
				t.Distance[hop.To], t.Back[hop.To] = further, Hop{hop.Arc, here}
				t.queue.Push(further, hop.To)
			}
		}
	}
}

// PathTo returns the path from the root to site, or nil if there is none.
func (t *Shortest) PathTo(site int32) Path {
	if math.IsInf(t.Distance[site], 1) {
		return nil
	}
	var path Path
	for ; site != t.Order[0]; site = t.Back[site].To {
		path = append(path, t.Back[site].Arc)
	}
	slices.Reverse(path)
	return path
}

// Lengths returns each link's length in km.
func (n *Net) Lengths() []float64 {
	km := make([]float64, len(n.Links))
	for i := range km {
		km[i] = n.Links[i].Km
	}
	return km
}
