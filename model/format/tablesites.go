package format

import (
	"cmp"

	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/table"
)

func (a *assembler) readSites(t *table.Table) {
	firstRows, codes := map[string]table.Row{}, map[string]string{}
	for row := range t.Rows() {
		site := model.Site{Name: cmp.Or(row.Text("name"), row.Text("code"))}
		site.NoTransit = !row.Bool("transit", true) || row.Bool("notransit", false)
		lat, hasLat := row.Number("lat")
		lon, hasLon := row.Number("lon")
		switch {
		case hasLat && hasLon:
			site.Position = model.At(lat, lon)
		case row.Faulty():
		case hasLat:
			row.Fault("lon", "%q has a latitude but no longitude; give both", site.Name)
		case hasLon:
			row.Fault("lat", "%q has a longitude but no latitude; give both", site.Name)
		}
		name, code := table.Fold(site.Name), table.Fold(row.Text("code"))
		if first, duplicate := firstRows[name]; duplicate && name != "" {
			row.Fault("name", "duplicate site %q, also in %s; rename or remove one", site.Name, first.Name())
			continue
		}
		if _, shared := codes[code]; shared {
			codes[code] = ""
		} else if code != "" {
			codes[code] = site.Name
		}
		firstRows[name] = row
		a.addSite(site, row)
	}
	a.IsSite = func(name string) bool {
		_, listed := firstRows[table.Fold(name)]
		return listed && name != ""
	}
	for code, name := range codes {
		a.names[code] = cmp.Or(a.names[code], name)
	}
}

func (a *assembler) addSite(site model.Site, row table.Row) {
	if add(a, "sites", &a.p.Sites, site, row, model.MaxSites) {
		a.names[table.Fold(site.Name)] = site.Name
	}
}

// ends returns the sites that a row joins, spelt as in the table of sites. An
// unknown name is left for Validate, which suggests the nearest.
func (a *assembler) ends(row table.Row) model.Pair {
	site := func(key string) string {
		written := row.Text(key)
		if written == "" {
			row.Fault(key, "the site's name is missing; write it in every row, and begin a comment with \"# \"")
		}
		name, met := a.resolved[written]
		if !met {
			name = cmp.Or(a.names[table.Fold(written)], written)
			a.resolved[written] = name
		}
		return name
	}
	return model.Pair{From: site("from"), To: site("to")}
}
