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

// slots returns the room that each cell needs.
func (g *grid) slots() []layered.Slot {
	slots := slices.Repeat([]layered.Slot{{Above: laneMargin, Below: laneMargin}}, len(g.column))
	reserve := func(cell int, s side, room float64) {
		if s == above {
			slots[cell].Above = max(slots[cell].Above, room)
		} else {
			slots[cell].Below = max(slots[cell].Below, room)
		}
	}
	for v, n := range g.nodes {
		reserve(v, above, n.Size.Y/2+stateMargin)
		reserve(v, below, n.Size.Y/2+stateMargin)
	}
	for e, edge := range g.edges {
		label := labelGap + edge.Label.Y + laneMargin
		if v := edge.From; v == edge.To {
			reserve(v, g.loopSide[v], g.nodes[v].Size.Y/2+loopHeight+label)
			continue
		}
		offset, s := g.track(e)
		lane := g.lanes[g.linkOf[e]]
		for _, cell := range lane[1 : len(lane)-1] {
			reserve(cell, s, math.Abs(offset)+laneMargin)
		}
		reserve(g.labelCell(e), s, math.Abs(offset)+label)
	}
	g.openForks(slots)
	return slots
}

// openForks moves apart two neighbouring states that short links join to a third,
// until those links can be straight: half way along, they are half as far apart.
func (g *grid) openForks(slots []layered.Slot) {
	short := make(map[int]layered.Link) // by its middle cell
	for i, l := range g.links {
		if l.IsShort() {
			short[g.lanes[i][1]] = l
		}
	}
	for c := 1; c < len(g.columns); c += 2 {
		for i := 1; i < len(g.columns[c]); i++ {
			upper, lower := g.columns[c][i-1], g.columns[c][i]
			k, l := short[upper], short[lower]
			if k.Path == nil || l.Path == nil || k.Left() != l.Left() && k.Right() != l.Right() {
				continue
			}
			u, v := k.Left(), l.Left()
			if u == v {
				u, v = k.Right(), l.Right()
			}
			if column := g.columns[g.column[u]]; slices.Index(column, v) == slices.Index(column, u)+1 {
				slots[u].Below = max(slots[u].Below, 2*(slots[upper].Below+slots[lower].Above-laneMargin)-slots[v].Above)
			}
		}
	}
}

// place sets y, keeping level the short links that are so marked, and the
// middles of long ones.
func (g *grid) place(ctx context.Context, level []bool) (err error) {
	ties := make([]layered.Tie, 0, len(g.column)+len(g.lanes))
	for i, lane := range g.lanes {
		if g.links[i].IsShort() {
			for k, cell := range lane[1:] {
				ties = append(ties, layered.Tie{Left: lane[k], Right: cell, Weight: layered.ShortWeight, Level: level[i]})
			}
		}
	}
	for i, lane := range g.lanes {
		if !g.links[i].IsShort() {
			for k, cell := range lane[1:] {
				inner := k > 0 && k < len(lane)-2
				ties = append(ties, layered.Tie{Left: lane[k], Right: cell, Weight: layered.LongWeight, Level: inner})
			}
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	g.y, err = layered.Place(ctx, g.columns, g.slots(), ties)
	return err
}

// chooseLoopSides puts a loop below its state if edges crowd the top more.
func (g *grid) chooseLoopSides() {
	crowding := make([]float64, len(g.nodes))
	for i, lane := range g.lanes {
		last, weight := len(lane)-1, 1.0
		if g.links[i].IsShort() {
			weight = 0.3 // it seldom leaves steeply
		}
		for _, end := range [...][2]int{{lane[0], lane[1]}, {lane[last], lane[last-1]}} {
			rise := g.y[end[0]] - g.y[end[1]]
			crowding[end[0]] += weight * min(max(rise/(2*nearlyLevel), -1), 1)
		}
	}
	for v, c := range crowding {
		if c > 0.5 {
			g.loopSide[v] = below
		}
	}
}

// spaceColumns sets width and x.
func (g *grid) spaceColumns() {
	g.width = slices.Repeat([]float64{minLabelColumn}, len(g.columns))
	widen := func(cell int, width float64) { g.width[g.column[cell]] = max(g.width[g.column[cell]], width) }
	for v, n := range g.nodes {
		widen(v, n.Size.X)
	}
	for e, edge := range g.edges {
		if edge.From == edge.To {
			widen(edge.From, edge.Label.X)
		} else {
			widen(g.labelCell(e), edge.Label.X)
		}
	}
	// The gutters on both sides of a column of labels are equal, so that a
	// straight edge passes through its cell.
	rise := make([]float64, len(g.columns)/2)
	for i, lane := range g.lanes {
		weight := 0.5 // a long edge can climb over several gutters
		if l := g.links[i]; l.IsShort() {
			weight = float64(len(edgesOf(l)))
		}
		for k, cell := range lane[1:] {
			pair := g.column[lane[k]] / 2
			rise[pair] = max(rise[pair], weight*math.Abs(g.y[cell]-g.y[lane[k]]))
		}
	}
	g.x = make([]float64, len(g.columns))
	for c := 1; c < len(g.x); c++ {
		gutter := min(max(rise[(c-1)/2]*gutterPerRise, minGutter), maxGutter)
		g.x[c] = g.x[c-1] + g.width[c-1]/2 + gutter + g.width[c]/2
	}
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
