// The grid gets its coordinates here. Each cell asks for room above and below it, and
// layered.Place finds heights that grant it. Columns are then as wide as what they hold.

package layout

import (
	"context"
	"math"
	"slices"

	"falisp/automata/draw/internal/layered"
)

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
				apart := 2 * (slots[upper].Below + slots[lower].Above - laneMargin)
				slots[u].Below = max(slots[u].Below, apart-slots[v].Above)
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
				tie := layered.Tie{Left: lane[k], Right: cell, Weight: layered.ShortWeight, Level: level[i]}
				ties = append(ties, tie)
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
