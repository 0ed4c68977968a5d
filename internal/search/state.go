package search

import (
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
)

// A state is a routing with the loads and charges that follow from it. Changes
// are logged, so that a move can be made, priced and taken back.
type state struct {
	*plan
	routes network.Routing
	charge float64 // as of the last reprice
	work   float64 // steps so far, each of a few nanoseconds

	wall float64 // see soften

	lines  []line
	lineOf []int32           // for each link; 0, a blank line, if it has none
	open   network.Adjacency // the listed lines
	stale  []int32           // lines whose charge is out of date

	epoch       int
	savedLines  []savedLine
	savedRoutes []savedRoute
	seen        []int // for each demand, the last epoch in which users met it
}

// A line is a link that the state has met.
type line struct {
	use
	link   int32
	listed bool // in open; a line that falls idle stays so until commit
	barred bool // to the router
	stale  bool
	epoch  int // in which it was last saved
}

// use is the part of a line that undo restores.
type use struct {
	loads     network.Lanes
	bandwidth float64
	charge    float64 // 0 if idle
	holds     int     // paths on it, plus one if required and one for bait
	users     []int32 // the demands on it, and perhaps some that have left
}

type savedLine struct {
	use
	index int32
}

type savedRoute struct {
	route  network.Route
	demand int32
}

func newState(p *plan) *state {
	return &state{
		plan: p, routes: make(network.Routing, len(p.Demands)), lines: make([]line, 1),
		lineOf: make([]int32, len(p.Links)), open: make(network.Adjacency, p.Sites), seen: make([]int, len(p.Demands)),
	}
}

// load makes r, which may lack routes, the state's routing.
func (s *state) load(r network.Routing) {
	for _, l := range s.lines[1:] {
		s.lineOf[l.link] = 0
	}
	for site := range s.open {
		s.open[site] = s.open[site][:0]
	}
	clear(s.routes)
	s.lines, s.charge, s.stale, s.savedLines = s.lines[:1], 0, s.stale[:0], s.savedLines[:0]
	s.epoch++
	for _, offers := range s.Required {
		link, _ := s.Cheapest(offers)
		s.edit(link).holds++
	}
	for k, route := range r {
		s.assign(int32(k), route)
	}
	s.commit()
}

func (s *state) line(link int32) *line { return &s.lines[s.lineOf[link]] }

// edit returns link's line, saved and listed, to be changed before the next edit.
func (s *state) edit(link int32) *line {
	i := s.lineOf[link]
	if i == 0 {
		i, s.lines = int32(len(s.lines)), append(s.lines, line{link: link})
		s.lineOf[link] = i
	}
	l := &s.lines[i]
	if l.epoch != s.epoch {
		l.epoch, s.savedLines = s.epoch, append(s.savedLines, savedLine{l.use, i})
		if !l.listed {
			l.listed = true
			s.Connect(s.open, link)
		}
	}
	if !l.stale {
		l.stale, s.stale = true, append(s.stale, i)
	}
	return l
}

// assign gives demand k a route, or none.
func (s *state) assign(k int32, route network.Route) {
	s.savedRoutes = append(s.savedRoutes, savedRoute{s.routes[k], k})
	for i, path := range route {
		left, taken := differing(s.routes[k][i], path)
		for _, arc := range left {
			l, lane := s.edit(arc.Link()), s.Lane(arc)
			l.loads[lane], l.holds = network.Minus(l.loads[lane], s.loads[k]), l.holds-1
		}
		for _, arc := range taken {
			l, lane := s.edit(arc.Link()), s.Lane(arc)
			l.loads[lane], l.holds, l.users = l.loads[lane].Add(s.loads[k]), l.holds+1, append(l.users, k)
		}
		s.work += float64(4 + len(left) + len(taken))
	}
	s.routes[k] = route
}

// differing cuts from two paths the start and the end that they share.
func differing(a, b network.Path) (network.Path, network.Path) {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}

// bait makes link look bought and loaded, so that the router takes it at the
// low marginal price that it will have if others follow. It returns the way to
// take the bait off.
func (s *state) bait(link int32, load capacity.Load) (remove func()) {
	load = s.onGrid(load)
	l := s.edit(link)
	l.loads, l.holds = network.Lanes{l.loads[0].Add(load), l.loads[1].Add(load)}, l.holds+1
	return func() {
		l := s.edit(link)
		l.loads, l.holds = network.Lanes{network.Minus(l.loads[0], load), network.Minus(l.loads[1], load)}, l.holds-1
	}
}

// reprice brings the charges up to date and returns their sum.
func (s *state) reprice() float64 {
	for _, i := range s.stale {
		l := &s.lines[i]
		s.charge -= l.charge
		l.bandwidth, l.charge, l.stale = s.Bandwidth(&l.loads), 0, false
		if l.holds > 0 {
			l.charge = s.price(l.link, l.bandwidth)
		}
		s.charge += l.charge
	}
	s.work += float64(2 * len(s.stale))
	s.stale = s.stale[:0]
	return s.charge
}

// A mark is a point to which the state can return.
type mark struct {
	lines, routes int
	charge        float64
}

func (s *state) mark() mark {
	s.epoch++
	return mark{len(s.savedLines), len(s.savedRoutes), s.reprice()}
}

func (s *state) undo(to mark) {
	s.reprice()
	for _, saved := range slices.Backward(s.savedLines[to.lines:]) {
		s.lines[saved.index].use = saved.use
	}
	for _, saved := range slices.Backward(s.savedRoutes[to.routes:]) {
		s.routes[saved.demand] = saved.route
	}
	s.savedRoutes, s.charge = s.savedRoutes[:to.routes], to.charge
	// The saved lines stay, for commit to tidy. Restoring them again, newest first, does no harm.
	s.epoch++
}

// commit forgets the way back, and tidies the lines that were touched.
func (s *state) commit() {
	s.reprice()
	for _, saved := range s.savedLines {
		l := &s.lines[saved.index]
		if l.holds == 0 && l.listed {
			l.listed, l.users = false, l.users[:0]
			s.Disconnect(s.open, l.link)
		} else if len(l.users) > 2*l.holds+s.Sites {
			l.users = s.users(l.link)
		}
	}
	s.savedLines, s.savedRoutes = s.savedLines[:0], s.savedRoutes[:0]
	s.epoch++
}

// users returns the demands on link.
func (s *state) users(link int32) []int32 {
	s.epoch++
	l := s.line(link)
	users := make([]int32, 0, l.holds)
	for _, k := range l.users {
		if s.seen[k] != s.epoch && (s.routes[k][0].Uses(link) || s.routes[k][1].Uses(link)) {
			s.seen[k], users = s.epoch, append(users, k)
		}
	}
	s.work += float64(2 * len(l.users))
	return users
}

// bought returns how many links the state buys.
func (s *state) bought() (count int) {
	for i := range s.lines {
		if s.lines[i].holds > 0 {
			count++
		}
	}
	return count
}
