package lagrange

import (
	"math"

	"github.com/leasenet/leasenet/internal/vector"
)

// A lane is one direction of a link, or both where they are shared. Each demand
// gains by travelling it, and the lane takes the set that leaves the least of
// charge less gains.
type lane struct {
	*relaxation
	gain      []float64
	tolerance float64  // by how much the set may miss the best
	hint      *float32 // where the last search of slopes ended
	passes    *int
}

// A pick is the set that a lane takes: the demands whose gain is above a toll.
// Within a circuit's limit it is a blend of two such sets.
type pick struct {
	value float64 // charge less gains
	floor float64 // no set has a lower value

	// fixed is the part of the charge that does not grow with the load: the
	// circuits, and where the square root's tangent meets the axis. It says how
	// large a line is bought, whatever the tariff, and branches divide its range.
	fixed float64

	toll  vector.Toll
	blend float64 // the share of the set whose toll has Q = other
	other float64
}

func noPick() pick { return pick{value: math.Inf(1), floor: math.Inf(1)} }

// bandwidth returns what the set of a pick needs.
func (l *lane) bandwidth(p *pick) float64 {
	_, sum := l.excess(&p.toll)
	if p.toll.P == 0 {
		return sum
	}
	_, mean := l.excess(&vector.Toll{X: p.toll.Y, Y: p.toll.X, P: p.toll.Q, Q: p.toll.P})
	return mean + l.Alpha*math.Sqrt(sum)
}

func (l *lane) excess(toll *vector.Toll) (excess, sumY float64) {
	*l.passes++
	return vector.Excess(l.gain, toll)
}

// take picks for an option, of whose charge the lane bears share. Values above
// beat are of no interest.
func (l *lane) take(o *option, share, beat float64, allowed interval) pick {
	circuits := o.fewest * o.perCircuit
	if o.weights == nil && l.sides != split {
		return l.freely(circuits, o.perMbps, beat, allowed)
	}
	// Two lanes, or a limit, leave no single tangent: the circuits alone are the fixed part.
	if !allowed.holds(circuits) {
		return noPick()
	}
	best := pick{floor: math.Inf(-1)}
	if o.weights == nil || o.perMbps > 0 {
		best = l.freely(share*circuits, share*o.perMbps, beat, unlimited())
	}
	if o.weights != nil && best.floor < beat {
		packed := l.pack(o, o.weights.fluid, share, beat)
		if o.weights.stationary != nil {
			other := l.pack(o, o.weights.stationary, share, min(beat, packed.value))
			floor := min(packed.floor, other.floor)
			if other.value < packed.value {
				packed = other
			}
			packed.floor = floor
		}
		if packed.floor > best.floor { // of two relaxations, the higher holds
			best = packed
		}
	}
	best.fixed = share * circuits
	return best
}

// freely picks without a limit, at a price for each Mbit/s of the smaller of the two terms.
func (l *lane) freely(circuits, perMbps, beat float64, allowed interval) pick {
	best := noPick()
	if allowed.holds(circuits) {
		best.toll = vector.Toll{X: l.fluid, Y: l.fluid, Q: perMbps}
		excess, _ := l.excess(&best.toll)
		best.value, best.floor = -excess, -excess
	}
	if perMbps > 0 && l.Total.Variance > 0 && allowed.upTo > circuits {
		l.stationary(&best, perMbps, beat-circuits, interval{allowed.above - circuits, allowed.upTo - circuits})
	}
	best.value, best.floor, best.fixed = best.value+circuits, best.floor+circuits, best.fixed+circuits
	return best
}

// A span is a range of slopes, with the excess at its ends.
type span struct {
	low, high             float64
	excessLow, excessHigh float64
	knownLow, knownHigh   bool // otherwise the excess is overestimated
}

