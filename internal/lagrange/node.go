package lagrange

import (
	"math"

	"github.com/leasenet/leasenet/internal/network"
)

// A node is a set of designs, with a bound on their charge.
type node struct {
	bound   float64
	decided *decision // the last branch on a link; nil at the root
	begun   []begun   // how its designs' routes begin
	start   *start    // of this node's parent, or of the root

	depth  int
	stalls int // the branches in a row above it that hardly raised the bound
}

// A decision limits the fixed part of one link's charge.
type decision struct {
	link   int32
	fixed  interval
	bought bool
	before *decision
}

// A start is where an ascent ended, for the nodes below it to go on from. It is never changed.
type start struct {
	offers []offer // the links that their designs may buy
	prices []float64
	norm   float64 // of recent subgradients
}

// An offer is a link in a node, with what the ascent has learnt about it.
type offer struct {
	link   int32
	bought bool
	fixed  interval // of the fixed part of its charge, if it is bought; see pick

	option       int32      // the last that was best
	hints        [2]float32 // for each lane; see stationary
	share        float32    // of a duplex link's charge that its first lane bears
	shift        float32    // the last change in share
	use          float32    // how often it was chosen lately, from 0 to 1
	mean, spread float64    // of its fixed part lately, which is 0 when it is not chosen
	rival        float64    // the value of the link that it would have replaced in the last survey, or 0
	slack        float64    // by how much buying it would have raised the last survey's total
}

// keep narrows the offer by a decision, and moves its mean to where it is likely to go.
func (o *offer) keep(d *decision) {
	if d.fixed.above > o.fixed.above {
		o.fixed.above, o.mean, o.spread = d.fixed.above, max(o.mean, d.fixed.above)+o.spread, 0
	}
	if d.fixed.upTo < o.fixed.upTo {
		o.fixed.upTo, o.mean, o.spread = d.fixed.upTo, max(min(o.mean, d.fixed.upTo)-o.spread, 0), 0
	}
	o.bought = o.bought || d.bought
}

// An interval excludes its lower end.
type interval struct{ above, upTo float64 }

func (i interval) holds(x float64) bool { return i.above < x && x <= i.upTo }

func unlimited() interval { return interval{math.Inf(-1), math.Inf(1)} }

// begun is the start of a demand's route, from the first of its ends in the relaxation.
type begun struct {
	demand int32
	route  network.Route
}
