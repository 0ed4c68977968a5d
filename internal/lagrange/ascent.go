package lagrange

import (
	"context"
	"math"

	"github.com/leasenet/leasenet/internal/effort"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/vector"
)

// An ascent raises a node's bound by subgradient steps with momentum. Steps
// price only a working set of offers and prove nothing; see prove.
type ascent struct {
	*dual
	working   []offer
	direction []float64 // a running average of subgradients, laid out as the prices
	blocks    []block
	norms     []float64 // for each block

	steps          int
	pace           float64 // the step as a share of Polyak's
	norm           float64 // of the direction
	latest         float64 // the value at the last step
	proven         float64
	peak, lastPeak float64
	sum, lastSum   float64
	sinceProof     int
	dropped        float64 // the least bound of what has been ruled out
	done           bool
	memory         float64
}

func newAscent(r *relaxation, threads int) *ascent {
	a := &ascent{dual: newDual(r, threads)}
	a.direction = make([]float64, len(a.price))
	const blockColumns = 1 << 10
	count := 1
	if r.width > blockColumns/2 {
		count = 2 * (1 + r.width/(2*blockColumns))
	}
	for i := range count {
		edge := func(i int) int { return r.width / vector.Lanes * i / count * vector.Lanes }
		a.blocks = append(a.blocks, block{edge(i), edge(i + 1)})
	}
	a.norms = make([]float64, count)
	return a
}

func (a *ascent) begin(n *node) {
	a.load(n)
	clear(a.direction)
	a.steps, a.norm, a.latest, a.dropped, a.done = 0, 0, n.bound, math.Inf(1), false
	a.peak, a.lastPeak, a.sum, a.lastSum = math.Inf(-1), math.Inf(-1), 0, math.Inf(-1)
	a.pace, a.working, a.memory, a.sinceProof = tPace, nil, tMemory, 0
	if n.depth > 0 {
		a.pace, a.memory = tNodePace, tNodeMemory
	}
}

// work returns the columns processed so far, with an allowance for each pass.
func (d *dual) work() (columns float64) {
	const overhead = 100
	for i := range d.benches {
		columns += float64(d.benches[i].passes) * float64(d.width+overhead)
	}
	return columns
}

// climb steps until the node is done with, or until work reaches limit.
func (a *ascent) climb(ctx context.Context, limit float64) {
	for !a.done && a.work() < limit && ctx.Err() == nil {
		if a.working == nil {
			if a.prove(ctx); a.bound >= a.cutoff {
				a.done = true
			}
			continue
		}
		a.step(ctx)
	}
}

func (a *ascent) step(ctx context.Context) {
	tolerance := tStepTol * (a.upper - min(a.cutoff, max(a.bound, a.latest))) / float64(a.Sites)
	a.each(ctx, len(a.working), func(b *bench, i int) {
		o := &a.working[i]
		a.value[o.link], _ = a.priceLink(b, o, tolerance, &a.choices[i])
	})
	if ctx.Err() != nil {
		return
	}
	a.latest, _ = a.choose(a.working)
	a.steps++
	a.sinceProof++
	a.peak, a.sum = max(a.peak, a.latest), a.sum+a.latest
	period := int(tPeriod)
	if a.depth > 0 {
		period = int(tNodePeriod)
	}
	if a.steps%period == 0 {
		a.review(period)
	}
	if a.done || a.latest >= a.cutoff && a.sinceProof > 2 || a.sinceProof >= period && float64(a.sinceProof*len(a.working)) >= tProveShare*float64(len(a.offers)) {
		a.prove(ctx)
		a.sinceProof = 0
		if a.depth == 0 {
			trace("step", a.steps, "latest", a.latest, "proven", a.proven, "gap", 100*(a.upper/a.bound-1), "pace", a.pace, "working", len(a.working), "offers", len(a.offers), "work", a.work())
		}
		if a.done = a.done || a.bound >= a.cutoff; a.done {
			return
		}
		a.each(ctx, len(a.chosen), func(b *bench, i int) {
			place := a.place[a.chosen[i]]
			a.priceLink(b, &a.working[place], tolerance, &a.choices[place])
		})
		if ctx.Err() != nil {
			return
		}
	}
	a.move()
}

// review shortens the steps when they have stopped paying, and ends the ascent when branching will pay more.
func (a *ascent) review(period int) {
	mean := a.sum / float64(period)
	gap := a.cutoff - mean
	gain := mean - a.lastSum
	if a.depth == 0 {
		if gain < tStall*a.pace*gap {
			a.pace *= tShrink
		} else {
			a.pace *= tGrow
		}
		a.done = a.pace < tEndPace
	} else {
		a.pace *= tNodeShrink
		a.done = gain < tNodeEnd*gap && a.steps >= int(tNodeMin)
	}
	a.lastSum, a.sum = mean, 0
}

