package lagrange

import (
	"github.com/leasenet/leasenet/internal/effort"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/vector"
)

// A mover changes the prices in favour of flow conservation.
//
// It steps along a running average of subgradients plus a little of the last,
// which damps the swing. Each site passes part of its move on along a spanning
// tree: a price matters by its difference from its neighbours', and would
// otherwise spread only one link in a step.
type mover struct {
	d       *dual
	average []float64 // laid out as the prices
	blocks  []block   // moved side by side; they depend on the problem alone
	norms   []float64
}

func newMover(d *dual) mover {
	const cached, narrowest = 1 << 15, 128 // numbers in a block's gradient, columns in a block
	count := 1
	if columns := max(cached/d.Sites, narrowest); d.width > columns {
		count = 2 * (1 + d.width/(2*columns))
	}
	m := mover{d: d, average: make([]float64, len(d.price)), norms: make([]float64, count)}
	edge := func(i int) int { return d.width / vector.Lanes * i / count * vector.Lanes }
	for i := range count {
		m.blocks = append(m.blocks, block{edge(i), edge(i + 1)})
	}
	for i := range d.benches {
		d.benches[i].gradient = make([]float64, (d.Sites+2)*(d.width/count+vector.Lanes))
	}
	return m
}

// move steps from the last choice towards a value that is higher by gap.
func (m *mover) move(gap float64, plan schedule) {
	d, step := m.d, 0.0
	if d.norm > 0 {
		step = plan.pace * gap / d.norm
	}
	effort.Share(d.threads, len(m.blocks), func(thread, i int) {
		g := gradient{block: m.blocks[i], cells: d.benches[thread].gradient}
		m.findGradient(g, d.benches[thread].gains[0][:g.to-g.from])
		m.norms[i] = m.moveSites(g, step, plan) + m.moveHops(g, step, plan)
	})
	d.benches[0].passes += 4*len(d.chosen) + 4*d.Sites
	norm := m.moveRewards(step, plan)
	for _, part := range m.norms {
		norm += part
	}
	// A norm that falls to nothing must not make the next step huge.
	d.norm = max(norm, 0.9*d.norm)
}

// A gradient is a block of a subgradient. After the rows of the prices it has one to throw away.
type gradient struct {
	block
	cells []float64
}

func (g gradient) row(site int32) []float64 {
	return g.cells[int(site)*(g.to-g.from):][:g.to-g.from]
}

// findGradient works out by how much the last choice fails to conserve flow, and how many hops it takes.
func (m *mover) findGradient(g gradient, gain []float64) {
	d := m.d
	clear(g.cells)
	for _, link := range d.chosen {
		for side := range d.sides.lanes() {
			p := &d.choices[d.place[link]].picks[side]
			if p.toll.X == nil {
				continue
			}
			arc := network.Forward(link) ^ network.Arc(side)
			tail, head := d.Ends(arc)
			from, to := d.row(d.price, tail, g.block), d.row(d.price, head, g.block)
			toll := vector.Toll{X: p.toll.X[g.from:g.to], Y: p.toll.Y[g.from:g.to], P: p.toll.P, Q: p.toll.Q}
			carry := func(amount float64) {
				vector.Carry(gain, &toll, amount, from, to, g.row(tail), g.row(head), d.sides == shared)
				if len(d.hopLimited) > 0 {
					vector.Carry(gain, &toll, amount, from, to, g.row(d.hopRow()), g.row(d.hopRow()+1), false)
				}
			}
			d.gains(gain, arc, g.block, 0)
			if carry(1 - p.blend); p.blend > 0 {
				toll.Q = p.other
				carry(p.blend)
			}
		}
	}
	for k := g.from; k < min(g.to, len(d.tips)); k++ {
		g.row(d.ends[k][1])[k-g.from] += 2
		g.row(d.tips[k][0])[k-g.from]--
		g.row(d.tips[k][1])[k-g.from]--
	}
}

func (m *mover) moveSites(g gradient, step float64, plan schedule) (norm float64) {
	d := m.d
	for i := len(d.spine) - 1; i >= 0; i-- {
		j := d.spine[i]
		blend := vector.Blend{Pass: j.pass, Memory: plan.memory, Fresh: plan.fresh, Reach: j.reach}
		norm += vector.Gather(g.row(j.site), g.row(j.parent), d.row(m.average, j.site, g.block), d.row(d.stride, j.site, g.block), &blend)
	}
	for _, j := range d.spine {
		vector.Scatter(g.row(j.site), g.row(j.parent), d.row(d.price, j.site, g.block), j.pass, step)
	}
	return norm
}

func (m *mover) moveHops(g gradient, step float64, plan schedule) (norm float64) {
	d := m.d
	const hopReach = 0.1 // a hop is paid for on every link, a site only on its own
	price, average, taken := d.row(d.price, d.hopRow(), g.block), d.row(m.average, d.hopRow(), g.block), g.row(d.hopRow())
	for _, k := range d.hopLimited {
		if i := int(k) - g.from; i >= 0 && i < len(price) {
			norm += plan.moveBounded(&price[i], &average[i], taken[i]-d.hops[k], hopReach*d.size[k], step)
		}
	}
	return norm
}

// moveBounded moves one price that must not be negative, and returns its part of the norm.
func (s schedule) moveBounded(price, average *float64, gradient, scale, step float64) float64 {
	*average += s.memory * (gradient - *average)
	if *price = max(0, *price+step*scale*(*average+s.fresh*(gradient-*average))); *price == 0 {
		return 0
	}
	return scale * gradient * gradient
}
