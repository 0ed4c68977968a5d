package format

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
	"github.com/leasenet/leasenet/model/format/internal/table"
)

// A priceList is the plans that share a name in the column tariff.
type priceList struct {
	plans []charge.Plan
	rows  []table.Row
	used  bool
}

// readPrices reads the plans for all links and, if links name them, the price lists of single ones.
func (a *assembler) readPrices(t *table.Table, named bool) {
	a.priceLists = map[string]*priceList{}
	empty := true
	for row := range t.Rows() {
		empty = false
		if row.Has("from") || row.Has("to") {
			row.Fault("from", "a price list has no ends; put a link's own prices in the table of links, or head a distance band over_km and max_km")
		}
		plan, priced := readPlan(row)
		if !priced && !row.Faulty() {
			row.Fault("", "the plan has no price; give one, if only 0")
		}
		if name := table.Fold(row.Text("tariff")); named && row.Has("tariff") {
			if a.priceLists[name] == nil {
				a.priceLists[name] = new(priceList)
			}
			list := a.priceLists[name]
			list.plans, list.rows = append(list.plans, plan), append(list.rows, row)
			continue
		}
		if row.Has("tariff") {
			a.Note(t.Place, "no link names a tariff, so every plan is on offer for every link")
			plan.Name = strings.TrimSpace(row.Text("tariff") + " " + plan.Name)
		}
		add(a, "tariff.plans", &a.p.Tariff.Plans, plan, row, model.MaxPlans)
	}
	if empty {
		a.Fault(t.Place, "there are no plans; list at least one")
	}
}

// readPlan also reports whether the row has any price.
func readPlan(row table.Row) (plan charge.Plan, priced bool) {
	price := func(key string) float64 {
		value, given := row.Number(key)
		priced = priced || given
		return value
	}
	plan = charge.Plan{Base: price("base"), PerKm: price("per_km"), PerMbps: price("per_mbps"), PerKmMbps: price("per_km_mbps")}
	if fixed, given := row.Number("fixed"); given && priced {
		row.Fault("fixed", "fixed is X of distance × (bandwidth + X) and takes no other price; remove it, or call a flat charge base")
	} else if given {
		plan, priced = charge.ByDistance(fixed).Plans[0], true
	}
	plan.Name = row.Text("name")
	if km, given := row.Number("min_km"); given && row.Has("over_km") {
		row.Fault("min_km", "the band has two lower ends; remove one")
	} else if given && km != 0 {
		plan.OverKm = new(math.Nextafter(km, 0))
	}
	if km, given := row.Number("over_km"); given {
		plan.OverKm = &km
	}
	if km, given := row.Limit("max_km"); given {
		plan.MaxKm = &km
	}
	var limited bool
	if plan.MaxMbps, limited = row.Limit("max_mbps"); limited && plan.MaxMbps == 0 {
		row.Fault("max_mbps", "a circuit needs a speed above 0; leave the cell empty for no limit")
	}
	return plan, priced
}

// readQuote returns the tariff that a row of links gives or names, with the rows of its plans.
func (a *assembler) readQuote(row table.Row) (charge.Tariff, []table.Row) {
	plan, priced := readPlan(row)
	list := a.priceLists[table.Fold(row.Text("tariff"))]
	switch {
	case priced && list != nil:
		row.Fault("tariff", "the link has prices of its own and a tariff too; remove one")
	case priced:
		return charge.Tariff{Plans: []charge.Plan{plan}}, []table.Row{row}
	case plan != (charge.Plan{Name: plan.Name}):
		if !row.Faulty() {
			row.Fault("", "the link has a plan's limits but no price; give its prices, or empty those cells")
		}
	case list != nil:
		list.used = true
		return charge.Tariff{Plans: slices.Clone(list.plans[:min(len(list.plans), model.MaxPlans+1)])}, list.rows
	case row.Has("tariff") && !a.incomplete:
		row.Fault("tariff", "the prices have no tariff %q; give its plans in --prices, with that name in a column tariff", row.Text("tariff"))
	}
	return charge.Tariff{}, nil
}

func (a *assembler) noteUnusedPriceLists() {
	for _, name := range slices.Sorted(maps.Keys(a.priceLists)) {
		if list := a.priceLists[name]; !list.used {
			a.Note(list.rows[0].Place("tariff"), "no link names the tariff %q, so it is not used", list.rows[0].Text("tariff"))
		}
	}
}
