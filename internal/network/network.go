// Package network is the validated, indexed form of a problem that all
// algorithms share. A Net never changes, so goroutines may share one.
package network

import (
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
	"github.com/leasenet/leasenet/model"
)

// A Net is a valid problem that has a design. Sites and demands keep the
// problem's indices.
type Net struct {
	Problem *model.Problem
	Mode    model.Mode
	Alpha   float64
	Sites   int
	Transit []bool
	Links   []Link // the candidates that can be bought: not forbidden, and covered by a plan
	Demands []Demand
	Total   capacity.Load // of all demands: the most that a link can carry

	// Required lists, for each required pair, its links. One must be bought.
	Required [][]int32
	// Out lists the arcs that leave each site.
	Out Adjacency

	siteIndex map[string]int32
	witnesses map[int]Route
}

// A Link is a candidate that can be bought.
type Link struct {
	From, To  int32
	Candidate int32 // its index in the problem's list, if it has one
	Km        float64
	Rates     []charge.Rate // never empty
}

// Charge returns the link's price at a bandwidth of mbps. It never falls as mbps grows.
func (l *Link) Charge(mbps float64) float64 {
	least := l.Rates[0].Charge(mbps)
	for i := 1; i < len(l.Rates); i++ {
		if rate := &l.Rates[i]; rate.PerCircuit < least { // spares most divisions
			least = min(least, rate.Charge(mbps))
		}
	}
	return least
}

// A Demand is a model.Demand with its sites looked up and its load worked out.
type Demand struct {
	From, To  int32
	Load      capacity.Load
	MaxHops   int // 0 if no simple path is too long
	Protected bool
}

// Paths returns how many paths the demand needs.
func (d *Demand) Paths() int {
	if d.Protected {
		return 2
	}
	return 1
}

// An Arc is a link travelled one way.
type Arc int32

// Forward returns the arc from a link's From to its To.
func Forward(link int32) Arc { return Arc(2 * link) }

// Link returns the index of the arc's link.
func (a Arc) Link() int32 { return int32(a >> 1) }

// Reverse returns the same link travelled the other way.
func (a Arc) Reverse() Arc { return a ^ 1 }

// A Hop is an arc with the site that it leads to.
type Hop struct {
	Arc Arc
	To  int32
}

// An Adjacency lists, for each site, hops that leave it.
type Adjacency [][]Hop

// Ends returns the sites that a leaves and enters.
func (n *Net) Ends(a Arc) (tail, head int32) {
	link := &n.Links[a.Link()]
	if a&1 == 0 {
		return link.From, link.To
	}
	return link.To, link.From
}

// Lanes is the load on a link. Only a duplex link uses the second, for its backward arc.
type Lanes [2]capacity.Load

// Minus returns the load of whole without part. What round-off takes below zero is zero.
func Minus(whole, part capacity.Load) capacity.Load {
	return capacity.Load{Fluid: excess(whole.Fluid, part.Fluid), Mean: excess(whole.Mean, part.Mean), Variance: excess(whole.Variance, part.Variance)}
}

func excess(a, b float64) float64 {
	if a > b {
		return a - b
	}
	return 0
}

// Lane returns the index in Lanes that a's traffic adds to.
func (n *Net) Lane(a Arc) int {
	if n.Mode == model.Duplex {
		return int(a & 1)
	}
	return 0
}

// Bandwidth returns what a link with these loads needs, in Mbit/s.
func (n *Net) Bandwidth(loads *Lanes) float64 {
	if n.Mode == model.Duplex {
		return max(loads[0].Bandwidth(n.Alpha), loads[1].Bandwidth(n.Alpha))
	}
	return loads[0].Bandwidth(n.Alpha)
}

// Stepped reports whether link's price can jump because a circuit is full.
// Otherwise it is concave in the load.
func (n *Net) Stepped(link *Link) bool {
	most := n.Total.Bandwidth(n.Alpha)
	return slices.ContainsFunc(link.Rates, func(r charge.Rate) bool {
		return r.MaxMbps > 0 && r.MaxMbps < most && r.PerCircuit > 0
	})
}

// New validates and indexes p. The error is a *model.InvalidError or a
// *model.InfeasibleError. ctx is heeded only in the one step that can take
// long: finding two disjoint paths within a hop limit.
func New(ctx context.Context, p *model.Problem) (*Net, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	n := &Net{
		Problem: p, Mode: p.Mode, Alpha: p.Quality.Alpha(), Sites: len(p.Sites),
		Transit: make([]bool, len(p.Sites)), Demands: make([]Demand, len(p.Demands)),
		siteIndex: make(map[string]int32, len(p.Sites)), witnesses: map[int]Route{},
	}
	for i, site := range p.Sites {
		n.siteIndex[site.Name], n.Transit[i] = int32(i), !site.NoTransit
	}
	for k, d := range p.Demands {
		n.Demands[k] = Demand{From: n.siteIndex[d.From], To: n.siteIndex[d.To], Load: d.Load(p.Quality), Protected: d.Protected}
		if d.MaxHops < n.Sites-1 {
			n.Demands[k].MaxHops = d.MaxHops
		}
		n.Total = n.Total.Add(n.Demands[k].Load)
	}
	n.listLinks()
	n.Out = n.adjacency()
	if err := n.checkFeasible(ctx); err != nil {
		return nil, err
	}
	return n, nil
}

