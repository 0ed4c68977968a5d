package network

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// Allows reports whether a path of so many hops keeps the demand's limit.
func (d *Demand) Allows(hops int) bool { return d.MaxHops == 0 || hops <= d.MaxHops }

// A Finder decides whether a demand can be routed on a set of arcs, whatever
// the cost. It is not safe for concurrent use.
type Finder struct {
	net   *Net
	out   Adjacency
	hops  []int // from the source of the last spread; -1 if not reached
	via   []Arc
	queue []int32
	work  int
}

// NewFinder returns a Finder for the arcs in out, which may change between calls.
func (n *Net) NewFinder(out Adjacency) *Finder {
	return &Finder{net: n, out: out, hops: make([]int, n.Sites), via: make([]Arc, n.Sites)}
}

const nowhere int32 = -1

func anyArc(Arc) bool { return true }

// Route returns a route for demand k that keeps every rule, or the empty route
// if there is none. Only a protected demand with a hop limit, for which the
// question is NP-hard, can give an error.
func (f *Finder) Route(ctx context.Context, k int) (Route, error) {
	demand := &f.net.Demands[k]
	first := f.fewestHops(demand, anyArc)
	if first == nil || !demand.Allows(len(first)) {
		return Route{}, nil
	}
	if !demand.Protected {
		return Route{first}, nil
	}
	if backup := f.avoiding(demand, first); backup != nil {
		return Route{first, backup}, nil
	}
	pair := f.disjointPair(demand, first)
	if pair[0] == nil || demand.Allows(max(len(pair[0]), len(pair[1]))) {
		return pair, nil
	}
	f.work = 0
	return f.extend(ctx, demand, nil, []int32{demand.From})
}

// spread searches breadth first from source until it reaches target.
func (f *Finder) spread(source, target int32, usable func(Arc) bool) {
	for i := range f.hops {
		f.hops[i] = -1
	}
	f.hops[source], f.queue = 0, append(f.queue[:0], source)
	for next := 0; next < len(f.queue) && len(f.queue) < f.net.Sites; next++ {
		here := f.queue[next]
		if next > 0 && !f.net.Transit[here] {
			continue
		}
		f.work += len(f.out[here])
		for _, hop := range f.out[here] {
			if f.hops[hop.To] >= 0 || !usable(hop.Arc) {
				continue
			}
			f.hops[hop.To], f.via[hop.To], f.queue = f.hops[here]+1, hop.Arc, append(f.queue, hop.To)
			if hop.To == target {
				return
			}
		}
	}
}

// fewestHops returns nil if the usable arcs hold no path.
func (f *Finder) fewestHops(demand *Demand, usable func(Arc) bool) Path {
	f.spread(demand.From, demand.To, usable)
	if f.hops[demand.To] < 0 {
		return nil
	}
	path := make(Path, f.hops[demand.To])
	for i, site := len(path)-1, demand.To; i >= 0; i-- {
		path[i] = f.via[site]
		site, _ = f.net.Ends(path[i])
	}
	return path
}

// avoiding returns a path within the hop limit that shares no link with other, or nil.
func (f *Finder) avoiding(demand *Demand, other Path) Path {
	path := f.fewestHops(demand, func(a Arc) bool { return !other.Uses(a.Link()) })
	if !demand.Allows(len(path)) {
		return nil
	}
	return path
}

// disjointPair augments the path first to a flow of two and splits that into
// paths. It ignores the hop limit.
func (f *Finder) disjointPair(demand *Demand, first Path) Route {
	residual := slices.Clone(f.out)
	for _, arc := range first {
		tail, head := f.net.Ends(arc)
		residual[head] = append(slices.Clip(residual[head]), Hop{arc.Reverse(), tail})
	}
	second := f.net.NewFinder(residual).fewestHops(demand, func(a Arc) bool { return !slices.Contains(first, a) })
	if second == nil {
		return Route{}
	}
	both := slices.Concat(first, second)
	flows := func(a Arc) bool { return slices.Contains(both, a) && !slices.Contains(both, a.Reverse()) }
	path := f.fewestHops(demand, flows)
	return Route{path, f.fewestHops(demand, func(a Arc) bool { return flows(a) && !path.Uses(a.Link()) })}
}

// maxPairWork, in arcs scanned, ends the search for a pair after some seconds.
const maxPairWork = 1 << 29

var errUndecided = errors.New("could not decide whether two routes without a common link fit max_hops; raise or remove it")

// extend tries every first path that begins with prefix, which visits sites.
func (f *Finder) extend(ctx context.Context, demand *Demand, prefix Path, sites []int32) (Route, error) {
	if f.work > maxPairWork {
		return Route{}, errUndecided
	}
	// A small search is finished even so: the caller is owed a design.
	if f.work > maxPairWork>>8 && ctx.Err() != nil {
		return Route{}, fmt.Errorf("stopped before a route and a backup within max_hops were found: %w", ctx.Err())
	}
	backup, here := f.avoiding(demand, prefix), sites[len(prefix)]
	if backup == nil {
		return Route{}, nil
	}
	if here == demand.To {
		return Route{slices.Clone(prefix), backup}, nil
	}
	f.spread(here, demand.To, anyArc)
	if rest := f.hops[demand.To]; rest < 0 || !demand.Allows(len(prefix)+rest) {
		return Route{}, nil
	}
	for _, hop := range f.out[here] {
		if slices.Contains(sites, hop.To) || hop.To != demand.To && !f.net.Transit[hop.To] {
			continue
		}
		if route, err := f.extend(ctx, demand, append(prefix, hop.Arc), append(sites, hop.To)); err != nil || route[0] != nil {
			return route, err
		}
	}
	return Route{}, nil
}
