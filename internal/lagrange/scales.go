package lagrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"gonum.org/v1/gonum/floats"
)

// scales fit the steps to the problem. They affect speed alone, never validity.
type scales struct {
	length []float64 // of each link: its charge at a typical load, relative to a typical link's
	size   []float64 // of each demand: its part of a link's charge, 1 on average
	stride []float64 // of each price of a site and demand
	spine  []joint   // a spanning forest, parents first

	crowd  float64       // the demands on a typical link
	sample *network.Link // stands for the shape of every link's price
	usual  float64       // the charge of a typical link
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
	r.crowd = max(1, float64(hops)/float64(len(bought)))
	mbps := r.loadOf(r.crowd).Bandwidth(r.Alpha)
	r.length = make([]float64, len(r.Links))
	for i := range r.Links {
		r.length[i] = r.Links[i].Charge(mbps)
	}
	var idle, loaded float64
	for _, link := range bought {
		idle, loaded = idle+r.Links[link].Charge(0), loaded+r.length[link]
	}
	r.sample = &r.Links[slices.MaxFunc(bought, func(a, b int32) int { return cmp.Compare(r.length[a], r.length[b]) })]
	r.usual = loaded / float64(len(bought))
	const least = 1e-3 // keeps a free link, and a demand without traffic, in motion
	for i := range r.length {
		r.length[i] = max(r.length[i]/r.usual, least)
	}
	r.measureDemands(r.loadOf(r.crowd), max(0.6*idle/loaded, least))
	r.growSpine()
}

// loadOf returns the load of so many average demands.
func (r *relaxation) loadOf(crowd float64) capacity.Load {
	return r.Total.Times(crowd / float64(len(r.Demands)))
}

// unitPrice returns what each of so many demands pays for a typical link.
func (r *relaxation) unitPrice(crowd float64) float64 {
	const trunk = 10 // times a typical load
	price := func(crowd float64) float64 { return r.sample.Charge(r.loadOf(crowd).Bandwidth(r.Alpha)) }
	crowd = clamp(crowd, 1, min(trunk*r.crowd, float64(len(r.Demands))))
	return r.usual * price(crowd) / price(r.crowd) / crowd
}

// measureDemands gives each demand an even part of the fixed share, and of the rest by its bandwidth.
func (r *relaxation) measureDemands(typical capacity.Load, fixed float64) {
	r.size = make([]float64, r.width)
	for k := range r.Demands {
		if r.size[k] = r.fluid[k]; typical.Term(r.Alpha) == capacity.Stationary && typical.Variance > 0 {
			r.size[k] = r.mean[k] + r.Alpha*r.variance[k]/math.Sqrt(typical.Variance)
		}
	}
	sum := floats.Sum(r.size)
	for k := range r.Demands {
		if sum > 0 {
			r.size[k] = r.size[k] / sum * float64(len(r.Demands)) * (1 - fixed)
		}
		r.size[k] += fixed
	}
}

// growSpine orders the shortest spanning forest. A root's parent is the row that a gradient throws away.
func (r *relaxation) growSpine() {
	forest, at := r.NewForest(), make([][]int32, r.Sites)
	for _, link := range forest.Span(nil, r.AllLinks(), r.length) {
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
		j := joint{site: site, parent: int32(r.Sites + 1), reach: 1}
		if len(at[site]) > 0 {
			const pass, near, reachExponent = 0.66, 0.1, 0.3
			link := at[site][0]
			j.parent, j.pass, j.reach = r.Links[link].From+r.Links[link].To-site, pass, math.Pow(r.length[link]+near, reachExponent)
			if at[j.parent] = slices.DeleteFunc(at[j.parent], func(other int32) bool { return other == link }); len(at[j.parent]) == 1 {
				order = append(order, j.parent)
			}
		}
		r.spine = append(r.spine, j)
	}
	slices.Reverse(r.spine)
}
