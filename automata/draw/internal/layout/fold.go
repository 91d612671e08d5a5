// Folding makes a long, low plan in layers fit a screen. The plan is cut between
// layers, where few edges pass, and every second piece is turned by half a circle
// and put under the one before. The pieces then run to and fro. The edges that were
// cut are joined by turns, one inside another, so a fold adds no crossing.

package layout

import (
	"context"
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

const (
	// The room for a picture on a projector of 1280 by 720, under a title and over a caption.
	screenWidth, screenHeight = 1200, 520

	minFoldedWidth = 1000 // a narrower plan is left as it is
	minFoldGain    = 1.15 // how much larger one more row must let the picture be shown
	maxCutEdges    = 4
	cutEdgeCost    = 170 // how far a cut moves from its ideal place to spare one edge
	rowGap         = 14
	turnWidth      = 50 // about what a turn adds to a row
)

// A piece is the part of a plan between two values of x, and how it is moved.
type piece struct {
	left, right float64
	sign        float64 // −1 if it is turned
	shift       geom.Point
}

func (c piece) move(q geom.Point) geom.Point { return q.Mul(c.sign).Add(c.shift) }

// pieceAt returns the index of the piece that has a point.
func pieceAt(pieces []piece, q geom.Point) int {
	return slices.IndexFunc(pieces, func(c piece) bool { return q.X < c.right })
}

// folded returns p, or p in as many rows as let it be shown largest.
func (p *planner) folded(ctx context.Context) (*planner, error) {
	if p.Bounds.Size().X < minFoldedWidth {
		return p, nil
	}
	zoom := func(size geom.Point) float64 { return min(screenWidth/size.X, screenHeight/size.Y) }
	var best []piece
	largest, passing := zoom(p.Bounds.Size()), p.edgesPassing()
	for rows := 2; float64(rows) < p.Bounds.Size().X/(minFoldedWidth/3); rows++ {
		pieces := p.cut(rows, passing)
		if len(pieces) < rows {
			break
		}
		if z := zoom(p.stack(pieces)); z > minFoldGain*largest {
			best, largest = pieces, z
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	if best == nil {
		return p, nil
	}
	folded, err := p.rebuild(ctx, best)
	if err != nil {
		return nil, err
	}
	before, after := p.faults(), folded.faults()
	if after.Covered > 0 || after.Crossings+after.Ambiguous > before.Crossings+before.Ambiguous {
		return p, nil
	}
	return folded, nil
}

// edgesPassing counts the edges in each column of the grid.
func (p *planner) edgesPassing() []int {
	passing := make([]int, len(p.grid.columns))
	for i, lane := range p.grid.lanes {
		count := len(edgesOf(p.grid.links[i]))
		for _, cell := range lane {
			passing[p.grid.column[cell]] += count
		}
	}
	return passing
}

// cut returns pieces of about equal width. They are fewer than rows if too many edges pass everywhere.
func (p *planner) cut(rows int, passing []int) []piece {
	pieces := []piece{{left: p.Bounds.Min.X, sign: 1}}
	for len(pieces) < rows {
		last := &pieces[len(pieces)-1]
		ideal := last.left + (p.Bounds.Max.X-last.left)/float64(rows-len(pieces)+1)
		least := math.Inf(1)
		for c := 1; c < len(passing); c += 2 {
			x := p.grid.x[c]
			cost := math.Abs(x-ideal) + cutEdgeCost*float64(passing[c])
			if x > last.left && passing[c] <= maxCutEdges && cost < least {
				last.right, least = x, cost
			}
		}
		if math.IsInf(least, 1) {
			break
		}
		pieces = append(pieces, piece{left: last.right, sign: -last.sign})
	}
	pieces[len(pieces)-1].right = p.Bounds.Max.X
	return pieces
}

// stack sets the shifts of the pieces, and returns about how large they are together.
func (p *planner) stack(pieces []piece) geom.Point {
	tops := slices.Repeat([]float64{math.Inf(1)}, len(pieces))
	bottoms := slices.Repeat([]float64{math.Inf(-1)}, len(pieces))
	include := func(r geom.Rect) {
		for i := pieceAt(pieces, r.Min); i <= pieceAt(pieces, r.Max); i++ {
			a, b := pieces[i].sign*r.Min.Y, pieces[i].sign*r.Max.Y
			tops[i], bottoms[i] = min(tops[i], a, b), max(bottoms[i], a, b)
		}
	}
	for _, state := range p.States {
		include(state.Grow(stateMargin / 2))
	}
	for e, route := range p.Routes {
		include(route.Label)
		for _, s := range p.chains[e] {
			include(s.Bounds())
		}
	}
	var end, least, most geom.Point // end is where the next piece begins
	for i := range pieces {
		c := &pieces[i]
		c.shift = geom.Point{X: end.X - c.sign*c.left, Y: end.Y - tops[i]}
		end = geom.Point{X: end.X + c.sign*(c.right-c.left), Y: end.Y + bottoms[i] - tops[i] + rowGap}
		least, most = least.Min(end), most.Max(end)
	}
	return most.Sub(least).Add(geom.Point{X: turnWidth})
}

// rebuild returns the plan with its pieces moved.
func (p *planner) rebuild(ctx context.Context, pieces []piece) (*planner, error) {
	centres := make([]geom.Point, len(p.nodes))
	for v, state := range p.States {
		centres[v] = pieces[pieceAt(pieces, state.Center())].move(state.Center())
	}
	f := newPlanner(p.nodes, p.edges, centres, p.grid.laneLength())
	moveEdge := func(e int) {
		old := p.Routes[e]
		c := pieces[pieceAt(pieces, old.Anchor)]
		f.Routes[e].Path = foldPath(old.Path, pieces)
		f.recordLines(e)
		f.moveLabel(e, geom.Around(c.move(old.Label.Center()), old.Label.Size()), c.move(old.Anchor))
		if p.isLoop(e) {
			return
		}
		f.homes[e] = home{c.move(old.Anchor), p.homes[e].side.Mul(c.sign)}
		if link := p.grid.links[p.grid.linkOf[e]]; link.IsShort() && link.Backward == layered.None {
			f.homes[e].side = geom.Point{Y: float64(above)}
		}
		if p.isShort(e) && len(f.Routes[e].Path) > len(old.Path) {
			f.labelMiddle(e)
		}
	}
	return f, f.finish(ctx,
		stage{len(p.edges), moveEdge},
		stage{len(p.nodes), f.placeEntry},
		stage{len(p.edges), f.placeLabel},
		stage{len(p.edges), f.placeLabel},
	)
}

// foldPath moves each part of a path with its piece, and joins the parts by turns.
func foldPath(path geom.Path, pieces []piece) geom.Path {
	first, last := pieceAt(pieces, path.Start()), pieceAt(pieces, path.End())
	if first > last {
		return foldPath(path.Reversed(), pieces).Reversed()
	}
	if first == last {
		return path.Mapped(pieces[first].move)
	}
	before, after := path.CutAt(pieces[first].right)
	before, after = before.Mapped(pieces[first].move), foldPath(after, pieces[first+1:])
	// The turn leaves and arrives at the slope that the path had, so it makes no corner.
	from, to := before.End(), after.Start()
	reach := turnWidth/2 + (to.Y-from.Y)/5
	handle := from.Sub(before[len(before)-1][2]).Unit().Mul(reach)
	turn := geom.Curve{from, from.Add(handle), to.Add(handle), to}
	return slices.Concat(before, geom.Path{turn}, after)
}
