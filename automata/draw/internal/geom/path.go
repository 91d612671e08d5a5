package geom

import (
	"math"
	"slices"
)

// A Curve is a cubic Bézier curve: its start, two control points and its end.
type Curve [4]Point

// Line returns the straight curve from a to b.
func Line(a, b Point) Curve { return Curve{a, a.Toward(b, 1.0/3), a.Toward(b, 2.0/3), b} }

// Arc returns the parabola from a to b that is at via when half way.
func Arc(a, via, b Point) Curve {
	control := a.Toward(b, 0.5).Toward(via, 2)
	return Curve{a, a.Toward(control, 2.0/3), b.Toward(control, 2.0/3), b}
}

// Split returns the parts of c before and after t.
func (c Curve) Split(t float64) (before, after Curve) {
	p, q, r := c[0].Toward(c[1], t), c[1].Toward(c[2], t), c[2].Toward(c[3], t)
	u, v := p.Toward(q, t), q.Toward(r, t)
	cut := u.Toward(v, t)
	return Curve{c[0], p, u, cut}, Curve{cut, v, r, c[3]}
}

// At returns the point of c at t, which runs from 0 to 1.
func (c Curve) At(t float64) Point {
	s := 1 - t
	return c[0].Mul(s * s * s).Add(c[1].Mul(3 * s * s * t)).Add(c[2].Mul(3 * s * t * t)).Add(c[3].Mul(t * t * t))
}

// Tolerance is how far a curve may stray from the segments that stand for it.
const Tolerance = 0.4

// IsStraight reports whether c stays within Tolerance of its chord.
func (c Curve) IsStraight() bool {
	chord := Segment{c[0], c[3]}
	return chord.Nearest(c[1]).Sub(c[1]).Len() < Tolerance && chord.Nearest(c[2]).Sub(c[2]).Len() < Tolerance
}

// A Path is one or more curves, each of which starts where the last one ends.
type Path []Curve

// Start returns p's first point.
func (p Path) Start() Point { return p[0][0] }

// End returns p's last point.
func (p Path) End() Point { return p[len(p)-1][3] }

// Reversed returns p from its end to its start.
func (p Path) Reversed() Path {
	out := slices.Clone(p)
	slices.Reverse(out)
	for i := range out {
		slices.Reverse(out[i][:])
	}
	return out
}

// Leaving returns the part of p after it leaves a shape in which it starts.
func (p Path) Leaving(s Shape) Path {
	for len(p) > 1 && s.Distance(p[0][3]) <= Tolerance {
		p = p[1:]
	}
	p = slices.Clone(p)
	_, p[0] = p[0].Split(bisect(func(t float64) bool { return s.Distance(p[0].At(t)) > 0 }))
	return p
}

// Reaching returns the part of p before it enters a shape in which it ends.
func (p Path) Reaching(s Shape) Path { return p.Reversed().Leaving(s).Reversed() }

// Short returns p up to where it comes within a distance of its end.
func (p Path) Short(distance float64) Path {
	return p.Reaching(Shape{Rect{p.End(), p.End()}.Grow(distance), distance})
}

// CutAt returns the parts of p on each side of an x that it passes from left to right.
func (p Path) CutAt(x float64) (before, after Path) {
	i := 0
	for i < len(p)-1 && p[i][3].X < x {
		i++
	}
	left, right := p[i].Split(bisect(func(t float64) bool { return p[i].At(t).X >= x }))
	return append(slices.Clone(p[:i]), left), append(Path{right}, p[i+1:]...)
}

// Mapped returns p under an affine map.
func (p Path) Mapped(move func(Point) Point) Path {
	out := make(Path, len(p))
	for i, c := range p {
		out[i] = Curve{move(c[0]), move(c[1]), move(c[2]), move(c[3])}
	}
	return out
}

// Segments returns a chain of segments that follows p. None is much longer
// than longest.
func (p Path) Segments(longest float64) []Segment {
	var chain []Segment
	for _, c := range p {
		// A cubic strays from n equal steps by at most 3/4 of its greatest second difference over n².
		bend := max(c[0].Add(c[2]).Sub(c[1].Mul(2)).Len(), c[1].Add(c[3]).Sub(c[2].Mul(2)).Len())
		steps := 1 + int(max(math.Sqrt(0.75*bend/Tolerance), c[3].Sub(c[0]).Len()/longest))
		chain = slices.Grow(chain, steps)
		from := c[0]
		for i := range steps {
			to := c.At(float64(i+1) / float64(steps))
			chain = append(chain, Segment{from, to})
			from = to
		}
	}
	return chain
}
