package network

import (
	"slices"

	"github.com/leasenet/leasenet/model"
)

// A Forest keeps track of which sites are joined. It is not safe for concurrent use.
type Forest struct {
	net      *Net
	parent   []int32
	lightest []int32
	between  []int32
}

// NewForest returns a Forest in which each site is alone.
func (n *Net) NewForest() *Forest {
	f := &Forest{net: n, parent: make([]int32, n.Sites), lightest: make([]int32, n.Sites)}
	f.Reset()
	return f
}

// Reset leaves each site alone again.
func (f *Forest) Reset() {
	for site := range f.parent {
		f.parent[site] = int32(site)
	}
}

// Root returns the same site for all that are joined.
func (f *Forest) Root(site int32) int32 {
	for f.parent[site] != site {
		f.parent[site] = f.parent[f.parent[site]]
		site = f.parent[site]
	}
	return site
}

// Join joins two sites, and reports whether they were apart.
func (f *Forest) Join(a, b int32) bool {
	a, b = f.Root(a), f.Root(b)
	f.parent[max(a, b)] = min(a, b)
	return a != b
}

// Span joins all that links can join at the least total weight, whatever their
// direction, and appends the links that it takes to taken. weight is indexed by
// link. This is Borůvka's method, which needs no sort.
func (f *Forest) Span(taken, links []int32, weight []float64) []int32 {
	for len(links) > 0 {
		for site := range f.lightest {
			f.lightest[site] = -1
		}
		f.between = f.between[:0]
		for _, link := range links {
			a, b := f.Root(f.net.Links[link].From), f.Root(f.net.Links[link].To)
			if a == b {
				continue
			}
			f.between = append(f.between, link)
			for _, root := range [2]int32{a, b} {
				if other := f.lightest[root]; other < 0 || weight[link] < weight[other] {
					f.lightest[root] = link
				}
			}
		}
		for _, link := range f.lightest {
			if link >= 0 && f.Join(f.net.Links[link].From, f.net.Links[link].To) {
				taken = append(taken, link)
			}
		}
		links = f.between
	}
	return taken
}

// AllLinks returns the index of every link.
func (n *Net) AllLinks() []int32 {
	links := make([]int32, len(n.Links))
	for i := range links {
		links[i] = int32(i)
	}
	return links
}

// Tree returns the minimum spanning forest by distance. In directed mode each
// of its links comes with the shortest one back, if there is one.
func (n *Net) Tree() []int32 {
	return n.BothWays(n.NewForest().Span(nil, n.AllLinks(), n.Lengths()))
}

// BothWays returns links, in order, with the shortest way back for each directed one.
func (n *Net) BothWays(links []int32) []int32 {
	both := slices.Clone(links)
	for _, link := range links {
		back := int32(-1)
		for _, hop := range n.Out[n.Links[link].To] {
			other := hop.Arc.Link()
			if n.Mode == model.Directed && hop.To == n.Links[link].From && (back < 0 || n.Links[other].Km < n.Links[back].Km) {
				back = other
			}
		}
		if back >= 0 {
			both = append(both, back)
		}
	}
	slices.Sort(both)
	return slices.Compact(both)
}
