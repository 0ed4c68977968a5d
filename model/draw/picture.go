package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/leasenet/leasenet/internal/plain"
	"github.com/leasenet/leasenet/model"
)

// Sizes are in points.
const (
	margin       = 24 // around the frame
	headerHeight = 70
	footerHeight = 48
	padding      = 56 // between the outermost sites and the frame, for their labels
	labelSize    = 10.5
	longestLabel = 170
	thinnestLink = 0.7
	thickestLink = 6.5
	smallestDot  = 2.7

	maxLabels = 250 // more cannot be read, and take long to arrange
)

// A picture is a network laid out on a page.
type picture struct {
	*network
	lettering
	notes []string

	page       r2.Vec
	frame      r2.Box
	projection *projection // nil if the sites are laid out from distances
	origin     r2.Vec      // where the plane's origin is on the page
	scale      float64     // points for each unit of the plane
	widest     float64     // the largest bandwidth

	shown  []int        // the sites on the map, the busiest first
	dots   []obstacle   // in the order of shown
	paths  [][][]r2.Vec // for each link, its pieces
	labels []*label
}

func newPicture(n *network, l lettering) *picture {
	m := &picture{network: n, lettering: l, widest: slices.Max(n.busiest)}
	var points []r2.Vec
	if n.geographic() {
		points = m.project()
	} else {
		points = m.sketch()
	}
	m.fitPage(points)
	slices.SortStableFunc(m.shown, func(a, b int) int { return cmp.Compare(n.busiest[b], n.busiest[a]) })
	for _, s := range m.shown {
		m.dots = append(m.dots, obstacle{m.onPage(points[s]), max(smallestDot, m.linkWidth(n.busiest[s])/2+thinnestLink)})
	}
	m.partParallels()
	m.placeLabels()
	return m
}

func (m *picture) notef(format string, args ...any) {
	m.notes = append(m.notes, fmt.Sprintf(format, args...))
}

// project returns each site's point in the plane, and sets the paths there.
func (m *picture) project() []r2.Vec {
	sites := m.problem.Sites
	var positions []model.Position
	var absent []string
	for i, site := range sites {
		if site.Position == nil {
			absent = append(absent, fmt.Sprintf("%q", site.Name))
		} else {
			m.shown, positions = append(m.shown, i), append(positions, *site.Position)
		}
	}
	if absent != nil {
		m.notef("the map leaves out the sites with neither a position nor a link: %s", plain.Some(absent))
	}
	m.projection = new(projectionFor(positions))
	points := make([]r2.Vec, len(sites))
	for i, s := range m.shown {
		points[s] = m.projection.point(positions[i])
	}
	for _, l := range m.links {
		m.paths = append(m.paths, m.projection.line(greatCircle(*sites[l.from].Position, *sites[l.to].Position)))
	}
	return points
}

// sketch is project for sites without positions.
func (m *picture) sketch() []r2.Vec {
	points := layOut(m.network)
	for i := range points {
		m.shown = append(m.shown, i)
	}
	for _, l := range m.links {
		m.paths = append(m.paths, [][]r2.Vec{{points[l.from], points[l.to]}})
	}
	return points
}

