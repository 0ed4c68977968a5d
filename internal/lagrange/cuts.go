package lagrange

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
	"gonum.org/v1/gonum/floats"
)

// cuts tighten the bound under speed tiers. The relaxation by itself buys
// fractions of circuits, all full. But the circuits between a set of sites and the
// rest are whole, and must hold the traffic that crosses: each mixed-integer
// rounding of that inequality is valid, and is relaxed with a reward of its own.
type cuts struct {
	inside     [][]uint64 // for each site, a bit for each cut
	capacities []float64  // of each class of options
	roundings  []rounding
	cutCount   int
}

// A rounding says that the links across a cut cover at least 1.
type rounding struct {
	cut   int
	cover []float64 // by a link of each class
	scale float64   // of its reward's steps
}

// Beyond these sizes the cuts would cost more time than they repay.
const mostCutSites, mostClasses = 300, 64

func (r *relaxation) findCuts(ctx context.Context) {
	var speeds []float64
	for _, options := range r.options {
		for i := range options {
			o, capacity := &options[i], math.Inf(1)
			if o.weights != nil {
				capacity = o.most * o.speed
			}
			if o.class = slices.Index(r.capacities, capacity); o.class < 0 {
				o.class, r.capacities = len(r.capacities), append(r.capacities, capacity)
			}
			if o.weights != nil && !slices.Contains(speeds, o.speed) {
				speeds = append(speeds, o.speed)
			}
			if len(r.capacities) > mostClasses {
				return
			}
		}
	}
	if len(speeds) == 0 || r.Sites > mostCutSites || r.Mode == model.Directed {
		return
	}
	sets := r.likelyCuts()
	r.cutCount, r.inside = len(sets), make([][]uint64, r.Sites)
	for site := range r.inside {
		r.inside[site] = make([]uint64, (len(sets)+63)/64)
		for cut, set := range sets {
			r.inside[site][cut/64] |= uint64(set[site]) << (cut % 64)
		}
	}
	for cut := 0; cut < len(sets) && ctx.Err() == nil; cut++ {
		r.round(cut, sets[cut], speeds)
	}
}

// likelyCuts returns sets of sites, as 0 or 1 for each: every site alone, and
// the sides of each link of the shortest spanning tree.
func (r *relaxation) likelyCuts() (sets [][]byte) {
	for _, j := range r.spine {
		alone, below := make([]byte, r.Sites), make([]byte, r.Sites+2)
		alone[j.site], below[j.site] = 1, 1
		for _, other := range r.spine {
			below[other.site] |= below[other.parent]
		}
		if sets = append(sets, alone); !slices.Equal(alone, below[:r.Sites]) {
			sets = append(sets, below[:r.Sites])
		}
	}
	return sets
}

// round adds a cut's roundings: one by each speed below its need, and one by the need itself.
func (r *relaxation) round(cut int, set []byte, speeds []float64) {
	need, shortest := r.crossing(set), math.Inf(1)
	if need == 0 {
		return
	}
	for i, link := range r.Links {
		if set[link.From] != set[link.To] {
			shortest = min(shortest, r.length[i])
		}
	}
	for _, unit := range append(slices.Clip(speeds), need) {
		const mostUnits = 1000 // rounding gains nothing from more, and loses precision
		whole := math.Ceil(need / unit)
		rest := need - (whole-1)*unit
		if unit > need || whole > mostUnits || rest < unit/mostUnits {
			continue
		}
		cover := make([]float64, len(r.capacities))
		for class, capacity := range r.capacities {
			if cover[class] = 1; capacity < need {
				units := math.Floor(capacity / unit)
				cover[class] = min(1, (units+min(1, (capacity-units*unit)/rest))/whole+r.roundOff()*mostUnits)
			}
		}
		r.roundings = append(r.roundings, rounding{cut, cover, 0.2 * r.crowd * shortest})
	}
}

// crossing returns a floor under the sum of the bandwidths across a cut. The
// bandwidth of all its traffic together is none: apart, each link takes the
// better of the two terms for its own mix.
func (r *relaxation) crossing(set []byte) (need float64) {
	for _, side := range []byte{0, 1} {
		crosses := func(d *network.Demand) bool {
			return set[d.From] != set[d.To] && (r.Mode == model.Undirected || set[d.From] == side)
		}
		var all capacity.Load
		for k := range r.Demands {
			if d := &r.Demands[k]; crosses(d) {
				all = all.Add(d.Load.Times(float64(d.Paths())))
			}
		}
		sum := 0.0
		for k := range r.Demands {
			if crosses(&r.Demands[k]) {
				sum += float64(r.Demands[k].Paths()) * r.leastShare(k, all.Variance)
			}
		}
		need = max(need, sum*(1-r.roundOff()))
	}
	return need
}

func (d *dual) rewards() []float64 { return d.price[(d.Sites+1)*d.width:] }

// sumCredits brings credit up to date with the rewards.
func (d *dual) sumCredits() {
	for len(d.credit) < d.cutCount {
		d.credit = append(d.credit, make([]float64, len(d.capacities)))
	}
	for _, row := range d.credit {
		clear(row)
	}
	for i, reward := range d.rewards() {
		if reward > 0 {
			floats.AddScaled(d.credit[d.roundings[i].cut], reward, d.roundings[i].cover)
		}
	}
}

// crossedBy calls visit for each cut that link crosses.
func (r *relaxation) crossedBy(link int32, visit func(cut int)) {
	for i, word := range r.inside[r.Links[link].From] {
		for word ^= r.inside[r.Links[link].To][i]; word != 0; word &= word - 1 {
			visit(64*i + bits.TrailingZeros64(word))
		}
	}
}

// credits returns what link earns from the rewards in each class; nil if there are none.
func (d *dual) credits(b *bench, link int32) []float64 {
	if len(d.roundings) == 0 {
		return nil
	}
	b.credits = append(b.credits[:0], make([]float64, len(d.capacities))...)
	d.crossedBy(link, func(cut int) { floats.Add(b.credits, d.credit[cut]) })
	return b.credits
}

// moveRewards raises the reward of each rounding that the last choice leaves uncovered.
func (m *mover) moveRewards(step float64, plan schedule) (norm float64) {
	d := m.d
	if len(d.roundings) == 0 {
		return 0
	}
	across := make([][]int, d.cutCount)
	for _, link := range d.chosen {
		class := d.options[link][d.choices[d.place[link]].option].class
		d.crossedBy(link, func(cut int) { across[cut] = append(across[cut], class) })
	}
	rewards, average := d.rewards(), m.average[(d.Sites+1)*d.width:]
	for i, r := range d.roundings {
		short := 1.0
		for _, class := range across[r.cut] {
			short -= r.cover[class]
		}
		norm += plan.moveBounded(&rewards[i], &average[i], short, r.scale, step)
	}
	d.sumCredits()
	return norm
}