// stationary improves best by the stationary term, with the square root exact.
//
// a√V is the least of its tangents λV + a²/4λ. For one λ the best set is the
// demands whose gain is above their mean's price plus λσ², so the task is to
// minimise a²/4λ − E(λ), where E is that set's excess. E is convex: its chord
// bounds a range of λ, and only ranges that may hold something better are split.
func (l *lane) stationary(best *pick, perMbps, beat float64, allowed interval) {
	half := perMbps * l.Alpha / 2
	intercept := func(slope float64) float64 { return half * (half / slope) } // and its own inverse
	lowest, highest := max(half/math.Sqrt(l.Total.Variance), intercept(allowed.upTo)), half/math.Sqrt(l.leastVariance)
	if allowed.above > 0 {
		highest = min(highest, intercept(allowed.above))
	}
	if lowest > highest {
		return
	}
	within := func(slope float64) float64 { return clamp(slope, lowest, highest) }
	toll, least := vector.Toll{X: l.mean, Y: l.variance, P: perMbps}, math.Inf(1)
	try := func(slope float64) float64 {
		toll.Q = slope
		excess, variance := l.excess(&toll)
		tangent := within(half / math.Sqrt(variance))
		value := intercept(tangent) + (tangent-slope)*variance - excess
		if value < least && variance > 0 {
			least, *l.hint = value, float32(tangent/half)
		}
		if value < best.value {
			best.value, best.fixed, best.toll = value, intercept(tangent), toll
		}
		return excess
	}
	first := within(half * float64(*l.hint))
	excess := try(first)
	var spans [16]span
	pending := append(spans[:0],
		span{first, highest, excess, excess, true, false},
		span{lowest, first, excess + l.Total.Variance*(first-lowest), excess, false, true})
	for len(pending) > 0 {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		slope, chord := s.high, 0.0
		if s.excessLow > s.excessHigh && s.low < s.high {
			chord = (s.excessLow - s.excessHigh) / (s.high - s.low)
			slope = clamp(half/math.Sqrt(chord), s.low, s.high)
		}
		floor := intercept(slope) - max(s.excessLow, s.excessHigh) + chord*(slope-s.low)
		switch {
		case floor >= min(best.value, beat)-l.tolerance || s.high-s.low <= narrowest*s.high:
			best.floor = min(best.floor, floor)
			continue
		case !s.knownHigh:
			slope = min(2*s.low, s.high)
		case !s.knownLow:
			slope = max(s.high/2, s.low)
		case slope == s.low || slope == s.high:
			best.floor = min(best.floor, floor)
			continue
		}
		excess := try(slope)
		below, above := span{s.low, slope, s.excessLow, excess, s.knownLow, true}, span{slope, s.high, excess, s.excessHigh, true, s.knownHigh}
		if !s.knownLow {
			below.excessLow = excess + l.Total.Variance*(slope-s.low)
		}
		if !s.knownHigh {
			above.excessHigh = excess
		}
		pending = append(pending, above, below)
	}
}

func clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// narrowest is the relative width of a range of slopes at which its chord's error, the square, is round-off.
const narrowest = 1e-8

// pack picks within the limit of an option's circuits, as a fractional
// knapsack. Every rent for a Mbit/s of room gives a floor, and each set met gives
// a line above all floors; the next rent is where the last two lines cross.
func (l *lane) pack(o *option, weight []float64, share, beat float64) pick {
	type line struct{ rent, atZero, slope float64 }
	const mostRents = 40
	perCircuit, perMbps := share*o.perCircuit, share*o.perMbps
	best := pick{floor: math.Inf(-1), toll: vector.Toll{X: weight, Y: weight}}
	rising, falling := line{}, line{math.MaxFloat64, o.most * perCircuit, -o.most * o.speed}
	for rent, tries := 0.0, 0; tries < mostRents; tries++ {
		best.toll.Q = perMbps + rent
		excess, load := l.excess(&best.toll)
		circuits := o.fewest
		if rent*o.speed > perCircuit {
			circuits = o.most
		}
		floor, slope := circuits*(perCircuit-rent*o.speed)-excess, load-circuits*o.speed
		best.floor = max(best.floor, floor)
		best.value = best.floor
		if best.floor >= beat || rent == 0 && slope <= 0 {
			return best
		}
		if slope > 0 {
			rising = line{rent, floor - rent*slope, slope}
		} else {
			falling = line{rent, floor - rent*slope, slope}
		}
		rent = (falling.atZero - rising.atZero) / (rising.slope - falling.slope)
		best.value = max(best.floor, rising.atZero+rent*rising.slope)
		if rent <= rising.rent || rent >= falling.rent || best.value <= best.floor+l.tolerance {
			break
		}
	}
	best.toll.Q, best.other = perMbps+rising.rent, perMbps+falling.rent
	best.blend = rising.slope / (rising.slope - falling.slope)
	return best
}
