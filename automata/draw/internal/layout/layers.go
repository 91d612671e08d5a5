// A plan in layers first gives everything a slot of its own in a grid of columns,
// where nothing can overlap. Curves are then smoothed and labels moved, but only
// where they are seen to stay clear. The cost is about linear in the length of the edges.

package layout

import (
	"context"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

func planInLayers(ctx context.Context, nodes []Node, edges []Edge, a *layered.Arrangement) (*planner, error) {
	g, err := newGrid(ctx, a, nodes, edges)
	if err != nil {
		return nil, err
	}
	centres := make([]geom.Point, len(nodes))
	for v := range nodes {
		centres[v] = g.centre(v)
	}
	p := newPlanner(nodes, edges, centres, g.laneLength())
	p.grid = g
	polished := p.polished()
	return p, p.finish(ctx,
		stage{len(edges), p.fillSlot},
		stage{len(edges), p.route},
		stage{polished, p.recordLines},
		stage{polished, p.uncross},
		stage{1, func(int) { p.spreadPorts(ctx) }},
		stage{len(edges), p.recordLines},
		stage{len(nodes), p.placeEntry},
		stage{len(edges), p.placeLabel},
		stage{len(edges), p.placeLabel}, // again, now that the others have left their slots
		stage{len(edges), p.mend},
		stage{len(edges), p.placeLabel},
	)
}

// fillSlot puts a loop, or another edge's label, where the grid has room for it.
func (p *planner) fillSlot(e int) {
	if edge := p.edges[e]; p.isLoop(e) {
		p.Routes[e] = loop(p.States[edge.From], geom.Point{Y: float64(p.grid.loopSide[edge.From])}, edge.Label)
		p.loops.add(loopShape(p.Routes[e]).Rect, e)
	} else {
		_, s := p.grid.track(e)
		p.Routes[e] = p.grid.labelSlot(e)
		p.homes[e] = home{p.Routes[e].Anchor, geom.Point{Y: float64(s)}}
	}
	p.labels.add(p.Routes[e].Label, e)
}
