package lattice

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

// plainCost counts the cost of a whole picture from its geometry, with no sets.
func plainCost(s *search) float64 {
	at := func(v int) geom.Point {
		return geom.Point{X: float64(s.places[v].x) / step, Y: float64(s.places[v].y) / step}
	}
	cost := s.statesCost(below(len(s.places)))
	for i, l := range s.links {
		cost += s.shapeCost(l)
		line := geom.Segment{A: at(l.from), B: at(l.to)}
		for v := range s.places {
			foot := line.Nearest(at(v))
			if foot != line.A && foot != line.B && foot.Sub(at(v)).Len() < 0.33 {
				cost += blockedCost
			}
		}
		for _, k := range s.links[:i] {
			if line.Crosses(geom.Segment{A: at(k.from), B: at(k.to)}) {
				cost += crossingCost
			}
			for _, v := range []int{l.from, l.to} {
				wayOf := func(l link) geom.Point { return at(l.from + l.to - v).Sub(at(v)).Unit() }
				if (k.from == v || k.to == v) && wayOf(l).Dot(wayOf(k)) > 0.9 {
					cost += narrowCost
				}
			}
		}
	}
	return cost
}

func TestTheKeptCostIsThatOfThePicture(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		n := 2 + random.IntN(15)
		var arcs []layered.Arc
		for range 2 * n {
			if arc := (layered.Arc{From: random.IntN(n), To: random.IntN(n)}); !slices.Contains(arcs, arc) {
				arcs = append(arcs, arc)
			}
		}
		s := newSearch(n, 0, arcs)
		for range 200 {
			before, allowance := plainCost(s), 5*random.Float64()
			s.try(random.IntN(n), point{step * random.IntN(6), random.IntN(7) - 3}, allowance)
			kept, want := s.presentCost(below(n), below(len(s.links))), plainCost(s)
			if math.Abs(kept-want) > 1e-9 || want > before+allowance {
				t.Fatalf("%v at %v costs %v, after %v, but the search has %v", arcs, s.places, want, before, kept)
			}
		}
	}
}
