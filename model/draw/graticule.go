package draw

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/leasenet/leasenet/model"
)

const (
	tickSize = 7.5
	tickRoom = 12 // kept free of labels along the frame
)

// drawGraticule draws parallels and meridians, named where they meet the frame.
func (m *picture) drawGraticule(c canvas) {
	const spacing, lines, steps = 260, 24, 96 // points between lines at most; lines each side of the centre; steps along one
	centre := m.projection.centre
	degrees := spacing / m.scale / (earthRadiusKm * radians)
	latStep, lonStep := graticuleStep(degrees), graticuleStep(degrees/math.Cos(centre.Lat*radians))
	south, north := max(-90, centre.Lat-lines*latStep), min(90, centre.Lat+lines*latStep)
	reach := min(179.999, lines*lonStep) // short of the cut
	west, east := centre.Lon-reach, centre.Lon+reach
	trace := func(from, to model.Position) [][]r2.Vec {
		path := make([]model.Position, steps+1)
		for i := range path {
			t := float64(i) / steps
			path[i] = model.Position{Lat: from.Lat + t*(to.Lat-from.Lat), Lon: from.Lon + t*(to.Lon-from.Lon)}
		}
		return m.projection.line(path)
	}
	if m.projection.world { // the cut, where a link leaves one side and enters the other
		for _, lon := range []float64{west, east} {
			m.drawGridLine(c, trace(model.Position{Lat: south, Lon: lon}, model.Position{Lat: north, Lon: lon}))
		}
	}
	for i := math.Ceil(south / latStep); i*latStep <= north; i++ {
		lat := i * latStep
		if start, ok := m.drawGridLine(c, trace(model.Position{Lat: lat, Lon: west}, model.Position{Lat: lat, Lon: east})); ok &&
			start.X < m.frame.Min.X+1 && start.Y > m.frame.Min.Y+tickRoom && start.Y < m.frame.Max.Y-tickRoom {
			c.text(r2.Add(start, r2.Vec{X: 3, Y: 2}), angle(lat, "N", "S"), tickSize, faintInk)
		}
	}
	for i := math.Ceil(west / lonStep); i*lonStep <= east; i++ {
		lon := i * lonStep
		if start, ok := m.drawGridLine(c, trace(model.Position{Lat: south, Lon: lon}, model.Position{Lat: north, Lon: lon})); ok &&
			start.Y < m.frame.Min.Y+1 && start.X < m.frame.Max.X-3*tickRoom {
			c.text(r2.Add(start, r2.Vec{X: 3, Y: 3}), angle(math.Remainder(lon, 360), "E", "W"), tickSize, faintInk)
		}
	}
}

func graticuleStep(degrees float64) float64 {
	if degrees >= 30 {
		return 30
	}
	return roundDown(degrees)
}

// drawGridLine draws what is within the frame, and returns where that starts.
func (m *picture) drawGridLine(c canvas, pieces [][]r2.Vec) (start r2.Vec, visible bool) {
	for _, piece := range pieces {
		var run []r2.Vec
		for i := range piece[1:] {
			s, inside := segment{m.onPage(piece[i]), m.onPage(piece[i+1])}.clip(m.frame)
			if inside && run == nil {
				run = []r2.Vec{s[0]}
			}
			if inside {
				run = append(run, s[1])
			}
			if run != nil && (!inside || i == len(piece)-2) {
				if !visible {
					start, visible = run[0], true
				}
				c.line(run, 0.6, gridInk)
				run = nil
			}
		}
	}
	return start, visible
}

func angle(degrees float64, positive, negative string) string {
	switch {
	case degrees == 0 || math.Abs(degrees) == 180:
		positive = ""
	case degrees < 0:
		positive = negative
	}
	return fmt.Sprintf("%.8g°%s", math.Abs(degrees), positive)
}
