// Package draw makes a map of a design, as SVG, PNG or PDF.
//
// A region is drawn in the azimuthal equidistant projection about its centre, and
// a network wider than that in Equal Earth, cut where it has no sites. Links follow
// the great circle, and their width grows with the root of their bandwidth. If a
// linked site has no position, all sites are laid out from the links' distances.
package draw

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/leasenet/leasenet/internal/atomicfile"
	"github.com/leasenet/leasenet/model"
)

// A Format is a kind of picture file.
type Format string

// The formats. Only SVG can show every script, since its viewer supplies the fonts.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// FormatOf returns the format that the ending of path names, so that a wrong one
// can be refused before a long run. The error is a [*model.InvalidError].
func FormatOf(path string) (Format, error) {
	f := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if f != SVG && f != PNG && f != PDF {
		return "", invalid("%q names no format of a map; end it in .svg, .png or .pdf", path)
	}
	return f, nil
}

// SaveMap is [WriteMap] to the file at path, in the format that its ending names.
// It writes the file whole or not at all.
func SaveMap(path string, p *model.Problem, r *model.Result) (notes []string, err error) {
	f, err := FormatOf(path)
	if err != nil {
		return nil, err
	}
	err = atomicfile.Write(path, func(w io.Writer) (err error) {
		notes, err = WriteMap(w, f, p, r)
		return err
	})
	return notes, err
}

// WriteMap draws r's design on p's sites, under p's name, with the charge and the
// gap in the caption. The notes say what the picture could not show, one line each.
func WriteMap(w io.Writer, f Format, p *model.Problem, r *model.Result) (notes []string, err error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if r == nil || r.Design == nil {
		return nil, invalid("there is no design to draw")
	}
	if f != SVG && f != PNG && f != PDF {
		return nil, invalid("%q is not a format of a map; use svg, png or pdf", f)
	}
	net, err := newNetwork(p, r.Design)
	if err != nil {
		return nil, err
	}
	m := newPicture(net, newLettering(f))
	c := newCanvas(f, m.page)
	m.draw(c, p.Name, r)
	return m.notes, c.write(w)
}

func invalid(format string, args ...any) error {
	return &model.InvalidError{Faults: []model.Fault{{Message: fmt.Sprintf(format, args...)}}}
}
