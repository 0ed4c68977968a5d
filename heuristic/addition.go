package heuristic

import (
	"context"
	"math"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// A base is a network with all its shortest paths. It prices the addition of a
// link without routing again: a demand either keeps its path, or takes the
// shortest one to the new link and the shortest one on from it.
type base struct {
	net      *network.Net
	links    []int32
	place    []int32            // of each link in links
	from, to []network.Shortest // for each site
	length   []float64          // of each demand's path; +Inf if it has none
	stranded []int              // the demands without a path
	loads    []flow             // for each of links

	trial         []flow
	before, after []traffic // for each site, what travels to the new link and on from it
}

type traffic struct {
	load   capacity.Load
	routes int
}

type flow struct {
	lanes  network.Lanes
	routes int
}

// bestAddition returns the link that is cheapest to add when removed is taken
// out, and the charge then: +Inf if none gives every demand a route.
func (b *base) bestAddition(ctx context.Context, im *improvement, removed int32) (best int32, least float64) {
	best, least = none, math.Inf(1)
	if !b.route(ctx, im, without(im.links, removed)) {
		return best, least
	}
	for link := range int32(len(b.net.Links)) {
		if link == removed || b.place[link] != none {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		if charge := b.chargeWith(link); charge < least {
			best, least = link, charge
		}
	}
	return best, least
}

// route makes b the network of these links. It reports false if ctx ended first.
func (b *base) route(ctx context.Context, im *improvement, links []int32) bool {
	if ctx.Err() != nil {
		return false
	}
	n := im.net
	if b.net == nil {
		*b = base{
			net: n, place: make([]int32, len(n.Links)), length: make([]float64, len(n.Demands)),
			from: make([]network.Shortest, n.Sites), to: make([]network.Shortest, n.Sites),
			before: make([]traffic, n.Sites), after: make([]traffic, n.Sites),
		}
	}
	for link := range b.place {
		b.place[link] = none
	}
	for i, link := range links {
		b.place[link] = int32(i)
	}
	out := n.Subgraph(links)
	in := out.Reverse()
	for site := range int32(n.Sites) {
		if ctx.Err() != nil {
			return false
		}
		b.from[site].Grow(n, out, site, im.km)
		b.to[site].Grow(n, in, site, im.km)
	}
	b.links, b.loads, b.stranded = links, make([]flow, len(links)), b.stranded[:0]
	for k := range n.Demands {
		d := &n.Demands[k]
		if b.length[k] = b.from[d.From].Distance[d.To]; math.IsInf(b.length[k], 1) {
			b.stranded = append(b.stranded, k)
			continue
		}
		for back, site := b.from[d.From].Back, d.To; site != d.From; site = back[site].To {
			b.carry(b.loads, back[site].Arc, traffic{d.Load, 1})
		}
	}
	return true
}

func (b *base) carry(flows []flow, arc network.Arc, t traffic) {
	f, lane := &flows[b.place[arc.Link()]], b.net.Lane(arc)
	f.lanes[lane], f.routes = f.lanes[lane].Add(t.load), f.routes+t.routes
}

// chargeWith returns the charge after link is added. Idle links cost nothing.
func (b *base) chargeWith(link int32) float64 {
	n, arcs := b.net, []network.Arc{network.Forward(link), network.Forward(link).Reverse()}
	if n.Mode == model.Directed {
		arcs = arcs[:1]
	}
	for _, k := range b.stranded {
		if math.IsInf(min(b.lengthVia(arcs[0], k), b.lengthVia(arcs[len(arcs)-1], k)), 1) {
			return math.Inf(1)
		}
	}
	b.trial = append(b.trial[:0], b.loads...)
	var added flow
	for _, arc := range arcs {
		t := b.divert(arc)
		added.lanes[n.Lane(arc)], added.routes = added.lanes[n.Lane(arc)].Add(t.load), added.routes+t.routes
	}
	total := b.charge(link, &added)
	for i, other := range b.links {
		total += b.charge(other, &b.trial[i])
	}
	return total
}

func (b *base) charge(link int32, f *flow) float64 {
	if f.routes == 0 {
		return 0
	}
	return b.net.Links[link].Charge(b.net.Bandwidth(&f.lanes))
}

func (b *base) lengthVia(arc network.Arc, k int) float64 {
	tail, head := b.net.Ends(arc)
	return b.to[tail].Distance[b.net.Demands[k].From] + b.from[head].Distance[b.net.Demands[k].To]
}

// divert moves, in trial, each demand that arc shortens, and returns their traffic.
func (b *base) divert(arc network.Arc) (diverted traffic) {
	n := b.net
	tail, head := n.Ends(arc)
	km, toTail, fromHead := n.Links[arc.Link()].Km, b.to[tail].Distance, b.from[head].Distance
	clear(b.before)
	clear(b.after)
	for k, length := range b.length {
		d := &n.Demands[k]
		if toTail[d.From]+km+fromHead[d.To] >= length*(1-leastGain) {
			continue
		}
		b.before[d.From].add(traffic{d.Load, 1})
		b.after[d.To].add(traffic{d.Load, 1})
		for back, site := b.from[d.From].Back, d.To; site != d.From && !math.IsInf(length, 1); site = back[site].To {
			f, lane := &b.trial[b.place[back[site].Arc.Link()]], n.Lane(back[site].Arc)
			f.lanes[lane], f.routes = network.Minus(f.lanes[lane], d.Load), f.routes-1
		}
	}
	b.gather(&b.to[tail], b.before)
	b.gather(&b.from[head], b.after)
	return b.before[tail]
}

func (t *traffic) add(other traffic) {
	t.load, t.routes = t.load.Add(other.load), t.routes+other.routes
}

// gather carries each site's traffic along tree, so that the root ends with it all.
func (b *base) gather(tree *network.Shortest, at []traffic) {
	for i := len(tree.Order) - 1; i > 0; i-- {
		if site := tree.Order[i]; at[site].routes > 0 {
			b.carry(b.trial, tree.Back[site].Arc, at[site])
			at[tree.Back[site].To].add(at[site])
		}
	}
}
