package layout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

const (
	portGap     = 10  // along a border, between the ends of two edges
	portFan     = 2.2 // the widest angle over which the ends on one side are spread
	entryLength = 26
)

// A port is where an edge meets a state.
type port struct {
	edge    int
	arrives bool
	angle   float64 // downward from the level, on its side of the state
}

// spreadPorts moves apart the ends of edges that meet a state too close
// together for their arrowheads to be told apart.
func (p *planner) spreadPorts(ctx context.Context) {
	lefts, rights := make([][]port, len(p.nodes)), make([][]port, len(p.nodes))
	for _, l := range p.grid.links {
		for _, e := range edgesOf(l) {
			a, b := p.Routes[e].Path.Start(), p.Routes[e].Path.End()
			if e == l.Backward {
				a, b = b, a
			}
			a, b = a.Sub(p.States[l.Left()].Center()), b.Sub(p.States[l.Right()].Center())
			rights[l.Left()] = append(rights[l.Left()], port{e, e == l.Backward, a.Angle()})
			lefts[l.Right()] = append(lefts[l.Right()], port{e, e == l.Forward, math.Atan2(b.Y, -b.X)})
		}
	}
	for v, state := range p.States {
		p.fan(ctx, state, lefts[v], -1)
		p.fan(ctx, state, rights[v], 1)
	}
}

// fan spreads the ports on the side of a state that has a sign of x.
func (p *planner) fan(ctx context.Context, state geom.Shape, ports []port, sign float64) {
	slices.SortStableFunc(ports, func(a, b port) int { return cmp.Compare(a.angle, b.angle) })
	gap := min(portGap/(state.Size().X/2), portFan/float64(len(ports)))
	// Pushing all one way and all the other both leave the gaps, and so does their mean.
	down, up := make([]float64, len(ports)), make([]float64, len(ports))
	least, most := math.Inf(-1), math.Inf(1)
	for i := range ports {
		k := len(ports) - 1 - i
		down[i], up[k] = max(ports[i].angle, least), min(ports[k].angle, most)
		least, most = down[i]+gap, up[k]-gap
	}
	for i, port := range ports {
		if angle := (down[i] + up[i]) / 2; angle != port.angle && ctx.Err() == nil {
			direction := geom.Polar(angle)
			direction.X *= sign
			p.movePort(port, state.Border(direction))
		}
	}
}

// movePort moves the end of an edge, unless that makes it hit something.
func (p *planner) movePort(port port, to geom.Point) {
	path := slices.Clone(p.Routes[port.edge].Path)
	k, end, control := 0, 0, 1
	if port.arrives {
		k, end, control = len(path)-1, 3, 2
	}
	old, c := path[k], &path[k]
	c[control], c[end] = c[control].Add(to.Sub(c[end])), to
	if len(path) == 1 && old.IsStraight() {
		*c = geom.Line(c[0], c[3])
	}
	hits := func(c geom.Curve, caution caution) int { return len(p.collisions(port.edge, geom.Path{c}, caution)) }
	if hits(*c, noLabels) == 0 && (len(path) == 1 || hits(*c, longLabels) <= hits(old, longLabels)) {
		p.Routes[port.edge].Path = path
	}
}

// placeEntry gives a start state its arrow: from the left if there is room, and
// otherwise from as near to the left as there is.
func (p *planner) placeEntry(v int) {
	if !p.nodes[v].Start {
		return
	}
	entry := func(degrees float64) geom.Segment {
		out := geom.Polar(degrees * math.Pi / 180)
		tip := p.States[v].Border(out)
		return geom.Segment{A: tip.Add(out.Mul(entryLength)), B: tip}
	}
	p.Entries[v] = entry(180)
	for _, degrees := range [...]float64{180, 210, 150, 235, 125, 270, 90, 315, 45, 0} {
		s := entry(degrees)
		body := geom.Segment{A: s.A, B: s.B.Toward(s.A, 0.2)}.Bounds().Grow(3)
		hitsState := func(w int) bool { return w != v && p.States[w].Within(s, stateClearance) }
		hitsLabel := func(e int) bool { return s.Enters(p.Routes[e].Label) }
		if !p.isCrossed(body) && !p.states.has(body, hitsState) && !p.labels.has(body, hitsLabel) {
			p.Entries[v] = s
			break
		}
	}
	p.lines.add(p.Entries[v].Bounds(), line{p.Entries[v], layered.None})
}
