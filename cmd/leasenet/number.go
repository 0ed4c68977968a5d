package main

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// figure returns value with two decimals, or three digits if it is small.
func figure(value float64) string { return nearest(value, decimals(value)) }

func decimals(value float64) int {
	if value == 0 {
		return 2
	}
	return max(2, 2-int(math.Floor(math.Log10(math.Abs(value)))))
}

func nearest(value float64, places int) string {
	return grouped(strconv.FormatFloat(value, 'f', places, 64))
}

func percent(share float64) string { return nearest(100*share, 1) + "%" }

// bound and gap round away from the claim, so that what is printed is proven too.
func bound(lower float64) string { return rounded(exact(lower), decimals(lower), false) }

func gap(share float64) string {
	if math.IsInf(share, 0) {
		return "none"
	}
	value := exact(share)
	return rounded(value.Mul(value, big.NewRat(100, 1)), 3, true) + "%"
}

// exact returns a finite value as the decimal that JSON shows.
func exact(value float64) *big.Rat {
	decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(value, 'g', -1, 64))
	return decimal
}

func rounded(value *big.Rat, places int, up bool) string {
	scale := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)
	units, rest := new(big.Int).DivMod(new(big.Int).Mul(value.Num(), scale), value.Denom(), new(big.Int))
	if up && rest.Sign() > 0 {
		units.Add(units, big.NewInt(1))
	}
	return grouped(new(big.Rat).SetFrac(units, scale).FloatString(places))
}

// grouped puts commas between thousands, and drops the sign of a zero.
func grouped(number string) string {
	digits, negative := strings.CutPrefix(number, "-")
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return when(negative && strings.Trim(digits, "0.") != "", "-") + digits
}

func signed(number string) string { return when(!strings.HasPrefix(number, "-"), "+") + number }

func count(n int, noun string) string {
	return grouped(strconv.Itoa(n)) + " " + noun + when(n != 1, "s")
}
