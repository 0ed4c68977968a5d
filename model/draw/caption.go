package draw

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/leasenet/leasenet/model"
)

const titleSize, captionSize, legendSize = 18, 11.5, 9.5

func (m *picture) drawCaption(c canvas, title string, r *model.Result) {
	room := m.frame.Size().X
	if title = m.fit(title, titleSize, room); m.canShow(title) {
		c.text(r2.Vec{X: margin, Y: m.frame.Max.Y + 35}, title, titleSize, textInk)
	} else {
		m.notef("the font of a %s lacks the glyphs of the title, so the map has none; SVG shows every script", strings.ToUpper(string(m.format)))
	}
	parts := []string{"Charge " + figure(r.Design.Charge)}
	if r.Lower > 0 || r.Gap == 0 && r.Status == model.Optimal {
		parts = append(parts, "lower bound "+figure(r.Lower), fmt.Sprintf("gap %.2f%%", 100*r.Gap))
	} else {
		parts = append(parts, "no lower bound, so the gap is unknown")
	}
	parts = append(parts, counted(len(m.problem.Sites), "site"), counted(len(m.links), "link"))
	c.text(r2.Vec{X: margin, Y: m.frame.Max.Y + 14}, m.fit(strings.Join(parts, " · "), captionSize, room), captionSize, textInk)
}

func counted(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return figure(float64(count)) + " " + noun
}

// figure writes x with thousands separators, and decimals only up to five digits in all.
func figure(x float64) string {
	const digits, least, most = 5, 1e-4, 1e15
	if plainSize := x >= least && x < most; !plainSize {
		return fmt.Sprintf("%.*g", digits, x)
	}
	decimals := max(0, digits-1-int(math.Floor(math.Log10(x))))
	return message.NewPrinter(language.English).Sprint(number.Decimal(x, number.MaxFractionDigits(decimals)))
}

func (m *picture) drawLegend(c canvas) {
	const sampleLength, gap, lift = 22, 5, 0.33 * legendSize
	pen := r2.Vec{X: margin, Y: footerHeight / 2}
	write := func(text string) {
		c.text(r2.Vec{X: pen.X, Y: pen.Y - lift}, text, legendSize, textInk)
		pen.X += m.width(text, legendSize) + 2.5*gap
	}
	sample := func(bandwidth float64, text string) {
		m.drawLink(c, []r2.Vec{pen, {X: pen.X + sampleLength, Y: pen.Y}}, bandwidth)
		pen.X += sampleLength + gap
		write(text)
	}
	write("Bandwidth, Mbit/s")
	for _, bandwidth := range m.legendBandwidths() {
		sample(bandwidth, figure(bandwidth))
	}
	if m.hasIdleLink() {
		sample(0, "idle")
	}
	if slices.ContainsFunc(m.shown, func(s int) bool { return !m.linked[s] }) {
		drawDot(c, obstacle{r2.Vec{X: pen.X + smallestDot, Y: pen.Y}, smallestDot}, false)
		pen.X += 2*smallestDot + gap
		write("not linked")
	}
	// The scale stands at the right.
	const longestBar = 110
	text, bar := "Laid out from distances", 0.0
	if m.projection != nil && m.projection.world {
		text = "Equal Earth projection"
	} else if m.projection != nil {
		km := roundDown(longestBar / m.scale)
		text, bar = figure(km)+" km", km*m.scale
	}
	pen.X = m.frame.Max.X - m.width(text, legendSize)
	if end := pen.X - gap; bar > 0 {
		c.line([]r2.Vec{{X: end - bar, Y: pen.Y + lift}, {X: end - bar, Y: pen.Y - lift}, {X: end, Y: pen.Y - lift}, {X: end, Y: pen.Y + lift}}, 0.8, textInk)
	}
	write(text)
}

// legendBandwidths returns up to three round figures that span the links' widths.
func (m *picture) legendBandwidths() []float64 {
	if m.widest == 0 {
		return nil
	}
	least := m.widest
	for _, l := range m.links {
		if l.Bandwidth > 0 {
			least = min(least, l.Bandwidth)
		}
	}
	const thinnest = thinnestLink / thickestLink
	least = max(least, 2.5*m.widest*thinnest*thinnest) // rounded down, it is still above those that all look alike
	return slices.Compact([]float64{roundDown(least), roundDown(math.Sqrt(least) * math.Sqrt(m.widest)), roundDown(m.widest)})
}
