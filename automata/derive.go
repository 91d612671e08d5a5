// A machine never changes, so an algorithm derives a new one. These are the ways to do it.

package automata

import (
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
)

// newMachine is the one constructor. Its caller may go on changing the machine until
// it hands it out, but must ask it for nothing that is worked out only once.
func newMachine(p parts) *Machine { return &Machine{parts: p} }

// derive returns a machine with all of m's parts, for its maker to replace some.
// The two share their slices, so a part must be replaced and never written to.
// The rows of the new machine are in state order.
func (m *Machine) derive() *Machine { return newMachine(m.parts) }

// withoutRows is derive for a maker that adds every row anew, with endRow.
func (m *Machine) withoutRows() *Machine {
	out := m.derive()
	out.first, out.edges, out.ranks = nil, nil, nil
	return out
}

// newDFA returns a machine with no rows yet, whose first row will be its start.
func newDFA(atoms []alphabet.Class, kinds []string, n names) *Machine {
	return newMachine(parts{labels: atoms, starts: []State{0}, kinds: kinds, names: n})
}

// endRow closes the row of the next state, whose edges were just appended.
func (m *Machine) endRow(r rank) {
	if m.first == nil {
		m.first = []int32{0}
	}
	m.first = flat.Push(m.first, int32(len(m.edges)))
	m.ranks = flat.Push(m.ranks, r)
}

// addRow sorts row, and adds it without repeats as the next state of m.
func (j *job) addRow(m *Machine, row []Edge, r rank) {
	slices.SortFunc(row, func(a, b Edge) int {
		if a.Label != b.Label {
			return byLabel(a, b)
		}
		return int(a.To - b.To)
	})
	m.edges = flat.Push(m.edges, slices.Compact(row)...)
	m.endRow(r)
	j.fit(m.NumStates(), m.bytes())
	j.spend(len(row) + 1)
}

// splitEdges returns m over atoms, with its rows sorted by label.
// atomsOf lists the atoms in each of m's labels.
func (j *job) splitEdges(m *Machine, atoms []alphabet.Class, atomsOf [][]int32) *Machine {
	out := m.withoutRows()
	out.labels = atoms
	out.edges = make([]Edge, 0, len(m.edges))
	var row []Edge
	for s := range m.States() {
		row = row[:0]
		for _, e := range m.Edges(s) {
			if e.Label == Epsilon {
				row = append(row, e)
				continue
			}
			for _, atom := range atomsOf[e.Label] {
				row = append(row, Edge{Label(atom), e.To})
			}
		}
		j.addRow(out, row, m.ranks[s])
	}
	return out
}

// transpose returns m with every edge turned round, and the same starts and ranks.
func (j *job) transpose(m *Machine) *Machine {
	return j.transposeRows(m, func(State) bool { return true })
}

// transposeRows is transpose for just the edges out of the states that are wanted.
// It sorts them by target, by counting, as flat.ListGroups does.
func (j *job) transposeRows(m *Machine, wanted func(State) bool) *Machine {
	first := make([]int32, m.NumStates()+2)
	for s := range m.States() {
		if !wanted(s) {
			continue
		}
		for _, e := range m.Edges(s) {
			first[e.To+2]++
		}
		j.spend(len(m.Edges(s)))
	}
	flat.Accumulate(first)
	edges := make([]Edge, first[len(first)-1])
	for s := range m.States() {
		if !wanted(s) {
			continue
		}
		for _, e := range m.Edges(s) {
			edges[first[e.To+1]] = Edge{e.Label, s}
			first[e.To+1]++
		}
		j.spend(len(m.Edges(s)))
	}
	back := m.derive()
	back.first, back.edges = first[:m.NumStates()+1], edges
	back.kinds, back.origin = nil, nil
	return back
}

// restrict returns the part of m that has just the states kept, in that order.
func (j *job) restrict(m *Machine, kept []State) *Machine {
	renamed := slices.Repeat([]State{noState}, m.NumStates())
	for i, s := range kept {
		renamed[s] = State(i)
	}
	return j.project(m, kept, renamed)
}

// project returns the machine whose state i has the name and the row of m's
// kept[i], with each target renamed. Moves to what becomes noState are dropped.
func (j *job) project(m *Machine, kept, renamed []State) *Machine {
	moves := 0
	for _, s := range kept {
		moves += len(m.Edges(s))
	}
	out := m.withoutRows()
	out.starts = nil
	out.names = m.names.pick(kept)
	out.origin = m.origin.pick(kept)
	out.first = make([]int32, 1, len(kept)+1)
	out.edges = make([]Edge, 0, moves)
	out.ranks = make([]rank, 0, len(kept))
	for _, s := range kept {
		for _, e := range m.Edges(s) {
			if to := renamed[e.To]; to != noState {
				out.edges = append(out.edges, Edge{e.Label, to})
			}
		}
		out.endRow(m.ranks[s])
		j.spend(len(m.Edges(s)))
	}
	for _, s := range m.starts {
		if renamed[s] != noState {
			out.starts = append(out.starts, renamed[s])
		}
	}
	slices.Sort(out.starts)
	return out
}
