package draw

import (
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"

	"github.com/leasenet/leasenet/internal/plain"
)

// lettering measures text, and knows what a format can show.
type lettering struct {
	format Format
	fonts  *font.Cache
}

func newLettering(f Format) lettering { return lettering{f, font.NewCache(liberation.Collection())} }

func (l lettering) face(size float64) font.Face {
	return l.fonts.Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, vg.Length(size))
}

func (l lettering) hasGlyph(r rune) bool {
	glyph, err := l.face(1).Face.GlyphIndex(new(sfnt.Buffer), r)
	return err == nil && glyph != 0
}

func (l lettering) canShow(text string) bool {
	return l.format == SVG || !strings.ContainsFunc(text, func(r rune) bool { return !l.hasGlyph(r) })
}

// width takes a glyph that the viewer supplies to be square, as Japanese ones are.
func (l lettering) width(text string, size float64) (width float64) {
	face := l.face(size)
	for _, r := range text {
		if l.hasGlyph(r) {
			width += float64(face.Width(string(r)))
		} else if !unicode.Is(unicode.Mn, r) {
			width += size
		}
	}
	return width
}

// fit returns a user's text as one harmless line, cut short if it is wider than room.
func (l lettering) fit(text string, size, room float64) string {
	const longest = 200
	letters := []rune(plain.Line(norm.NFC.String(text)))
	if len(letters) <= longest && l.width(string(letters), size) <= room {
		return string(letters)
	}
	letters = letters[:min(len(letters), longest)]
	for len(letters) > 1 && l.width(string(letters)+"…", size) > room {
		letters = letters[:len(letters)-1]
	}
	return string(letters) + "…"
}
