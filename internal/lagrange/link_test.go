package lagrange

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

// leastValue tries every way to put demands on a link, by its true charge.
func leastValue(d *dual, link int32, gains [2][]float64, k int, loads network.Lanes) float64 {
	if k == len(d.Demands) {
		return d.Links[link].Charge(d.Bandwidth(&loads))
	}
	least := leastValue(d, link, gains, k+1, loads)
	for side := range d.sides.lanes() {
		with := loads
		with[side] = with[side].Add(d.Demands[k].Load)
		least = min(least, leastValue(d, link, gains, k+1, with)-gains[side][k])
	}
	return least
}

func TestLinkFloorAgainstEverySubset(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(300) {
		// More demands make sets large enough for the square root to matter.
		p := testnet.TinyWithRules(seed)
		for len(p.Demands) < 8 {
			more := p.Demands[rng.IntN(len(p.Demands))]
			more.Count = 0.1 + 10*rng.Float64()
			p.Demands = append(p.Demands, more)
		}
		n, err := network.New(t.Context(), p)
		if err != nil {
			continue
		}
		r := newRelaxation(n, usualLimits())
		if r.listOptions(t.Context()); r.sides == either {
			r.sides = shared
		}
		d, link := newDual(r, 1), int32(rng.IntN(len(n.Links)))
		scale := n.Links[link].Charge(n.Total.Bandwidth(n.Alpha))
		for i := range r.Sites * r.width {
			if i%r.width < len(n.Demands) {
				d.price[i] = scale * rng.NormFloat64() * rng.Float64() / 4
			}
		}
		var gains [2][]float64
		for side := range gains {
			gains[side] = make([]float64, r.width)
			d.gains(gains[side], network.Forward(link)^network.Arc(side), block{0, r.width}, 0)
		}
		want, slop := leastValue(d, link, gains, 0, network.Lanes{}), sumError*scale
		floorWithin := func(fixed interval, tolerance float64) float64 {
			_, floor := d.priceLink(&d.benches[0], &offer{link: link, fixed: fixed, share: rng.Float32()}, tolerance, new(choice))
			return floor
		}
		cut := scale * rng.Float64() * rng.Float64()
		for _, tolerance := range []float64{0, scale / 100, scale} {
			whole := floorWithin(unlimited(), tolerance)
			halves := min(floorWithin(interval{math.Inf(-1), cut}, tolerance), floorWithin(interval{cut, math.Inf(1)}, tolerance))
			if !(whole <= want+slop && halves <= want+slop) {
				t.Errorf("seed %d: the floor is %v, or %v in halves, and a set has the value %v", seed, whole, halves, want)
			}
			if exact := p.Mode != model.Duplex && !n.Stepped(&n.Links[link]); exact && min(whole, halves) < want-tolerance-1e-9*scale {
				t.Errorf("seed %d: the floor is %v, or %v in halves, more than %v below %v", seed, whole, halves, tolerance, want)
			}
		}
	}
}
