// Package lattice puts the states of a small machine on the points of a grid, as
// the author of a textbook would.
//
// The method is simulated annealing, which Davidson and Harel first used to draw
// graphs. One state at a time moves or changes places with another. A move that
// makes the picture better is kept, and so is one that makes it a little worse,
// less and less often. Edges are taken to be straight. The number of moves is in
// proportion to the states, and each move costs about degree × edges.
package lattice

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"falisp/automata/draw/internal/geom"
	"falisp/automata/draw/internal/layered"
)

// What is wrong with a picture, against a cost of 1 for an edge of one step.
const (
	crossingCost = 4
	blockedCost  = 2    // an edge must curve round a state
	narrowCost   = 1    // two edges leave a state at a narrow angle
	slantCost    = 0.15 // an edge is neither level nor upright
	backwardCost = 0.2  // an edge leads to the left
	offAxisCost  = 0.3  // for a state's squared distance from the middle row
	besideCost   = 0.4  // a state shares the column of the start
)

const (
	movesPerState = 350
	hottest       = 2.5
	coldest       = 0.08
	halfRows      = 3    // on each side of the middle row
	blockedWithin = 0.33 // steps from an edge to the centre of a state
	narrowCosine  = 0.9
)

// A link is the arcs between two states.
type link struct {
	from, to int
	oneWay   bool
}

func (l link) has(v int) bool { return l.from == v || l.to == v }

type search struct {
	places []geom.Point
	links  []link
	start  int

	known         map[[2]int]float64 // costAround, as long as nothing has moved
	moving, still []link             // room for costAround
}

// Arrange returns a place for each of n states, with start in the leftmost column.
// Each x is a whole number and each y a multiple of ½, and no two places are less
// than 1 apart. Another seed gives another try.
func Arrange(ctx context.Context, n, start int, arcs []layered.Arc, seed uint64) ([]geom.Point, error) {
	s := search{places: make([]geom.Point, n), start: start, known: make(map[[2]int]float64)}
	s.moving, s.still = make([]link, len(arcs)), make([]link, len(arcs))
	for _, arc := range arcs {
		oneWay := !slices.Contains(arcs, layered.Arc{From: arc.To, To: arc.From})
		if oneWay || arc.From < arc.To {
			s.links = append(s.links, link{arc.From, arc.To, oneWay})
		}
	}
	columns := n/2 + 2
	for v := range n {
		i := (v - start + n) % n
		s.places[v] = geom.Point{X: float64(i / 2), Y: float64(i % 2)}
	}
	random := rand.New(rand.NewPCG(seed, 1))
	for round := range movesPerState {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		temperature := hottest * math.Pow(coldest/hottest, float64(round)/movesPerState)
		for v := range n {
			to := geom.Point{X: float64(random.IntN(columns)), Y: float64(random.IntN(2*halfRows+1)-halfRows) / 2}
			if random.IntN(2) == 0 {
				to = s.places[v].Add(geom.Point{X: float64(random.IntN(3) - 1), Y: float64(random.IntN(5)-2) / 2})
			}
			s.try(v, to, temperature*random.ExpFloat64())
		}
	}
	return s.places, nil
}

// try moves v, unless that adds more than an allowance to the cost. If another
// state is there, the two change places.
func (s *search) try(v int, to geom.Point, allowance float64) {
	from, other := s.places[v], v
	for w, place := range s.places {
		if w != v && place.X == to.X && math.Abs(place.Y-to.Y) < 1 {
			other, to = w, place
			break
		}
	}
	if to == from || to.X < 0 || v == s.start && to.X != 0 || other == s.start && from.X != 0 {
		return
	}
	moved := [2]int{v, other}
	before, ok := s.known[moved]
	if !ok {
		before = s.costAround(v, other, math.Inf(1))
		s.known[moved] = before
	}
	limit, otherPlace := before+allowance, s.places[other]
	s.places[other] = from
	s.places[v] = to
	if s.costAround(v, other, limit) <= limit {
		clear(s.known)
		return
	}
	s.places[v] = from
	s.places[other] = otherPlace
}

// costAround returns the part of the cost that depends on where v and w are. They
// may be one state. It stops counting beyond a limit, and counts the cheap terms first.
func (s *search) costAround(v, w int, limit float64) float64 {
	moving, still := s.moving[:0], s.still[:0]
	cost := s.stateCost(v)
	if w != v {
		cost += s.stateCost(w)
	}
	for _, l := range s.links {
		if l.has(v) || l.has(w) {
			moving = append(moving, l)
			cost += s.linkCost(l)
		} else {
			still = append(still, l)
		}
	}
	for i, l := range moving {
		if cost > limit {
			return cost
		}
		for u := range s.places {
			cost += s.blocking(l, u)
		}
		for _, other := range moving[:i] {
			cost += s.pairCost(l, other)
		}
		for _, other := range still {
			cost += s.pairCost(l, other)
		}
	}
	for _, l := range still {
		cost += s.blocking(l, v)
		if w != v {
			cost += s.blocking(l, w)
		}
	}
	return cost
}

func (s *search) segment(l link) geom.Segment {
	return geom.Segment{A: s.places[l.from], B: s.places[l.to]}
}

func (s *search) stateCost(v int) float64 {
	place := s.places[v]
	cost := offAxisCost * place.Y * place.Y
	if v != s.start && place.X == 0 {
		cost += besideCost
	}
	return cost
}

func (s *search) linkCost(l link) float64 {
	step := s.places[l.to].Sub(s.places[l.from])
	cost := step.Len()
	if step.X != 0 && step.Y != 0 {
		cost += slantCost
	}
	if l.oneWay && step.X < 0 {
		cost += backwardCost
	}
	return cost
}

// blocking returns the cost of v's being in the way of l.
func (s *search) blocking(l link, v int) float64 {
	step, offset := s.places[l.to].Sub(s.places[l.from]), s.places[v].Sub(s.places[l.from])
	along, aside, whole := offset.Dot(step), offset.Dot(step.Left()), step.Dot(step)
	if along > 0 && along < whole && aside*aside < blockedWithin*blockedWithin*whole {
		return blockedCost
	}
	return 0
}

func (s *search) pairCost(k, l link) float64 {
	if !k.has(l.from) && !k.has(l.to) {
		if s.segment(k).Crosses(s.segment(l)) {
			return crossingCost
		}
		return 0
	}
	a, b := s.places[k.to].Sub(s.places[k.from]), s.places[l.to].Sub(s.places[l.from])
	if k.from != l.from && k.to != l.to {
		b = b.Mul(-1) // so that both lead from the state that they share, or both to it
	}
	product := a.Dot(b)
	if product > 0 && product*product > narrowCosine*narrowCosine*a.Dot(a)*b.Dot(b) {
		return narrowCost
	}
	return 0
}
