package lagrange

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// prove prices every offer of the node, by floors alone, and so is the only
// source of bounds. It then drops the offers that would lift the bound past the
// cutoff, and puts the most promising of the rest first.
func (a *ascent) prove(ctx context.Context) {
	tolerance := tProveTol * (a.upper - min(a.cutoff, max(a.bound, a.latest))) / float64(a.Sites)
	a.each(ctx, len(a.offers), func(b *bench, i int) {
		var unused choice
		o := &a.offers[i]
		_, a.value[o.link] = a.priceLink(b, o, max(tolerance, tSlackTol*o.slack), &unused)
	})
	if ctx.Err() != nil {
		return
	}
	total, magnitude := a.choose(a.offers)
	bound := total - a.roundOff()*(magnitude+a.upper+float64(len(a.held))*a.bonus())
	if a.proven = bound; bound > a.bound {
		a.bound = bound
	}
	if a.bound >= a.cutoff {
		return
	}
	a.findSlacks()
	a.offers = slices.DeleteFunc(a.offers, func(o offer) bool {
		hopeless := bound+o.slack >= a.cutoff
		if hopeless {
			a.dropped = min(a.dropped, bound+o.slack)
		}
		return hopeless
	})
	a.selectWorking()
}

// findSlacks works out what buying each offer would add to the total of the
// last choice: its value, less that of the dearest connecting link that it would replace.
func (d *dual) findSlacks() {
	// A tree of the merges, without shortcuts: two sites meet at the link that joined them.
	type merge struct{ into, size, order int32 }
	merges := make([]merge, d.Sites)
	for site := range merges {
		merges[site] = merge{size: 1, order: math.MaxInt32}
	}
	top := func(site int32) int32 {
		for site = d.joined[site]; merges[site].order != math.MaxInt32; {
			site = merges[site].into
		}
		return site
	}
	connecting := d.chosen[d.spanned:]
	slices.SortFunc(connecting, d.byValue)
	for order, link := range connecting {
		small, large := top(d.Links[link].From), top(d.Links[link].To)
		if merges[small].size > merges[large].size {
			small, large = large, small
		}
		merges[small].into, merges[small].order = large, int32(order)
		merges[large].size += merges[small].size
	}
	for i := range d.offers {
		o, replaced := &d.offers[i], 0.0
		for a, b := d.joined[d.Links[o.link].From], d.joined[d.Links[o.link].To]; a != b; a = merges[a].into {
			if merges[a].order > merges[b].order {
				a, b = b, a
			}
			replaced = d.value[connecting[merges[a].order]]
		}
		if o.slack = max(0, d.value[o.link]-replaced); o.bought || d.required[o.link] {
			o.slack = 0
		}
	}
}

// selectWorking moves to the front the offers that the next steps will price:
// those in use, and those nearest to it for their size.
func (a *ascent) selectWorking() {
	distance := func(o offer) float64 {
		if o.slack == 0 || o.use > float32(tUseKeep) {
			return 0
		}
		return o.slack / a.length[o.link]
	}
	used := 0
	for _, o := range a.offers {
		if distance(o) == 0 {
			used++
		}
	}
	wanted := min(len(a.offers), used+int(tExtra*float64(a.Sites)))
	if wanted < len(a.offers) {
		distances := make([]float64, len(a.offers))
		for i, o := range a.offers {
			distances[i] = distance(o)
		}
		slices.SortFunc(distances, cmp.Compare)
		limit := distances[wanted-1]
		wanted = 0
		for i, o := range a.offers {
			if distance(o) <= limit {
				a.offers[i], a.offers[wanted] = a.offers[wanted], o
				wanted++
			}
		}
	}
	a.working = a.offers[:wanted]
	// Neighbours in the list then share rows of prices.
	slices.SortFunc(a.working, func(a, b offer) int { return cmp.Compare(a.link, b.link) })
	for i := range a.working {
		a.place[a.working[i].link] = int32(i)
	}
	a.choices = slices.Grow(a.choices[:0], wanted)[:wanted]
}
