// Labels are placed one at a time. Each tries both sides of its edge, at steps outward
// from its home, and takes the place that costs least. No place may cover a state or
// another label. The number of places is fixed, so a pass is linear in the edges.

package layout

import (
	"math"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/quality"
)

const (
	labelStep   = 7  // between the places along an edge that are tried
	labelSteps  = 12 // tried each way
	labelSpace  = 3  // the least distance from a label to a state or another label
	sideBearing = 1  // more gap beside a label, whose box has blank space only above and below the ink
	arrowRoom   = 10 // at the end of an edge, where no label is anchored

	// What is wrong with a place, in units of distance along the edge.
	otherSideCost = 10
	crowdedCost   = 30  // another edge or label is near
	ambiguousCost = 120 // another edge is about as near as its own
	crossedCost   = 300 // a line runs through it

	ambiguous = labelGap + sideBearing + quality.Doubt + 1 // how near an edge makes a label ambiguous
	crowded   = 14                                         // and how near it begins to count
)

// A home is where a label would best stand: by a point of its edge, on the side that a vector points to.
type home struct{ anchor, side geom.Point }

// beside returns the rectangle of a size that stands next to a line, on the side
// that the unit vector normal points to from anchor.
func beside(anchor, normal, size geom.Point) geom.Rect {
	// Next to a slope it is the corner that comes close, and text has little ink there.
	const eagerness = 2.5
	lean := func(x float64) float64 { return min(max(x*eagerness, -1), 1) }
	shift := geom.Point{X: lean(normal.X) * size.X / 2, Y: lean(normal.Y) * size.Y / 2}
	reach := (math.Abs(normal.X)*size.X + math.Abs(normal.Y)*size.Y) / 2
	gap := labelGap + sideBearing*math.Abs(normal.X)
	return geom.Around(anchor.Add(shift).Add(normal.Mul(reach-shift.Dot(normal)+gap)), size)
}

// labelMiddle puts a label at the middle of its edge: outside a curve, and above or to the right of a line.
func (p *planner) labelMiddle(e int) {
	if p.isLoop(e) {
		return
	}
	path := p.Routes[e].Path
	anchor, direction := pointAlong(p.chains[e], length(p.chains[e])/2)
	outward := anchor.Sub(path.Start().Toward(path.End(), 0.5))
	if outward.Len() < 1 {
		outward = geom.Point{X: 0.1, Y: -1}
	}
	side := direction.Left()
	if side.Dot(outward) < 0 {
		side = side.Mul(-1)
	}
	p.homes[e] = home{anchor, side}
	p.moveLabel(e, beside(anchor, side, p.edges[e].Label), anchor)
}

// placeLabel moves a label to the best place beside its edge. If none is free
// of states and other labels, it stays where it is.
func (p *planner) placeLabel(e int) {
	if p.isLoop(e) {
		return
	}
	chain := p.chains[e]
	home, total := distanceAlong(chain, p.homes[e].anchor)
	middle, _ := pointAlong(chain, home)
	reach := geom.Around(middle, p.edges[e].Label.Mul(3)).Grow(labelSteps*labelStep + crowded)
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
			if normal.Dot(p.homes[e].side) < 0 {
				cost += otherSideCost
			}
			if cost >= best || p.coversText(e, place) {
				continue
			}
			cost += p.clutter(e, place, lines)
			if cost < best {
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
	return p.states.has(place, func(v int) bool { return p.States[v].Touches(place) }) ||
		p.labels.has(place, func(other int) bool { return other != e && p.Routes[other].Label.Overlaps(place) })
}

func (p *planner) isCrossed(r geom.Rect) bool {
	return p.lines.has(r, func(l line) bool { return l.Enters(r) })
}

func (p *planner) noteCrossed(e int) {
	label := p.Routes[e].Label
	crosses := func(l line) bool { return l.Enters(label) && (l.edge == e || p.rivals(e, l)) }
	p.Routes[e].Crossed = p.lines.has(label, crosses)
}

// clutter returns the cost of what is at and near a place for e's label, given
// the lines around it.
func (p *planner) clutter(e int, place geom.Rect, lines []line) float64 {
	nearest, around := float64(crowded), place.Grow(crowded)
	for _, l := range lines {
		switch {
		case !l.Enters(around) || l.edge != e && !p.rivals(e, l):
		case l.Enters(place):
			return crossedCost
		case l.edge != e:
			nearest = min(nearest, place.Distance(l.Segment))
		}
	}
	cost := crowdedCost * (crowded - nearest) / (crowded - ambiguous)
	if nearest < ambiguous {
		cost += ambiguousCost
	}
	near := place.Grow(ambiguous)
	if p.labels.has(near, func(other int) bool { return other != e && p.Routes[other].Label.Overlaps(near) }) {
		cost += crowdedCost
	}
	return cost
}

// distanceAlong returns how far along a chain it comes nearest to a point, and
// the chain's whole length.
func distanceAlong(chain []geom.Segment, point geom.Point) (distance, total float64) {
	least := math.Inf(1)
	for _, s := range chain {
		if nearest := s.Nearest(point); nearest.Sub(point).Len() < least {
			least, distance = nearest.Sub(point).Len(), total+nearest.Sub(s.A).Len()
		}
		total += s.Len()
	}
	return distance, total
}

// pointAlong returns the point at a distance along a chain, and its direction there.
func pointAlong(chain []geom.Segment, distance float64) (point, direction geom.Point) {
	for len(chain) > 1 && distance > chain[0].Len() {
		distance -= chain[0].Len()
		chain = chain[1:]
	}
	direction = chain[0].B.Sub(chain[0].A).Unit()
	return chain[0].A.Add(direction.Mul(distance)), direction
}
