package draw

import (
	"bytes"
	"image/color"
	"io"
	"math"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// A canvas draws in points, with y upward, and evens out the formats' differences.
type canvas struct {
	vg.CanvasWriterTo
	lettering
}

func newCanvas(f Format, size r2.Vec) canvas {
	const dotsPerInch = 144
	c, w, h := canvas{lettering: newLettering(f)}, vg.Length(size.X), vg.Length(size.Y)
	switch f {
	case SVG:
		c.CanvasWriterTo = vgsvg.New(w, h)
	case PNG:
		c.CanvasWriterTo = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(dotsPerInch))}
	case PDF:
		c.CanvasWriterTo = vgpdf.New(w, h)
	}
	return c
}

func (c canvas) write(w io.Writer) error {
	var file bytes.Buffer
	if _, err := c.WriteTo(&file); err != nil {
		return err
	}
	content := file.Bytes()
	if c.format == SVG {
		// vgsvg names one font, which few viewers have. Users' text cannot match, as its quotes are escaped.
		const ours = `style="font-family:Liberation Sans`
		content = bytes.ReplaceAll(content, []byte(ours), []byte(ours+",Arial,Helvetica,Hiragino Sans,Yu Gothic,Noto Sans CJK JP,sans-serif"))
	}
	_, err := w.Write(content)
	return err
}

func point(v r2.Vec) vg.Point { return vg.Point{X: vg.Length(v.X), Y: vg.Length(v.Y)} }

func polyline(points []r2.Vec) (path vg.Path) {
	path.Move(point(points[0]))
	for _, p := range points[1:] {
		path.Line(point(p))
	}
	return path
}

func (c canvas) line(points []r2.Vec, width float64, ink color.Color, dashes ...vg.Length) {
	c.SetColor(ink)
	c.SetLineWidth(vg.Length(width))
	c.SetLineDash(dashes, 0)
	c.Stroke(polyline(points))
}

func (c canvas) polygon(points []r2.Vec, ink color.Color) {
	path := polyline(points)
	path.Close()
	c.SetColor(ink)
	c.Fill(path)
}

// disc is drawn as curves, since vgpdf does not fill arcs properly.
func (c canvas) disc(centre r2.Vec, radius float64, ink color.Color) {
	handle := 4 * (math.Sqrt2 - 1) / 3
	var path vg.Path
	from := r2.Vec{X: radius}
	path.Move(point(r2.Add(centre, from)))
	for range 4 {
		to := left(from)
		end := r2.Add(centre, to)
		path.CubeTo(point(r2.Add(r2.Add(centre, from), r2.Scale(handle, to))), point(r2.Add(end, r2.Scale(handle, from))), point(end))
		from = to
	}
	c.SetColor(ink)
	c.Fill(path)
}

// left returns v turned a quarter to the left.
func left(v r2.Vec) r2.Vec { return r2.Vec{X: -v.Y, Y: v.X} }

// text writes from the left end of its baseline.
func (c canvas) text(at r2.Vec, text string, size float64, ink color.Color) {
	c.SetColor(ink)
	if c.format == PDF { // vgpdf's fonts are in Windows-1252
		encoded, err := charmap.Windows1252.NewEncoder().String(text)
		if err != nil {
			c.Fill(outline(c.face(size), at, text))
			return
		}
		text = encoded
	}
	c.FillString(c.face(size), point(at), text)
}

// outline returns the shapes of text's glyphs.
func outline(face font.Face, at r2.Vec, text string) (path vg.Path) {
	var buffer sfnt.Buffer
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	scale := float64(face.Font.Size) / float64(em)
	place := func(p fixed.Point26_6) r2.Vec {
		return r2.Add(at, r2.Scale(scale, r2.Vec{X: float64(p.X), Y: -float64(p.Y)}))
	}
	for _, r := range text {
		glyph, _ := face.Face.GlyphIndex(&buffer, r) // canShow has found it
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		var pen r2.Vec
		for _, s := range segments {
			first := place(s.Args[0])
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				pen = first
				path.Move(point(pen))
			case sfnt.SegmentOpQuadTo: // PDF has cubic curves only
				end := place(s.Args[1])
				path.CubeTo(point(between(pen, first, 2.0/3)), point(between(end, first, 2.0/3)), point(end))
				pen = end
			default:
				pen = first
				path.Line(point(pen))
			}
		}
		at.X += float64(face.Width(string(r)))
	}
	return path
}

func between(a, b r2.Vec, share float64) r2.Vec { return r2.Add(a, r2.Scale(share, r2.Sub(b, a))) }
