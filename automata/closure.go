package automata

import (
	"slices"

	"falisp/automata/alphabet"
)

// A stateSet is a set of states that empties in constant time, and lists its
// members in the order in which they came.
type stateSet struct {
	list  []State
	stamp []uint32 // s is a member if stamp[s] == epoch
	epoch uint32
}

func newStateSet(states int) *stateSet { return &stateSet{stamp: make([]uint32, states), epoch: 1} }

// borrowSet returns an empty set, to be put back in m.scratch. Making a new one
// for each short run would cost more than the run, on a large machine.
func (m *Machine) borrowSet() *stateSet {
	set, ok := m.scratch.Get().(*stateSet)
	if !ok {
		return newStateSet(m.NumStates())
	}
	set.reset()
	return set
}

func (set *stateSet) has(s State) bool { return set.stamp[s] == set.epoch }

func (set *stateSet) add(s State) {
	if set.stamp[s] != set.epoch {
		set.stamp[s] = set.epoch
		set.list = append(set.list, s)
	}
}

// reset makes the set hold just states.
func (set *stateSet) reset(states ...State) {
	if set.epoch++; set.epoch == 0 {
		clear(set.stamp)
		set.epoch = 1
	}
	set.list = set.list[:0]
	for _, s := range states {
		set.add(s)
	}
}

func (set *stateSet) sorted() []State { return slices.Sorted(slices.Values(set.list)) }

// close adds to set every state that empty moves lead to from it.
func (m *Machine) close(set *stateSet) {
	for i := 0; i < len(set.list); i++ {
		for _, e := range m.Edges(set.list[i]) {
			if e.Label == Epsilon {
				set.add(e.To)
			}
		}
	}
}

// reads reports whether a move with this label reads the symbols of an atom.
func (m *Machine) reads(label Label, atom int32) bool {
	if label == Epsilon {
		return false
	}
	_, found := slices.BinarySearch(m.Partition().Parts()[label], atom)
	return found
}

// advance makes into the set of targets of from's moves on an atom.
func (m *Machine) advance(into *stateSet, from []State, atom int32) {
	into.reset()
	for _, s := range from {
		for _, e := range m.Edges(s) {
			if m.reads(e.Label, atom) {
				into.add(e.To)
			}
		}
	}
}

func (m *Machine) rankOf(states []State) rank {
	r := rejecting
	for _, s := range states {
		r = r.merge(m.ranks[s])
	}
	return r
}

// EpsilonClosure returns states and all that empty moves lead to from them, in
// state order.
func (m *Machine) EpsilonClosure(states []State) []State {
	set := m.borrowSet()
	defer m.scratch.Put(set)
	set.reset(states...)
	m.close(set)
	return set.sorted()
}

// Targets returns the states that one move on symbol leads to from states, in
// state order. It follows no empty move.
func (m *Machine) Targets(states []State, symbol alphabet.Symbol) []State {
	set := m.borrowSet()
	defer m.scratch.Put(set)
	m.advance(set, states, m.Partition().Find(symbol))
	return set.sorted()
}
