package automata

import "slices"

// A shape is how close a machine is to the form that DFA algorithms work on.
type shape uint8

const (
	nondeterministic shape = iota
	deterministic
	normalDFA // also, labels are disjoint and each row is sorted by label
)

// IsDeterministic reports whether m has one start state, no empty move, and at
// most one target for each state and symbol.
func (m *Machine) IsDeterministic() bool { return m.classify() >= deterministic }

func (m *Machine) classify() shape {
	m.shapeOnce.Do(func() { m.shape = m.findShape() })
	return m.shape
}

// declareNormal spares a new machine's maker and users the check.
func (m *Machine) declareNormal() *Machine {
	m.shapeOnce.Do(func() { m.shape = normalDFA })
	return m
}

func (m *Machine) findShape() shape {
	if len(m.starts) > 1 {
		return nondeterministic
	}
	atoms, atomsOf := m.Partition().Atoms(), m.Partition().Parts()
	found := deterministic
	if slices.Equal(atoms, m.labels) {
		found = normalDFA
	}
	lastMove := slices.Repeat([]Move{{From: noState}}, len(atoms))
	for s := range m.States() {
		previous := Epsilon
		for _, e := range m.Edges(s) {
			if e.Label == Epsilon {
				return nondeterministic
			}
			if e.Label <= previous {
				found = deterministic
			}
			previous = e.Label
			for _, atom := range atomsOf[e.Label] {
				if lastMove[atom].From == s && lastMove[atom].To != e.To {
					return nondeterministic
				}
				lastMove[atom] = Move{From: s, To: e.To}
			}
		}
	}
	return found
}

// target returns where a normal DFA goes from s on label, or noState.
func (m *Machine) target(s State, label Label) State {
	if s == noState {
		return noState
	}
	row := m.Edges(s)
	if i, ok := slices.BinarySearchFunc(row, Edge{Label: label}, byLabel); ok {
		return row[i].To
	}
	return noState
}

func byLabel(a, b Edge) int { return int(a.Label - b.Label) }
