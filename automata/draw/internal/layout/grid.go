package layout

import (
	"context"
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

const (
	stateMargin    = 17   // kept free above and below a state
	laneMargin     = 7    // and beside an edge
	labelGap       = 2    // between a label and its edge
	pairGap        = 11   // from the middle of a pair of opposite edges to each
	minLabelColumn = 20   // so that the shortest edge is still plainly an arrow
	minGutter      = 16   // between columns
	maxGutter      = 160  // however steep the edges in it
	gutterPerRise  = 0.28 // how a gutter widens with the height that edges climb in it
	nearlyLevel    = 14   // an edge that climbs less than this looks better level
)

// A side is above or below, as the sign of a step in y.
type side float64

const (
	above side = -1
	below side = 1
)

// A grid is an arrangement with a column for labels between each two layers.
// Its cells are the arrangement's vertices, and then one for each link in each
// column of labels that it passes. Nothing is ever put in the gutters between
// columns, so an edge that keeps to its cells and turns in gutters hits nothing.
type grid struct {
	nodes []Node
	edges []Edge
	links []layered.Link

	columns  [][]int // the cells of each, from the top
	x, width []float64
	column   []int // of each cell
	y        []float64

	lanes    [][]int // the cells of each link, from the left
	linkOf   []int   // each edge, loops apart
	loopSide []side  // of each node
}

func newGrid(ctx context.Context, a *layered.Arrangement, nodes []Node, edges []Edge) (*grid, error) {
	g := &grid{nodes: nodes, edges: edges, links: a.Links, loopSide: slices.Repeat([]side{above}, len(nodes))}
	if err := g.addCells(ctx, a); err != nil {
		return nil, err
	}
	// The first placing shows which side of a state is free for its loop, and
	// which links are nearly level.
	level := a.Spine()
	if err := g.place(ctx, level); err != nil {
		return nil, err
	}
	g.chooseLoopSides()
	for i, l := range g.links {
		level[i] = level[i] || l.IsShort() && math.Abs(g.y[l.Left()]-g.y[l.Right()]) < nearlyLevel
	}
	if err := g.place(ctx, level); err != nil {
		return nil, err
	}
	g.spaceColumns()
	return g, nil
}

func (g *grid) addCells(ctx context.Context, a *layered.Arrangement) error {
	g.columns = make([][]int, max(2*len(a.Layers)-1, 0))
	g.column = make([]int, len(a.Layer))
	height := make([]int, len(a.Layer))
	for i, layer := range a.Layers {
		g.columns[2*i] = layer
		for position, v := range layer {
			g.column[v], height[v] = 2*i, position
		}
	}
	g.linkOf = make([]int, len(g.edges))
	for i, l := range g.links {
		if err := ctx.Err(); err != nil {
			return err
		}
		lane := []int{l.Left()}
		for k, v := range l.Path[1:] {
			cell, c := len(g.column), g.column[v]-1
			g.column = append(g.column, c)
			g.columns[c] = append(g.columns[c], cell)
			height = append(height, height[l.Path[k]]+height[v])
			lane = append(lane, cell, v)
		}
		g.lanes = append(g.lanes, lane)
		for _, e := range edgesOf(l) {
			g.linkOf[e] = i
		}
	}
	// This is the order of straight steps half way across, so it adds no crossing.
	for c := 1; c < len(g.columns) && ctx.Err() == nil; c += 2 {
		slices.SortFunc(g.columns[c], func(u, v int) int {
			if height[u] == height[v] {
				return u - v
			}
			return height[u] - height[v]
		})
	}
	return ctx.Err()
}

func edgesOf(l layered.Link) []int {
	return slices.DeleteFunc([]int{l.Forward, l.Backward}, func(e int) bool { return e == layered.None })
}

// track returns how far below the middle of its lane an edge runs, and on which
// side of it its label stands. Opposite edges run clockwise, labels outward.
func (g *grid) track(e int) (offset float64, label side) {
	l := g.links[g.linkOf[e]]
	label = above
	if e == l.Backward {
		label = below
	}
	if l.Forward != layered.None && l.Backward != layered.None {
		offset = float64(label) * pairGap
	}
	return offset, label
}

// labelCell returns the cell that holds an edge's label.
func (g *grid) labelCell(e int) int {
	lane := g.lanes[g.linkOf[e]]
	return lane[len(lane)/2]
}

func (g *grid) centre(cell int) geom.Point { return geom.Point{X: g.x[g.column[cell]], Y: g.y[cell]} }

// laneLength returns the length of all the lanes together.
func (g *grid) laneLength() float64 {
	total := 0.0
	for _, lane := range g.lanes {
		for k, cell := range lane[1:] {
			total += g.centre(cell).Sub(g.centre(lane[k])).Len()
		}
	}
	return total
}

// labelSlot returns a route that has only its label, in the room kept for it.
func (g *grid) labelSlot(e int) Route {
	offset, s := g.track(e)
	anchor := g.centre(g.labelCell(e)).Add(geom.Point{Y: offset})
	return Route{Anchor: anchor, Label: beside(anchor, geom.Point{Y: float64(s)}, g.edges[e].Label)}
}

// cross reports whether the lanes of two edges change places.
func (g *grid) cross(e, f int) bool {
	a, b := g.lanes[g.linkOf[e]], g.lanes[g.linkOf[f]]
	shift := g.column[a[0]] - g.column[b[0]]
	over, under := false, false
	for k := max(0, -shift); k < len(a) && k+shift < len(b); k++ {
		over, under = over || g.y[a[k]] < g.y[b[k+shift]], under || g.y[a[k]] > g.y[b[k+shift]]
	}
	return over && under
}

// columnAt returns the column whose middle is nearest to x.
func (g *grid) columnAt(x float64) int {
	c, _ := slices.BinarySearch(g.x, x)
	if c == len(g.x) || c > 0 && x-g.x[c-1] < g.x[c]-x {
		c--
	}
	return c
}
