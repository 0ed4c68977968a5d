package network

import (
	"fmt"
	"slices"

	"github.com/leasenet/leasenet/model"
)

// A Path is a simple path, in travelling order. It is replaced, never edited,
// so routings may share one.
type Path []Arc

// Uses reports whether the path travels link, either way.
func (p Path) Uses(link int32) bool {
	return slices.ContainsFunc(p, func(a Arc) bool { return a.Link() == link })
}

// A Route is a demand's path and, if it is protected, its backup.
type Route [2]Path

// A Routing has a route for each demand. It settles a design: the links on
// its paths are bought, and the cheapest for each required pair that has none.
type Routing []Route

// bought returns the links that r buys, in order, and their loads.
func (n *Net) bought(r Routing, required [][]int32) ([]int32, []Lanes) {
	place := make([]int32, len(n.Links)) // counts from 1
	for _, route := range r {
		for _, path := range route {
			for _, arc := range path {
				place[arc.Link()] = 1
			}
		}
	}
	for _, offers := range required {
		if !slices.ContainsFunc(offers, func(link int32) bool { return place[link] > 0 }) {
			idle, _ := n.Cheapest(offers)
			place[idle] = 1
		}
	}
	var links []int32
	for link := range place {
		if place[link] > 0 {
			links = append(links, int32(link))
			place[link] = int32(len(links))
		}
	}
	loads := make([]Lanes, len(links))
	for k, route := range r {
		for _, path := range route {
			for _, arc := range path {
				lane := &loads[place[arc.Link()]-1][n.Lane(arc)]
				*lane = lane.Add(n.Demands[k].Load)
			}
		}
	}
	return links, loads
}

// Bought returns the links that r buys, in order.
func (n *Net) Bought(r Routing) []int32 {
	links, _ := n.bought(r, n.Required)
	return links
}

// Charge returns what Design would charge for r, without checking the rules.
// Algorithms compare routings by it.
func (n *Net) Charge(r Routing) float64 { return n.charge(n.bought(r, n.Required)) }

// ChargeOfPaths is Charge without the required links that are idle.
func (n *Net) ChargeOfPaths(r Routing) float64 { return n.charge(n.bought(r, nil)) }

func (n *Net) charge(links []int32, loads []Lanes) (total float64) {
	for i, link := range links {
		total += n.Links[link].Charge(n.Bandwidth(&loads[i]))
	}
	return total
}

// Design returns r as a checked and priced design. An error is a fault of the
// algorithm that made r.
func (n *Net) Design(r Routing) (*model.Design, error) {
	p, links := n.Problem, n.Bought(r)
	d := model.Design{Links: make([]model.Link, len(links)), Routes: make([]model.Route, len(r))}
	position := make([]int32, len(n.Links))
	for i, link := range links {
		l := &n.Links[link]
		position[link] = int32(i)
		d.Links[i] = model.Link{From: p.Sites[l.From].Name, To: p.Sites[l.To].Name, Candidate: new(int(l.Candidate))}
	}
	positions := func(path Path) []int {
		indices := make([]int, len(path))
		for hop, arc := range path {
			indices[hop] = int(position[arc.Link()])
		}
		return indices
	}
	for k, route := range r {
		d.Routes[k] = model.Route{From: p.Demands[k].From, To: p.Demands[k].To, Links: positions(route[0]), Backup: positions(route[1])}
	}
	priced, err := d.Price(p)
	if err != nil {
		// Not wrapped: an InvalidError would blame the caller's input.
		return nil, fmt.Errorf("leasenet made a design that breaks a rule; please report this: %s", err.Error())
	}
	return priced, nil
}

// Adopt carries d over from a problem that may differ. It returns those of d's
// links that can still be bought, and its routes that still keep every rule;
// the other demands get an empty route.
func (n *Net) Adopt(d *model.Design) (links []int32, r Routing) {
	adopted := make([]int32, len(d.Links))
	for i, link := range d.Links {
		if adopted[i] = n.match(link, links); adopted[i] >= 0 {
			links = append(links, adopted[i])
		}
	}
	waiting := map[model.Pair][]model.Route{}
	for _, route := range d.Routes {
		ends := model.Pair{From: route.From, To: route.To}
		waiting[ends] = append(waiting[ends], route)
	}
	r = make(Routing, len(n.Demands))
	for k, demand := range n.Problem.Demands {
		ends := model.Pair{From: demand.From, To: demand.To}
		if len(waiting[ends]) == 0 {
			continue
		}
		stored := waiting[ends][0]
		waiting[ends] = waiting[ends][1:]
		route := Route{n.follow(k, stored.Links, adopted)}
		if demand.Protected {
			route[1] = n.follow(k, stored.Backup, adopted)
			if route[1] == nil || slices.ContainsFunc(route[1], func(a Arc) bool { return route[0].Uses(a.Link()) }) {
				continue
			}
		}
		if route[0] != nil {
			r[k] = route
		}
	}
	return links, r
}

// match returns the offer for link that is not yet taken, or -1. Of parallel
// offers it prefers the one that repeats link's length and charge, which holds
// when the list of candidates has shifted, and then the one at link's index.
func (n *Net) match(link model.Link, taken []int32) int32 {
	best, bestScore := int32(-1), -1
	for _, i := range n.Between(link.From, link.To) {
		offer, score := &n.Links[i], 0
		if offer.Km == link.Distance && offer.Charge(link.Bandwidth) == link.Charge {
			score += 2
		}
		if link.Candidate != nil && int(offer.Candidate) == *link.Candidate {
			score++
		}
		if score > bestScore && !slices.Contains(taken, i) {
			best, bestScore = i, score
		}
	}
	return best
}

// follow turns indices into links into a path for demand k; nil if it breaks a rule.
func (n *Net) follow(k int, indices []int, links []int32) Path {
	demand := &n.Demands[k]
	var path Path
	visited := []int32{demand.From}
	for _, i := range indices {
		if i < 0 || i >= len(links) || links[i] < 0 {
			return nil
		}
		here, arc := visited[len(path)], Forward(links[i])
		if n.Links[links[i]].From != here && n.Mode != model.Directed {
			arc = arc.Reverse()
		}
		tail, head := n.Ends(arc)
		if tail != here || slices.Contains(visited, head) || len(path) > 0 && !n.Transit[here] {
			return nil
		}
		path, visited = append(path, arc), append(visited, head)
	}
	if visited[len(path)] != demand.To || !demand.Allows(len(path)) {
		return nil
	}
	return path
}
