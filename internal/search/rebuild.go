package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/leasenet/leasenet/internal/network"
)

// mostRebuilt keeps a move that searches once for each demand short.
const mostRebuilt = 64

// rebuild takes a link's demands out and puts them back one by one, each free
// to open links. It replaces whole chains of links, and repacks circuits.
func (c *chain) rebuild(context.Context) bool {
	link := c.openArc().Link()
	if c.work++; c.line(link).holds > mostRebuilt {
		return false
	}
	users := c.users(link)
	for _, k := range users {
		c.assign(k, network.Route{})
	}
	c.line(link).barred = c.rng.IntN(4) > 0
	c.placeAll(users)
	c.line(link).barred = false
	return true
}

// placeAll routes demands that have no route, at random or largest first.
func (c *chain) placeAll(demands []int32) {
	c.shuffle(demands)
	if c.rng.IntN(2) == 0 {
		slices.SortStableFunc(demands, func(a, b int32) int { return cmp.Compare(c.loads[b].Mean, c.loads[a].Mean) })
	}
	for _, k := range demands {
		c.place(k, nearLinks)
	}
}

func (c *chain) shuffle(demands []int32) {
	c.rng.Shuffle(len(demands), func(i, j int) { demands[i], demands[j] = demands[j], demands[i] })
}

// shrink takes demands off a link until it needs a cheaper circuit, and finds them room elsewhere.
func (c *chain) shrink(context.Context) bool {
	link := c.openArc().Link()
	users, l := c.users(link), *c.line(link)
	c.shuffle(users)
	rates := c.Links[link].Rates
	for i, k := range users[:min(len(users), mostRebuilt)] {
		c.assign(k, network.Route{})
		c.reprice()
		// A fall that no price for each Mbit/s explains is a step.
		fell, freed := l.charge-c.line(link).charge, l.bandwidth-c.line(link).bandwidth
		if fell > 2*freed*rates[0].PerMbps {
			c.placeAll(users[:i+1])
			return true
		}
	}
	return false
}
