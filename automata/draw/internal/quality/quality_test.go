package quality

import (
	"testing"

	"falisp/automata/draw/internal/geom"
)

// through returns an edge without a label, through the points x, y, x, y, ….
func through(xy ...float64) Edge {
	var e Edge
	for i := 2; i < len(xy); i += 2 {
		from, to := geom.Point{X: xy[i-2], Y: xy[i-1]}, geom.Point{X: xy[i], Y: xy[i+1]}
		e.Chain = append(e.Chain, geom.Segment{A: from, B: to})
	}
	return e
}

// labelled gives e a label of 10 by 10 around a point.
func (e Edge) labelled(x, y float64) Edge {
	e.Label = geom.Around(geom.Point{X: x, Y: y}, geom.Point{X: 10, Y: 10})
	return e
}

func (e Edge) in(frame int) Edge {
	e.Frames = e.Frames.With(frame)
	return e
}

func TestMeasure(t *testing.T) {
	level := through(0, 0, 50, 0, 100, 0)
	state := geom.Shape{Rect: geom.Around(geom.Point{X: 120}, geom.Point{X: 40, Y: 40}), Radius: 20}
	for name, c := range map[string]struct {
		edges []Edge
		want  Faults
	}{
		"a cross":                {[]Edge{level, through(20, -9, 30, 9)}, Faults{Crossings: 1}},
		"a cross at two joints":  {[]Edge{level, through(50, -9, 50, 0, 50, 9)}, Faults{Crossings: 1}},
		"there and back":         {[]Edge{level, through(20, -9, 30, 9, 40, -9)}, Faults{Crossings: 2}},
		"a cross in two frames":  {[]Edge{level.in(0), through(20, -9, 30, 9).in(1)}, Faults{}},
		"a cross in one frame":   {[]Edge{level.in(0).in(1), through(20, -9, 30, 9).in(1)}, Faults{Crossings: 1}},
		"a shared end":           {[]Edge{level, through(0, 0, 50, 50)}, Faults{}},
		"a near miss":            {[]Edge{level, through(20, 1, 30, 9)}, Faults{}},
		"a label far from rival": {[]Edge{level.labelled(50, 7), through(0, 20, 100, 20)}, Faults{}},
		"a label between":        {[]Edge{level.labelled(50, 7), through(0, 18, 100, 18)}, Faults{Ambiguous: 1}},
		"a label far from home":  {[]Edge{level.labelled(50, 30), through(0, 60, 100, 60)}, Faults{Ambiguous: 1}},
		"a label on a state":     {[]Edge{level.labelled(99, 7)}, Faults{Covered: 1}},
		"a label on a label": {
			[]Edge{level.labelled(50, 12), through(0, 32, 100, 32).labelled(50, 20)}, Faults{Covered: 2},
		},
	} {
		if got := Measure([]geom.Shape{state}, c.edges); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
