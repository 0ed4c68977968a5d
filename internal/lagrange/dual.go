package lagrange

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/internal/effort"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/vector"
	"gonum.org/v1/gonum/floats"
)

// A dual evaluates the Lagrangian of one node at a time.
type dual struct {
	*relaxation
	node
	threads int
	cutoff  float64 // a bound at which the node is of no more interest
	upper   float64

	// price has a row for each site and a column for each demand. One more row
	// holds the price of a hop.
	price []float64
	tips  [][2]int32 // for each demand, where each of its paths has got to
	hops  []float64  // for each demand, how many its paths have left
	held  map[int32][]held

	value   []float64 // for each link, its charge less its gains
	place   []int32   // for each link, its index in the list last priced
	choices []choice  // for each place
	chosen  []int32
	spanned int     // where in chosen the links begin that only connection asks for
	joined  []int32 // for each site, one that it is joined to without those
	spare   []int32
	forest  *network.Forest
	benches []bench // for each thread
}

// held is a demand whose begun route takes an arc.
type held struct {
	demand int32
	arc    network.Arc
}

// A choice is the cheapest use of a link at the current prices.
type choice struct {
	made, taken bool
	picks       [2]pick // for each lane; the zero pick takes nothing
}

// A bench is one thread's scratch space.
type bench struct {
	gains    [2][]float64
	gradient []float64 // a row for each site, for one block
	passes   int
	_        [64]byte // keeps the counters of two threads in different cache lines
}

func newDual(r *relaxation, threads int) *dual {
	d := &dual{
		relaxation: r, price: make([]float64, (r.Sites+1)*r.width),
		tips: make([][2]int32, len(r.Demands)), hops: make([]float64, len(r.Demands)), held: map[int32][]held{},
		value: make([]float64, len(r.Links)), place: make([]int32, len(r.Links)), joined: make([]int32, r.Sites), forest: r.NewForest(), benches: make([]bench, threads),
	}
	for i := range d.benches {
		d.benches[i].gains = [2][]float64{make([]float64, r.width), make([]float64, r.width)}
	}
	return d
}

// A block is a range of columns.
type block struct{ from, to int }

func (d *dual) row(rows []float64, site int32, b block) []float64 {
	return rows[int(site)*d.width:][b.from:b.to]
}

func (d *dual) hopRow() int32 { return int32(d.Sites) }

// load makes n the node in hand.
func (d *dual) load(n *node) {
	d.node, d.offers = *n, slices.Clone(n.offers)
	copy(d.price, n.prices)
	for _, group := range d.Required {
		for _, link := range group {
			d.value[link] = math.Inf(1) // until it is priced as an offer
		}
	}
	for k, ends := range d.ends {
		d.tips[k], d.hops[k] = [2]int32{ends[0], ends[1]}, float64(d.Demands[k].MaxHops*d.Demands[k].Paths())
		if d.Demands[k].Protected {
			d.tips[k][1] = ends[0]
		}
	}
	clear(d.held)
	for _, b := range n.begun {
		for i, path := range b.route {
			for _, arc := range path {
				d.held[arc.Link()] = append(d.held[arc.Link()], held{b.demand, arc})
				_, d.tips[b.demand][i] = d.Ends(arc)
				d.hops[b.demand]--
			}
		}
		if d.routed(b.demand) {
			for site := range d.Sites + 1 {
				d.price[site*d.width+int(b.demand)] = 0
			}
		}
	}
}

func (d *dual) routed(k int32) bool { return d.tips[k] == [2]int32{d.ends[k][1], d.ends[k][1]} }

// gains fills gain with what each demand of a block earns on arc's lane. A
// demand that is held there earns bonus, and one that may not be there nothing.
func (d *dual) gains(gain []float64, arc network.Arc, b block, bonus float64) {
	tail, head := d.Ends(arc)
	vector.Difference(gain, d.row(d.price, tail, b), d.row(d.price, head, b), d.sides == shared)
	if len(d.hopLimited) > 0 {
		floats.Sub(gain, d.row(d.price, d.hopRow(), b))
	}
	for _, site := range [2]int32{tail, head} {
		if d.Transit[site] {
			continue
		}
		next := 0
		for _, k := range d.ending[site] {
			if i := int(k) - b.from; i >= 0 && i < len(gain) {
				clear(gain[next:i])
				next = i + 1
			}
		}
		clear(gain[next:])
	}
	if len(d.held) == 0 {
		return
	}
	for _, h := range d.held[arc.Link()] {
		if i := int(h.demand) - b.from; i >= 0 && i < len(gain) {
			if gain[i] = 0; h.arc == arc || d.sides == shared {
				gain[i] = bonus
			}
		}
	}
}

// bonus is paid to a link for each demand held on it and charged back in the
// total, so leaving one out costs more than any design.
func (d *dual) bonus() float64 { return 2 * d.upper }

