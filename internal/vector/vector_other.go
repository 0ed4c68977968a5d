//go:build !amd64 || purego

package vector

// Difference sets gain to to − from, or to its magnitude if eitherWay.
func Difference(gain, from, to []float64, eitherWay bool) {
	differenceGo(gain, from, to, eitherWay)
}

// Excess sums, where gain is above the toll, by how much and the toll's Y.
func Excess(gain []float64, toll *Toll) (excess, sumY float64) {
	return excessGo(gain, toll)
}

// Carry moves amount from atTo to atFrom where gain is above the toll. If
// eitherWay, it moves it the other way where to is less than from.
func Carry(gain []float64, toll *Toll, amount float64, from, to, atFrom, atTo []float64, eitherWay bool) {
	carryGo(gain, toll, amount, from, to, atFrom, atTo, eitherWay)
}

// Advance adds step × scale × direction to price, multiplies direction by
// decay, and returns the sum of scale × direction² before that.
func Advance(price, direction, scale []float64, step, decay float64) (norm float64) {
	return advanceGo(price, direction, scale, step, decay)
}
