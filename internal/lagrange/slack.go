package lagrange

import (
	"cmp"
	"math"
	"slices"
)

// findSlacks works out what buying each offer would add to the total of the
// last choice: its value, less that of the dearest connecting link that it would replace.
func (d *dual) findSlacks(offers []offer) {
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
	for i := range offers {
		o := &offers[i]
		o.rival = 0
		for a, b := d.joined[d.Links[o.link].From], d.joined[d.Links[o.link].To]; a != b; a = merges[a].into {
			if merges[a].order > merges[b].order {
				a, b = b, a
			}
			o.rival = d.value[connecting[merges[a].order]]
		}
		if o.slack = max(0, d.value[o.link]-o.rival); o.bought || d.required[o.link] {
			o.slack = 0
		}
	}
}

// An offer counts as in use above leastUse.
const leastUse = 0.005

// promote moves to the front the offers in use, and about so many more: those
// nearest to being chosen for their length. It returns how many it moved.
func promote(offers []offer, length []float64, more int) (front int) {
	distance := func(o *offer) float64 {
		if o.use > leastUse {
			return 0
		}
		return o.slack / length[o.link]
	}
	distances := make([]float64, 0, len(offers))
	for i := range offers {
		if d := distance(&offers[i]); d > 0 {
			distances = append(distances, d)
		}
	}
	if len(distances) <= more {
		return len(offers)
	}
	slices.Sort(distances)
	for i := range offers {
		if distance(&offers[i]) < distances[more] {
			offers[i], offers[front] = offers[front], offers[i]
			front++
		}
	}
	return front
}

// placeWorking gives each working offer a choice, as yet unmade.
func (a *ascent) placeWorking() {
	// Neighbours in the list then share rows of prices.
	slices.SortFunc(a.working, func(a, b offer) int { return cmp.Compare(a.link, b.link) })
	a.choices = a.choices[:0]
	for i, o := range a.working {
		a.place[o.link], a.choices = int32(i), append(a.choices, choice{})
	}
}
