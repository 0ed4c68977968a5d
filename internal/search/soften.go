package search

import (
	"context"
	"math"
)

// harden anneals under ever steeper walls, and returns the heat that is left.
func (c *chain) harden(ctx context.Context, work, heat float64) float64 {
	const stages, steepest = 8, 50.0
	first := c.between(2, 6)
	for i := range stages {
		c.soften(first * math.Pow(steepest/first, float64(i)/(stages-1)))
		c.anneal(ctx, work/stages, heat*(1-float64(i)/stages))
	}
	c.soften(0)
	return heat / stages
}

// soften lets a load overrun its circuits by a share x for wall × x of one more
// circuit's price, or not at all if wall is 0. At true prices a full link
// stops every move, and an overfull one gives no reward for the first demands to leave.
func (s *state) soften(wall float64) {
	s.wall = wall
	for _, l := range s.lines[1:] {
		if l.listed {
			s.edit(l.link)
		}
	}
	s.commit()
}

func (s *state) price(link int32, mbps float64) float64 {
	if s.wall == 0 {
		return s.Links[link].Charge(mbps)
	}
	least := math.Inf(1)
	for _, rate := range s.Links[link].Rates {
		if rate.PerCircuit >= least {
			continue
		}
		circuits := rate.Circuits(mbps)
		if circuits > 1 {
			circuits = min(circuits, circuits-1+s.wall*(mbps/rate.MaxMbps-(circuits-1)))
		}
		least = min(least, circuits*rate.PerCircuit+mbps*rate.PerMbps)
	}
	return least
}
