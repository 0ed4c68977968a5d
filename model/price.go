package model

import (
	"fmt"
	"slices"

	"github.com/leasenet/leasenet/capacity"
)

// Price checks d against every rule of p and returns it sized and priced for
// p's traffic. It is the one pricing function: every design that the module
// reports has passed through it.
//
// It reads only the ends and Candidate of each link, and the routes, and leaves
// d as it was. p may differ from the problem that d was made for: each demand
// takes the next route with its ends, routes that no demand takes are dropped,
// and so are links that are then idle and not required. The error is an
// [*InvalidError].
func (d *Design) Price(p *Problem) (*Design, error) {
	siteIndex, err := p.validate()
	if err != nil {
		return nil, err
	}
	b := bill{problem: p, siteIndex: siteIndex, visited: make([]int, len(p.Sites))}
	if d == nil {
		b.add(item{}, "design", "there is no design")
		return nil, b.invalid()
	}
	if b.matchLinks(d.Links); len(b.faults) > 0 {
		return nil, b.invalid()
	}
	routes := b.matchRoutes(d.Routes)
	b.checkPairRules()
	if len(b.faults) > 0 {
		return nil, b.invalid()
	}
	return b.total(routes), nil
}

// A bill gathers what each link of a design carries.
type bill struct {
	faults
	problem   *Problem
	siteIndex map[string]int
	lines     []line
	visited   []int // for each site, the last walk that reached it
	walks     int
}

type line struct {
	Link
	offer    Candidate
	from, to int
	loads    [2]capacity.Load // forward and backward; only a duplex line uses both
	kept     bool
	lastWalk int
}

func (b *bill) matchLinks(links []Link) {
	p := b.problem
	offers := map[Pair][]int{}
	for _, link := range links {
		offers[p.Mode.key(link.From, link.To)] = nil
	}
	for i, offer := range p.Candidates {
		key := p.Mode.key(offer.From, offer.To)
		if known, wanted := offers[key]; wanted {
			offers[key] = append(known, i)
		}
	}
	type identity struct {
		Pair
		candidate int
	}
	bought := map[identity]bool{}
	for i, link := range links {
		at, key := item{"design.links", i}, p.Mode.key(link.From, link.To)
		l, fault := b.matchLink(link, offers[key])
		if fault != "" {
			b.add(at, "", "%q to %q %s", link.From, link.To, fault)
			continue
		}
		id := identity{Pair: key}
		if l.Candidate != nil {
			id.candidate = *l.Candidate
		}
		if bought[id] {
			b.add(at, "", "%q to %q is bought twice; remove one", link.From, link.To)
		}
		bought[id] = true
		b.lines = append(b.lines, l)
	}
}

// matchLink finds link among the offers for its pair, or says why it cannot be bought.
func (b *bill) matchLink(link Link, offers []int) (l line, fault string) {
	p := b.problem
	from, knownFrom := b.siteIndex[link.From]
	to, knownTo := b.siteIndex[link.To]
	l = line{Link: Link{From: link.From, To: link.To}, from: from, to: to}
	switch {
	case !knownFrom || !knownTo || from == to:
		return l, "does not join two of the problem's sites; design the network again"
	case len(p.Candidates) == 0:
	case link.Candidate != nil && slices.Contains(offers, *link.Candidate):
		l.Candidate = new(*link.Candidate)
	case len(offers) == 1:
		l.Candidate = new(offers[0])
	case len(offers) == 0:
		return l, "is not among the problem's links; list it or design the network again"
	default:
		return l, fmt.Sprintf("has several offers; set its candidate to one of %v", offers)
	}
	if l.Candidate != nil {
		l.offer = p.Candidates[*l.Candidate]
	}
	if len(l.offer.Tariff.Plans) == 0 {
		l.offer.Tariff = p.Tariff
	}
	if l.offer.Distance != nil {
		l.Distance = *l.offer.Distance
	} else {
		l.Distance = p.Sites[from].Position.Distance(*p.Sites[to].Position)
	}
	if _, sold := l.offer.Tariff.Quote(l.Distance, 0); !sold {
		return l, fmt.Sprintf("is %g km long, which no plan covers; add a plan or design the network again", l.Distance)
	}
	return l, ""
}

