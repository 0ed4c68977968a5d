package lagrange

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/leasenet/leasenet/internal/effort"
	"github.com/leasenet/leasenet/internal/network"
)

// A dual evaluates the Lagrangian of one node at a time.
type dual struct {
	*relaxation
	threads int
	upper   float64 // the charge of the best design known
	cutoff  float64 // a bound at which the node is of no more interest

	node
	offers []offer
	tips   [][2]int32 // for each demand, where each of its paths has got to
	hops   []float64  // for each demand, how many its paths have left
	held   map[int32][]held

	// price has a row for each site and a column for each demand. One more row
	// holds the price of a hop, and after it comes the reward of each rounding.
	price      []float64
	credit     [][]float64 // for each cut and class of capacity, what the rewards add up to
	norm       float64     // of recent subgradients
	leastShift float64     // of a duplex link's share

	value   []float64 // for each link, its charge less its gains
	place   []int32   // for each link, its index in the working set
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
	option      int32
	picks       [2]pick // for each lane; the zero pick takes nothing
}

// A bench is one thread's scratch space.
type bench struct {
	gains    [2][]float64
	gradient []float64 // a row for each site, for one block
	credits  []float64 // for each class of capacity
	passes   int
	_        [64]byte // keeps the counters of two threads in different cache lines
}

func newDual(r *relaxation, threads int) *dual {
	d := &dual{
		relaxation: r, threads: threads, price: make([]float64, (r.Sites+1)*r.width+len(r.roundings)),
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
	d.leastShift = 0
	d.node, d.offers, d.norm = *n, append(d.offers[:0], n.start.offers...), n.start.norm
	copy(d.price, n.start.prices)
	for k, ends := range d.ends {
		d.tips[k], d.hops[k] = [2]int32{ends[0], ends[1]}, float64(d.Demands[k].MaxHops*d.Demands[k].Paths())
		if d.Demands[k].Protected {
			d.tips[k][1] = ends[0]
		}
	}
	d.sumCredits()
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
	decided := map[int32][]*decision{}
	for last := n.decided; last != nil; last = last.before {
		decided[last.link] = append(decided[last.link], last)
	}
	for i := 0; i < len(d.offers) && n.depth > 0; i++ {
		o := &d.offers[i]
		o.bought = o.bought || len(d.held[o.link]) > 0
		for _, decision := range decided[o.link] {
			o.keep(decision)
		}
	}
}

func (d *dual) routed(k int32) bool { return d.tips[k] == [2]int32{d.ends[k][1], d.ends[k][1]} }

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
	for _, reward := range d.rewards() {
		total, magnitude = total+reward, magnitude+reward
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