// priceLink returns the least value of a link to within tolerance, a floor under it, and how it is reached.
func (d *dual) priceLink(b *bench, o *offer, tolerance float64, best *choice) (value, floor float64) {
	var both [2]lane
	lanes := both[:d.sides.lanes()]
	for i := range lanes {
		lanes[i] = lane{d.relaxation, b.gains[i], tolerance, &o.hints[i], &b.passes}
		d.gains(b.gains[i], network.Forward(o.link)^network.Arc(i), block{0, d.width}, d.bonus())
		b.passes++
	}
	value, floor, best.made = math.Inf(1), math.Inf(1), true
	consider := func(first, second pick) {
		if floor = min(floor, first.floor+second.floor); first.value+second.value < value {
			value, best.picks[0], best.picks[1] = first.value+second.value, first, second
		}
	}
	for i := range d.options[o.link] {
		switch option := &d.options[o.link][i]; d.sides {
		case split:
			if first := lanes[0].take(option, float64(o.share), math.Inf(1), o.fixed); !math.IsInf(first.value, 1) {
				consider(first, lanes[1].take(option, 1-float64(o.share), value-first.value, o.fixed))
			}
		case either:
			consider(pick{}, lanes[1].take(option, 1, value, o.fixed))
			fallthrough
		default:
			consider(lanes[0].take(option, 1, value, o.fixed), pick{})
		}
	}
	if len(d.held) == 0 || len(d.held[o.link]) == 0 {
		return value, floor
	}
	// What is held on a link has an exact charge, which the others can only raise.
	var loads network.Lanes
	for _, h := range d.held[o.link] {
		loads[d.Lane(h.arc)] = loads[d.Lane(h.arc)].Add(d.Demands[h.demand].Load)
	}
	var free [2]pick
	least := d.Links[o.link].Charge(d.Bandwidth(&loads) * (1 - d.roundOff()))
	for i := range lanes {
		free[i] = pick{fixed: best.picks[i].fixed, toll: vector.Toll{X: d.fluid, Y: d.fluid}}
		gains, _ := lanes[i].excess(&free[i].toll)
		least -= gains
	}
	if least > value {
		value, best.picks = least, free
	}
	refund := float64(len(d.held[o.link])) * d.bonus()
	return value + refund, max(floor, least) + refund
}

func (s sides) lanes() int {
	if s == either || s == split {
		return 2
	}
	return 1
}

// each calls job for every i below n, in parallel, until ctx ends.
func (d *dual) each(ctx context.Context, n int, job func(b *bench, i int)) {
	const columnsPerTurn = 1 << 13 // enough to make taking a turn cheap
	turn := max(1, columnsPerTurn/d.width)
	effort.Share(d.threads, (n+turn-1)/turn, func(thread, t int) {
		for i := t * turn; i < min(n, (t+1)*turn) && (i > t*turn || ctx.Err() == nil); i++ {
			job(&d.benches[thread], i)
		}
	})
}

// choose takes the cheapest set of the priced offers that holds those bought or
// required and connects the sites. It returns the Lagrangian, +Inf if there is
// no such set, and the sum of its terms' magnitudes.
func (d *dual) choose(offers []offer) (total, magnitude float64) {
	d.forest.Reset()
	apart := d.Sites - len(d.rooted)
	for _, site := range d.rooted {
		d.forest.Join(site, d.rooted[0])
	}
	d.chosen, d.spare = d.chosen[:0], d.spare[:0]
	take := func(link int32) {
		if d.chosen = append(d.chosen, link); d.forest.Join(d.Links[link].From, d.Links[link].To) {
			apart--
		}
	}
	for i := range offers {
		if link := offers[i].link; offers[i].bought || d.value[link] < 0 {
			take(link)
		} else {
			d.spare = append(d.spare, link)
		}
	}
	for _, group := range d.Required {
		if !slices.ContainsFunc(group, func(link int32) bool { return slices.Contains(d.chosen, link) }) {
			take(slices.MinFunc(group, d.byValue))
		}
	}
	for site := range d.joined {
		d.joined[site] = d.forest.Root(int32(site))
	}
	d.spanned = len(d.chosen)
	if d.chosen = d.forest.Span(d.chosen, d.spare, d.value); len(d.chosen)-d.spanned < apart {
		return math.Inf(1), 0
	}
	for _, link := range d.chosen {
		total, magnitude = total+d.value[link], magnitude+math.Abs(d.value[link])
	}
	if math.IsInf(total, 1) {
		return total, 0
	}
	for k := range d.tips {
		earned := d.earned(k)
		total, magnitude = total+earned, magnitude+math.Abs(earned)
	}
	for _, k := range d.hopLimited {
		allowed := d.hops[k] * d.price[int(d.hopRow())*d.width+int(k)]
		total, magnitude = total-allowed, magnitude+math.Abs(allowed)
	}
	return total, magnitude
}

// earned returns the rise in price over what is left of demand k's paths.
func (d *dual) earned(k int) float64 {
	at := func(site int32) float64 { return d.price[int(site)*d.width+k] }
	return (at(d.ends[k][1]) - at(d.tips[k][0])) + (at(d.ends[k][1]) - at(d.tips[k][1]))
}

func (d *dual) byValue(a, b int32) int { return cmp.Compare(d.value[a], d.value[b]) }

// work returns the columns processed so far, with an allowance for each pass.
func (d *dual) work() (columns float64) {
	const overhead = 100
	for i := range d.benches {
		columns += float64(d.benches[i].passes) * float64(d.width+overhead)
	}
	return columns
}
