package layout

import (
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
)

const (
	labelStep  = 7  // between the places along an edge that are tried
	labelSteps = 12 // tried each way
	labelSpace = 3  // the least distance from a label to a state or another label
	arrowRoom  = 10 // at the end of an edge, where no label is anchored

	// What is wrong with a place, in units of distance along the edge.
	otherSideCost = 10
	ambiguousCost = 45  // another edge or label is about as near as its own edge
	crossedCost   = 300 // a line runs through it
	ambiguous     = 7   // how near that is
)

// beside returns the rectangle of a size that stands next to a line, on the side
// that the unit vector normal points to from anchor.
func beside(anchor, normal, size geom.Point) geom.Rect {
	// Next to a slope it is the corner that comes close, and text has little ink there.
	const eagerness = 2.5
	lean := func(x float64) float64 { return min(max(x*eagerness, -1), 1) }
	shift := geom.Point{X: lean(normal.X) * size.X / 2, Y: lean(normal.Y) * size.Y / 2}
	reach := (math.Abs(normal.X)*size.X + math.Abs(normal.Y)*size.Y) / 2
	return geom.Around(anchor.Add(shift).Add(normal.Mul(reach-shift.Dot(normal)+labelGap)), size)
}

// placeLabel moves a label to the best place beside its edge. If none is free
// of states and other labels, it stays where it is.
func (p *planner) placeLabel(e int) {
	if p.isLoop(e) {
		return
	}
	chain := p.chains[e]
	_, preferred := p.grid.track(e)
	home, total := distanceAlong(chain, p.grid.labelSlot(e).Anchor)
	middle, _ := pointAlong(chain, home)
	reach := geom.Around(middle, p.edges[e].Label.Mul(3)).Grow(labelSteps*labelStep + 2*ambiguous)
	lines := p.lines.filter(reach, func(l line) bool { return l.Enters(reach) })
	best := math.Inf(1)
	for i := range 2*labelSteps + 1 {
		away := float64((i + 1) / 2 * labelStep)
		distance := home + away*float64(1-i%2*2)
		if away >= best {
			break
		}
		if i > 0 && (distance < arrowRoom || distance > total-arrowRoom) {
			continue
		}
		anchor, direction := pointAlong(chain, distance)
		for _, normal := range [...]geom.Point{direction.Left(), direction.Left().Mul(-1)} {
			cost, place := away, beside(anchor, normal, p.edges[e].Label)
			if normal.Y*float64(preferred) < 0 {
				cost += otherSideCost
			}
			if cost >= best || p.coversText(e, place) {
				continue
			}
			if cost += p.clutter(e, place, lines); cost < best {
				best = cost
				p.moveLabel(e, place, anchor)
			}
		}
	}
}

func (p *planner) moveLabel(e int, place geom.Rect, anchor geom.Point) {
	p.labels.remove(p.Routes[e].Label, e)
	p.Routes[e].Label, p.Routes[e].Anchor = place, anchor
	p.labels.add(place, e)
}

// coversText reports whether a place for e's label is too near a state or the
// label of another edge.
func (p *planner) coversText(e int, place geom.Rect) bool {
	place = place.Grow(labelSpace)
	return p.states.has(place, func(v int) bool { return p.States[v].Distance(place.Nearest(p.States[v].Center())) <= 0 }) ||
		p.labels.has(place, func(other int) bool { return other != e && p.Routes[other].Label.Overlaps(place) })
}

func (p *planner) isCrossed(r geom.Rect) bool {
	return p.lines.has(r, func(l line) bool { return l.Enters(r) })
}

func (p *planner) noteCrossed(e int) { p.Routes[e].Crossed = p.isCrossed(p.Routes[e].Label) }

// clutter returns the cost of what is at and near a place for e's label, given
// the lines around it.
func (p *planner) clutter(e int, place geom.Rect, lines []line) float64 {
	if slices.ContainsFunc(lines, func(l line) bool { return l.Enters(place) }) {
		return crossedCost
	}
	near := place.Grow(ambiguous)
	if slices.ContainsFunc(lines, func(l line) bool { return l.edge != e && l.Enters(near) }) ||
		p.labels.has(near, func(other int) bool { return other != e && p.Routes[other].Label.Overlaps(near) }) {
		return ambiguousCost
	}
	return 0
}

// distanceAlong returns how far along a chain it comes nearest to a point, and
// the chain's whole length.
func distanceAlong(chain []geom.Segment, point geom.Point) (distance, total float64) {
	least := math.Inf(1)
	for _, s := range chain {
		if nearest := s.Nearest(point); nearest.Sub(point).Len() < least {
			least, distance = nearest.Sub(point).Len(), total+nearest.Sub(s.A).Len()
		}
		total += s.B.Sub(s.A).Len()
	}
	return distance, total
}

// pointAlong returns the point at a distance along a chain, and its direction there.
func pointAlong(chain []geom.Segment, distance float64) (point, direction geom.Point) {
	for len(chain) > 1 && distance > chain[0].B.Sub(chain[0].A).Len() {
		distance -= chain[0].B.Sub(chain[0].A).Len()
		chain = chain[1:]
	}
	direction = chain[0].B.Sub(chain[0].A).Unit()
	return chain[0].A.Add(direction.Mul(distance)), direction
}
