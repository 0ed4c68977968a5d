package testnet

import (
	"cmp"
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/model"
)

// PlainSearch is the paper's section 5 as printed: it routes every demand again
// for every network that it tries. It returns the charge of the spanning tree
// and of the last network. p must be undirected, with every pair of sites on
// offer and no rules.
func PlainSearch(p *model.Problem) (start, end float64) {
	steps := PlainTrace(p)
	return steps[0].Charge, steps[len(steps)-1].Charge
}

// A PlainStep is a network that PlainSearch moved to.
type PlainStep struct {
	Added, Removed model.Pair
	Charge         float64
}

// PlainTrace returns the spanning tree's charge and then each step of PlainSearch.
func PlainTrace(p *model.Problem) []PlainStep {
	s := newPlainSearch(p)
	links := s.spanningTree()
	steps := []PlainStep{{Charge: s.charge(links)}}
	// improve tries each removal with each addition. A removal of -1 removes nothing.
	improve := func(removals []int) bool {
		const roundOff = 1e-12
		best, bestLinks := PlainStep{Charge: steps[len(steps)-1].Charge * (1 - roundOff)}, []int(nil)
		for _, i := range removals {
			for j := range s.pairs {
				if slices.Contains(links, j) {
					continue
				}
				trial := append(slices.DeleteFunc(slices.Clone(links), func(link int) bool { return link == i }), j)
				if charge := s.charge(trial); charge < best.Charge {
					best, bestLinks = PlainStep{s.names(j), s.names(i), charge}, trial
				}
			}
		}
		if bestLinks != nil {
			links, steps = bestLinks, append(steps, best)
		}
		return bestLinks != nil
	}
	for {
		if exchanged, added := improve(links), improve([]int{-1}); !exchanged && !added {
			return steps
		}
	}
}

type plainSearch struct {
	*model.Problem
	pairs   []plainPair
	leaving [][]plainDemand // for each site
}

type plainPair struct {
	a, b int
	km   float64
}

type plainDemand struct {
	to   int
	load capacity.Load
}

func newPlainSearch(p *model.Problem) *plainSearch {
	s, index := &plainSearch{Problem: p, leaving: make([][]plainDemand, len(p.Sites))}, map[string]int{}
	for a, site := range p.Sites {
		index[site.Name] = a
		for b := a + 1; b < len(p.Sites); b++ {
			s.pairs = append(s.pairs, plainPair{a, b, site.Position.Distance(*p.Sites[b].Position)})
		}
	}
	slices.SortStableFunc(s.pairs, func(x, y plainPair) int { return cmp.Compare(x.km, y.km) })
	for _, d := range p.Demands {
		s.leaving[index[d.From]] = append(s.leaving[index[d.From]], plainDemand{index[d.To], d.Load(p.Quality)})
	}
	return s
}

func (s *plainSearch) names(link int) model.Pair {
	if link < 0 {
		return model.Pair{}
	}
	return model.Pair{From: s.Sites[s.pairs[link].a].Name, To: s.Sites[s.pairs[link].b].Name}
}

// spanningTree is Prim's method: take the shortest pair that leaves the tree.
func (s *plainSearch) spanningTree() (links []int) {
	inside := map[int]bool{0: true}
	for len(inside) < len(s.Sites) {
		link := slices.IndexFunc(s.pairs, func(p plainPair) bool { return inside[p.a] != inside[p.b] })
		inside[s.pairs[link].a], inside[s.pairs[link].b], links = true, true, append(links, link)
	}
	return links
}

// charge puts each demand on its shortest route over links; +Inf if one has none.
func (s *plainSearch) charge(links []int) (total float64) {
	touching := make([][]int, len(s.Sites))
	for _, link := range links {
		a, b := s.pairs[link].a, s.pairs[link].b
		touching[a], touching[b] = append(touching[a], link), append(touching[b], link)
	}
	loads, used := make([]capacity.Load, len(s.pairs)), make([]bool, len(s.pairs))
	for source, demands := range s.leaving {
		last := s.dijkstra(source, touching)
		for _, d := range demands {
			for site := d.to; site != source; site = s.across(last[site], site) {
				if last[site] < 0 {
					return math.Inf(1)
				}
				loads[last[site]], used[last[site]] = loads[last[site]].Add(d.load), true
			}
		}
	}
	alpha := s.Quality.Alpha()
	for _, link := range links {
		if used[link] {
			quote, _ := s.Tariff.Quote(s.pairs[link].km, loads[link].Bandwidth(alpha))
			total += quote.Charge
		}
	}
	return total
}

func (s *plainSearch) across(link, site int) int { return s.pairs[link].a + s.pairs[link].b - site }

// dijkstra returns the last link of the shortest path from source to each site, or -1.
func (s *plainSearch) dijkstra(source int, touching [][]int) (last []int) {
	last, km := slices.Repeat([]int{-1}, len(s.Sites)), slices.Repeat([]float64{math.Inf(1)}, len(s.Sites))
	km[source] = 0
	for open := []int{source}; len(open) > 0; {
		here := slices.MinFunc(open, func(a, b int) int { return cmp.Compare(km[a], km[b]) })
		open = slices.DeleteFunc(open, func(site int) bool { return site == here })
		for _, link := range touching[here] {
			if there, further := s.across(link, here), km[here]+s.pairs[link].km; further < km[there] {
				km[there], last[there], open = further, link, append(open, there)
			}
		}
	}
	return last
}
