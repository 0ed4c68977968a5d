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
	h[len(h)-1][side].sum += (bound - l.bound) / l.moved
	h[len(h)-1][side].count++
}

var (
	tLeastSpread = env("LEASTSPREAD", 3)
	tPseudo      = env("PSEUDO", 0)
	tCut         = env("CUT", 1)
	tClassic     = env("CLASSIC", 0)
	tFrac        = env("FRAC", 0)
)

// splitLink divides n by how large a line is bought on the link about which the
// relaxation wavers most; the smaller side includes none at all. It returns nil
// if that wavering is too slight to explain the gap.
func (s *Solver) splitLink(n *node) []*node {
	best, bestScore := -1, 0.0
	least := tLeastSpread * (s.cutoff() - n.bound) / float64(len(s.Demands))
	for i, o := range n.offers {
		if o.spread <= least || o.mean <= o.fixed.above || o.mean >= o.fixed.upTo {
			continue
		}
		score := o.spread
		if !o.bought {
			score += tFrac * o.mean * float64(1-o.use)
		}
		if h := s.history[o.link]; tPseudo > 0 {
			all := s.history[len(s.Links)]
			down, up := (1e-9+all[0].sum)/(1e-9+all[0].count), (1e-9+all[1].sum)/(1e-9+all[1].count)
			down, up = (tPseudo*down+h[0].sum)/(tPseudo+h[0].count), (tPseudo*up+h[1].sum)/(tPseudo+h[1].count)
			score *= math.Sqrt(down*up) + 1e-6
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	if best < 0 {
		return nil
	}
	less, more := *n, *n
	less.offers, more.offers = slices.Clone(n.offers), slices.Clone(n.offers)
	o, small, large := n.offers[best], &less.offers[best], &more.offers[best]
	cut := o.mean
	if !o.bought && o.use < float32(tClassic) {
		cut = 0
	} else if !o.bought && o.use < 0.9 {
		cut *= tCut
	}
	small.fixed.upTo, small.mean, small.spread = cut, max(o.mean-o.spread, 0), 0
	large.fixed.above, large.mean, large.spread, large.bought = cut, o.mean+o.spread, 0, true
	less.parent, more.parent = lesson{o.link, false, o.spread, n.bound}, lesson{o.link, true, o.spread, n.bound}
	return []*node{&less, &more}
}

var tStallGain = env("STALLGAIN", 0.05)
