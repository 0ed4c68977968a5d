package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

// A Design is plain data and keeps no index, so each of these methods reads all
// its links. graph.CopyWeighted makes a copy that is quicker to query.
var _ graph.WeightedDirected = (*Design)(nil)

// Node returns the site at index id of Sites, or nil.
func (d *Design) Node(id int64) graph.Node {
	if id < 0 || id >= int64(len(d.Sites)) {
		return nil
	}
	return simple.Node(id)
}

// Nodes returns all sites, connected or not.
func (d *Design) Nodes() graph.Nodes {
	return iterator.NewImplicitNodes(0, len(d.Sites), func(id int) graph.Node { return simple.Node(id) })
}

// From returns the sites that one link leads to from the site id.
func (d *Design) From(id int64) graph.Nodes { return d.neighbours(id, true) }

// To returns the sites from which one link leads to the site id.
func (d *Design) To(id int64) graph.Nodes { return d.neighbours(id, false) }

func (d *Design) neighbours(id int64, outward bool) graph.Nodes {
	if d.Node(id) == nil {
		return graph.Empty
	}
	var found []graph.Node
	visit := func(near, far string) {
		if near != d.Sites[id] {
			return
		}
		if node := d.Node(int64(slices.Index(d.Sites, far))); node != nil && !slices.Contains(found, node) {
			found = append(found, node)
		}
	}
	for _, link := range d.Links {
		if outward || d.Mode != Directed {
			visit(link.From, link.To)
		}
		if !outward || d.Mode != Directed {
			visit(link.To, link.From)
		}
	}
	return iterator.NewOrderedNodes(found)
}

// HasEdgeFromTo reports whether a link serves the way from uid to vid.
func (d *Design) HasEdgeFromTo(uid, vid int64) bool { return d.WeightedEdge(uid, vid) != nil }

// HasEdgeBetween reports whether a link joins the two sites, either way.
func (d *Design) HasEdgeBetween(xid, yid int64) bool {
	return d.HasEdgeFromTo(xid, yid) || d.HasEdgeFromTo(yid, xid)
}

// Edge returns the edge from uid to vid, or nil.
func (d *Design) Edge(uid, vid int64) graph.Edge { return d.WeightedEdge(uid, vid) }

// WeightedEdge returns the edge from uid to vid, or nil.
func (d *Design) WeightedEdge(uid, vid int64) graph.WeightedEdge {
	km, ok := d.Weight(uid, vid)
	if !ok || uid == vid {
		return nil
	}
	return simple.WeightedEdge{F: simple.Node(uid), T: simple.Node(vid), W: km}
}

// Weight returns the length in km of the shortest link from xid to yid: 0 from
// a site to itself, and +Inf and false where there is none.
func (d *Design) Weight(xid, yid int64) (km float64, ok bool) {
	km = math.Inf(1)
	if d.Node(xid) == nil || d.Node(yid) == nil {
		return km, false
	}
	if xid == yid {
		return 0, true
	}
	from, to := d.Sites[xid], d.Sites[yid]
	for _, link := range d.Links {
		if link.From == from && link.To == to || d.Mode != Directed && link.From == to && link.To == from {
			km, ok = min(km, link.Distance), true
		}
	}
	return km, ok
}
