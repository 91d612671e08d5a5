// A plan from given places scales them until the states and labels have room. The
// edges are then routed one at a time (bend.go): first as if each were alone, and then
// twice among the others, so that early edges can give way to late ones. Each pass
// costs about as much as the edges are long.

package layout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
)

const (
	stateGap  = 62 // the least between two states, with room for two detours
	labelRoom = 36 // along an edge, beyond its label
)

// At lays out a graph with the states at some places, which must all differ. Only
// their proportions count.
func At(ctx context.Context, nodes []Node, edges []Edge, places []geom.Point) (*Plan, error) {
	tight, err := planAt(ctx, nodes, edges, places, 1)
	if err != nil {
		return nil, err
	}
	best, err := tight.stretched(ctx)
	if err != nil {
		return nil, err
	}
	plan := best.Plan
	return &plan, nil
}

// stretched returns p, or a larger plan with the same Places if that makes its labels clearer.
func (p *planner) stretched(ctx context.Context) (*planner, error) {
	if p.Places == nil || len(p.edges) > maxPolished {
		return p, nil
	}
	best, least := p, p.faults()
	for _, stretch := range [...]float64{1.3, 1.7, 2.4} {
		if least.Covered+least.Ambiguous == 0 {
			break
		}
		wider, err := planAt(ctx, p.nodes, p.edges, p.Places, stretch)
		if err != nil {
			return nil, err
		}
		if f := wider.faults(); cmp.Or(f.Covered-least.Covered, f.Ambiguous-least.Ambiguous) < 0 {
			best, least = wider, f
		}
	}
	return best, nil
}

// A bender is a planner for given places.
type bender struct {
	*planner
	order   []int     // the edges, from the shortest, and then the loops
	edgesAt [][]int   // of each node
	curves  [][]curve // of each edge, by bend; kept from one pass to the next
}

func planAt(ctx context.Context, nodes []Node, edges []Edge, places []geom.Point, stretch float64) (*planner, error) {
	scale := stretch * scaleFor(nodes, edges, places)
	centres := make([]geom.Point, len(nodes))
	for v, place := range places {
		centres[v] = place.Mul(scale)
	}
	b := bender{edgesAt: make([][]int, len(nodes)), curves: make([][]curve, len(edges))}
	spans, total := make([]float64, len(edges)), 0.0
	for e, edge := range edges {
		b.order = append(b.order, e)
		b.edgesAt[edge.From] = append(b.edgesAt[edge.From], e)
		spans[e] = math.Inf(1)
		if edge.From != edge.To {
			b.edgesAt[edge.To] = append(b.edgesAt[edge.To], e)
			spans[e] = centres[edge.To].Sub(centres[edge.From]).Len()
			total += spans[e]
		}
	}
	slices.SortStableFunc(b.order, func(e, f int) int { return cmp.Compare(spans[e], spans[f]) })
	b.planner = newPlanner(nodes, edges, centres, total)
	b.Places = places
	polished := b.polished()
	return b.planner, b.finish(ctx,
		stage{len(edges), b.sketch},
		stage{len(nodes), b.placeEntry},
		stage{len(edges), b.improve},
		stage{polished, b.improve},
		stage{len(edges), b.labelMiddle},
		stage{len(edges), b.placeLabel},
		stage{len(edges), b.placeLabel},
		stage{polished, b.placeLabel},
	)
}

// radius returns that of the circle around a node.
func (n Node) radius() float64 {
	return n.Size.Sub(geom.Point{X: 2 * n.Radius, Y: 2 * n.Radius}).Len()/2 + n.Radius
}

// scaleFor returns the least scale at which states stand apart and edges are longer than their labels.
func scaleFor(nodes []Node, edges []Edge, places []geom.Point) float64 {
	scale := 0.0
	separate := func(v, w int, gap float64) {
		scale = max(scale, (nodes[v].radius()+gap+nodes[w].radius())/places[v].Sub(places[w]).Len())
	}
	for v := range nodes {
		for w := range v {
			separate(v, w, stateGap)
		}
	}
	for _, e := range edges {
		if e.From != e.To {
			along := places[e.To].Sub(places[e.From]).Unit()
			separate(e.From, e.To, math.Abs(along.X)*e.Label.X+math.Abs(along.Y)*e.Label.Y+labelRoom)
		}
	}
	return scale
}
