// Package layout gives places to the states, edges and labels of a state
// diagram, knowing only their sizes. Lengths are in CSS pixels.
//
// Everything first gets a slot of its own in a grid of columns, where nothing
// can overlap. Curves are then smoothed and labels moved, but only where they
// are seen to stay clear.
package layout

import (
	"context"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

// A Node is a state to be placed.
type Node struct {
	Size   geom.Point
	Radius float64 // of its corners
	Start  bool    // whether it needs an entry
}

// An Edge is an edge to be routed. No two may have the same Arc.
type Edge struct {
	layered.Arc
	Label geom.Point // the size of its label
}

// A Plan says where everything goes.
type Plan struct {
	Bounds      geom.Rect
	States      []geom.Shape
	Entries     []geom.Segment // the arrow into each start state
	Routes      []Route
	Arrangement *layered.Arrangement
}

// A Route is the course of an edge, from the border of one state to another's.
type Route struct {
	Path    geom.Path
	Label   geom.Rect
	Anchor  geom.Point // the point of Path beside which Label stands
	Crossed bool       // whether a line runs through Label
}

// LabelOfSize returns the part of r.Label that a smaller label takes.
func (r Route) LabelOfSize(size geom.Point) geom.Rect {
	centres := geom.Around(r.Label.Center(), r.Label.Size().Sub(size))
	return geom.Around(centres.Nearest(r.Anchor), size)
}

const (
	margin      = 12 // around the whole picture
	maxPolished = 80 // edges, beyond which a few more crossings go unnoticed

	// Curves are tested as chains of segments. In a huge picture the segments are
	// longer, so that their number, and with it time and memory, stays bounded.
	finestGrain = 48
	maxSegments = 60_000
)

// A planner holds a Plan while it is being made.
type planner struct {
	Plan
	nodes []Node
	edges []Edge
	grid  *grid
	grain float64 // the usual length of a segment

	states index[int] // nodes, by their shapes
	labels index[int] // edges, by their labels
	loops  index[int] // edges that are loops
	lines  index[line]
	chains [][]geom.Segment // of each route, once it is among lines
}

// A line is a part of an edge or, if edge is layered.None, an entry.
type line struct {
	geom.Segment
	edge int
}

// New lays out a graph from left to right, beginning with the nodes in roots.
func New(ctx context.Context, nodes []Node, edges []Edge, roots []int) (*Plan, error) {
	arcs := make([]layered.Arc, len(edges))
	for e, edge := range edges {
		arcs[e] = edge.Arc
	}
	arrangement, err := layered.Arrange(ctx, len(nodes), roots, arcs)
	if err != nil {
		return nil, err
	}
	p := &planner{nodes: nodes, edges: edges, Plan: Plan{Arrangement: arrangement}}
	if p.grid, err = newGrid(ctx, arrangement, nodes, edges); err != nil {
		return nil, err
	}
	p.grain = max(p.grid.laneLength()/maxSegments, finestGrain)
	p.states, p.labels, p.loops = newIndex[int](2*p.grain), newIndex[int](2*p.grain), newIndex[int](2*p.grain)
	p.lines = newIndex[line](2 * p.grain)
	p.fillSlots()
	polished := len(edges)
	if polished > maxPolished {
		polished = 0
	}
	stages := []struct {
		count int
		do    func(int)
	}{
		{len(edges), p.route},
		{polished, p.recordLines},
		{polished, p.uncross},
		{1, func(int) { p.spreadPorts(ctx) }},
		{len(edges), p.recordLines},
		{len(nodes), p.placeEntry},
		{len(edges), p.placeLabel},
		{len(edges), p.placeLabel}, // again, now that the others have left their slots
		{len(edges), p.mend},
		{len(edges), p.placeLabel},
		{len(edges), p.noteCrossed},
	}
	for _, stage := range stages {
		for i := range stage.count {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			stage.do(i)
		}
	}
	p.measure()
	plan := p.Plan // a copy, so that the indexes can be collected
	return &plan, nil
}

// fillSlots puts the states, loops and labels where the grid has room for them.
func (p *planner) fillSlots() {
	p.Entries = make([]geom.Segment, len(p.nodes))
	p.Routes = make([]Route, len(p.edges))
	p.chains = make([][]geom.Segment, len(p.edges))
	for v, n := range p.nodes {
		p.States = append(p.States, geom.Shape{Rect: geom.Around(p.grid.centre(v), n.Size), Radius: n.Radius})
		p.states.add(p.States[v].Rect, v)
	}
	for e, edge := range p.edges {
		if edge.From == edge.To {
			p.Routes[e] = loop(p.States[edge.From], p.grid.loopSide[edge.From], edge.Label)
			p.loops.add(loopShape(p.Routes[e]).Rect, e)
		} else {
			p.Routes[e] = p.grid.labelSlot(e)
		}
		p.labels.add(p.Routes[e].Label, e)
	}
}

// recordLines makes an edge's route known to later stages, in place of any
// that it had before.
func (p *planner) recordLines(e int) {
	for _, s := range p.chains[e] {
		p.lines.remove(s.Bounds(), line{s, e})
	}
	p.chains[e] = p.Routes[e].Path.Segments(p.grain)
	for _, s := range p.chains[e] {
		p.lines.add(s.Bounds(), line{s, e})
	}
}

// measure sets the bounds.
func (p *planner) measure() {
	if len(p.States) > 0 {
		p.Bounds = p.States[0].Rect
	}
	for v, s := range p.States {
		p.Bounds = p.Bounds.Union(s.Rect)
		if p.nodes[v].Start {
			p.Bounds = p.Bounds.Union(p.Entries[v].Bounds())
		}
	}
	for e, r := range p.Routes {
		p.Bounds = p.Bounds.Union(r.Label)
		for _, s := range p.chains[e] {
			p.Bounds = p.Bounds.Union(s.Bounds())
		}
	}
	p.Bounds = p.Bounds.Grow(margin)
}