// matchRoutes loads each demand onto its route and returns the routes in the order of the demands.
func (b *bill) matchRoutes(stored []Route) []Route {
	p := b.problem
	sameEnds := func(r Route, d Demand) bool { return r.From == d.From && r.To == d.To }
	inOrder := slices.EqualFunc(stored, p.Demands, sameEnds)
	waiting := map[Pair][]int{}
	if !inOrder {
		for i, route := range stored {
			waiting[Pair{route.From, route.To}] = append(waiting[Pair{route.From, route.To}], i)
		}
	}
	routes := make([]Route, len(p.Demands))
	for k, demand := range p.Demands {
		i := k
		if !inOrder {
			ends := Pair{demand.From, demand.To}
			if len(waiting[ends]) == 0 {
				b.add(item{"demands", k}, "", "%q to %q has no route in the design; design the network again", demand.From, demand.To)
				continue
			}
			i, waiting[ends] = waiting[ends][0], waiting[ends][1:]
		}
		routes[k] = Route{From: demand.From, To: demand.To, Links: slices.Clone(stored[i].Links)}
		key, fault := "links", b.walk(demand, routes[k].Links, false)
		if fault == "" && demand.Protected {
			routes[k].Backup = slices.Clone(stored[i].Backup)
			key, fault = "backup", b.walk(demand, routes[k].Backup, true)
		}
		if fault != "" {
			b.add(item{"design.routes", i}, key, "%q to %q %s; correct it or design the network again", demand.From, demand.To, fault)
		}
	}
	return routes
}

// walk adds demand's load to each link of path, or says which rule the path
// breaks. A backup is walked right after its first route.
func (b *bill) walk(demand Demand, path []int, backup bool) (fault string) {
	p, load := b.problem, demand.Load(b.problem.Quality)
	if backup && len(path) == 0 {
		return "is protected and has no backup"
	}
	if demand.MaxHops > 0 && len(path) > demand.MaxHops {
		return fmt.Sprintf("takes %d hops, and max_hops is %d", len(path), demand.MaxHops)
	}
	b.walks++
	here := b.siteIndex[demand.From]
	for hop, i := range path {
		if i < 0 || i >= len(b.lines) {
			return fmt.Sprintf("uses link %d, which the design does not have", i)
		}
		if hop > 0 && p.Sites[here].NoTransit {
			return fmt.Sprintf("passes %q, which allows no transit", p.Sites[here].Name)
		}
		b.visited[here] = b.walks
		l, lane := &b.lines[i], 0
		switch {
		case backup && l.lastWalk == b.walks-1:
			return fmt.Sprintf("shares link %d with its backup", i)
		case here == l.from:
			here = l.to
		case here == l.to && p.Mode == Undirected:
			here = l.from
		case here == l.to && p.Mode == Duplex:
			here, lane = l.from, 1
		default:
			return fmt.Sprintf("uses link %d, which does not lead on from %q", i, p.Sites[here].Name)
		}
		if b.visited[here] == b.walks {
			return fmt.Sprintf("visits %q twice", p.Sites[here].Name)
		}
		l.loads[lane], l.kept, l.lastWalk = l.loads[lane].Add(load), true, b.walks
	}
	if p.Sites[here].Name != demand.To {
		return fmt.Sprintf("ends at %q", p.Sites[here].Name)
	}
	return ""
}

// checkPairRules keeps the required links, idle or not, and refuses forbidden ones.
func (b *bill) checkPairRules() {
	p := b.problem
	bought := map[Pair][]*line{}
	for i := range b.lines {
		key := p.Mode.key(b.lines[i].From, b.lines[i].To)
		bought[key] = append(bought[key], &b.lines[i])
	}
	for i, pair := range p.Require {
		lines := bought[p.Mode.key(pair.From, pair.To)]
		if len(lines) == 0 {
			b.add(item{"require", i}, "", "the design has no link from %q to %q; design the network again", pair.From, pair.To)
		}
		for _, l := range lines {
			l.kept = true
		}
	}
	for i, pair := range p.Forbid {
		if slices.ContainsFunc(bought[p.Mode.key(pair.From, pair.To)], func(l *line) bool { return l.kept }) {
			b.add(item{"forbid", i}, "", "the design has a link from %q to %q; design the network again", pair.From, pair.To)
		}
	}
}

func (b *bill) total(routes []Route) *Design {
	p, alpha := b.problem, b.problem.Quality.Alpha()
	d := &Design{Mode: p.Mode, Routes: routes}
	for _, site := range p.Sites {
		d.Sites = append(d.Sites, site.Name)
	}
	renumbered := make([]int, len(b.lines))
	for i, l := range b.lines {
		if !l.kept {
			continue
		}
		load := l.loads[0]
		if l.loads[1].Bandwidth(alpha) > load.Bandwidth(alpha) {
			load = l.loads[1]
		}
		l.Bandwidth, l.Mean, l.Term = load.Bandwidth(alpha), load.Mean, load.Term(alpha)
		quote, _ := l.offer.Tariff.Quote(l.Distance, l.Bandwidth)
		l.Charge, l.Plan, l.Circuits = quote.Charge, quote.Plan, quote.Circuits
		l.PlanName = l.offer.Tariff.Plans[quote.Plan].Name
		renumbered[i] = len(d.Links)
		d.Links = append(d.Links, l.Link)
		d.Charge += l.Charge
	}
	for _, route := range routes {
		for _, path := range [][]int{route.Links, route.Backup} {
			for hop, i := range path {
				path[hop] = renumbered[i]
			}
		}
	}
	return d
}
