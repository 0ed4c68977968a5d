package search

import (
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// A router finds the paths that add least to a state's charge.
type router struct {
	*state
	// share blends the marginal charge with the load's share of the whole. A
	// full circuit is a wall and a half-empty one is free; the share sees past both.
	share float64

	labels []label
	queue  network.Queue
	sites  []reached
	groups [][]int32
	ends   []int
	path   network.Path
}

// A label is a path, by its last arc.
type label struct {
	site, before, hops int32
	arc                network.Arc
}

type reached struct {
	cost    float64 // of the cheapest label
	label   int32
	settled int32 // the fewest hops of a label that was settled here
}

// A reach says which links a search may open.
type reach int

const (
	noLinks reach = iota
	nearLinks
	anyLinks
)

// A query is one search from a site.
type query struct {
	from, to int32 // to is everywhere for the whole tree
	load     capacity.Load
	maxHops  int32
	reach    reach
	direct   network.Arc
	limit    float64 // dearer paths are of no interest
}

const everywhere int32 = -1

func newRouter(s *state) router {
	return router{state: s, sites: make([]reached, s.Sites), groups: make([][]int32, s.Sites), ends: make([]int, s.Sites)}
}

// marginal returns what load adds to the charge of arc's link, which is listed.
func (r *router) marginal(arc network.Arc, load capacity.Load) float64 {
	l := r.line(arc.Link())
	lane := &l.loads[r.Lane(arc)]
	need := lane.Add(load).Bandwidth(r.Alpha)
	growth, bandwidth := need-l.bandwidth, need
	if r.Mode == model.Duplex {
		growth, bandwidth = need-lane.Bandwidth(r.Alpha), max(need, l.bandwidth)
	}
	charge := r.Links[arc.Link()].Charge(bandwidth)
	added := charge - l.charge
	if r.share > 0 && growth > 0 && l.holds > 0 {
		added += r.share * (charge*growth/bandwidth - added)
	}
	return added
}

// spread is Dijkstra's method. Under a hop limit a site keeps each label that
// is cheaper or shorter than the others.
func (r *router) spread(q query) {
	r.reprice()
	for site := range r.sites {
		r.sites[site] = reached{cost: math.Inf(1), label: -1, settled: math.MaxInt32}
	}
	r.sites[q.from].cost, r.sites[q.from].label = 0, 0
	r.labels, r.queue = append(r.labels[:0], label{site: q.from}), r.queue[:0]
	alone, steps := q.load.Bandwidth(r.Alpha), r.Sites/4
	for r.queue.Push(0, 0); len(r.queue) > 0; {
		cost, index := r.queue.Pop()
		here := r.labels[index]
		if here.site == q.to {
			break
		}
		if here.hops >= r.sites[here.site].settled || index > 0 && !r.Transit[here.site] {
			continue
		}
		r.sites[here.site].settled = here.hops
		next := label{before: index}
		if q.maxHops > 0 {
			if next.hops = here.hops + 1; next.hops > q.maxHops {
				continue
			}
		}
		useful := func(hop network.Hop) bool { return r.sites[hop.To].settled > next.hops }
		extend := func(hop network.Hop, cost float64) {
			there := &r.sites[hop.To]
			if cost >= q.limit || cost >= there.cost && next.hops >= r.labels[there.label].hops {
				return
			}
			if cost < there.cost {
				there.cost, there.label = cost, int32(len(r.labels))
			}
			if hop.To == q.to {
				q.limit = cost
			}
			next.site, next.arc = hop.To, hop.Arc
			r.queue.Push(cost, int32(len(r.labels)))
			r.labels = append(r.labels, next)
		}
		buy := func(hop network.Hop) {
			if steps++; useful(hop) && !r.line(hop.Arc.Link()).listed {
				extend(hop, cost+r.Links[hop.Arc.Link()].Charge(alone))
			}
		}
		steps += 4 + 2*len(r.open[here.site])
		for _, hop := range r.open[here.site] {
			if useful(hop) && !r.line(hop.Arc.Link()).barred {
				extend(hop, cost+r.marginal(hop.Arc, q.load))
			}
		}
		switch q.reach {
		case nearLinks:
			if index == 0 && q.direct != noArc {
				buy(network.Hop{Arc: q.direct, To: q.to})
			}
			for _, offer := range r.near[here.site] {
				if cost+offer.idle >= q.limit {
					break
				}
				buy(offer.Hop)
			}
		case anyLinks:
			for _, hop := range r.Out[here.site] {
				buy(hop)
			}
		}
	}
	r.work += float64(steps)
}

// trace returns the cheapest path that spread found to site, from site
// backwards. It is empty if there is none, and valid until the next trace.
func (r *router) trace(site int32) network.Path {
	r.path = r.path[:0]
	for i := r.sites[site].label; i > 0; i = r.labels[i].before {
		r.path = append(r.path, r.labels[i].arc)
	}
	r.work += float64(len(r.path) / 2)
	return r.path
}

// cheapest returns the path for demand k that costs least and less than limit, or nil.
func (r *router) cheapest(k int32, reach reach, limit float64) network.Path {
	d := &r.Demands[k]
	r.spread(query{from: d.From, to: d.To, load: r.loads[k], maxHops: int32(d.MaxHops), reach: reach, direct: r.direct[k], limit: limit})
	path := r.trace(d.To)
	if len(path) == 0 {
		return nil
	}
	slices.Reverse(path)
	return slices.Clone(path)
}

// find returns a route for demand k, which has none, or the empty route.
func (r *router) find(k int32, reach reach, limit float64) network.Route {
	first := r.cheapest(k, reach, limit)
	if first == nil || !r.Demands[k].Protected {
		return network.Route{first}
	}
	for _, arc := range first {
		r.edit(arc.Link()).barred = true
	}
	backup := r.cheapest(k, reach, limit)
	for _, arc := range first {
		r.line(arc.Link()).barred = false
	}
	if backup == nil {
		return network.Route{}
	}
	return network.Route{first, backup}
}

// place routes demand k, which has no route, with the least reach that will do.
// As a last resort it takes a barred link.
func (r *router) place(k int32, least reach) {
	for reach := least; reach <= anyLinks; reach++ {
		if route := r.find(k, reach, math.Inf(1)); route[0] != nil {
			r.assign(k, route)
			return
		}
	}
	r.assign(k, r.Witness(int(k)))
}
