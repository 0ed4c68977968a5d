package search

import (
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// regroup routes demands anew on the open links. Those that share an end share
// one search, for their average load, which is what makes large networks affordable.
// It reports false if ctx ended first.
func (r *router) regroup(ctx context.Context, demands []int32) bool {
	clear(r.ends)
	for _, k := range demands {
		r.ends[r.Demands[k].From]++
		r.ends[r.Demands[k].To]++
	}
	for site := range r.groups {
		r.groups[site] = r.groups[site][:0]
	}
	for _, k := range demands {
		root, other := r.Demands[k].From, r.Demands[k].To
		if r.Mode == model.Undirected && r.ends[other] > r.ends[root] {
			root = other
		}
		r.groups[root] = append(r.groups[root], k)
	}
	r.work += float64(len(demands) + r.Sites/4)
	for root, group := range r.groups {
		if len(group) == 0 {
			continue
		}
		if ctx.Err() != nil && !r.owed {
			return false
		}
		for _, k := range r.routeTogether(int32(root), group) {
			if d := &r.Demands[k]; (d.Protected || d.MaxHops > 0) && ctx.Err() != nil {
				r.assign(k, r.Witness(int(k)))
				continue
			}
			r.assign(k, network.Route{})
			r.place(k, noLinks)
		}
	}
	return true
}

// routeTogether returns, in group's memory, the demands that need a search of their own.
func (r *router) routeTogether(root int32, group []int32) (rest []int32) {
	if len(group) == 1 {
		return group
	}
	var sum capacity.Load
	for _, k := range group {
		sum = sum.Add(r.loads[k])
	}
	r.spread(query{from: root, to: everywhere, load: sum.Times(1 / float64(len(group))), limit: math.Inf(1)})
	rest = group[:0]
	for _, k := range group {
		d := &r.Demands[k]
		path := r.trace(r.across[k] - root)
		if len(path) == 0 || d.Protected || !d.Allows(len(path)) {
			rest = append(rest, k)
			continue
		}
		if root == d.From {
			slices.Reverse(path)
		} else {
			for i, arc := range path {
				path[i] = arc.Reverse()
			}
		}
		if !slices.Equal(path, r.routes[k][0]) {
			r.assign(k, network.Route{slices.Clone(path)})
		}
	}
	return rest
}

// build routes the demands that lack a route in kept over links, and opens
// others only where it must. It reports false if ctx ended first.
func (r *router) build(ctx context.Context, links []int32, kept network.Routing) bool {
	r.load(kept)
	r.share = 0
	var unrouted []int32
	for k, route := range r.routes {
		if route[0] == nil {
			unrouted = append(unrouted, int32(k))
		}
	}
	removals := make([]func(), len(links))
	for i, link := range links {
		removals[i] = r.bait(link, r.total.Times(1/float64(r.Sites)))
	}
	done := r.regroup(ctx, unrouted)
	for _, remove := range removals {
		remove()
	}
	r.commit()
	return done
}
