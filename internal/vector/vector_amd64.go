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

// Gather passes part of gradient on to parent, folds it into average, and replaces
// it by the move that it asks for. It returns the sum of Reach × size × gradient².
func Gather(gradient, parent, average, size []float64, b *Blend) (norm float64) {
	if hasAVX2 {
		return gatherAVX2(gradient, parent, average, size, b)
	}
	return gatherGo(gradient, parent, average, size, b)
}

//go:noescape
func gatherAVX2(gradient, parent, average, size []float64, b *Blend) (norm float64)

// Scatter adds pass × parent to move, and then step × move to price.
func Scatter(move, parent, price []float64, pass, step float64) {
	if hasAVX2 {
		scatterAVX2(move, parent, price, pass, step)
	} else {
		scatterGo(move, parent, price, pass, step)
	}
}

//go:noescape
func scatterAVX2(move, parent, price []float64, pass, step float64)