// Restrict returns n with only these links on offer, and the cheapest for each
// required pair that has none among them. Links keep their indices. The error is as for New.
func (n *Net) Restrict(ctx context.Context, links []int32) (*Net, error) {
	links = slices.Clone(links)
	for _, offers := range n.Required {
		if !slices.ContainsFunc(offers, func(link int32) bool { return slices.Contains(links, link) }) {
			idle, _ := n.Cheapest(offers)
			links = append(links, idle)
		}
	}
	few := *n
	few.Out, few.Required, few.witnesses = n.Subgraph(links), nil, map[int]Route{}
	if err := few.checkFeasible(ctx); err != nil {
		return nil, err
	}
	return &few, nil
}

// pair returns one key for all pairs of sites that mean the same.
func (n *Net) pair(from, to int32) [2]int32 {
	if n.Mode != model.Directed && to < from {
		return [2]int32{to, from}
	}
	return [2]int32{from, to}
}

func (n *Net) pairSet(pairs []model.Pair) map[[2]int32]bool {
	set := make(map[[2]int32]bool, len(pairs))
	for _, pair := range pairs {
		set[n.pair(n.siteIndex[pair.From], n.siteIndex[pair.To])] = true
	}
	return set
}

func (n *Net) listLinks() {
	p, forbidden := n.Problem, n.pairSet(n.Problem.Forbid)
	count := len(p.Candidates)
	if count == 0 {
		count = n.Sites * (n.Sites - 1)
		if n.Mode != model.Directed {
			count /= 2
		}
	}
	n.Links = make([]Link, 0, count)
	rates := make([]charge.Rate, 0, count*len(p.Tariff.Plans))
	add := func(from, to int32, candidate int, distance *float64, tariff charge.Tariff) {
		if len(forbidden) > 0 && forbidden[n.pair(from, to)] {
			return
		}
		link := Link{From: from, To: to, Candidate: int32(candidate)}
		if distance != nil {
			link.Km = *distance
		} else {
			link.Km = p.Sites[from].Position.Distance(*p.Sites[to].Position)
		}
		first := len(rates)
		for i := range tariff.Plans {
			if rate, sold := tariff.Plans[i].At(link.Km); sold {
				rates = append(rates, rate)
			}
		}
		if link.Rates = slices.Clip(rates[first:]); len(link.Rates) > 0 {
			n.Links = append(n.Links, link)
		}
	}
	for i, offer := range p.Candidates {
		if len(offer.Tariff.Plans) == 0 {
			offer.Tariff = p.Tariff
		}
		add(n.siteIndex[offer.From], n.siteIndex[offer.To], i, offer.Distance, offer.Tariff)
	}
	if len(p.Candidates) > 0 {
		return
	}
	for from := range int32(n.Sites) {
		for to := range int32(n.Sites) {
			if from < to || from > to && n.Mode == model.Directed {
				add(from, to, 0, nil, p.Tariff)
			}
		}
	}
}

func (n *Net) adjacency() Adjacency {
	degree := make([]int, n.Sites)
	for i := range n.Links {
		degree[n.Links[i].From]++
		if n.Mode != model.Directed {
			degree[n.Links[i].To]++
		}
	}
	out := make(Adjacency, n.Sites)
	for site := range out {
		out[site] = make([]Hop, 0, degree[site])
	}
	for i := range n.Links {
		n.Connect(out, int32(i))
	}
	return out
}

// Connect adds link's arcs to out.
func (n *Net) Connect(out Adjacency, link int32) {
	l := &n.Links[link]
	out[l.From] = append(out[l.From], Hop{Forward(link), l.To})
	if n.Mode != model.Directed {
		out[l.To] = append(out[l.To], Hop{Forward(link).Reverse(), l.From})
	}
}

// Disconnect takes link's arcs out of out.
func (n *Net) Disconnect(out Adjacency, link int32) {
	for _, site := range [2]int32{n.Links[link].From, n.Links[link].To} {
		out[site] = slices.DeleteFunc(out[site], func(h Hop) bool { return h.Arc.Link() == link })
	}
}

// Subgraph returns the adjacency of these links alone.
func (n *Net) Subgraph(links []int32) Adjacency {
	out := make(Adjacency, n.Sites)
	for _, link := range links {
		n.Connect(out, link)
	}
	return out
}

// Between returns the links that serve the way between two sites, given by
// name. There are none if a name is unknown.
func (n *Net) Between(from, to string) []int32 {
	tail, knownTail := n.siteIndex[from]
	head, knownHead := n.siteIndex[to]
	if !knownTail || !knownHead {
		return nil
	}
	var links []int32
	for _, hop := range n.Out[tail] {
		if hop.To == head {
			links = append(links, hop.Arc.Link())
		}
	}
	return links
}

// Cheapest returns the one of links that costs least when idle, and that charge.
func (n *Net) Cheapest(links []int32) (cheapest int32, idle float64) {
	idle = math.Inf(1)
	for _, link := range links {
		if price := n.Links[link].Charge(0); price < idle {
			cheapest, idle = link, price
		}
	}
	return cheapest, idle
}
