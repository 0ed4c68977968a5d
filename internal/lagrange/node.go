package lagrange

import "github.com/leasenet/leasenet/internal/network"

// A node is a set of designs, with a bound on their charge.
type node struct {
	bound  float64
	offers []offer   // the links that its designs may buy
	begun  []begun   // the routes that they begin with
	prices []float64 // to start from; shared, so never written
	depth  int
	parent lesson
}

// An offer is a link in a node, with what the ascent has learnt about it.
type offer struct {
	link        int32
	first, last int16 // its options
	bought      bool

	hints [2]float32 // for each lane
	share float32    // of a duplex link's charge that its first lane bears
	use   float32    // how often it was chosen lately, from 0 to 1
	size  float32    // the same, weighted by the index of the option
	slack float64    // by how much buying it would raise the last proven bound
}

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
