// Package model holds the data that goes in and out of leasenet: a [Problem]
// that the user fills in, the [Design] that answers it, and the [Result] that
// says how good that design is.
//
// Units are Mbit/s, Mbit, seconds and km. Money has no unit. No function of
// this module modifies a Problem, so goroutines may share one.
package model

import (
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/charge"
)

// A Problem asks for the cheapest links that carry the demands between the sites.
type Problem struct {
	Name    string
	Mode    Mode
	Sites   []Site           // the paper's V
	Demands []Demand         // the paper's D
	Quality capacity.Quality // may be zero when every demand has a constant rate
	Tariff  charge.Tariff    // may be zero when every candidate has its own

	// Candidates are the links on offer, the paper's E; "links" in a file. None
	// means every pair of sites. Two for one pair are two offers, and both may
	// be bought.
	Candidates []Candidate

	Require []Pair // pairs that must have a link, even an idle one
	Forbid  []Pair // pairs that must not have one
}

// A Mode says how a link serves its two directions.
type Mode int

const (
	// Undirected links serve both ways, and every demand on one counts once.
	// This is the paper's experiment.
	Undirected Mode = iota
	// Directed links serve one way each, as in the paper's equations.
	Directed
	// Duplex links are symmetric lines, sized for the busier direction.
	Duplex
)

var modeNames = []string{"undirected", "directed", "duplex"}

// String returns the mode's name in files and flags.
func (m Mode) String() string {
	if !m.known() {
		return "invalid"
	}
	return modeNames[m]
}

func (m Mode) known() bool { return m >= 0 && int(m) < len(modeNames) }

// ParseMode returns the mode that [Mode.String] calls name. The error is an [*InvalidError].
func ParseMode(name string) (Mode, error) {
	if i := slices.Index(modeNames, name); i >= 0 {
		return Mode(i), nil
	}
	var found faults
	found.add(item{}, "mode", "%q is not a mode; use undirected, directed or duplex", name)
	return 0, found.invalid()
}

// A Site is a place where links can end. One without demands is connected only
// if that saves money.
type Site struct {
	Name      string
	Position  *Position // may be nil if every candidate at the site has a Distance
	NoTransit bool      // keeps out traffic that neither starts nor ends here
}

// A Position is a point on the earth, in degrees north and east.
type Position struct {
	Lat, Lon float64
}

// At returns the position at lat degrees north and lon degrees east.
func At(lat, lon float64) *Position { return &Position{Lat: lat, Lon: lon} }

const earthRadiusKm = 6371.0088

// Distance returns the length of the great circle from p to q, in km.
func (p Position) Distance(q Position) float64 {
	const radians = math.Pi / 180
	north, east := math.Sin((p.Lat-q.Lat)*radians/2), math.Sin((p.Lon-q.Lon)*radians/2)
	haversine := north*north + math.Cos(p.Lat*radians)*math.Cos(q.Lat*radians)*east*east
	return 2 * earthRadiusKm * math.Asin(min(1, math.Sqrt(haversine)))
}

// A Demand is traffic that travels on one route. A pair of sites may have
// several, and one without traffic still gets a route.
type Demand struct {
	From, To string // the paper's A(p) and B(p)
	Source   capacity.Source
	Count    float64 // independent copies of Source, possibly fractional; 0 means 1

	MaxHops int // the most links on its route, and on its backup; 0 for no limit

	// Protected adds a backup route that shares no link with the first and has
	// the demand's bandwidth reserved on it too.
	Protected bool
}

// Load returns what d puts on each link of its route.
func (d Demand) Load(q capacity.Quality) capacity.Load {
	if d.Count == 0 {
		return d.Source.Load(q)
	}
	return d.Source.Load(q).Times(d.Count)
}

// A Candidate is a link on offer. One that no plan covers cannot be bought.
type Candidate struct {
	From, To string

	// Distance is the paper's d, in km; nil for the great circle. It may be 0,
	// and need not obey the triangle inequality.
	Distance *float64

	Tariff charge.Tariff // a quote of its own; zero for the problem's tariff
}

// A Pair names two sites. Their order matters only in [Directed] mode.
type Pair struct {
	From, To string
}

// key returns one spelling for all pairs that mean the same in mode m.
func (m Mode) key(from, to string) Pair {
	if m != Directed && to < from {
		return Pair{to, from}
	}
	return Pair{from, to}
}

// Clone returns a copy of p that shares no memory with it.
func (p *Problem) Clone() *Problem {
	c := *p
	c.Sites, c.Demands, c.Candidates = slices.Clone(p.Sites), slices.Clone(p.Demands), slices.Clone(p.Candidates)
	c.Require, c.Forbid = slices.Clone(p.Require), slices.Clone(p.Forbid)
	c.Tariff = cloneTariff(p.Tariff)
	for i, site := range c.Sites {
		c.Sites[i].Position = clonePointer(site.Position)
	}
	for i, offer := range c.Candidates {
		c.Candidates[i].Distance, c.Candidates[i].Tariff = clonePointer(offer.Distance), cloneTariff(offer.Tariff)
	}
	return &c
}

func cloneTariff(t charge.Tariff) charge.Tariff {
	t.Plans = slices.Clone(t.Plans)
	for i, plan := range t.Plans {
		t.Plans[i].OverKm, t.Plans[i].MaxKm = clonePointer(plan.OverKm), clonePointer(plan.MaxKm)
	}
	return t
}

func clonePointer[T float64 | Position](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}
