package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/leasenet/leasenet/internal/network"
	"github.com/leasenet/leasenet/internal/testnet"
	"github.com/leasenet/leasenet/model"
)

// drift is how far a charge kept by differences may stray, as a share of the dearest that was tried.
const drift = 1e-11

func TestEveryMoveAndUndoAgreesWithFullPricing(t *testing.T) {
	problems := []*model.Problem{testnet.Heavy(14, 1), testnet.Hubs(30, 1)}
	for seed := range uint64(200) {
		p := testnet.TinyWithRules(seed)
		p.Require = nil // the state always buys a required pair's cheapest offer, even beside another
		problems = append(problems, p)
	}
	for _, p := range problems {
		n, err := network.New(t.Context(), p)
		if err != nil {
			continue
		}
		c := newChain(newPlan(n), 1, 1)
		c.build(t.Context(), n.Tree(), nil)
		dearest := 0.0
		for i := range n.Links {
			dearest += n.Links[i].Charge(n.Total.Bandwidth(n.Alpha))
		}
		for i := range 300 {
			c.share = float64(i%3) / 4
			if i%100 == 50 && c.stepped {
				c.harden(t.Context(), 1000, 0.1)
			}
			before := c.mark()
			if made := c.moves[i%len(c.moves)].make(t.Context()); !made || c.rng.IntN(2) == 0 {
				c.undo(before)
			}
			c.commit()
			design, err := n.Design(c.routes)
			if err != nil {
				t.Fatalf("%s, move %d: %v", p.Name, i, err)
			}
			if math.Abs(c.charge-design.Charge) > drift*dearest {
				t.Fatalf("%s, move %d: the state says %v, and its routes cost %v", p.Name, i, c.charge, design.Charge)
			}
		}
	}
}

func TestRejoiningATreeAgreesWithFullPricing(t *testing.T) {
	for _, p := range []*model.Problem{testnet.Paper(12, 1), testnet.Gravity(25, 1), testnet.Hubs(40, 1)} {
		n, err := network.New(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		price := func(links []int32) float64 {
			few, err := n.Restrict(t.Context(), links)
			if err != nil {
				t.Fatal(err)
			}
			return n.Charge(Complete(t.Context(), few, links, nil))
		}
		rng := rand.New(rand.NewPCG(1, 1))
		tree, charge, changes := newTree(t.Context(), newPlan(n), n.Tree(), rng), price(n.Tree()), 0
		for range 100 {
			change := tree.rejoin(int32(rng.IntN(n.Sites-1)), charge/float64(n.Sites))
			if charge += change; change != 0 {
				changes++
			}
			if want := price(tree.links()); !testnet.Close(charge, want, drift) {
				t.Fatalf("%s: the tree says %v, and its routes cost %v", p.Name, charge, want)
			}
		}
		if changes < 20 {
			t.Errorf("%s: the tree changed only %d times", p.Name, changes)
		}
	}
}
