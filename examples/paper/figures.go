package main

import (
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

var (
	blue   = color.RGBA{31, 111, 190, 255}
	orange = color.RGBA{222, 125, 30, 255}
	green  = color.RGBA{30, 140, 100, 255}
	grey   = color.RGBA{165, 174, 187, 255}
	faint  = color.RGBA{226, 231, 238, 255}
)

func newPlot(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, x, y
	for _, style := range []*text.Style{&p.Title.TextStyle, &p.Legend.TextStyle, &p.X.Label.TextStyle, &p.Y.Label.TextStyle, &p.X.Tick.Label, &p.Y.Tick.Label} {
		style.Font.Variant, style.Font.Size = "Sans", 10
	}
	p.Title.TextStyle.Font.Size, p.Title.Padding, p.Legend.Top, p.Legend.Padding = 12, 8, true, 3
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = faint, nil
	p.Add(grid)
	return p
}

// writePNG draws plots side by side.
func writePNG(w io.Writer, width vg.Length, plots ...*plot.Plot) error {
	const height, margin, dpi = 3.8 * vg.Inch, 10, 130
	image := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))
	tiles := draw.Tiles{Rows: 1, Cols: len(plots), PadX: 2 * margin, PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: margin}
	for i, canvas := range plot.Align([][]*plot.Plot{plots}, tiles, draw.New(image))[0] {
		plots[i].Draw(canvas)
	}
	_, err := vgimg.PngCanvas{Canvas: image}.WriteTo(w)
	return err
}

// wholeTicks labels an axis from 0 in steps of 1.
var wholeTicks = plot.TickerFunc(func(_, high float64) (ticks []plot.Tick) {
	for value := 0.0; value <= high; value++ {
		ticks = append(ticks, plot.Tick{Value: value, Label: fmt.Sprint(value)})
	}
	return ticks
})

// decadeTicks labels a logarithmic axis at its powers of ten.
var decadeTicks = plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
	for power := int(math.Round(math.Log10(low))); math.Pow10(power) <= high; power++ {
		ticks = append(ticks, plot.Tick{Value: math.Pow10(power), Label: fmt.Sprintf("%.*f", max(0, -power), math.Pow10(power))})
	}
	return ticks
})

// drawTimes draws the paper's Fig. 5.
func (f *findings) drawTimes(w io.Writer) error {
	p := newPlot("Time against the number of sites", "Sites", "Seconds")
	p.Y.Scale, p.Y.Tick.Marker, p.X.Tick.Marker, p.Legend.Left = plot.LogScale{}, decadeTicks, wholeTicks, true
	for method, glyph := range [methods]draw.GlyphStyle{
		byProgram: {Color: orange, Shape: draw.BoxGlyph{}, Radius: 3.5},
		bySearch:  {Color: blue, Shape: draw.CircleGlyph{}, Radius: 3.5},
		byBuiltIn: {Color: green, Shape: draw.PyramidGlyph{}, Radius: 4},
	} {
		var times plotter.XYs
		for i, sites := range f.sizes {
			const tick = 1e-6 // a coarse clock may read 0, which has no logarithm
			times = append(times, plotter.XY{X: float64(sites), Y: max(tick, f.meanSeconds(i, method))})
		}
		line, points, err := plotter.NewLinePoints(times)
		if err != nil {
			return err
		}
		line.Color, line.Width, points.GlyphStyle = glyph.Color, 1.5, glyph
		p.Add(line, points)
		p.Legend.Add(methodNames[method], line, points)
	}
	p.Y.Min, p.Y.Max = math.Pow10(int(math.Floor(math.Log10(p.Y.Min)))), math.Pow10(int(math.Ceil(math.Log10(p.Y.Max)+0.5)))
	return writePNG(w, 6*vg.Inch, p)
}

// drawAccuracy draws the gaps, and beside them the paper's Fig. 6.
func (f *findings) drawAccuracy(w io.Writer) error {
	gaps, trees, finals := f.accuracy()
	left, err := gapPlot(gaps)
	if err != nil {
		return err
	}
	right, err := deltaPlot(trees, finals)
	if err != nil {
		return err
	}
	return writePNG(w, 9*vg.Inch, left, right)
}

func addBars(p *plot.Plot, label string, values []float64, ink color.Color, offset vg.Length) error {
	bars, err := plotter.NewBarChart(plotter.Values(values), barWidth)
	if err != nil {
		return err
	}
	bars.Color, bars.LineStyle.Color, bars.Offset = ink, color.Transparent, offset
	p.Add(bars)
	p.Legend.Add(label, bars)
	return nil
}

const barWidth = 12

func gapPlot(gaps []float64) (*plot.Plot, error) {
	const paperLow, paperHigh = 5, 8
	p := newPlot("Gap between the bounds of P*, K = 3", "Problem", "Gap, % of the lower bound")
	right := float64(len(gaps)) - 0.5
	band, err := plotter.NewPolygon(plotter.XYs{{X: -0.5, Y: paperLow}, {X: right, Y: paperLow}, {X: right, Y: paperHigh}, {X: -0.5, Y: paperHigh}})
	if err != nil {
		return nil, err
	}
	band.Color, band.LineStyle.Color = faint, faint
	p.Add(band)
	p.Legend.Add("The paper's range", band)
	var names []string
	for i := range gaps {
		names = append(names, fmt.Sprint(i+1))
	}
	p.NominalX(names...)
	p.Y.Max, p.Y.Tick.Marker = max(paperHigh, slices.Max(gaps))+1.9, wholeTicks
	return p, addBars(p, "Here", gaps, orange, 0)
}

// deltaPlot counts the problems by Δ, to the nearest per cent.
func deltaPlot(trees, finals []float64) (*plot.Plot, error) {
	p := newPlot("Distribution of Δ", "Δ, to the nearest % of z*", "Problems")
	all := slices.Concat(trees, finals)
	low, high := int(math.Round(slices.Min(all))), int(math.Round(slices.Max(all)))
	count := func(deltas []float64) []float64 {
		counts := make([]float64, high-low+1)
		for _, delta := range deltas {
			counts[int(math.Round(delta))-low]++
		}
		return counts
	}
	var names []string
	for percent := low; percent <= high; percent++ {
		names = append(names, fmt.Sprint(percent))
	}
	p.NominalX(names...)
	p.X.Min, p.X.Max, p.Y.Max, p.Y.Tick.Marker = -0.5, float64(len(names))-0.5, float64(len(trees)), wholeTicks
	if err := addBars(p, "Spanning tree", count(trees), grey, -barWidth/2); err != nil {
		return nil, err
	}
	return p, addBars(p, "Final solution", count(finals), blue, barWidth/2)
}
