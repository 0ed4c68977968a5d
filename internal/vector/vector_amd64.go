//go:build !purego

package vector

import "golang.org/x/sys/cpu"

var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// Difference sets gain to to − from, or to its magnitude if eitherWay.
func Difference(gain, from, to []float64, eitherWay bool) {
	if hasAVX2 {
		differenceAVX2(gain, from, to, eitherWay)
	} else {
		differenceGo(gain, from, to, eitherWay)
	}
}

//go:noescape
func differenceAVX2(gain, from, to []float64, eitherWay bool)

// Excess sums, where gain is above the toll, by how much and the toll's Y.
func Excess(gain []float64, toll *Toll) (excess, sumY float64) {
	if hasAVX2 {
		return excessAVX2(gain, toll)
	}
	return excessGo(gain, toll)
}

//go:noescape
func excessAVX2(gain []float64, toll *Toll) (excess, sumY float64)

// Carry moves amount from atTo to atFrom where gain is above the toll. If
// eitherWay, it moves it the other way where to is less than from.
func Carry(gain []float64, toll *Toll, amount float64, from, to, atFrom, atTo []float64, eitherWay bool) {
	if hasAVX2 {
		carryAVX2(gain, toll, amount, from, to, atFrom, atTo, eitherWay)
	} else {
		carryGo(gain, toll, amount, from, to, atFrom, atTo, eitherWay)
	}
}

//go:noescape
func carryAVX2(gain []float64, toll *Toll, amount float64, from, to, atFrom, atTo []float64, eitherWay bool)

// Advance adds step × scale × direction to price, multiplies direction by
// decay, and returns the sum of scale × direction² before that.
func Advance(price, direction, scale []float64, step, decay float64) (norm float64) {
	if hasAVX2 {
		return advanceAVX2(price, direction, scale, step, decay)
	}
	return advanceGo(price, direction, scale, step, decay)
}

//go:noescape
func advanceAVX2(price, direction, scale []float64, step, decay float64) (norm float64)
