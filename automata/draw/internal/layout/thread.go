package layout

import (
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
)

const maxRefinements = 10 // after which an edge keeps to all its cells

// A hold is how closely an edge keeps to one of its cells.
type hold uint8

const (
	free    hold = iota // not at all; from a state, it sweeps out in a full arc
	through             // it passes the middle; from a state, it leaves nearly level
	along               // it runs level from side to side
)

// thread returns a smooth path for an edge. It begins held only at its label, and
// is held more tightly at each x where a judge finds fault. If that does not
// satisfy the judge, it returns nil.
func (p *planner) thread(e int, judge func(geom.Path) []float64) geom.Path {
	lane := p.grid.lanes[p.grid.linkOf[e]]
	holds := make([]hold, len(lane))
	holds[len(lane)/2] = through
	for range maxRefinements {
		path := p.held(e, holds)
		faults := judge(path)
		if len(faults) == 0 {
			return path
		}
		before := slices.Clone(holds)
		for _, x := range faults {
			tighten(holds, before, min(max(p.grid.columnAt(x)-p.grid.column[lane[0]], 0), len(lane)-1))
		}
		if slices.Equal(holds, before) {
			break
		}
	}
	return nil
}

// tighten holds an edge more closely than before at cell k or, failing that,
// next to it.
func tighten(holds, before []hold, k int) {
	last := len(holds) - 1
	inner := min(max(k, 1), last-1)
	if before[k] == free {
		inner = k
	}
	// Edges that leave a state level all leave at one point, so an end comes late.
	for _, i := range [...]int{inner, k, k - 1, k + 1} {
		if 0 <= i && i <= last && before[i] != along {
			holds[i] = before[i] + 1
			return
		}
	}
}

// keepToLane returns the path that runs along every cell of an edge's lane, and
// so meets no other state.
func (p *planner) keepToLane(e int) geom.Path {
	return p.held(e, slices.Repeat([]hold{along}, len(p.grid.lanes[p.grid.linkOf[e]])))
}

// held returns the path of an edge under some holds.
func (p *planner) held(e int, holds []hold) geom.Path {
	path := smooth(p.waypoints(e, holds))
	first, last := &path[0], &path[len(path)-1]
	first[1] = shoulder(first[0], first[2], first[3], holds[0])
	last[2] = shoulder(last[3], last[1], last[0], holds[len(holds)-1])
	return p.trim(e, path)
}

// waypoints returns the points at which an edge is held, from the left.
func (p *planner) waypoints(e int, holds []hold) []geom.Point {
	lane := p.grid.lanes[p.grid.linkOf[e]]
	offset, _ := p.grid.track(e)
	var points []geom.Point
	for k, cell := range lane {
		isEnd := k == 0 || k == len(lane)-1
		at := p.grid.centre(cell).Add(geom.Point{Y: offset})
		if isEnd {
			at.Y -= offset / 2
		}
		half := geom.Point{X: p.grid.width[p.grid.column[cell]] / 2}
		if holds[k] == along && k > 0 {
			points = append(points, at.Sub(half))
		}
		if holds[k] == through || isEnd {
			points = append(points, at)
		}
		if holds[k] == along && k < len(lane)-1 {
			points = append(points, at.Add(half))
		}
	}
	return points
}

// smooth joins points, which run from left to right, by a path without corners.
// Each curve stays in the rectangle that its ends span.
func smooth(points []geom.Point) geom.Path {
	const handleLength = 0.45 // of a curve's width
	secant := func(i int) float64 { return (points[i+1].Y - points[i].Y) / (points[i+1].X - points[i].X) }
	slopes := make([]float64, len(points))
	for i := 1; i < len(points)-1; i++ {
		// The harmonic mean is at most twice the gentler slope, so nothing overshoots.
		if a, b := secant(i-1), secant(i); a*b > 0 {
			slopes[i] = 2 * a * b / (a + b)
		}
	}
	var path geom.Path
	for i, b := range points[1:] {
		a := points[i]
		handle := func(k int) geom.Point { return geom.Point{X: 1, Y: slopes[k]}.Mul((b.X - a.X) * handleLength) }
		c := geom.Curve{a, a.Add(handle(i)), b.Sub(handle(i + 1)), b}
		if n := len(path) - 1; n >= 0 && isLevel(path[n]) && isLevel(c) {
			path[n] = geom.Line(path[n][0], b)
		} else {
			path = append(path, c)
		}
	}
	return path
}

// shoulder returns the control point at the end of a curve that is in a state,
// given the curve's other control point and end.
func shoulder(end, control, far geom.Point, h hold) geom.Point {
	if h != free {
		return geom.Point{X: end.X + (far.X-end.X)*0.45, Y: end.Y + (far.Y-end.Y)*0.2}
	}
	// A little fuller than a parabola, which would aim at twice the control point's distance.
	corner := far.Toward(control, 1.6)
	corner.Y = min(max(corner.Y, min(end.Y, far.Y)), max(end.Y, far.Y))
	return end.Toward(corner, 0.65)
}

func isLevel(c geom.Curve) bool { return math.Abs(c[0].Y-c[3].Y) < 1e-6 }
