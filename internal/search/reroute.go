package search

import (
	"context"
	"math"

	"github.com/leasenet/leasenet/internal/network"
)

// reroute moves the next demand in turn to the route that adds least to the charge.
func (c *chain) reroute(context.Context) bool {
	k := c.turn[c.next%len(c.turn)]
	c.next++
	before := c.reprice()
	c.assign(k, network.Route{})
	limit := before - c.reprice()
	if c.share > 0 {
		limit = math.Inf(1)
	}
	route := c.find(k, nearLinks, limit)
	if route[0] == nil {
		return false
	}
	c.assign(k, route)
	return true
}
