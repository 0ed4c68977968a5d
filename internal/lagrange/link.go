package lagrange

import (
	"math"

	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/vector"
	"gonum.org/v1/gonum/floats"
)

// gains fills gain with what each demand of a block earns on arc's lane. A
// demand that is held there earns bonus, and one that may not be there nothing.
func (d *dual) gains(gain []float64, arc network.Arc, b block, bonus float64) {
	tail, head := d.Ends(arc)
	vector.Difference(gain, d.row(d.price, tail, b), d.row(d.price, head, b), d.sides == shared)
	if len(d.hopLimited) > 0 {
		floats.Sub(gain, d.row(d.price, d.hopRow(), b))
	}
	for _, site := range [2]int32{tail, head} {
		if d.Transit[site] {
			continue
		}
		next := 0
		for _, k := range d.ending[site] {
			if i := int(k) - b.from; i >= 0 && i < len(gain) {
				clear(gain[next:i])
				next = i + 1
			}
		}
		clear(gain[next:])
	}
	if len(d.held) == 0 {
		return
	}
	for _, h := range d.held[arc.Link()] {
		if i := int(h.demand) - b.from; i >= 0 && i < len(gain) {
			if gain[i] = 0; h.arc == arc || d.sides == shared {
				gain[i] = bonus
			}
		}
	}
}

// bonus is paid to a link for each demand held on it and charged back in the
// total, so leaving one out costs more than any design.
func (d *dual) bonus() float64 { return 2 * d.upper }

// priceLink returns the least value of a link to within tolerance, a floor under it, and how it is reached.
func (d *dual) priceLink(b *bench, o *offer, tolerance float64, best *choice) (value, floor float64) {
	var both [2]lane
	lanes := both[:d.sides.lanes()]
	for i := range lanes {
		lanes[i] = lane{d.relaxation, b.gains[i], tolerance, &o.hints[i], &b.passes}
		d.gains(b.gains[i], network.Forward(o.link)^network.Arc(i), block{0, d.width}, d.bonus())
		b.passes++
	}
	value, floor, best.made = math.Inf(1), math.Inf(1), true
	options, mostCredit := d.options[o.link], 0.0
	credits := d.credits(b, o.link)
	for turn := range options {
		i := (turn + int(o.option)) % len(options) // the last best first, for the others to beat
		credit := 0.0
		if credits != nil {
			credit = credits[options[i].class]
		}
		picks := d.pickLanes(lanes, o, &options[i], value+credit)
		floor, mostCredit = min(floor, picks[0].floor+picks[1].floor-credit), max(mostCredit, credit)
		if sum := picks[0].value + picks[1].value - credit; sum < value {
			value, best.option, best.picks = sum, int32(i), picks
		}
	}
	if math.IsInf(value, 1) {
		return value, floor
	}
	if o.option = best.option; d.sides == split {
		o.shiftShare(lanes[0].bandwidth(&best.picks[0])-lanes[1].bandwidth(&best.picks[1]), d.leastShift)
	}
	if len(d.held) == 0 || len(d.held[o.link]) == 0 {
		return value, floor
	}
	least := d.heldFloor(lanes, o.link) - mostCredit
	if least > value {
		value = least
		for i := range lanes {
			best.picks[i] = pick{fixed: best.picks[i].fixed, toll: d.noToll()}
		}
	}
	refund := float64(len(d.held[o.link])) * d.bonus()
	return value + refund, max(floor, least) + refund
}

// pickLanes picks for one option. Values above beat are of no interest.
func (d *dual) pickLanes(lanes []lane, o *offer, option *option, beat float64) (picks [2]pick) {
	switch d.sides {
	case split:
		if picks[0] = lanes[0].take(option, float64(o.share), math.Inf(1), o.fixed); !math.IsInf(picks[0].value, 1) {
			picks[1] = lanes[1].take(option, 1-float64(o.share), beat-picks[0].value, o.fixed)
		}
	case either:
		there := lanes[0].take(option, 1, beat, o.fixed)
		back := lanes[1].take(option, 1, min(beat, there.value), o.fixed)
		there.floor = min(there.floor, back.floor)
		if back.floor = there.floor; back.value < there.value {
			return [2]pick{1: back}
		}
		picks[0] = there
	default:
		picks[0] = lanes[0].take(option, 1, beat, o.fixed)
	}
	return picks
}

const mostShift = 0.25

// shiftShare moves a duplex link's charge towards its busier lane, by more
// while the way stays the same. Any share is valid: a blend of two lanes'
// charges is at most the larger.
func (o *offer) shiftShare(imbalance, least float64) {
	if imbalance == 0 {
		return
	}
	size := 1.2 * math.Abs(float64(o.shift))
	if imbalance > 0 != (o.shift > 0) {
		size = 0.5 * math.Abs(float64(o.shift))
	}
	o.shift = float32(math.Copysign(clamp(size, least, mostShift), imbalance))
	o.share = min(max(o.share+o.shift, 0), 1)
}

// heldFloor is the exact charge for what is held on a link, less all that can be gained there.
func (d *dual) heldFloor(lanes []lane, link int32) float64 {
	var loads network.Lanes
	for _, h := range d.held[link] {
		loads[d.Lane(h.arc)] = loads[d.Lane(h.arc)].Add(d.Demands[h.demand].Load)
	}
	floor, free := d.Links[link].Charge(d.Bandwidth(&loads)*(1-d.roundOff())), d.noToll()
	for i := range lanes {
		gains, _ := lanes[i].excess(&free)
		floor -= gains
	}
	return floor
}

func (r *relaxation) noToll() vector.Toll { return vector.Toll{X: r.fluid, Y: r.fluid} }

func (s sides) lanes() int {
	if s == either || s == split {
		return 2
	}
	return 1
}
