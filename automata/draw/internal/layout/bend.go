// Between states that are already placed, an edge takes the best of a fixed list of
// curves, and a loop the best of eight sides, given where the other edges are. An edge
// for which no curve misses every state takes a detour.

package layout

import (
	"cmp"
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

const (
	maxImproved = 200 // edges, beyond which every curve crosses many others

	hugging = 9  // how near two edges may run at no cost
	grazing = 14 // and how near an edge may pass to a state
	endGap  = 11 // and how near the ends of two edges may be
)

// What is wrong with a curve, against a cost of about 1 for each degree of bend.
const (
	crossCost   = 170
	hugCost     = 14
	grazeCost   = 14
	endCost     = 40
	onLabelCost = 200
	loopCost    = 6 // for each side of the list that a loop passes over
)

// A bend is the shape of a curve: how many degrees to the left of the straight line it
// is at each end, and how far its control points reach, as a part of that line.
type bend struct{ out, in, reach float64 }

func (b bend) cost() float64 {
	cost := (math.Abs(b.out)+math.Abs(b.in))/2 + math.Abs(b.out-b.in)/2 + 100*max(b.reach-0.4, 0)
	if b.out+b.in < 0 {
		cost++ // of two mirror images, the clockwise one
	}
	return cost
}

// bends are those that are tried, the cheapest first.
var bends = func() []bend {
	all := []bend{{0, 0, 1.0 / 3}}
	for _, b := range []bend{
		{12, 12, 0.35}, {20, 20, 0.35}, {30, 30, 0.35}, {42, 42, 0.37}, {55, 55, 0.4}, {70, 70, 0.45}, {85, 85, 0.55},
		{75, 75, 0.7}, {100, 100, 0.75}, {90, 90, 1}, {115, 115, 1.1},
		{10, 35, 0.4}, {35, 10, 0.4}, {30, 65, 0.4}, {65, 30, 0.4}, {50, 100, 0.6}, {100, 50, 0.6}, {25, -25, 0.4},
	} {
		all = append(all, b, bend{-b.out, -b.in, b.reach})
	}
	slices.SortStableFunc(all, func(a, b bend) int { return cmp.Compare(a.cost(), b.cost()) })
	return all
}()

// A curve is an edge with one bend, and what is known of it whatever the other edges do.
type curve struct {
	path            geom.Path
	chain           []geom.Segment
	blocked, grazes bool // by how near it comes to a state
}

// curve returns edge e with the i'th bend. It makes each curve only once.
func (b bender) curve(e, i int) curve {
	if b.curves[e] == nil {
		b.curves[e] = make([]curve, len(bends))
	}
	c := &b.curves[e][i]
	if c.path == nil {
		c.path = b.bent(e, bends[i])
		c.chain = c.path.Segments(b.grain)
		c.grazes = b.passesState(e, c.chain, grazing)
		c.blocked = c.grazes && b.passesState(e, c.chain, stateClearance)
	}
	return *c
}

func (b bender) bent(e int, shape bend) geom.Path {
	from, to := b.States[b.edges[e].From], b.States[b.edges[e].To]
	step := to.Center().Sub(from.Center())
	handle := func(degrees float64) geom.Point {
		return geom.Polar(step.Angle() + degrees*math.Pi/180).Mul(shape.reach * step.Len())
	}
	start, end := from.Center(), to.Center()
	c := geom.Curve{start, start.Add(handle(-shape.out)), end.Sub(handle(shape.in)), end}
	return geom.Path{c}.Leaving(from).Reaching(to)
}

// sketch gives the i'th edge the plainest route that misses the states.
func (b bender) sketch(i int) {
	if e := b.order[i]; !b.isLoop(e) {
		b.chooseCurve(e, func([]geom.Segment, float64) float64 { return 0 })
	}
}

// improve gives the i'th edge the best route, given those of the others.
func (b bender) improve(i int) {
	e := b.order[i]
	switch {
	case b.isLoop(e):
		b.chooseSide(e)
	case len(b.edges) <= maxImproved:
		b.chooseCurve(e, func(chain []geom.Segment, limit float64) float64 { return b.friction(e, chain, limit) })
	}
}

// chooseCurve gives an edge the curve for which the cost of its bend plus a friction is least.
func (b bender) chooseCurve(e int, friction func(chain []geom.Segment, limit float64) float64) {
	const pairedBend = 20 // two opposite edges make a lens, and run clockwise
	back := layered.Arc{From: b.edges[e].To, To: b.edges[e].From}
	paired := slices.ContainsFunc(b.edgesAt[back.To], func(f int) bool { return b.edges[f].Arc == back })
	var best geom.Path
	least := math.Inf(1)
	for i, shape := range bends {
		cost := shape.cost()
		if paired && min(shape.out, shape.in) < pairedBend {
			cost += 2 * pairedBend
		}
		if cost >= least {
			continue
		}
		c := b.curve(e, i)
		if c.blocked {
			continue
		}
		if c.grazes {
			cost += grazeCost
		}
		cost += friction(c.chain, least-cost)
		if cost < least {
			best, least = c.path, cost
		}
	}
	if b.polished() == 0 {
		b.curves[e] = nil // those of a large picture would take much memory
	}
	if best == nil {
		best = b.detour(e)
	}
	b.Routes[e].Path = best
	b.recordLines(e)
}

// chooseSide gives a loop, with its label, the side of its state that has most room.
func (b bender) chooseSide(e int) {
	b.labels.remove(b.Routes[e].Label, e)
	least := math.Inf(1)
	for i, degrees := range [...]float64{270, 90, 0, 180, 315, 225, 45, 135} {
		route := loop(b.States[b.edges[e].From], geom.Polar(degrees*math.Pi/180), b.edges[e].Label)
		chain, around := route.Path.Segments(b.grain), route.Label.Grow(crowded)
		lines := b.lines.filter(around, func(l line) bool { return l.edge != e })
		cost := float64(i)*loopCost + b.friction(e, chain, least) + b.clutter(e, route.Label, lines)
		if b.coversText(e, route.Label) {
			cost += coveredPenalty
		}
		if cost < least {
			b.Routes[e], least = route, cost
		}
	}
	b.labels.add(b.Routes[e].Label, e)
	b.recordLines(e)
}

// passesState reports whether a chain for edge e comes within a margin of a state, or goes back into one of its own.
func (b bender) passesState(e int, chain []geom.Segment, margin float64) bool {
	return slices.ContainsFunc(chain, func(s geom.Segment) bool {
		return b.states.has(s.Bounds().Grow(margin), func(v int) bool {
			if v == b.edges[e].From || v == b.edges[e].To {
				return b.States[v].Within(s, -1)
			}
			return b.States[v].Within(s, margin)
		})
	})
}

// friction returns what a chain for edge e costs by what it comes near. It stops counting at a limit.
func (b bender) friction(e int, chain []geom.Segment, limit float64) float64 {
	cost := b.endFriction(e, b.edges[e].From, chain[0].A) + b.endFriction(e, b.edges[e].To, chain[len(chain)-1].B)
	crossed, near := make([]int, 0, 8), make([]line, 0, 32)
	for _, s := range chain {
		if cost >= limit {
			break
		}
		around, nearest := s.Bounds().Grow(hugging), float64(hugging)
		near = b.lines.collect(near[:0], around, func(l line) bool { return b.rivals(e, l) && l.Enters(around) })
		for _, l := range near {
			_, gap := s.Approach(l.Segment)
			nearest = min(nearest, gap)
			// An arrow into a start state would seem to branch from an edge that passes near it.
			meets := gap < geom.Tolerance || l.edge == layered.None && gap < hugging
			if meets && !slices.Contains(crossed, l.edge) {
				crossed = append(crossed, l.edge)
				cost += crossCost
				if b.isLoop(e) || l.edge != layered.None && b.isLoop(l.edge) {
					cost += crossCost // what goes into a loop comes out again
				}
			}
		}
		cost += hugCost * (hugging - nearest) / hugging
		if b.labels.has(around, func(f int) bool { return f != e && s.Enters(b.Routes[f].Label.Grow(ambiguous)) }) {
			cost += onLabelCost
		}
	}
	return cost
}

// endFriction returns what it costs for edge e to end at a point of node v.
func (b bender) endFriction(e, v int, end geom.Point) float64 {
	nearest := float64(endGap)
	for _, other := range b.edgesAt[v] {
		if path := b.Routes[other].Path; other != e && path != nil {
			nearest = min(nearest, path.Start().Sub(end).Len(), path.End().Sub(end).Len())
		}
	}
	return 2 * endCost * (endGap - nearest) / endGap
}
