package lagrange

import (
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/vector"
	"github.com/leasenet/leasenet/model"
)

// A relaxation is the problem laid out for the solver: a column for each demand,
// and a list of options for each link. It never changes.
type relaxation struct {
	*network.Net
	width                 int // the demands, padded with empty columns for package vector
	ends                  [][2]int32
	fluid, mean, variance []float64
	leastVariance         float64 // of a demand that has any
	ending                [][]int32
	hopLimited            []int32

	sides    sides
	options  [][]option
	rows     map[float64]*weights
	required map[int32]bool // the links of required pairs

	most limits
	scales
	cuts
	rooted []int32 // sites that count as joined from the start
}

// sides says how a link's two directions are priced.
type sides int

const (
	shared  sides = iota // one lane that demands travel either way
	forward              // one lane, one way
	either               // the better of two one-way lanes
	split                // two one-way lanes that split the charge
)

func newRelaxation(n *network.Net, most limits) *relaxation {
	width := (len(n.Demands) + vector.Lanes - 1) / vector.Lanes * vector.Lanes
	r := &relaxation{
		Net: n, width: width, ends: make([][2]int32, len(n.Demands)), ending: n.DemandsAt(),
		fluid: make([]float64, width), mean: make([]float64, width), variance: make([]float64, width),
		leastVariance: math.Inf(1), most: most,
	}
	for k, d := range n.Demands {
		r.ends[k] = [2]int32{d.From, d.To}
		r.fluid[k], r.mean[k], r.variance[k] = d.Load.Fluid, d.Load.Mean, d.Load.Variance
		if d.Load.Variance > 0 {
			r.leastVariance = min(r.leastVariance, d.Load.Variance)
		} else {
			r.fluid[k] = min(d.Load.Fluid, d.Load.Mean) // so the fluid term covers every set without variance
		}
		if d.MaxHops > 0 {
			r.hopLimited = append(r.hopLimited, int32(k))
		}
	}
	r.rooted, r.required = rootedSites(n), map[int32]bool{}
	for _, link := range slices.Concat(n.Required...) {
		r.required[link] = true
	}
	switch root := r.treeRoot(); {
	case n.Mode == model.Directed:
		r.sides = forward
	case n.Mode == model.Duplex:
		r.sides = split
	case root >= 0:
		r.sides = either
		for k, ends := range r.ends {
			r.ends[k] = [2]int32{root, ends[0] + ends[1] - root}
		}
	}
	return r
}

// rootedSites returns one site of each group that demands join, and so each site
// without demands. Every design connects every site to one of them.
func rootedSites(n *network.Net) (rooted []int32) {
	groups := n.NewForest()
	for _, d := range n.Demands {
		groups.Join(d.From, d.To)
	}
	for site := range int32(n.Sites) {
		if groups.Root(site) == site {
			rooted = append(rooted, site)
		}
	}
	return rooted
}

// treeRoot returns a site from which some cheapest design is a tree, or -1.
// That is so when the demands share an end and are multiples of one load, and
// nothing but a concave price acts on them: they are then one concave flow. No
// link of that design carries traffic both ways, which tightens the bound.
func (r *relaxation) treeRoot() int32 {
	root := slices.IndexFunc(r.ending, func(ending []int32) bool { return len(ending) == len(r.Demands) })
	if root < 0 || len(r.hopLimited) > 0 {
		return -1
	}
	for _, d := range r.Demands {
		if d.Protected || !proportional(d.Load, r.Total) {
			return -1
		}
	}
	for i := range r.Links {
		if r.Stepped(&r.Links[i]) {
			return -1
		}
	}
	return int32(root)
}

func proportional(a, b capacity.Load) bool {
	const roundOff = 1e-14 // within the margin that every bound leaves
	equal := func(x, y float64) bool { return math.Abs(x-y) <= roundOff*x }
	return equal(a.Fluid*b.Mean, b.Fluid*a.Mean) && equal(a.Variance*b.Mean, b.Variance*a.Mean)
}