// move folds the last choice into the direction and steps along it.
func (a *ascent) move() {
	weight := max(a.memory, 0)
	useWeight := float32(max(tUseMemory, 1/float64(a.steps+1)))
	if a.depth > 0 {
		useWeight = float32(tNodeUse)
	}
	for i := range a.working {
		a.working[i].use *= 1 - useWeight
		a.working[i].size *= 1 - useWeight
	}
	for _, link := range a.chosen {
		o := &a.working[a.place[link]]
		o.use += useWeight
		o.size += useWeight * float32(a.choices[a.place[link]].option)
	}
	if a.sides == both {
		a.moveShares()
	}
	step := 0.0
	if a.norm > 0 {
		step = a.pace * (a.upper - min(a.cutoff, max(a.bound, a.latest))) / a.norm
	}
	effort.Share(a.threads, len(a.blocks), func(thread, i int) {
		a.addSubgradient(&a.benches[thread], a.blocks[i], weight)
		a.norms[i] = a.advance(a.blocks[i], step, 1-weight)
	})
	a.benches[0].passes += 3*len(a.chosen) + 2*a.Sites
	a.norm = 0
	for _, norm := range a.norms {
		a.norm += norm
	}
	// While the average fills up, its norm is that of a part of it.
	filled := 1 - math.Pow(1-weight, float64(a.steps))
	a.norm /= math.Pow(filled, tFill)
}

// addSubgradient adds, for the demands of a block, by how much the last choice fails to conserve flow.
func (a *ascent) addSubgradient(b *bench, in block, weight float64) {
	gain, discard := b.gains[0][:in.to-in.from], b.gains[1][:in.to-in.from]
	for _, link := range a.chosen {
		for side, p := range a.choices[a.place[link]].picks {
			if p.toll.X == nil {
				continue
			}
			arc := network.Forward(link) ^ network.Arc(side)
			tail, head := a.Ends(arc)
			from, to := a.row(a.price, tail, in), a.row(a.price, head, in)
			a.gains(gain, arc, in, 0)
			toll := vector.Toll{X: p.toll.X[in.from:in.to], Y: p.toll.Y[in.from:in.to], P: p.toll.P, Q: p.toll.Q}
			carry := func(amount float64) {
				vector.Carry(gain, &toll, amount, from, to, a.row(a.direction, tail, in), a.row(a.direction, head, in), a.sides == shared)
				if len(a.hopLimited) > 0 {
					vector.Carry(gain, &toll, amount, from, to, a.row(a.direction, a.hopRow(), in), discard, false)
				}
			}
			if carry(weight * (1 - p.blend)); p.blend > 0 {
				toll.Q = p.other
				carry(weight * p.blend)
			}
		}
	}
	for k := in.from; k < min(in.to, len(a.tips)); k++ {
		a.direction[int(a.ends[k][1])*a.width+k] += 2 * weight
		a.direction[int(a.tips[k][0])*a.width+k] -= weight
		a.direction[int(a.tips[k][1])*a.width+k] -= weight
	}
}

func (a *ascent) advance(in block, step, decay float64) (norm float64) {
	size := a.size[in.from:in.to]
	for site := range int32(a.Sites) {
		norm += a.reach[site] * vector.Advance(a.row(a.price, site, in), a.row(a.direction, site, in), size, step*a.reach[site], decay)
	}
	price, direction := a.price[a.Sites*a.width:], a.direction[a.Sites*a.width:]
	for _, k := range a.hopLimited {
		if int(k) < in.from || int(k) >= in.to {
			continue
		}
		scale := a.reach[a.Sites] * a.size[k]
		direction[k] -= (1 - decay) * a.hops[k]
		if price[k] = max(0, price[k]+step*scale*direction[k]); price[k] > 0 {
			norm += scale * direction[k] * direction[k]
		}
		direction[k] *= decay
	}
	return norm
}

// moveShares shifts the charge of each chosen duplex link towards its busier lane.
func (a *ascent) moveShares() {
	b := &a.benches[0]
	for _, link := range a.chosen {
		var load [2]float64
		for side, p := range a.choices[a.place[link]].picks {
			a.gains(b.gains[0], network.Forward(link)^network.Arc(side), block{0, a.width}, a.bonus())
			_, y := vector.Excess(b.gains[0], &p.toll)
			if load[side] = y; p.toll.P > 0 {
				_, mean := vector.Excess(b.gains[0], &vector.Toll{X: p.toll.Y, Y: p.toll.X, P: p.toll.Q, Q: p.toll.P})
				load[side] = mean + a.Alpha*math.Sqrt(y)
			}
			b.passes += 3
		}
		if o := &a.working[a.place[link]]; load[0]+load[1] > 0 {
			o.share = min(max(o.share+float32(tShareStep*a.pace*(load[0]-load[1])/(load[0]+load[1])), 0), 1)
		}
	}
}
