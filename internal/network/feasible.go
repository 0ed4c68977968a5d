package network

import (
	"context"
	"fmt"

	"github.com/leasenet/leasenet/model"
)

// checkFeasible names every rule that no design can meet, and fills in
// Required. A link can carry any load, so a design exists exactly when each
// demand has a route and each required pair an offer.
func (n *Net) checkFeasible(ctx context.Context) error {
	faults := n.findRequired()
	finder := n.NewFinder(n.Out)
	leaving := n.DemandsFrom()
	routable := make([]bool, len(n.Demands))
	for site, demands := range leaving {
		if len(demands) == 0 {
			continue
		}
		finder.spread(int32(site), nowhere, anyArc)
		for _, k := range demands {
			hops := finder.hops[n.Demands[k].To]
			routable[k] = hops > 0 && n.Demands[k].Allows(hops)
		}
	}
	for k, demand := range n.Problem.Demands {
		if routable[k] && demand.Protected {
			var err error
			if n.witnesses[k], err = finder.Route(ctx, k); err != nil {
				return fmt.Errorf("demands[%d], %q to %q: %w", k, demand.From, demand.To, err)
			}
			routable[k] = n.witnesses[k][0] != nil
		}
		if !routable[k] {
			key, reason := finder.whyNot(k, len(faults) < maxExplained)
			message := fmt.Sprintf("%q to %q %s", demand.From, demand.To, reason)
			faults = append(faults, model.Fault{List: "demands", Index: k, Key: key, Message: message})
		}
	}
	if len(faults) > 0 {
		return &model.InfeasibleError{Faults: faults}
	}
	return nil
}

// DemandsFrom lists the demands that start at each site.
func (n *Net) DemandsFrom() [][]int {
	leaving := make([][]int, n.Sites)
	for k := range n.Demands {
		leaving[n.Demands[k].From] = append(leaving[n.Demands[k].From], k)
	}
	return leaving
}

// DemandsAt lists, in order, the demands with either end at each site.
func (n *Net) DemandsAt() [][]int32 {
	ending := make([][]int32, n.Sites)
	for k, d := range n.Demands {
		ending[d.From], ending[d.To] = append(ending[d.From], int32(k)), append(ending[d.To], int32(k))
	}
	return ending
}

// Witness returns a route, of no particular merit, for demand k.
func (n *Net) Witness(k int) Route {
	if n.Demands[k].Protected {
		return n.witnesses[k]
	}
	return Route{n.NewFinder(n.Out).fewestHops(&n.Demands[k], anyArc)}
}

func (n *Net) findRequired() (faults []model.Fault) {
	forbidden, seen := n.pairSet(n.Problem.Forbid), map[[2]int32]bool{}
	for i, pair := range n.Problem.Require {
		key := n.pair(n.siteIndex[pair.From], n.siteIndex[pair.To])
		if seen[key] {
			continue
		}
		seen[key] = true
		if offers := n.Between(pair.From, pair.To); len(offers) > 0 {
			n.Required = append(n.Required, offers)
			continue
		}
		reason := "is not on offer; list it among the links, with a plan that covers its length"
		if forbidden[key] {
			reason = "is also under forbid; remove one of the two rules"
		}
		message := fmt.Sprintf("the required link %q to %q %s", pair.From, pair.To, reason)
		faults = append(faults, model.Fault{List: "require", Index: i, Message: message})
	}
	return faults
}

// maxExplained limits the demands whose cause is sought, which takes a search each.
const maxExplained = 100

// whyNot names the rule that leaves demand k without a route.
func (f *Finder) whyNot(k int, explain bool) (key, reason string) {
	n, demand := f.net, &f.net.Demands[k]
	if !explain {
		return "", "cannot be routed"
	}
	among := "on the links that can be bought"
	if len(n.Problem.Forbid) > 0 {
		among += " (forbid removes some)"
	}
	fewest := f.fewestHops(demand, anyArc)
	switch {
	case fewest == nil:
		return "", "has no route " + among + f.transitNote(demand) + "; offer a link that joins them"
	case !demand.Allows(len(fewest)):
		return "max_hops", fmt.Sprintf("needs %d hops %s%s, and max_hops is %d; raise it or offer a shorter way",
			len(fewest), among, f.transitNote(demand), demand.MaxHops)
	case f.disjointPair(demand, fewest)[0] == nil:
		return "protected", "is protected but has no two routes without a common link " + among + f.transitNote(demand) + "; offer a second way"
	}
	return "protected", fmt.Sprintf("is protected but has no two routes without a common link within max_hops %d %s%s; raise it or offer another way",
		demand.MaxHops, among, f.transitNote(demand))
}

// transitNote names a site that the demand reaches and may not pass, if there is one.
func (f *Finder) transitNote(demand *Demand) string {
	f.spread(demand.From, nowhere, anyArc)
	for _, site := range f.queue[1:] {
		if !f.net.Transit[site] && site != demand.To {
			return fmt.Sprintf(" without transit through sites such as %q", f.net.Problem.Sites[site].Name)
		}
	}
	return ""
}
