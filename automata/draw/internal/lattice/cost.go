// The search keeps the faults of each link as sets of bits. So the cost before a move
// is only counted, and only the links that move are looked at again.

package lattice

import (
	"math"
	"math/bits"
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

// In hundredths, so that tests of them need only whole numbers.
const (
	blockedWithin = 33 * step // from an edge to the centre of a state
	narrowCosine  = 90
)

// A set holds some states, or some links, as one bit each.
type set uint64

const setSize = 64

func only(member int) set { return 1 << (uint(member) % setSize) }
func below(count int) set { return 1<<count - 1 }
func (s set) size() int   { return bits.OnesCount64(uint64(s)) }
func (s set) first() int  { return bits.TrailingZeros64(uint64(s)) }
func (s set) rest() set   { return s & (s - 1) }

// ifNegative returns s if x < 0, and otherwise the empty set. It has no branch, since
// the processor could not predict one.
func (s set) ifNegative(x int) set { return s & set(int64(x)>>63) }

// faults are what is wrong with one link.
type faults struct {
	shape           float64 // the cost of its length and direction
	blockers        set     // states
	crosses, narrow set     // links
}

// cost leaves out the link's shape, and its faults with some links that have been counted already.
func (f *faults) cost(counted set) float64 {
	return float64(blockedCost*f.blockers.size() + crossingCost*(f.crosses&^counted).size() +
		narrowCost*(f.narrow&^counted).size())
}

// presentCost returns the part of the cost that depends on some states, given all their links.
func (s *search) presentCost(states, links set) float64 {
	cost, blocked := s.statesCost(states), 0
	for rest := links; rest != 0; rest = rest.rest() {
		f := &s.faults[rest.first()]
		cost += f.shape + f.cost(links&^rest)
	}
	for still := below(len(s.links)) &^ links; still != 0; still = still.rest() {
		blocked += (s.faults[still.first()].blockers & states).size()
	}
	return cost + float64(blockedCost*blocked)
}

// trialCost is presentCost for states that have moved. It stops counting beyond a
// limit, and counts the cheap terms first. Unless it stops, it fills in trial.
func (s *search) trialCost(states, links set, limit float64) float64 {
	cost := s.statesCost(states)
	for rest := links; rest != 0; rest = rest.rest() {
		cost += s.shapeCost(s.links[rest.first()])
	}
	for rest := links; rest != 0 && cost <= limit; rest = rest.rest() {
		l := rest.first()
		s.trial[l] = s.faultsOf(l)
		cost += s.trial[l].cost(links &^ rest)
	}
	for still := below(len(s.links)) &^ links; still != 0 && cost <= limit; still = still.rest() {
		l := still.first()
		s.trial[l].blockers = s.blockersAmong(s.links[l], states)
		cost += float64(blockedCost * s.trial[l].blockers.size())
	}
	return cost
}

// keepTrial brings the faults up to date after a move.
func (s *search) keepTrial(states, links set) {
	for still := below(len(s.links)) &^ links; still != 0; still = still.rest() {
		l := still.first()
		s.faults[l].blockers = s.faults[l].blockers&^states | s.trial[l].blockers
	}
	for rest := links; rest != 0; rest = rest.rest() {
		l := rest.first()
		old, now := s.faults[l], s.trial[l]
		for changed := (old.crosses ^ now.crosses) &^ links; changed != 0; changed = changed.rest() {
			s.faults[changed.first()].crosses ^= only(l)
		}
		for changed := (old.narrow ^ now.narrow) &^ links; changed != 0; changed = changed.rest() {
			s.faults[changed.first()].narrow ^= only(l)
		}
		s.faults[l] = now
	}
}

func (s *search) statesCost(states set) (cost float64) {
	for ; states != 0; states = states.rest() {
		place := s.places[states.first()]
		cost += offAxisCost * float64(place.y*place.y) / (step * step)
		if states.first() != s.start && place.x == 0 {
			cost += besideCost
		}
	}
	return cost
}

func (s *search) shapeCost(l link) float64 {
	way := s.places[l.to].sub(s.places[l.from])
	cost := math.Sqrt(float64(way.dot(way))) / step
	if way.x*way.y != 0 {
		cost += slantCost
	}
	if l.oneWay && way.x < 0 {
		cost += backwardCost
	}
	return cost
}

// faultsOf looks at one link against all the states and all the other links.
func (s *search) faultsOf(index int) faults {
	l := s.links[index]
	from, to := s.places[l.from], s.places[l.to]
	way := to.sub(from)
	var left, right set // the links that have an end on each side of l
	var inLine set      // the states that are near the line through l
	room := blockedWithin * blockedWithin * way.dot(way)
	for v, place := range s.places {
		aside := way.aside(place.sub(from))
		left |= s.linksAt[v].ifNegative(aside)
		right |= s.linksAt[v].ifNegative(-aside)
		inLine |= only(v).ifNegative(100*100*aside*aside - room)
	}
	f := faults{shape: s.shapeCost(l), blockers: s.blockersAmong(l, inLine&^only(l.from)&^only(l.to))}
	for parted := left & right; parted != 0; parted = parted.rest() {
		k := s.links[parted.first()]
		origin := s.places[k.from]
		across := s.places[k.to].sub(origin)
		f.crosses |= only(parted.first()).ifNegative(across.aside(from.sub(origin)) * across.aside(to.sub(origin)))
	}
	f.narrow = s.narrowAt(l.from, way, index) | s.narrowAt(l.to, from.sub(to), index)
	return f
}

// blockersAmong returns those of some states that are in the way of l.
func (s *search) blockersAmong(l link, states set) (blockers set) {
	from := s.places[l.from]
	way := s.places[l.to].sub(from)
	whole := way.dot(way)
	for ; states != 0; states = states.rest() {
		offset := s.places[states.first()].sub(from)
		along, aside := way.dot(offset), way.aside(offset)
		between := only(states.first()).ifNegative(along * (along - whole))
		blockers |= between.ifNegative(100*100*aside*aside - blockedWithin*blockedWithin*whole)
	}
	return blockers
}

// narrowAt returns the links, other than l, that leave state v in nearly the same way.
func (s *search) narrowAt(v int, way point, l int) (narrow set) {
	least := narrowCosine * narrowCosine * way.dot(way)
	for others := s.linksAt[v] &^ only(l); others != 0; others = others.rest() {
		k := s.links[others.first()]
		other := s.places[k.from+k.to-v].sub(s.places[v])
		product := way.dot(other)
		alongside := only(others.first()).ifNegative(-product)
		narrow |= alongside.ifNegative(least*other.dot(other) - 100*100*product*product)
	}
	return narrow
}
