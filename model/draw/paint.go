package draw

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/leasenet/leasenet/model"
)

var (
	paperInk  = color.White
	groundInk = color.RGBA{246, 248, 251, 255}
	gridInk   = color.RGBA{220, 226, 235, 255}
	faintInk  = color.RGBA{104, 116, 132, 255}
	textInk   = color.RGBA{24, 33, 47, 255}
	linkInk   = color.RGBA{31, 111, 190, 255}
)

func (m *picture) draw(c canvas, title string, r *model.Result) {
	c.polygon(r2.Box{Max: m.page}.Vertices(), paperInk)
	c.polygon(m.frame.Vertices(), groundInk)
	if m.projection != nil {
		m.drawGraticule(c)
	}
	c.line(append(m.frame.Vertices(), m.frame.Min), 0.8, gridInk)
	for i, l := range m.links {
		for _, piece := range m.paths[i] {
			m.drawLink(c, piece, l.Bandwidth)
			if m.directed {
				m.drawArrow(c, piece, l.Bandwidth)
			}
		}
	}
	for _, l := range m.labels {
		if l.chosen.far {
			c.line(l.chosen.leader[:], 0.5, faintInk)
		}
	}
	for i, dot := range m.dots {
		drawDot(c, dot, m.linked[m.shown[i]])
	}
	for _, l := range m.labels {
		const descent = 0.17 * labelSize
		c.text(r2.Add(l.chosen.box.Min, r2.Vec{Y: descent}), l.text, labelSize, textInk)
	}
	m.drawCaption(c, cmp.Or(title, "Leased-line network"), r)
	m.drawLegend(c)
}

func (m *picture) drawLink(c canvas, path []r2.Vec, bandwidth float64) {
	if bandwidth == 0 {
		c.line(path, thinnestLink, linkInk, 3, 2)
	} else {
		c.line(path, m.linkWidth(bandwidth), linkInk)
	}
}

func (m *picture) drawArrow(c canvas, path []r2.Vec, bandwidth float64) {
	size := 2 + m.linkWidth(bandwidth)*0.7
	if distance(path[0], path[len(path)-1]) < 4*size {
		return
	}
	middle := along(path, 0.5)
	ahead := r2.Scale(size, r2.Unit(r2.Sub(along(path, 0.55), along(path, 0.45))))
	base := r2.Sub(middle, ahead)
	c.polygon([]r2.Vec{r2.Add(middle, r2.Scale(1.5, ahead)), r2.Add(base, left(ahead)), r2.Sub(base, left(ahead))}, linkInk)
}

func drawDot(c canvas, dot obstacle, linked bool) {
	const rim = 1.1
	if !linked {
		c.disc(dot.at, dot.radius-rim/2, faintInk)
		return
	}
	c.disc(dot.at, dot.radius, textInk)
	c.disc(dot.at, dot.radius-rim, paperInk)
}

func (m *picture) hasIdleLink() bool {
	return slices.ContainsFunc(m.links, func(l link) bool { return l.Bandwidth == 0 })
}
