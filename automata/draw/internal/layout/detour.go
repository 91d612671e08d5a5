// A detour is a string pulled tight between the states. Seen along the straight line
// of its edge, each other state is a disc on the left or on the right, and the string
// must pass between the two kinds. No two discs touch, so it always can. The string
// starts straight. It is pinned where it is deepest in a disc, and each half is then
// treated in the same way.

package layout

import (
	"math"

	"falisp/automata/draw/internal/geom"
)

const (
	detourSlack = 3  // how far a string may cut into a disc
	detourRound = 14 // the longest handle that rounds a corner
)

// A disc has its centre measured along an edge's straight line, and to the left of it.
type disc struct {
	centre geom.Point
	radius float64
}

// detour returns a path for an edge that meets no other state.
func (p *planner) detour(e int) geom.Path {
	edge := p.edges[e]
	from, to := p.States[edge.From], p.States[edge.To]
	step := to.Center().Sub(from.Center())
	along := step.Unit()
	clearance := float64(grazing)
	if edge.From > edge.To {
		clearance += hugging // so that opposite edges keep apart
	}
	var discs []disc
	for v, state := range p.States {
		offset := state.Center().Sub(from.Center())
		if v != edge.From && v != edge.To {
			centre := geom.Point{X: offset.Dot(along), Y: offset.Dot(along.Left())}
			discs = append(discs, disc{centre, p.nodes[v].radius() + clearance})
		}
	}
	points := append([]geom.Point{{}}, pins(geom.Segment{B: geom.Point{X: step.Len()}}, discs)...)
	toPlan := func(q geom.Point) geom.Point {
		return from.Center().Add(along.Mul(q.X)).Add(along.Left().Mul(q.Y))
	}
	return rounded(points).Mapped(toPlan).Leaving(from).Reaching(to)
}

// pins returns the corners of the string that replaces s, and then the end of s.
func pins(s geom.Segment, discs []disc) []geom.Point {
	var near []disc
	var pin geom.Point
	deepest := float64(detourSlack)
	for _, d := range discs {
		if d.centre.X+d.radius < s.A.X || d.centre.X-d.radius > s.B.X {
			continue
		}
		near = append(near, d)
		// The string must pass the point of the disc that faces it.
		facing := s.B.Sub(s.A).Unit().Left().Mul(math.Copysign(1, d.centre.Y+geom.Tolerance))
		point := d.centre.Add(facing.Mul(d.radius))
		depth := point.Sub(s.A).Dot(facing)
		if depth > deepest && s.A.X < point.X && point.X < s.B.X {
			pin, deepest = point, depth
		}
	}
	if deepest == detourSlack {
		return []geom.Point{s.B}
	}
	return append(pins(geom.Segment{A: s.A, B: pin}, near), pins(geom.Segment{A: pin, B: s.B}, near)...)
}

// rounded returns a path through some points that keeps near the straight lines between them.
func rounded(points []geom.Point) geom.Path {
	tangent := func(i int) geom.Point {
		before, after := points[max(i-1, 0)], points[min(i+1, len(points)-1)]
		if i == 0 || i == len(points)-1 {
			return after.Sub(before).Unit()
		}
		return points[i].Sub(before).Unit().Add(after.Sub(points[i]).Unit()).Unit()
	}
	var path geom.Path
	for i, b := range points[1:] {
		a := points[i]
		handle := min(b.Sub(a).Len()/3, detourRound)
		path = append(path, geom.Curve{a, a.Add(tangent(i).Mul(handle)), b.Sub(tangent(i + 1).Mul(handle)), b})
	}
	return path
}
