package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
)

// A tree is a spanning forest under annealing. Routes in a tree need no search,
// so all the ways to rejoin it after a cut can be priced together from sums over
// subtrees. It knows no direction and no rule but transit: its links are a
// proposal, which the router then makes into a design.
type tree struct {
	*plan
	rng      *rand.Rand
	branches []branch
	at       [][]int32 // the branches at each site
	nodes    []node
	order    []int32
	work     float64
}

type branch struct {
	traffic
	link, ends int32 // ends is the sum of the two sites
	charge     float64
}

type traffic struct {
	load   capacity.Load
	routes int
}

func (t traffic) plus(u traffic) traffic { return traffic{t.load.Add(u.load), t.routes + u.routes} }

func (t traffic) minus(u traffic) traffic {
	return traffic{network.Minus(t.load, u.load), t.routes - u.routes}
}

// A node is a site in one of the two sides of a cut, each rooted at the cut.
type node struct {
	crossing traffic // what crosses the cut from its subtree
	change   float64 // in its side's charge if the new link ends here
	up       int32   // the branch towards the root
	side     int8    // 1 or 2; 0 in another tree of the forest
}

func newTree(ctx context.Context, p *plan, links []int32, rng *rand.Rand) *tree {
	t := &tree{plan: p, rng: rng, at: make([][]int32, p.Sites), nodes: make([]node, p.Sites)}
	t.branches = make([]branch, len(links))
	for i, link := range links {
		t.attach(int32(i), link)
	}
	for i := 0; i < len(links) && ctx.Err() == nil; i++ {
		_, _, crossing := t.cut(int32(i))
		t.carry(int32(i), crossing)
	}
	return t
}

func (t *tree) attach(i, link int32) {
	l := &t.Links[link]
	t.branches[i].link, t.branches[i].ends = link, l.From+l.To
	t.at[l.From], t.at[l.To] = append(t.at[l.From], i), append(t.at[l.To], i)
}

func (t *tree) detach(i int32) {
	l := &t.Links[t.branches[i].link]
	for _, site := range [2]int32{l.From, l.To} {
		t.at[site] = slices.DeleteFunc(t.at[site], func(other int32) bool { return other == i })
	}
}

func (t *tree) carry(i int32, load traffic) {
	b := &t.branches[i]
	b.traffic, b.charge = load, t.price(b.link, load)
}

// price lets an idle link go free, so that sites without demands can wait on the tree.
func (t *tree) price(link int32, load traffic) float64 {
	if load.routes == 0 {
		return 0
	}
	return t.Links[link].Charge(load.load.Bandwidth(t.Alpha))
}

// cut returns the sites on each side of branch i, parents first and the smaller
// side first, and the traffic between them, which it notes at its ends.
func (t *tree) cut(i int32) (small, large []int32, crossing traffic) {
	clear(t.nodes)
	t.order = t.order[:0]
	l := &t.Links[t.branches[i].link]
	small, large = t.walk(l.From, i, 1), t.walk(l.To, i, 2)
	if len(small) > len(large) {
		small, large = large, small
	}
	far := t.nodes[large[0]].side
	for _, site := range small {
		var leaving traffic
		for _, k := range t.ending[site] {
			if other := &t.nodes[t.across[k]-site]; other.side == far {
				other.crossing, leaving = other.crossing.plus(traffic{t.loads[k], 1}), leaving.plus(traffic{t.loads[k], 1})
			}
		}
		t.nodes[site].crossing, crossing = leaving, crossing.plus(leaving)
		t.work += float64(len(t.ending[site]))
	}
	t.work += float64(2 * t.Sites)
	return small, large, crossing
}

func (t *tree) walk(root, cut int32, side int8) []int32 {
	first := len(t.order)
	t.nodes[root].up, t.nodes[root].side, t.order = cut, side, append(t.order, root)
	for next := first; next < len(t.order); next++ {
		site := t.order[next]
		for _, i := range t.at[site] {
			if i != t.nodes[site].up {
				child := t.branches[i].ends - site
				t.nodes[child].up, t.nodes[child].side, t.order = i, side, append(t.order, child)
			}
		}
	}
	return t.order[first:]
}

