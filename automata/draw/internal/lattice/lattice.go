// Package lattice puts the states of a small machine on the points of a grid, as
// the author of a textbook would.
//
// The method is simulated annealing, which Davidson and Harel first used to draw
// graphs. One state at a time moves or changes places with another. A move that
// makes the picture better is kept, and so is one that makes it a little worse,
// less and less often. Edges are taken to be straight. The number of moves is in
// proportion to the states, and each move costs about degree × states (cost.go).
package lattice

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

const (
	movesPerState = 350
	hottest       = 2.5
	coldest       = 0.08
	halfRows      = 3 // on each side of the middle row
)

// A point is measured in half steps, so that it is made of whole numbers.
type point struct{ x, y int }

const step = 2

func (p point) sub(q point) point { return point{p.x - q.x, p.y - q.y} }
func (p point) dot(q point) int   { return p.x*q.x + p.y*q.y }

// aside is positive if q leads to one side of p, and negative if it leads to the other.
func (p point) aside(q point) int { return p.x*q.y - p.y*q.x }

// A link is the arcs between two states.
type link struct {
	from, to int
	oneWay   bool
}

type search struct {
	places  []point
	links   []link
	linksAt []set // of each state
	start   int

	faults []faults // of each link, at the present places
	trial  []faults // of the links that are being moved
}

// Arrange returns a place for each of n states, with start in the leftmost column, and the
// cost of that picture. Each x is a whole number and each y a multiple of ½, and no two places
// are less than 1 apart. Another seed gives another try.
func Arrange(ctx context.Context, n, start int, arcs []layered.Arc, seed uint64) ([]geom.Point, float64, error) {
	if max(n, len(arcs)) > setSize {
		return nil, 0, fmt.Errorf("a grid takes at most %d states and %[1]d edges", setSize)
	}
	s := newSearch(n, start, arcs)
	columns := n/2 + 2
	random := rand.New(rand.NewPCG(seed, 1))
	for round := range movesPerState {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		temperature := hottest * math.Pow(coldest/hottest, float64(round)/movesPerState)
		for v, from := range s.places {
			to := point{step * random.IntN(columns), random.IntN(2*halfRows+1) - halfRows}
			if random.IntN(2) == 0 {
				to = point{from.x + step*(random.IntN(3)-1), from.y + random.IntN(5) - 2}
			}
			s.try(v, to, temperature*random.ExpFloat64())
		}
	}
	places := make([]geom.Point, n)
	for v, p := range s.places {
		places[v] = geom.Point{X: float64(p.x) / step, Y: float64(p.y) / step}
	}
	return places, s.presentCost(below(n), below(len(s.links))), nil
}

// newSearch starts with the states in two rows.
func newSearch(n, start int, arcs []layered.Arc) *search {
	s := &search{places: make([]point, n), linksAt: make([]set, n), start: start}
	for _, arc := range arcs {
		oneWay := !slices.Contains(arcs, layered.Arc{From: arc.To, To: arc.From})
		if oneWay || arc.From < arc.To {
			s.linksAt[arc.From] |= only(len(s.links))
			s.linksAt[arc.To] |= only(len(s.links))
			s.links = append(s.links, link{arc.From, arc.To, oneWay})
		}
	}
	for v := range n {
		i := (v - start + n) % n
		s.places[v] = point{step * (i / 2), step * (i % 2)}
	}
	s.trial = make([]faults, len(s.links))
	for l := range s.links {
		s.faults = append(s.faults, s.faultsOf(l))
	}
	return s
}

// try moves v, unless that adds more than an allowance to the cost. If another
// state is there, the two change places.
func (s *search) try(v int, to point, allowance float64) {
	from, other := s.places[v], v
	for w, place := range s.places {
		if place.x == to.x && w != v && max(place.y-to.y, to.y-place.y) < step {
			other, to = w, place
			break
		}
	}
	if to == from || to.x < 0 || v == s.start && to.x != 0 || other == s.start && from.x != 0 {
		return
	}
	states, links := only(v)|only(other), s.linksAt[v]|s.linksAt[other]
	limit, otherPlace := s.presentCost(states, links)+allowance, s.places[other]
	s.places[other] = from
	s.places[v] = to
	if s.trialCost(states, links, limit) <= limit {
		s.keepTrial(states, links)
		return
	}
	s.places[v] = from
	s.places[other] = otherPlace
}
