package heuristic

import (
	"context"
	"errors"
	"math"

	"github.com/leasenet/leasenet/capacity"
	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/model"
)

// Baselines are the networks that a planner would draw without an optimizer.
// One is nil if the links on offer or the problem's rules do not allow it.
type Baselines struct {
	Tree    *model.Design // the minimum spanning tree by distance
	Hub     *model.Design // the cheapest star
	HubSite string        // its centre
	Direct  *model.Design // every demand on a line between its own ends
}

// Simple returns the baselines of p. If ctx ends, it leaves out those that it
// has not begun. Errors are as for [Search].
func Simple(ctx context.Context, p *model.Problem) (Baselines, error) {
	var b Baselines
	n, err := network.New(ctx, p)
	if err != nil {
		return b, err
	}
	for _, demand := range p.Demands {
		if demand.Protected {
			return b, nil // none of them has a second way
		}
	}
	if ctx.Err() == nil {
		var infeasible *model.InfeasibleError
		if b.Tree, err = designOn(ctx, n, n.Tree(), nil); errors.As(err, &infeasible) {
			err = nil
		}
	}
	if err == nil && ctx.Err() == nil {
		b.Hub, b.HubSite, err = bestHub(n)
	}
	if err == nil && ctx.Err() == nil {
		b.Direct, err = direct(n)
	}
	return b, err
}

// A spoke is the cheapest arc found for some traffic.
type spoke struct {
	arc    network.Arc
	charge float64
	found  bool
}

func (s *spoke) try(n *network.Net, arc network.Arc, mbps float64) {
	if charge := n.Links[arc.Link()].Charge(mbps); !s.found || charge < s.charge {
		*s = spoke{arc, charge, true}
	}
}

// bandwidth sizes the line that carries out, given what travels back between the same sites.
func bandwidth(n *network.Net, out, back capacity.Load) float64 {
	if n.Mode == model.Undirected {
		out = out.Add(back)
	}
	return n.Bandwidth(&network.Lanes{out, back})
}

func direct(n *network.Net) (*model.Design, error) {
	sent := map[model.Pair]capacity.Load{}
	for k, d := range n.Problem.Demands {
		sent[model.Pair{From: d.From, To: d.To}] = sent[model.Pair{From: d.From, To: d.To}].Add(n.Demands[k].Load)
	}
	routing := make(network.Routing, len(n.Demands))
	for site, demands := range n.DemandsFrom() {
		if len(demands) == 0 {
			continue
		}
		offers := make([][]network.Arc, n.Sites)
		for _, hop := range n.Out[site] {
			offers[hop.To] = append(offers[hop.To], hop.Arc)
		}
		for _, k := range demands {
			var line spoke
			d := n.Problem.Demands[k]
			mbps := bandwidth(n, sent[model.Pair{From: d.From, To: d.To}], sent[model.Pair{From: d.To, To: d.From}])
			for _, arc := range offers[n.Demands[k].To] {
				line.try(n, arc, mbps)
			}
			if !line.found {
				return nil, nil
			}
			routing[k][0] = network.Path{line.arc}
		}
	}
	return n.Design(routing)
}

// bestHub prices every star at once: what a site's spoke carries is the same whichever the hub.
func bestHub(n *network.Net) (*model.Design, string, error) {
	sent, received := make([]traffic, n.Sites), make([]traffic, n.Sites)
	for _, d := range n.Demands {
		sent[d.From].add(traffic{d.Load, 1})
		received[d.To].add(traffic{d.Load, 1})
	}
	var in network.Adjacency
	if n.Mode == model.Directed {
		in = n.Out.Reverse()
	}
	var best star
	least := math.Inf(1)
	for hub := range int32(n.Sites) {
		s := star{hub: hub, up: make([]spoke, n.Sites), down: make([]spoke, n.Sites)}
		if charge := s.price(n, in, sent, received); charge < least && s.allowed(n) {
			best, least = s, charge
		}
	}
	if best.up == nil {
		return nil, "", nil
	}
	routing := make(network.Routing, len(n.Demands))
	for k, d := range n.Demands {
		if d.From != best.hub {
			routing[k][0] = network.Path{best.up[d.From].arc}
		}
		if d.To != best.hub {
			routing[k][0] = append(routing[k][0], best.down[d.To].arc)
		}
	}
	design, err := n.Design(routing)
	return design, n.Problem.Sites[best.hub].Name, err
}

type star struct {
	hub      int32
	up, down []spoke // for each site, to the hub and from it
}

// price chooses the spokes and returns their charge with that of the required
// links beside them; +Inf if a spoke is not on offer.
func (s *star) price(n *network.Net, in network.Adjacency, sent, received []traffic) (total float64) {
	for _, hop := range n.Out[s.hub] {
		s.down[hop.To].try(n, hop.Arc, bandwidth(n, received[hop.To].load, sent[hop.To].load))
		if in == nil {
			s.up[hop.To] = spoke{arc: s.down[hop.To].arc.Reverse(), found: true}
		}
	}
	if in != nil {
		for _, hop := range in[s.hub] {
			s.up[hop.To].try(n, hop.Arc, sent[hop.To].load.Bandwidth(n.Alpha))
		}
	}
	bought := map[int32]bool{}
	buy := func(line spoke, needed bool) {
		switch {
		case needed && !line.found:
			total = math.Inf(1)
		case needed && len(n.Required) > 0:
			bought[line.arc.Link()] = true
			fallthrough
		case needed:
			total += line.charge
		}
	}
	for site := range s.up {
		sends, receives := sent[site].routes > 0, received[site].routes > 0
		buy(s.up[site], site != int(s.hub) && sends)
		buy(s.down[site], site != int(s.hub) && (receives || sends && in == nil))
	}
	for _, offers := range n.Required {
		_, idle := n.Cheapest(offers)
		for _, link := range offers {
			if bought[link] {
				idle = 0
			}
		}
		total += idle
	}
	return total
}

// allowed reports whether every demand may pass the hub.
func (s *star) allowed(n *network.Net) bool {
	for i := range n.Demands {
		if d := &n.Demands[i]; d.From != s.hub && d.To != s.hub && (!n.Transit[s.hub] || !d.Allows(2)) {
			return false
		}
	}
	return true
}