func (t *tree) parent(site int32) int32 { return t.branches[t.nodes[site].up].ends - site }

// turned returns the traffic on the branch above site if the crossing traffic
// leaves by site's subtree.
func (t *tree) turned(site int32, crossing traffic) traffic {
	n := &t.nodes[site]
	return t.branches[n.up].minus(n.crossing).plus(crossing.minus(n.crossing))
}

// priceSide works out the change for each site of a side.
func (t *tree) priceSide(side []int32, crossing traffic) {
	for _, site := range slices.Backward(side[1:]) {
		parent := &t.nodes[t.parent(site)]
		parent.crossing = parent.crossing.plus(t.nodes[site].crossing)
	}
	for _, site := range side[1:] {
		b := &t.branches[t.nodes[site].up]
		t.nodes[site].change = t.nodes[t.parent(site)].change + t.price(b.link, t.turned(site, crossing)) - b.charge
	}
	t.work += float64(3 * len(side))
}

// rejoin cuts branch i and draws a new link across the cut, a cheap one more
// likely, and returns the change in charge.
func (t *tree) rejoin(i int32, heat float64) float64 {
	const hopeless = 8 // in units of heat: the odds are then e⁻⁸
	small, large, crossing := t.cut(i)
	t.priceSide(small, crossing)
	t.priceSide(large, crossing)
	noise := func() float64 { return heat * math.Log(t.rng.ExpFloat64()) }
	old, bandwidth := t.branches[i], crossing.load.Bandwidth(t.Alpha)
	lone := int32(-1) // a site without transit can only be a leaf
	if len(small) == 1 {
		lone = small[0]
	}
	// Even an idle branch is drawn by its full price: it is of more use where it is cheap.
	best, change, least := old.link, 0.0, t.Links[old.link].Charge(bandwidth)+noise()
	consider := func(site int32, hop network.Hop) {
		here, there, link := &t.nodes[site], &t.nodes[hop.To], hop.Arc.Link()
		cost := here.change + there.change
		if here.side+there.side != 3 || cost >= least+hopeless*heat || link == old.link {
			return
		}
		if !t.Transit[site] && site != lone || !t.Transit[hop.To] && hop.To != lone {
			return
		}
		if cost += t.Links[link].Charge(bandwidth); cost < least+hopeless*heat {
			if drawn := cost + noise(); drawn < least {
				best, change, least = link, cost-old.charge, drawn
			}
		}
	}
	for _, site := range small {
		t.work += float64(len(t.near[site]))
		for _, offer := range t.near[site] {
			consider(site, offer.Hop)
		}
	}
	// A trunk may span a void that no site's nearest links do.
	if end := [2]int32{small[0], large[0]}[t.rng.IntN(2)]; len(small) > 2 && len(t.Out[end]) > len(t.near[end]) {
		t.work += float64(len(t.Out[end]))
		for _, hop := range t.Out[end] {
			consider(end, hop)
		}
	}
	if crossing.routes == 0 {
		change = 0
	}
	if best == old.link {
		return 0
	}
	for _, site := range [2]int32{t.Links[best].From, t.Links[best].To} {
		for ; t.nodes[site].up != i; site = t.parent(site) {
			t.carry(t.nodes[site].up, t.turned(site, crossing))
		}
	}
	t.detach(i)
	t.attach(i, best)
	t.carry(i, crossing)
	return change
}

// anneal returns the links of the cheapest tree that it meets. Heat is a share of a link's charge.
func (t *tree) anneal(ctx context.Context, work, hot float64) []int32 {
	const cold = 0.005
	charge := 0.0
	for _, b := range t.branches {
		charge += b.charge
	}
	best, least, scale := t.links(), charge, charge/float64(len(t.branches))
	for t.work < work && ctx.Err() == nil {
		heat := scale * hot * math.Pow(cold/hot, t.work/work)
		if charge += t.rejoin(int32(t.rng.IntN(len(t.branches))), heat); charge < least*(1-leastGain) {
			best, least = t.links(), charge
		}
	}
	return best
}

func (t *tree) links() []int32 {
	links := make([]int32, len(t.branches))
	for i := range links {
		links[i] = t.branches[i].link
	}
	return links
}
