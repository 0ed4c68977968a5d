// Package vector holds the inner loops of the built-in solver, in AVX2 where
// the processor has it and in plain Go elsewhere. The build tag purego selects Go.
//
// All slices of one call have the same length, a positive multiple of Lanes.
package vector

import "math"

// Lanes divides the length of every slice.
const Lanes = 8

// A Toll is the price P×X[k] + Q×Y[k] for each k.
type Toll struct {
	X, Y []float64
	P, Q float64
}

func differenceGo(gain, from, to []float64, eitherWay bool) {
	from, to = from[:len(gain)], to[:len(gain)]
	for k := range gain {
		if gain[k] = to[k] - from[k]; eitherWay {
			gain[k] = math.Abs(gain[k])
		}
	}
}

// ifPositive returns value if test is above 0, and else 0, without a branch: one would be mispredicted.
func ifPositive(test, value float64) float64 {
	bits := int64(math.Float64bits(test))
	return math.Float64frombits(math.Float64bits(value) & uint64((-bits&^bits)>>63))
}

func excessGo(gain []float64, toll *Toll) (excess, sumY float64) {
	x, y, p, q := toll.X[:len(gain)], toll.Y[:len(gain)], toll.P, toll.Q
	for k, g := range gain {
		over := g - p*x[k] - q*y[k]
		excess, sumY = excess+ifPositive(over, over), sumY+ifPositive(over, y[k])
	}
	return excess, sumY
}

func carryGo(gain []float64, toll *Toll, amount float64, from, to, atFrom, atTo []float64, eitherWay bool) {
	for k, g := range gain {
		flow := ifPositive(g-toll.P*toll.X[k]-toll.Q*toll.Y[k], amount)
		if eitherWay {
			flow = math.Copysign(flow, to[k]-from[k])
		}
		atFrom[k] += flow
		atTo[k] -= flow
	}
}

func advanceGo(price, direction, scale []float64, step, decay float64) (norm float64) {
	for k, d := range direction {
		price[k] += step * (scale[k] * d)
		norm += scale[k] * d * d
		direction[k] = (d*decay + flush) - flush
	}
	return norm
}

// flush rounds a decaying direction to 0 before it turns subnormal, which is slow.
const flush = 0x1p-10
