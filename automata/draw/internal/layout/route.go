package layout

import (
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
)

const (
	stateClearance = 6 // how near an edge may pass to a state that is not its own
	loopClearance  = 2
	maxRefinements = 8 // after which an edge keeps to all its cells

	loopHeight = 26 // beyond the border of the state
	loopFoot   = 9  // from the middle of a loop to each of its ends
	loopFlare  = 25 // and to each control point
	loopWidth  = 26
)

// loop returns the route of an edge from a state to itself.
func loop(state geom.Shape, s side, label geom.Point) Route {
	centre, out := state.Centre(), geom.Point{Y: float64(s)}
	reach := state.Size().Y / 2
	anchor := centre.Add(out.Mul(reach + loopHeight))
	from := state.Border(geom.Point{X: float64(s) * loopFoot, Y: float64(s) * reach})
	to := geom.Point{X: 2*centre.X - from.X, Y: from.Y}
	// A symmetric cubic climbs three quarters of the way to its control points.
	y := from.Y + (anchor.Y-from.Y)/0.75
	curve := geom.Curve{from, {X: centre.X + float64(s)*loopFlare, Y: y}, {X: centre.X - float64(s)*loopFlare, Y: y}, to}
	return Route{Path: geom.Path{curve}, Anchor: anchor, Label: beside(anchor, out, label)}
}

// loopShape returns the room that a loop takes.
func loopShape(r Route) geom.Shape {
	foot := r.Path.Start()
	a, b := geom.Point{X: r.Anchor.X - loopWidth/2, Y: foot.Y}, geom.Point{X: r.Anchor.X + loopWidth/2, Y: r.Anchor.Y}
	return geom.Shape{Rect: geom.Segment{A: a, B: b}.Bounds(), Radius: loopWidth/2 - 1}
}

// A hold is how closely an edge keeps to one of its cells.
type hold uint8

const (
	free    hold = iota
	through      // it passes the middle
	along        // it runs level from side to side
)

// A caution says which labels an edge must miss, beside those of loops.
type caution uint8

const (
	noLabels caution = iota
	otherLabels
	allLabels
)

// route gives an edge its first path. A short edge takes no notice of labels,
// which can more easily move than it can.
func (p *planner) route(e int) {
	if p.edges[e].From == p.edges[e].To {
		return
	}
	if !p.grid.links[p.grid.linkOf[e]].IsShort() {
		p.Routes[e].Path = p.thread(e, otherLabels)
	} else if path := p.direct(e); len(p.collisions(e, path, noLabels)) == 0 {
		p.Routes[e].Path = path
	} else {
		p.Routes[e].Path = p.thread(e, noLabels)
	}
}

// avoidLabels reroutes an edge that runs through a label, if that helps.
func (p *planner) avoidLabels(e int) {
	if p.edges[e].From == p.edges[e].To || len(p.collisions(e, p.Routes[e].Path, allLabels)) == 0 {
		return
	}
	old, slot := p.Routes[e], p.grid.labelSlot(e)
	if old.Label != slot.Label && p.coversText(e, slot.Label) {
		return
	}
	p.moveLabel(e, slot.Label, slot.Anchor)
	if path := p.thread(e, allLabels); len(p.collisions(e, path, allLabels)) == 0 {
		p.Routes[e].Path = path
		p.recordLines(e)
	} else {
		p.moveLabel(e, old.Label, old.Anchor)
	}
}

// direct returns a short edge as a line or a single arc.
func (p *planner) direct(e int) geom.Path {
	l := p.grid.links[p.grid.linkOf[e]]
	a, b := p.grid.centre(l.Left()), p.grid.centre(l.Right())
	via := p.grid.centre(p.grid.labelCell(e))
	if (geom.Segment{A: a, B: b}).Nearest(via).Sub(via).Len() < nearlyLevel {
		via = a.Toward(b, 0.5)
	}
	offset, s := p.grid.track(e)
	if e == l.Backward {
		offset = float64(s) * pairGap // even alone, an edge that leads back is curved
	}
	via = via.Sub(b.Sub(a).Unit().Left().Mul(offset * 1.25))
	return p.trim(e, geom.Path{geom.Arc(a, via, b)})
}

// trim turns a path from the left state's centre to the right one's into a route.
func (p *planner) trim(e int, path geom.Path) geom.Path {
	l := p.grid.links[p.grid.linkOf[e]]
	path = path.Leaving(p.States[l.Left()]).Reaching(p.States[l.Right()])
	if e == l.Backward {
		return path.Reversed()
	}
	return path
}

