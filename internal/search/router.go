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

	// owed makes regroup finish when its context ends, with any route for a demand that is slow to route well.
	owed bool

	query  query
	labels []label
	queue  network.Queue
	sites  []reached
	groups [][]int32
	ends   []int
	path   network.Path
}

// A label is a path, by its last arc.
type label struct {
	cost               float64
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

// marginal returns what load adds to the charge of a line, which it travels by arc.
func (r *router) marginal(l *line, arc network.Arc, load capacity.Load) float64 {
	lane := &l.loads[r.Lane(arc)]
	need := lane.Add(load).Bandwidth(r.Alpha)
	growth, bandwidth := need-l.bandwidth, need
	if r.Mode == model.Duplex {
		growth, bandwidth = need-lane.Bandwidth(r.Alpha), max(need, l.bandwidth)
	}
	charge := r.price(l.link, bandwidth)
	added := charge - l.charge
	if r.share > 0 && growth > 0 && l.holds > 0 {
		added += r.share * (charge*growth/bandwidth - added)
	}
	return max(added, 0) // round-off must not make a cycle pay
}

// spread is Dijkstra's method. Under a hop limit a site keeps each label that
// is cheaper or shorter than the others.
func (r *router) spread(q query) {
	r.reprice()
	for site := range r.sites {
		r.sites[site] = reached{cost: math.Inf(1), label: -1, settled: math.MaxInt32}
	}
	r.query, r.labels, r.queue = q, append(r.labels[:0], label{site: q.from}), r.queue[:0]
	r.sites[q.from].cost, r.sites[q.from].label = 0, 0
	r.work += float64(r.Sites / 4)
	for r.queue.Push(0, 0); len(r.queue) > 0; {
		_, index := r.queue.Pop()
		if index < 0 {
			r.shop(^index)
			continue
		}
		here := r.labels[index]
		if here.site == q.to {
			return
		}
		if here.hops >= r.sites[here.site].settled || index > 0 && !r.Transit[here.site] || q.maxHops > 0 && here.hops == q.maxHops {
			continue
		}
		r.sites[here.site].settled = here.hops
		r.work += float64(6 + 2*len(r.open[here.site]))
		for _, hop := range r.open[here.site] {
			if l := r.line(hop.Arc.Link()); r.sites[hop.To].settled > here.hops && !l.barred {
				r.extend(index, hop, r.marginal(l, hop.Arc, q.load))
			}
		}
		// New links wait their turn in the queue, which mostly never comes.
		if near := r.near[here.site]; q.reach != noLinks && len(near) > 0 {
			if i := slices.IndexFunc(near, r.unbought); i >= 0 && q.reach == nearLinks {
				r.queue.Push(here.cost+near[i].idle, ^index)
			} else {
				r.queue.Push(here.cost, ^index)
			}
		}
	}
}

func (r *router) unbought(o offer) bool { return !r.line(o.Arc.Link()).listed }

// shop extends a label by the links that are not bought.
func (r *router) shop(index int32) {
	here, alone := r.labels[index], r.query.load.Bandwidth(r.Alpha)
	buy := func(hop network.Hop) {
		if r.work += 2; r.sites[hop.To].settled > here.hops && !r.line(hop.Arc.Link()).listed {
			r.extend(index, hop, r.Links[hop.Arc.Link()].Charge(alone))
		}
	}
	if r.query.reach == anyLinks {
		for _, hop := range r.Out[here.site] {
			buy(hop)
		}
		return
	}
	if index == 0 && r.query.direct != noArc {
		buy(network.Hop{Arc: r.query.direct, To: r.query.to})
	}
	for _, offer := range r.near[here.site] {
		if here.cost+offer.idle >= r.query.limit {
			return
		}
		if r.query.maxHops > 0 || here.cost+offer.idle < r.sites[offer.To].cost {
			buy(offer.Hop)
		}
	}
}

// extend queues a label one hop longer, unless the site has a better one.
func (r *router) extend(index int32, hop network.Hop, price float64) {
	next, there := label{cost: r.labels[index].cost + price, site: hop.To, before: index, arc: hop.Arc}, &r.sites[hop.To]
	if r.query.maxHops > 0 {
		next.hops = r.labels[index].hops + 1
	}
	if next.cost >= r.query.limit || next.cost >= there.cost && next.hops >= r.labels[there.label].hops {
		return
	}
	if next.cost < there.cost {
		there.cost, there.label = next.cost, int32(len(r.labels))
	}
	if hop.To == r.query.to {
		r.query.limit = next.cost
	}
	r.queue.Push(next.cost, int32(len(r.labels)))
	r.labels = append(r.labels, next)
	r.work += 2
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
