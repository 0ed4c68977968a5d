package draw

import (
	"math"

	"github.com/leasenet/leasenet/model"
)

// A network is a design on the sites of its problem.
type network struct {
	problem   *model.Problem
	links     []link
	directed  bool
	siteIndex map[string]int
	linked    []bool    // by site
	busiest   []float64 // by site, the largest bandwidth of its links
}

type link struct {
	model.Link
	from, to int
}

func newNetwork(p *model.Problem, d *model.Design) (*network, error) {
	if len(d.Links) == 0 {
		return nil, invalid("the design has no links; design the network first")
	}
	n := &network{
		problem: p, directed: d.Mode == model.Directed, siteIndex: map[string]int{},
		linked: make([]bool, len(p.Sites)), busiest: make([]float64, len(p.Sites)),
	}
	for i, site := range p.Sites {
		n.siteIndex[site.Name] = i
	}
	for _, l := range d.Links {
		from, knownFrom := n.siteIndex[l.From]
		to, knownTo := n.siteIndex[l.To]
		if !knownFrom || !knownTo || from == to {
			return nil, invalid("the link from %q to %q does not join two of the problem's sites; give the problem that the design was made for", l.From, l.To)
		}
		if finite := min(l.Bandwidth, l.Distance) >= 0 && !math.IsInf(l.Bandwidth+l.Distance, 0); !finite {
			return nil, invalid("the link from %q to %q has no finite bandwidth and distance; price the design first", l.From, l.To)
		}
		n.links = append(n.links, link{l, from, to})
		for _, s := range []int{from, to} {
			n.linked[s], n.busiest[s] = true, max(n.busiest[s], l.Bandwidth)
		}
	}
	return n, nil
}

// geographic reports whether every linked site has a position.
func (n *network) geographic() bool {
	for i, site := range n.problem.Sites {
		if n.linked[i] && site.Position == nil {
			return false
		}
	}
	return true
}