// thread returns a smooth path for an edge. It begins held only at its label, and
// is held more tightly wherever it hits something.
func (p *planner) thread(e int, c caution) geom.Path {
	lane := p.grid.lanes[p.grid.linkOf[e]]
	holds := make([]hold, len(lane))
	holds[0], holds[len(lane)/2], holds[len(lane)-1] = through, through, through
	for range maxRefinements {
		path := p.trim(e, smooth(p.waypoints(e, holds)))
		hits := p.collisions(e, path, c)
		if len(hits) == 0 {
			return path
		}
		before := slices.Clone(holds)
		for _, x := range hits {
			tighten(holds, before, min(max(p.grid.columnAt(x)-p.grid.column[lane[0]], 0), len(lane)-1))
		}
		if slices.Equal(holds, before) {
			break
		}
	}
	// Edges that leave a state level all leave at one point, so that comes last.
	for k := 1; k < len(holds)-1; k++ {
		holds[k] = along
	}
	if path := p.trim(e, smooth(p.waypoints(e, holds))); len(p.collisions(e, path, noLabels)) == 0 {
		return path
	}
	return p.trim(e, smooth(p.waypoints(e, slices.Repeat([]hold{along}, len(lane)))))
}

// tighten holds an edge more closely than before at cell k or, failing that,
// next to it. An end is tightened only when its neighbour is as tight as can be.
func tighten(holds, before []hold, k int) {
	last := len(holds) - 1
	inner := min(max(k, 1), last-1)
	for _, i := range [...]int{inner, k, k - 1, k + 1} {
		if 0 <= i && i <= last && before[i] != along {
			holds[i] = before[i] + 1
			return
		}
	}
}

// waypoints returns the points at which an edge is held, from the left.
func (p *planner) waypoints(e int, holds []hold) []geom.Point {
	lane := p.grid.lanes[p.grid.linkOf[e]]
	offset, _ := p.grid.track(e)
	var points []geom.Point
	for k, cell := range lane {
		if holds[k] == free {
			continue
		}
		at := p.grid.centre(cell).Add(geom.Point{Y: offset})
		half := geom.Point{X: p.grid.width[p.grid.column[cell]] / 2}
		left, right := at.Sub(half), at.Add(half)
		switch k {
		case 0:
			at = at.Sub(geom.Point{Y: offset / 2})
			left, right.Y = at, at.Y
		case len(lane) - 1:
			at = at.Sub(geom.Point{Y: offset / 2})
			left.Y, right = at.Y, at
		}
		if holds[k] == through {
			points = append(points, at)
		} else {
			points = append(points, left, right)
		}
	}
	return points
}

// smooth joins three or more points, which run from left to right, by a path
// without corners. Each curve stays in the rectangle that its ends span.
func smooth(points []geom.Point) geom.Path {
	last := len(points) - 1
	secant := func(i int) float64 { return (points[i+1].Y - points[i].Y) / (points[i+1].X - points[i].X) }
	slopes := make([]float64, len(points))
	for i := 1; i < last; i++ {
		// The harmonic mean is at most twice the gentler slope, so nothing overshoots.
		if a, b := secant(i-1), secant(i); a*b > 0 {
			slopes[i] = 2 * a * b / (a + b)
		}
	}
	var path geom.Path
	for i := range last {
		a, b := points[i], points[i+1]
		handle := func(k int) geom.Point { return geom.Point{X: 1, Y: slopes[k]}.Mul((b.X - a.X) * 0.45) }
		c := geom.Curve{a, a.Add(handle(i)), b.Sub(handle(i + 1)), b}
		switch i {
		case 0:
			c[1] = shoulder(a, c[2], b)
		case last - 1:
			c[2] = shoulder(b, c[1], a)
		}
		if n := len(path) - 1; n >= 0 && isLevel(path[n]) && isLevel(c) {
			path[n] = geom.Line(path[n][0], b)
		} else {
			path = append(path, c)
		}
	}
	return path
}

// shoulder returns the control point at the free end of a curve, given the other
// control point and end. It makes the curve fuller than a parabola.
func shoulder(end, control, far geom.Point) geom.Point {
	corner := far.Toward(control, 1.6)
	corner.Y = min(max(corner.Y, min(end.Y, far.Y)), max(end.Y, far.Y))
	return end.Toward(corner, 0.65)
}

func isLevel(c geom.Curve) bool { return math.Abs(c[0].Y-c[3].Y) < 1e-6 }

// collisions returns the x of each place where a path for edge e hits something.
func (p *planner) collisions(e int, path geom.Path, c caution) []float64 {
	var hits []float64
	for _, s := range path.Segments(segment) {
		var obstacle geom.Rect
		hitsState := func(v int) bool {
			obstacle = p.States[v].Rect
			if v == p.edges[e].From || v == p.edges[e].To {
				return p.States[v].Within(s, -1)
			}
			return p.States[v].Within(s, stateClearance)
		}
		hitsLoop := func(other int) bool {
			shape := loopShape(p.Routes[other])
			obstacle = shape.Rect
			return shape.Within(s, loopClearance)
		}
		hitsLabel := func(other int) bool {
			obstacle = p.Routes[other].Label
			matters := p.edges[other].From == p.edges[other].To || c == allLabels || c == otherLabels && other != e
			return matters && s.Enters(obstacle)
		}
		near := s.Bounds().Grow(stateClearance)
		if p.states.has(near, hitsState) || p.loops.has(near, hitsLoop) || p.labels.has(near, hitsLabel) {
			hits = append(hits, obstacle.Centre().X)
		}
	}
	return hits
}
