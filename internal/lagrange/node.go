package lagrange

import (
	"math"

	"github.com/leasenet/leasenet/internal/network"
)

// A node is a set of designs, with a bound on their charge.
type node struct {
	bound  float64
	offers []offer   // the links that its designs may buy
	begun  []begun   // the routes that they begin with
	prices []float64 // to start from; shared, so never written
	norm   float64   // of recent subgradients
	stalls int       // the branches on links above it, in a row, that hardly raised the bound
	depth  int
	parent lesson
}

// An offer is a link in a node, with what the ascent has learnt about it.
type offer struct {
	link   int32
	bought bool
	fixed  interval // of the fixed part of its charge, if it is bought; see pick

	hints        [2]float32 // for each lane; see stationary
	share        float32    // of a duplex link's charge that its first lane bears
	use          float32    // how often it was chosen lately, from 0 to 1
	mean, spread float64    // of its fixed part lately, which is 0 when it is not chosen
	rival        float64    // the value of the link that it would have replaced in the last survey, or 0
	slack        float64    // by how much buying it would have raised the last survey's total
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

type lesson struct {
	link  int32
	up    bool
	moved float64
	bound float64
}
