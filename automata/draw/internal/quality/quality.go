// Package quality counts what makes a state diagram hard to read. It looks only
// at the drawn geometry, so it can judge a picture from any program.
package quality

import (
	"math"
	"slices"

	"falisp/automata/draw/internal/geom"
)

// Lengths in pixels, for labels of 14 pixels.
const (
	// Doubt is how much farther from a label than its own edge every other edge must be.
	Doubt = 5

	touching  = 0.05 // lines this near meet
	samePlace = 4    // meetings this near are one
)

// An Edge is a drawn edge.
type Edge struct {
	Chain  []geom.Segment // not empty
	Label  geom.Rect      // of no width if it has none
	Frames Frames
}

// Frames is the set of frames of a sequence that show an edge. The zero value stands for all.
type Frames uint64

// With adds a frame. Frames 64 apart share a bit, which can only make more edges meet.
func (f Frames) With(frame int) Frames { return f | 1<<(frame%64) }

// Meet reports whether two edges may be shown together.
func (f Frames) Meet(other Frames) bool { return f == 0 || other == 0 || f&other != 0 }

// Faults are counts of what is wrong with a picture.
type Faults struct {
	Crossings int // places where two edges meet, other than at an end of both
	Ambiguous int // labels that could belong to another edge
	Covered   int // labels that lie on a state or on another label
}

// Measure finds the faults of a picture.
func Measure(states []geom.Shape, edges []Edge) Faults {
	bounds := make([]geom.Rect, len(edges))
	for e, edge := range edges {
		bounds[e] = geom.BoundsOf(edge.Chain).Grow(touching)
	}
	var f Faults
	for e, edge := range edges {
		for other := range e {
			if bounds[e].Overlaps(bounds[other]) && edge.Frames.Meet(edges[other].Frames) {
				f.Crossings += meetings(edge.Chain, edges[other].Chain)
			}
		}
		if edge.Label.Size().X == 0 {
			continue
		}
		reach := distance(edge.Label, edge.Chain) + Doubt
		ambiguous := false
		covered := slices.ContainsFunc(states, func(s geom.Shape) bool { return s.Touches(edge.Label) })
		for other, rival := range edges {
			if other == e || !edge.Frames.Meet(rival.Frames) {
				continue
			}
			covered = covered || rival.Label.Size().X > 0 && rival.Label.Overlaps(edge.Label)
			if bounds[other].Overlaps(edge.Label.Grow(reach)) && distance(edge.Label, rival.Chain) < reach {
				ambiguous = true
			}
		}
		if ambiguous {
			f.Ambiguous++
		}
		if covered {
			f.Covered++
		}
	}
	return f
}

func distance(label geom.Rect, chain []geom.Segment) float64 {
	least := math.Inf(1)
	for _, s := range chain {
		least = min(least, label.Distance(s))
	}
	return least
}

// meetings counts the places where two chains meet.
func meetings(a, b []geom.Segment) int {
	var places []geom.Point
	for _, s := range a {
		around := s.Bounds().Grow(touching)
		for _, t := range b {
			if !around.Overlaps(t.Bounds()) {
				continue
			}
			place, gap := s.Approach(t)
			isHere := func(p geom.Point) bool { return p.Sub(place).Len() < samePlace }
			isEndOf := func(chain []geom.Segment) bool { return isHere(chain[0].A) || isHere(chain[len(chain)-1].B) }
			if gap < touching && !(isEndOf(a) && isEndOf(b)) && !slices.ContainsFunc(places, isHere) {
				places = append(places, place)
			}
		}
	}
	return len(places)
}
