package lagrange

import (
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"gonum.org/v1/gonum/floats"
)

// scales fit the steps to the problem. They affect speed alone, never validity.
type scales struct {
	length []float64 // of each link: its charge at a typical load
	size   []float64 // of each demand: its part of that charge, 1 on average
	spine  []joint   // a spanning forest, parents first
}

// A joint is a site in the spine.
type joint struct {
	site, parent int32
	pass         float64 // the share of a move that site and parent pass on to each other
	reach        float64 // the site's step, relative to a typical one
}

// measure sets the scales by a good routing.
func (r *relaxation) measure(good network.Routing) {
	bought, hops := r.Bought(good), 0
	for _, route := range good {
		hops += len(route[0]) + len(route[1])
	}
	typical := r.Total.Times(max(1, float64(hops)/float64(len(bought))) / float64(len(r.Demands)))
	mbps := typical.Bandwidth(r.Alpha)
	r.length = make([]float64, len(r.Links))
	for i := range r.Links {
		r.length[i] = r.Links[i].Charge(mbps)
	}
	var idle, loaded float64
	for _, link := range bought {
		idle, loaded = idle+r.Links[link].Charge(0), loaded+r.length[link]
	}
	if loaded == 0 {
		idle, loaded = 1, 1
	}
	const shortest = 1e-3 // keeps a free link from dividing by zero
	for i := range r.length {
		r.length[i] = max(r.length[i]*float64(len(bought))/loaded, shortest)
	}
	r.measureDemands(typical, max(idle/loaded*tEven, shortest))
	if tSpine == 0 {
		bought = nil
	}
	r.growSpine(bought)
}

// measureDemands gives each demand an even part of the fixed share, and of the rest by its bandwidth.
func (r *relaxation) measureDemands(typical capacity.Load, fixed float64) {
	r.size = make([]float64, r.width)
	for k := range r.Demands {
		if r.size[k] = r.fluid[k]; typical.Term(r.Alpha) == capacity.Stationary && typical.Variance > 0 {
			r.size[k] = r.mean[k] + tVar*r.Alpha*r.variance[k]/math.Sqrt(typical.Variance)
		}
	}
	sum := floats.Sum(r.size)
	for k := range r.Demands {
		if sum > 0 {
			r.size[k] = r.size[k] / sum * float64(len(r.Demands)) * (1 - min(fixed, 1))
		}
		r.size[k] += fixed
	}
}

func (r *relaxation) growSpine(first []int32) {
	forest, at := r.NewForest(), make([][]int32, r.Sites)
	for _, link := range forest.Span(forest.Span(nil, first, r.length), r.AllLinks(), r.length) {
		l := &r.Links[link]
		at[l.From], at[l.To] = append(at[l.From], link), append(at[l.To], link)
	}
	// Leaves are plucked in turn, so each tree ends at its centre.
	var order []int32
	for site := range at {
		if len(at[site]) <= 1 {
			order = append(order, int32(site))
		}
	}
	for next := 0; next < len(order); next++ {
		site := order[next]
		j := joint{site: site, parent: int32(r.Sites + 1), reach: tRootReach}
		if len(at[site]) > 0 {
			link := at[site][0]
			j.parent, j.pass, j.reach = r.Links[link].From+r.Links[link].To-site, tRho, math.Pow(r.length[link]+tPrior, tReach)
			if at[j.parent] = slices.DeleteFunc(at[j.parent], func(other int32) bool { return other == link }); len(at[j.parent]) == 1 {
				order = append(order, j.parent)
			}
		}
		r.spine = append(r.spine, j)
	}
	slices.Reverse(r.spine)
}
