package format

import (
	"cmp"
	"strings"

	"github.com/leasenet/leasenet/internal/plain"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/table"
)

// readLinks reads the candidates, and takes their ends for the sites if none are listed.
func (a *assembler) readLinks(t *table.Table, addSites bool) {
	a.origins.quotes = map[int][]table.Row{}
	offered, unmeasured := map[model.Pair]int{}, []string(nil)
	for row := range t.Rows() {
		if addSites {
			a.addEnds(row)
		}
		ends := a.ends(row)
		offer := model.Candidate{From: ends.From, To: ends.To}
		if km, given := row.Number("distance"); given {
			offer.Distance = &km
		} else if t.Has("distance") && !row.Faulty() {
			unmeasured = append(unmeasured, row.Name())
		}
		if i, mirrored := offered[reversed(ends)]; t.Matrix && mirrored && a.p.Mode != model.Directed {
			if first := a.p.Candidates[i].Distance; first != nil && offer.Distance != nil && *first != *offer.Distance {
				row.Fault("distance", "the distance is %g km here and %g km in %s; make them equal, empty one, or pass --mode directed",
					*offer.Distance, *first, a.origins.rows["links"][i].Name())
			}
			continue
		}
		var plans []table.Row
		if !t.Matrix {
			offer.Tariff, plans = a.readQuote(row)
			a.readRule(row, false)
		}
		for _, way := range a.ways(row, ends) {
			if plans != nil {
				a.origins.quotes[len(a.p.Candidates)] = plans
			}
			offer.From, offer.To = way.From, way.To
			if add(a, "links", &a.p.Candidates, offer, row, model.MaxCandidates) {
				offered[way] = len(a.p.Candidates) - 1
			}
		}
	}
	if len(offered) == 0 && !a.incomplete {
		a.Fault(t.Place, "there are no links; list them, or leave out --links to consider every pair of sites")
		a.incomplete = true
	}
	if unmeasured != nil {
		a.Note(t.Place, "links without a distance take the great circle: %s", plain.Some(unmeasured))
	}
	if a.p.Mode == model.Directed && countMirrored(offered) == 0 {
		a.Note(t.Place, "in directed mode a link serves one way, and none is listed both ways; list the ways back, or add a column \"both ways\"")
	}
	a.noteUnusedPriceLists()
}

func (a *assembler) addEnds(row table.Row) {
	for _, name := range []string{row.Text("from"), row.Text("to")} {
		if name != "" && a.resolved[name] == "" && a.names[table.Fold(name)] == "" {
			a.origins.tables["sites"] = cmp.Or(a.origins.tables["sites"], a.origins.tables["links"])
			a.addSite(model.Site{Name: name}, row)
		}
	}
}

// ways returns the pairs that a row stands for: two if it is for both ways, where those differ.
func (a *assembler) ways(row table.Row, ends model.Pair) []model.Pair {
	if row.Bool("bothways", false) && a.p.Mode == model.Directed {
		return []model.Pair{ends, reversed(ends)}
	}
	return []model.Pair{ends}
}

func reversed(pair model.Pair) model.Pair { return model.Pair{From: pair.To, To: pair.From} }

// countMirrored returns how many pairs are there in both directions.
func countMirrored[T any](pairs map[model.Pair]T) (count int) {
	for pair := range pairs {
		if _, mirrored := pairs[reversed(pair)]; mirrored && pair.From < pair.To {
			count++
		}
	}
	return count
}

func (a *assembler) readRule(row table.Row, needed bool) {
	require, forbid := row.Bool("require", false), row.Bool("forbid", false)
	switch strings.ToLower(row.Text("rule")) {
	case "require", "required":
		require = true
	case "forbid", "forbidden":
		forbid = true
	default:
		if row.Has("rule") || needed && !row.Has("require") && !row.Has("forbid") {
			row.Fault("rule", "%.40q is not a rule; write require or forbid", row.Text("rule"))
		}
	}
	for _, pair := range a.ways(row, a.ends(row)) {
		if require {
			add(a, "require", &a.p.Require, pair, row, model.MaxCandidates)
		}
		if forbid {
			add(a, "forbid", &a.p.Forbid, pair, row, model.MaxCandidates)
		}
	}
}
