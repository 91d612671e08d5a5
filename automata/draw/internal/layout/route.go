package layout

import (
	"falisp/automata/draw/internal/geom"
)

const (
	stateClearance = 6 // how near an edge may pass to a state that is not its own
	loopClearance  = 2
	maxDetour      = 24 // of a short edge's cell from the straight line, for the line to be tried

	loopHeight = 26 // beyond the border of the state
	loopFoot   = 9  // from the middle of a loop to each of its ends
	loopFlare  = 25 // and to each control point
	loopWidth  = 26
)

// loop returns the route of an edge from a state to itself, on the side that the
// unit vector out points to. It runs clockwise.
func loop(state geom.Shape, out, label geom.Point) Route {
	border, back := state.Border(out), out.Left()
	anchor := border.Add(out.Mul(loopHeight))
	foot := func(sign float64) geom.Point {
		return state.Border(border.Add(back.Mul(sign * loopFoot)).Sub(state.Center()))
	}
	from, to := foot(1), foot(-1)
	// A symmetric cubic climbs three quarters of the way to its control points.
	top := from.Toward(to, 0.5).Toward(anchor, 1/0.75)
	curve := geom.Curve{from, top.Add(back.Mul(loopFlare)), top.Sub(back.Mul(loopFlare)), to}
	return Route{Path: geom.Path{curve}, Anchor: anchor, Label: beside(anchor, out, label)}
}

// loopShape returns the room that a loop above or below a state takes.
func loopShape(r Route) geom.Shape {
	foot := r.Path.Start()
	a, b := geom.Point{X: r.Anchor.X - loopWidth/2, Y: foot.Y}, geom.Point{X: r.Anchor.X + loopWidth/2, Y: r.Anchor.Y}
	return geom.Shape{Rect: geom.Segment{A: a, B: b}.Bounds(), Radius: loopWidth/2 - 1}
}

// A caution says which labels an edge must miss, beside those of loops.
type caution uint8

const (
	noLabels   caution = iota
	longLabels         // those of other long edges
	allLabels
)

// route gives an edge its first path. A short edge takes no notice of labels,
// which can move more easily than it can.
func (p *planner) route(e int) {
	if p.isLoop(e) {
		return
	}
	var path geom.Path
	if p.isShort(e) {
		path = p.direct(e)
		if len(p.collisions(e, path, noLabels)) > 0 {
			path = p.thread(e, p.judge(e, noLabels))
		}
	} else {
		path = p.thread(e, p.judge(e, longLabels))
	}
	if path == nil {
		path = p.keepToLane(e)
	}
	p.Routes[e].Path = path
}

func (p *planner) isShort(e int) bool { return p.grid.links[p.grid.linkOf[e]].IsShort() }

func (p *planner) judge(e int, c caution) func(geom.Path) []float64 {
	return func(path geom.Path) []float64 { return p.collisions(e, path, c) }
}

// uncross reroutes a long edge that crosses another only because it was smoothed.
func (p *planner) uncross(e int) {
	if p.isLoop(e) || p.isShort(e) || len(p.needlessCrossings(e, p.Routes[e].Path)) == 0 {
		return
	}
	path := p.thread(e, func(path geom.Path) []float64 {
		return append(p.collisions(e, path, longLabels), p.needlessCrossings(e, path)...)
	})
	if path != nil {
		p.Routes[e].Path = path
		p.recordLines(e)
	}
}

// needlessCrossings returns the x of each place where a path for edge e crosses
// an edge whose lane it does not cross.
func (p *planner) needlessCrossings(e int, path geom.Path) []float64 {
	var faults []float64
	for _, s := range path.Segments(p.grain) {
		isNeedless := func(l line) bool {
			return l.edge != e && !p.isLoop(l.edge) && s.Crosses(l.Segment) && !p.grid.cross(e, l.edge)
		}
		if p.lines.has(s.Bounds(), isNeedless) {
			faults = append(faults, s.Bounds().Center().X)
		}
	}
	return faults
}

// mend reroutes an edge that runs through a label or has left its own behind,
// and takes that label back to its slot.
func (p *planner) mend(e int) {
	if p.isLoop(e) {
		return
	}
	old, slot := p.Routes[e], p.grid.labelSlot(e)
	distance, _ := distanceAlong(p.chains[e], old.Anchor)
	nearest, _ := pointAlong(p.chains[e], distance)
	stranded := nearest.Sub(old.Anchor).Len() > labelSpace
	// In a huge picture, nearly every edge meets a label and none can do better.
	if !stranded && (p.grain > finestGrain || len(p.collisions(e, old.Path, allLabels)) == 0) {
		return
	}
	if old.Label != slot.Label && p.coversText(e, slot.Label) {
		return
	}
	p.moveLabel(e, slot.Label, slot.Anchor)
	path := p.thread(e, p.judge(e, allLabels))
	if path == nil && stranded {
		path = p.keepToLane(e)
	}
	if path == nil {
		p.moveLabel(e, old.Label, old.Anchor)
		return
	}
	p.Routes[e].Path = path
	p.recordLines(e)
}

// direct returns a short edge as a line or a single arc.
func (p *planner) direct(e int) geom.Path {
	l := p.grid.links[p.grid.linkOf[e]]
	a, b := p.grid.centre(l.Left()), p.grid.centre(l.Right())
	via := p.grid.centre(p.grid.labelCell(e))
	if (geom.Segment{A: a, B: b}).Nearest(via).Sub(via).Len() < maxDetour {
		via = a.Toward(b, 0.5)
	}
	offset, s := p.grid.track(e)
	if e == l.Backward {
		offset = float64(s) * pairGap // even alone, an edge that leads back is curved
	}
	via = via.Sub(b.Sub(a).Unit().Left().Mul(offset))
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

// collisions returns the x of each place where a path for edge e hits something.
func (p *planner) collisions(e int, path geom.Path, c caution) []float64 {
	var hits []float64
	for _, s := range path.Segments(p.grain) {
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
			matters := p.isLoop(other) || c == allLabels || c == longLabels && other != e && !p.isShort(other)
			return matters && s.Enters(obstacle)
		}
		near := s.Bounds().Grow(stateClearance)
		if p.states.has(near, hitsState) || p.loops.has(near, hitsLoop) || p.labels.has(near, hitsLabel) {
			hits = append(hits, obstacle.Center().X)
		}
	}
	return hits
}
