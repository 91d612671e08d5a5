// The two steps that every algorithm on an NFA is made of. The ε-closure of a set of
// states adds all that empty moves lead to. Its move on a symbol, here Targets, is where
// one move that reads the symbol leads. Each costs one pass over the rows of the set.

package automata

import (
	"slices"

	"falisp/automata/alphabet"
)

// borrowSet returns an empty set, to be put back in m.scratch. Making a new one
// for each short run would cost more than the run, on a large machine.
func (m *Machine) borrowSet() *stateSet {
	set, ok := m.scratch.Get().(*stateSet)
	if !ok {
		return newStateSet(m.NumStates())
	}
	set.Reset()
	return set
}

// close adds to set every state that empty moves lead to from it.
func (m *Machine) close(set *stateSet) {
	for i := 0; i < len(set.List); i++ {
		for _, e := range m.Edges(set.List[i]) {
			if e.Label == Epsilon {
				set.Add(e.To)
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
	into.Reset()
	for _, s := range from {
		for _, e := range m.Edges(s) {
			if m.reads(e.Label, atom) {
				into.Add(e.To)
			}
		}
	}
}

func (m *Machine) rankOf(states []State) rank {
	r := rejecting
	for _, s := range states {
		r = r.Merge(m.ranks[s])
	}
	return r
}

// EpsilonClosure returns states and all that empty moves lead to from them, in
// state order.
func (m *Machine) EpsilonClosure(states []State) []State {
	set := m.borrowSet()
	defer m.scratch.Put(set)
	set.Reset(states...)
	m.close(set)
	return set.Sorted()
}

// Targets returns the states that one move on symbol leads to from states, in
// state order. It follows no empty move.
func (m *Machine) Targets(states []State, symbol alphabet.Symbol) []State {
	set := m.borrowSet()
	defer m.scratch.Put(set)
	m.advance(set, states, m.Partition().Find(symbol))
	return set.Sorted()
}
