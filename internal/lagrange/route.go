package lagrange

import (
	"context"
	"slices"

	"github.com/leasenet/leasenet/internal/network"
)

// splitRoute divides n by the next link of the dearest demand that has a choice.
// This alone would end the search, whatever the relaxation does: if no demand
// has a choice, n holds one design at most, whose routing is returned.
func (w *walker) splitRoute(ctx context.Context, n node) (children []*node, only network.Routing) {
	for i := w.next(0); i < len(w.order); i = w.next(i) {
		if ctx.Err() != nil {
			return nil, nil
		}
		k := w.order[i]
		longer := w.extensions(k)
		if len(longer) == 1 {
			w.routing[k] = longer[0]
			continue
		}
		others := slices.DeleteFunc(slices.Clone(n.begun), func(b begun) bool { return b.demand == k })
		for _, route := range longer {
			child := n
			child.begun = append(slices.Clip(others), begun{k, route})
			children = append(children, &child)
		}
		return children, nil
	}
	return nil, w.finished()
}

// An enumeration tries every way to complete a walker's routes. It settles
// exactly the ties between small designs that prices can only approach.
type enumeration struct {
	*walker
	best  network.Routing // nil if none is cheaper than least was
	least float64
	tries int // that are left
}

// complete routes the demands from a place in the order on. It reports false if it
// ran out of tries. A charge never falls as routes grow, which prunes.
func (e *enumeration) complete(from int) bool {
	if e.tries--; e.tries < 0 {
		return false
	}
	charge := e.ChargeOfPaths(e.routing)
	if charge >= e.least {
		return true
	}
	if from = e.next(from); from == len(e.order) {
		if charge = e.Charge(e.routing); charge < e.least {
			e.best, e.least = e.finished(), charge
		}
		return true
	}
	k := e.order[from]
	begun := e.routing[k]
	defer func() { e.routing[k] = begun }()
	for _, e.routing[k] = range e.extensions(k) {
		if !e.complete(from) {
			return false
		}
	}
	return true
}