// fitPage gives the page the shape of the network and room for its sites, and moves the paths onto it.
func (m *picture) fitPage(points []r2.Vec) {
	const (
		roomPerSite, leastSide, mostSide = 122, 480, 1800
		leastWidth, leastHeight          = 620, 240
		leastSpan                        = 0.1 // km, for sites that share one position
	)
	var all []r2.Vec
	for _, s := range m.shown {
		all = append(all, points[s])
	}
	for _, pieces := range m.paths {
		all = append(all, slices.Concat(pieces...)...)
	}
	extent := bounds(all)
	span := extent.Size()
	side := min(max(roomPerSite*math.Sqrt(float64(len(m.shown))), leastSide), mostSide)
	// A long, thin network gets a longer page, as its sites have little room across it.
	m.scale = side / max(span.X/1.5, span.Y, math.Sqrt(span.X*span.Y), leastSpan)
	size := r2.Vec{X: math.Ceil(max(leastWidth, span.X*m.scale+2*padding)), Y: math.Ceil(max(leastHeight, span.Y*m.scale+2*padding))}
	corner := r2.Vec{X: margin, Y: footerHeight}
	m.frame, m.page = r2.Box{Min: corner, Max: r2.Add(corner, size)}, r2.Add(size, r2.Vec{X: 2 * margin, Y: footerHeight + headerHeight})
	m.origin = r2.Sub(m.frame.Center(), r2.Scale(m.scale, extent.Center()))
	for _, pieces := range m.paths {
		for _, piece := range pieces {
			for i := range piece {
				piece[i] = m.onPage(piece[i])
			}
		}
	}
}

func (m *picture) onPage(p r2.Vec) r2.Vec { return r2.Add(m.origin, r2.Scale(m.scale, p)) }

func (m *picture) linkWidth(bandwidth float64) float64 {
	return max(thinnestLink, thickestLink*math.Sqrt(bandwidth/cmp.Or(m.widest, 1)))
}

// partParallels bows the links that join the same two sites, so that each can be seen.
func (m *picture) partParallels() {
	const spacing, steps = thickestLink + 4, 12
	bundles := map[[2]int][]int{}
	for i, l := range m.links {
		ends := [2]int{min(l.from, l.to), max(l.from, l.to)}
		bundles[ends] = append(bundles[ends], i)
	}
	for ends, bundle := range bundles {
		for place, i := range bundle {
			bow := spacing * (float64(place) - float64(len(bundle)-1)/2)
			if m.links[i].from != ends[0] {
				bow = -bow
			}
			for k, piece := range m.paths[i] {
				chord := r2.Sub(piece[len(piece)-1], piece[0])
				if bow == 0 || r2.Norm(chord) == 0 {
					continue
				}
				bowed := make([]r2.Vec, max(steps, len(piece))+1)
				for step := range bowed {
					t := float64(step) / float64(len(bowed)-1)
					bowed[step] = r2.Add(along(piece, t), r2.Scale(4*t*(1-t)*bow, left(r2.Unit(chord))))
				}
				m.paths[i][k] = bowed
			}
		}
	}
}

// along returns the point at the given share of an evenly stepped path.
func along(path []r2.Vec, share float64) r2.Vec {
	steps := share * float64(len(path)-1)
	i := min(int(steps), len(path)-2)
	return between(path[i], path[i+1], steps-float64(i))
}

func (m *picture) placeLabels() {
	var links []segment
	for _, pieces := range m.paths {
		for _, piece := range pieces {
			for i := range piece[1:] {
				links = append(links, segment{piece[i], piece[i+1]})
			}
		}
	}
	var numbered []string
	for i, s := range m.shown[:min(len(m.shown), maxLabels)] {
		name := m.problem.Sites[s].Name
		text := m.fit(name, labelSize, longestLabel)
		if !m.canShow(text) {
			text = fmt.Sprint("#", s+1)
			numbered = append(numbered, fmt.Sprintf("%s %q", text, name))
		}
		size := r2.Vec{X: m.width(text, labelSize), Y: labelSize}
		m.labels = append(m.labels, &label{text: text, spots: spotsFor(size, i, m.dots, links, grown(m.frame, -tickRoom))})
	}
	arrange(m.labels)
	if m.labels = slices.DeleteFunc(m.labels, func(l *label) bool { return l.hidden }); len(m.labels) < len(m.shown) {
		m.notef("the map has room for the names of %d of its %d sites; GeoJSON and the order sheet have all", len(m.labels), len(m.shown))
	}
	if numbered != nil {
		m.notef("the font of a %s lacks the glyphs of some names, so the map numbers those sites; SVG shows every script: %s",
			strings.ToUpper(string(m.format)), plain.Some(numbered))
	}
}
