package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// A plan is what every chain knows about the problem. It never changes.
type plan struct {
	*network.Net
	loads    []capacity.Load // of each demand, on the grid
	total    capacity.Load
	ending   [][]int32     // the demands with an end at each site
	across   []int32       // for each demand, the sum of its ends: less one end, it is the other
	near     [][]offer     // for each site, the arcs worth a try, cheapest first
	direct   []network.Arc // for each demand, an arc between its ends, or noArc
	stepCost float64       // relative to a step under a tariff of one plan
	stepped  bool
}

type offer struct {
	network.Hop
	idle float64 // the link's charge without load
}

const noArc network.Arc = -1

// The search tries each site's cheapest links and those to the busiest sites.
// Other links come in as a demand's direct line, or on the bound's advice.
const (
	nearestTried = 20
	busiestTried = 3
)

func newPlan(n *network.Net) *plan {
	p := &plan{Net: n, loads: make([]capacity.Load, len(n.Demands)), ending: n.DemandsAt(), across: make([]int32, len(n.Demands))}
	for k := range n.Demands {
		d := &n.Demands[k]
		p.loads[k], p.across[k] = p.onGrid(d.Load), d.From+d.To
		p.total = p.total.Add(p.loads[k])
	}
	const ratesPerStep = 8
	p.stepCost = 1
	for i := range n.Links {
		p.stepCost += float64(len(n.Links[i].Rates)-1) / ratesPerStep / float64(len(n.Links))
	}
	p.findDirect()
	p.findNear()
	return p
}

// onGrid rounds a load to a grid on which sums and differences are exact, so
// that loads kept by differences never drift.
func (p *plan) onGrid(l capacity.Load) capacity.Load {
	const headroom = 8 // a link may hold all demands and as much again in bait
	round := func(value, total float64) float64 {
		_, exponent := math.Frexp(total)
		coarse := math.Ldexp(headroom, exponent)
		return (value + coarse) - coarse
	}
	return capacity.Load{Fluid: round(l.Fluid, p.Total.Fluid), Mean: round(l.Mean, p.Total.Mean), Variance: round(l.Variance, p.Total.Variance)}
}

func (p *plan) findDirect() {
	p.direct = make([]network.Arc, len(p.Demands))
	arcTo := make([]network.Arc, p.Sites)
	for site, demands := range p.DemandsFrom() {
		for _, k := range demands {
			arcTo[p.Demands[k].To] = noArc
		}
		for i := 0; len(demands) > 0 && i < len(p.Out[site]); i++ {
			arcTo[p.Out[site][i].To] = p.Out[site][i].Arc
		}
		for _, k := range demands {
			p.direct[k] = arcTo[p.Demands[k].To]
		}
	}
}

func (p *plan) findNear() {
	busiest := p.busiest()
	typical := p.Total.Times(1 / float64(p.Sites)).Bandwidth(p.Alpha)
	price := make([]float64, len(p.Links))
	for i := range price {
		price[i] = p.Links[i].Charge(typical)
	}
	var links []int32
	var dearest network.Queue
	choose := func(hops []network.Hop) {
		for _, hop := range hops {
			link := hop.Arc.Link()
			if slices.Contains(busiest, hop.To) {
				links = append(links, link)
			} else if len(dearest) < nearestTried || price[link] < -dearest.Least() {
				if dearest.Push(-price[link], link); len(dearest) > nearestTried {
					dearest.Pop()
				}
			}
		}
		for len(dearest) > 0 {
			_, link := dearest.Pop()
			links = append(links, link)
		}
	}
	for _, hops := range p.Out {
		choose(hops)
	}
	if p.Mode == model.Directed {
		for _, hops := range p.Out.Reverse() {
			choose(hops)
		}
	}
	slices.Sort(links)
	p.near = make([][]offer, p.Sites)
	for site, hops := range p.Subgraph(slices.Compact(links)) {
		for _, hop := range hops {
			link := &p.Links[hop.Arc.Link()]
			p.near[site], p.stepped = append(p.near[site], offer{hop, link.Charge(0)}), p.stepped || p.Stepped(link)
		}
		slices.SortStableFunc(p.near[site], func(a, b offer) int {
			return cmp.Or(cmp.Compare(a.idle, b.idle), cmp.Compare(price[a.Arc.Link()], price[b.Arc.Link()]))
		})
	}
}

func (p *plan) busiest() []int32 {
	sites, traffic := make([]int32, p.Sites), make([]float64, p.Sites)
	for site, demands := range p.ending {
		sites[site] = int32(site)
		for _, k := range demands {
			traffic[site] += p.loads[k].Mean
		}
	}
	slices.SortStableFunc(sites, func(a, b int32) int { return cmp.Compare(traffic[b], traffic[a]) })
	return sites[:min(len(sites), busiestTried)]
}
