package testnet

import (
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/model"
)

// Optimum returns the least charge of p, or +Inf if it has no design, by trying
// every route for every demand. It shares no code with the algorithms, and
// suits about five sites and six demands.
func Optimum(p *model.Problem) float64 {
	alpha := p.Quality.Alpha()
	return OptimumWith(p, func(l capacity.Load) float64 { return l.Bandwidth(alpha) })
}

// OptimumWith is Optimum for links sized by bandwidth, which must not fall as load is added.
func OptimumWith(p *model.Problem, bandwidth func(capacity.Load) float64) float64 {
	e := enumeration{Problem: p, bandwidth: bandwidth, best: math.Inf(1), sites: map[string]model.Site{}}
	for _, site := range p.Sites {
		e.sites[site.Name] = site
	}
	e.listOffers()
	for _, demand := range p.Demands {
		routes := e.paths(demand, []string{demand.From}, nil)
		if demand.Protected {
			routes = disjointPairs(routes)
		}
		if len(routes) == 0 {
			return e.best
		}
		slices.SortStableFunc(routes, func(a, b []step) int { return len(a) - len(b) })
		e.routes = append(e.routes, routes)
	}
	e.place(0, make([]carried, len(e.offers)))
	return e.best
}

type enumeration struct {
	*model.Problem
	bandwidth func(capacity.Load) float64
	sites     map[string]model.Site
	offers    []model.Candidate
	routes    [][][]step
	best      float64
}

type step struct{ offer, lane int }

type carried struct {
	used   bool
	loads  [2]capacity.Load
	charge float64
}

func (e *enumeration) joins(offer model.Candidate, pair model.Pair) bool {
	return offer.From == pair.From && offer.To == pair.To ||
		e.Mode != model.Directed && offer.From == pair.To && offer.To == pair.From
}

func (e *enumeration) listOffers() {
	listed := e.Candidates
	for i, a := range e.Sites {
		for j, b := range e.Sites {
			if len(e.Candidates) == 0 && (i < j || i > j && e.Mode == model.Directed) {
				listed = append(listed, model.Candidate{From: a.Name, To: b.Name})
			}
		}
	}
	for _, offer := range listed {
		if offer.Distance == nil {
			offer.Distance = new(e.sites[offer.From].Position.Distance(*e.sites[offer.To].Position))
		}
		if len(offer.Tariff.Plans) == 0 {
			offer.Tariff = e.Tariff
		}
		_, sold := offer.Tariff.Quote(*offer.Distance, 0)
		if sold && !slices.ContainsFunc(e.Forbid, func(pair model.Pair) bool { return e.joins(offer, pair) }) {
			e.offers = append(e.offers, offer)
		}
	}
}

func (e *enumeration) paths(demand model.Demand, seen []string, steps []step) (all [][]step) {
	here := seen[len(steps)]
	if here == demand.To {
		return [][]step{slices.Clone(steps)}
	}
	if len(steps) > 0 && (e.sites[here].NoTransit || len(steps) == demand.MaxHops) {
		return nil
	}
	for i, offer := range e.offers {
		there, lane := offer.To, 0
		if offer.From != here {
			there = offer.From
			if e.Mode == model.Duplex {
				lane = 1
			}
		}
		if e.joins(offer, model.Pair{From: here, To: there}) && !slices.Contains(seen, there) {
			all = append(all, e.paths(demand, append(seen, there), append(steps, step{i, lane}))...)
		}
	}
	return all
}

func disjointPairs(paths [][]step) (pairs [][]step) {
	for i, a := range paths {
		onFirst := func(s step) bool { return slices.ContainsFunc(a, func(t step) bool { return s.offer == t.offer }) }
		for _, b := range paths[:i] {
			if !slices.ContainsFunc(b, onFirst) {
				pairs = append(pairs, slices.Concat(a, b))
			}
		}
	}
	return pairs
}

func (e *enumeration) price(offer int, mbps float64) float64 {
	quote, _ := e.offers[offer].Tariff.Quote(*e.offers[offer].Distance, mbps)
	return quote.Charge
}

// place routes demand k and those after it. Charges only grow with load, which prunes.
func (e *enumeration) place(k int, links []carried) {
	total := 0.0
	for _, link := range links {
		total += link.charge
	}
	if total >= e.best {
		return
	}
	if k == len(e.Demands) {
		e.best = min(e.best, total+e.idleCharge(links))
		return
	}
	load, next := e.Demands[k].Load(e.Quality), slices.Clone(links)
	for _, route := range e.routes[k] {
		copy(next, links)
		for _, s := range route {
			link := &next[s.offer]
			link.used, link.loads[s.lane] = true, link.loads[s.lane].Add(load)
			link.charge = e.price(s.offer, max(e.bandwidth(link.loads[0]), e.bandwidth(link.loads[1])))
		}
		e.place(k+1, next)
	}
}

// idleCharge prices the required pairs that no route uses.
func (e *enumeration) idleCharge(links []carried) (total float64) {
	links = slices.Clone(links)
	for _, pair := range e.Require {
		cheapest, least := -1, math.Inf(1)
		for i, offer := range e.offers {
			price := e.price(i, 0)
			if links[i].used {
				price = 0
			}
			if e.joins(offer, pair) && price < least {
				cheapest, least = i, price
			}
		}
		if cheapest < 0 {
			return least
		}
		links[cheapest].used, total = true, total+least
	}
	return total
}
