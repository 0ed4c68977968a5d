package model_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/leasenet/leasenet/model"
)

func ids(nodes graph.Nodes) (all []int64) {
	for nodes.Next() {
		all = append(all, nodes.Node().ID())
	}
	slices.Sort(all)
	return all
}

func TestDesignAnswersAsGonumsOwnGraph(t *testing.T) {
	for _, mode := range []model.Mode{model.Undirected, model.Directed, model.Duplex} {
		d := &model.Design{Mode: mode, Sites: []string{"A", "B", "C", "D"}, Links: []model.Link{
			{From: "A", To: "B", Distance: 7}, {From: "A", To: "B", Distance: 9}, {From: "C", To: "B"},
		}}
		want := simple.NewWeightedDirectedGraph(0, math.Inf(1))
		want.AddNode(simple.Node(3))
		for _, edge := range []simple.WeightedEdge{{F: simple.Node(0), T: simple.Node(1), W: 7}, {F: simple.Node(2), T: simple.Node(1)}} {
			if want.SetWeightedEdge(edge); mode != model.Directed {
				want.SetWeightedEdge(simple.WeightedEdge{F: edge.T, T: edge.F, W: edge.W})
			}
		}
		if !slices.Equal(ids(d.Nodes()), ids(want.Nodes())) {
			t.Errorf("%v: the nodes are %v", mode, ids(d.Nodes()))
		}
		for u := int64(-1); u <= 4; u++ {
			if d.Node(u) != want.Node(u) || !slices.Equal(ids(d.From(u)), ids(want.From(u))) || !slices.Equal(ids(d.To(u)), ids(want.To(u))) {
				t.Errorf("%v: %d is %v, leads to %v and is reached from %v", mode, u, d.Node(u), ids(d.From(u)), ids(d.To(u)))
			}
			for v := range int64(4) {
				km, ok := d.Weight(u, v)
				wantKm, wantOK := want.Weight(u, v)
				if km != wantKm || ok != wantOK || d.Edge(u, v) != want.Edge(u, v) ||
					d.HasEdgeFromTo(u, v) != want.HasEdgeFromTo(u, v) || d.HasEdgeBetween(u, v) != want.HasEdgeBetween(u, v) {
					t.Errorf("%v: %d to %d is %v, of %v km, %v", mode, u, v, d.Edge(u, v), km, ok)
				}
			}
		}
	}
}
