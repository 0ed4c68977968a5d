package lagrange

import (
	"math"
	"slices"
)

type history [][2]struct{ sum, count float64 }

func (h history) learn(l lesson, bound float64) {
	if l.moved == 0 {
		return
	}
	side := 0
	if l.up {
		side = 1
	}
	h[l.link][side].sum += (bound - l.bound) / l.moved
	h[l.link][side].count++
}

var (
	tLeastFrac = env("LEASTFRAC", 0.03)
	tLenPow    = env("LENPOW", 1)
	tPseudo    = env("PSEUDO", 0)
	tMid       = env("MID", 1)
)

// splitLink divides n by whether a link is bought, or by the size that it is
// bought in. It returns nil if the relaxation is decided about every link.
func (s *Solver) splitLink(n *node) []*node {
	best, bestScore, bySize := -1, 0.0, false
	for i, o := range n.offers {
		use := float64(o.use)
		if !o.bought && min(use, 1-use) > tLeastFrac {
			down, up := tPseudo*math.Pow(s.length[o.link], tLenPow), tPseudo*math.Pow(s.length[o.link], tLenPow)
			score := math.Pow(use, tMid) * (1 - use) * math.Pow(s.length[o.link], tLenPow)
			if h := s.history[o.link]; tPseudo > 0 {
				down, up = (down+h[0].sum)/(1+h[0].count), (up+h[1].sum)/(1+h[1].count)
				score = math.Sqrt(use * down * (1 - use) * up)
			}
			if score > bestScore {
				best, bestScore, bySize = i, score, false
			}
		}
		if o.first < o.last && use > 0.5 {
			mean := float64(o.size) / use
			if part := mean - math.Floor(mean); min(part, 1-part) > tLeastFrac && mean > float64(o.first) && mean < float64(o.last) {
				if score := use * part * (1 - part) * s.length[o.link] / 2; score > bestScore {
					best, bestScore, bySize = i, score, true
				}
			}
		}
	}
	if best < 0 {
		return nil
	}
	less, more := *n, *n
	less.offers, more.offers = slices.Clone(n.offers), slices.Clone(n.offers)
	o := n.offers[best]
	more.offers[best].bought = true
	if bySize {
		edge := int16(float64(o.size) / float64(o.use))
		less.offers[best].last, more.offers[best].first = edge, edge+1
		less.offers[best].size, more.offers[best].size = o.use*float32(edge), o.use*float32(edge+1)
		less.parent, more.parent = lesson{}, lesson{}
	} else {
		less.offers = slices.Delete(less.offers, best, best+1)
		less.parent, more.parent = lesson{o.link, false, float64(o.use), n.bound}, lesson{o.link, true, 1 - float64(o.use), n.bound}
	}
	return []*node{&less, &more}
}
