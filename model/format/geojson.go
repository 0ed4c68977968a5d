package format

import (
	"io"
	"math"

	"github.com/leasenet/leasenet/internal/atomicfile"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/strictjson"
)

// SaveGeoJSON is [WriteGeoJSON] to the file at path.
func SaveGeoJSON(path string, p *model.Problem, d *model.Design) error {
	return atomicfile.Write(path, func(w io.Writer) error { return WriteGeoJSON(w, p, d) })
}

// WriteGeoJSON writes p's sites as points and d's links as lines, with the
// figures of the order sheet as properties (RFC 7946). A line is cut in two at
// the 180th meridian. A site without a position, and its links, have a null geometry.
func WriteGeoJSON(w io.Writer, p *model.Problem, d *model.Design) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if err := checkDesign(d); err != nil {
		return err
	}
	positions := map[string]*model.Position{}
	var features []func()
	e := encoder{strictjson.NewEncoder(w)}
	for _, site := range p.Sites {
		positions[site.Name] = site.Position
		features = append(features, func() { e.siteFeature(site) })
	}
	for _, link := range d.Links {
		features = append(features, func() { e.linkFeature(link, positions[link.From], positions[link.To]) })
	}
	e.Object("", strictjson.Lines, func() {
		e.Text("type", "FeatureCollection")
		objects(e, "features", strictjson.Lines, features, func(members func()) {
			e.Text("type", "Feature")
			members()
		})
	})
	return e.Close()
}

func (e encoder) siteFeature(site model.Site) {
	e.Object("properties", strictjson.Inline, func() { e.Text("name", site.Name) })
	if site.Position == nil {
		e.Null("geometry")
		return
	}
	e.Object("geometry", strictjson.Inline, func() {
		e.Text("type", "Point")
		e.point("coordinates", *site.Position)
	})
}

func (e encoder) linkFeature(link model.Link, from, to *model.Position) {
	e.Object("properties", strictjson.Inline, func() { e.link(link) })
	if from == nil || to == nil {
		e.Null("geometry")
		return
	}
	e.Object("geometry", strictjson.Inline, func() {
		parts := cutAtMeridian(*from, *to)
		if len(parts) == 1 {
			e.Text("type", "LineString")
			e.line("coordinates", parts[0])
			return
		}
		e.Text("type", "MultiLineString")
		strictjson.Array(e.Encoder, "coordinates", strictjson.Inline, parts, func(part []model.Position) { e.line("", part) })
	})
}

// cutAtMeridian returns the line from a to b the short way round, in two parts if that crosses 180°.
func cutAtMeridian(a, b model.Position) [][]model.Position {
	if math.Abs(a.Lon) == 180 {
		a.Lon = math.Copysign(180, b.Lon)
	}
	if math.Abs(b.Lon) == 180 {
		b.Lon = math.Copysign(180, a.Lon)
	}
	if math.Abs(a.Lon-b.Lon) <= 180 {
		return [][]model.Position{{a, b}}
	}
	edge := math.Copysign(180, a.Lon)
	lat := a.Lat + (b.Lat-a.Lat)*(edge-a.Lon)/(b.Lon+2*edge-a.Lon)
	return [][]model.Position{{a, {Lat: lat, Lon: edge}}, {{Lat: lat, Lon: -edge}, b}}
}

func (e encoder) line(key string, points []model.Position) {
	strictjson.Array(e.Encoder, key, strictjson.Inline, points, func(at model.Position) { e.point("", at) })
}

func (e encoder) point(key string, at model.Position) {
	strictjson.Array(e.Encoder, key, strictjson.Inline, []float64{at.Lon, at.Lat}, func(degrees float64) { e.Number("", degrees) })
}
