package draw

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

type segment [2]r2.Vec

func grown(b r2.Box, margin float64) r2.Box {
	return r2.Box{Min: r2.Vec{X: b.Min.X - margin, Y: b.Min.Y - margin}, Max: r2.Vec{X: b.Max.X + margin, Y: b.Max.Y + margin}}
}

func around(centre r2.Vec, radius float64) r2.Box {
	return grown(r2.Box{Min: centre, Max: centre}, radius)
}

func bounds(points []r2.Vec) r2.Box {
	b := around(points[0], 0)
	for _, p := range points {
		b.Min, b.Max = r2.Vec{X: min(b.Min.X, p.X), Y: min(b.Min.Y, p.Y)}, r2.Vec{X: max(b.Max.X, p.X), Y: max(b.Max.Y, p.Y)}
	}
	return b
}

func overlap(a, b r2.Box) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// nearest returns the point of b that is nearest to p.
func nearest(b r2.Box, p r2.Vec) r2.Vec {
	return r2.Vec{X: min(max(p.X, b.Min.X), b.Max.X), Y: min(max(p.Y, b.Min.Y), b.Max.Y)}
}

func distance(a, b r2.Vec) float64 { return r2.Norm(r2.Sub(a, b)) }

// clip returns the part of s within b, if there is one.
func (s segment) clip(b r2.Box) (segment, bool) {
	enter, leave := 0.0, 1.0
	for _, axis := range [][4]float64{{s[0].X, s[1].X, b.Min.X, b.Max.X}, {s[0].Y, s[1].Y, b.Min.Y, b.Max.Y}} {
		from, run, low, high := axis[0], axis[1]-axis[0], axis[2], axis[3]
		if run != 0 {
			t, u := (low-from)/run, (high-from)/run
			enter, leave = max(enter, min(t, u)), min(leave, max(t, u))
		} else if from < low || from > high {
			return s, false
		}
	}
	return segment{between(s[0], s[1], enter), between(s[0], s[1], leave)}, enter < leave
}

func (s segment) touches(b r2.Box) bool {
	_, ok := s.clip(b)
	return ok
}

func (s segment) crosses(other segment) bool {
	straddles := func(a, b segment) bool {
		along := r2.Sub(a[1], a[0])
		return r2.Cross(along, r2.Sub(b[0], a[0]))*r2.Cross(along, r2.Sub(b[1], a[0])) < 0
	}
	return straddles(s, other) && straddles(other, s)
}

// roundDown returns the largest of 1, 2 or 5 times a power of ten that is at most x.
func roundDown(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range []float64{5, 2} {
		if factor*power <= x {
			return factor * power
		}
	}
	return power
}
