package automata

import (
	"context"
	"slices"

	"falisp/automata/alphabet"
)

// Renumber returns m with its states named prefix and a number, counting up
// from from. They go breadth first, trying empty moves and then symbols in the
// order of the alphabet; unreachable states come last.
func Renumber(ctx context.Context, m *Machine, prefix string, from int, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		sorted := m.withEdges(slices.Clone(m.edges))
		for s := range sorted.States() {
			slices.SortStableFunc(sorted.Edges(s), byLabel)
			j.spend(len(sorted.Edges(s)))
		}
		order := j.breadthFirst(sorted)
		reached := newStateSet(m.NumStates())
		reached.reset(order...)
		for s := range m.States() {
			reached.add(s)
		}
		out, before := j.restrict(sorted, reached.list), m.names.pick(reached.list)
		out.names = names{prefix: prefix, from: from}
		out.members = func(s State) []string { return []string{before.of(s)} }
		return out
	})
}

// withEdges returns a machine like m whose rows, as long as m's, are in edges.
func (m *Machine) withEdges(edges []Edge) *Machine {
	return &Machine{labels: m.labels, first: m.first, edges: edges, starts: m.starts, ranks: m.ranks, kinds: m.kinds, names: m.names}
}

// splitEdges returns m over atoms, of which parts lists those in each label.
// Its rows are sorted by label.
func (j *job) splitEdges(m *Machine, atoms []alphabet.Class, parts [][]int32) *Machine {
	out := &Machine{labels: atoms, starts: m.starts, kinds: m.kinds, names: m.names, edges: make([]Edge, 0, len(m.edges))}
	var row []Edge
	for s := range m.States() {
		row = row[:0]
		for _, e := range m.Edges(s) {
			if e.Label == Epsilon {
				row = append(row, e)
				continue
			}
			for _, atom := range parts[e.Label] {
				row = append(row, Edge{Label(atom), e.To})
			}
		}
		j.addRow(out, row, m.ranks[s])
	}
	return out
}

// addRow sorts row, and adds it without repeats as the next state of m.
func (j *job) addRow(m *Machine, row []Edge, r rank) {
	slices.SortFunc(row, func(a, b Edge) int {
		if a.Label != b.Label {
			return byLabel(a, b)
		}
		return int(a.To - b.To)
	})
	m.edges = push(m.edges, slices.Compact(row)...)
	m.endRow(r)
	j.fit(m.NumStates(), m.bytes())
	j.spend(len(row) + 1)
}

// Complete returns m with a move for every state and symbol, over its alphabet
// and extra. Moves that were missing go to a new last state called "dead".
func Complete(ctx context.Context, m *Machine, extra []alphabet.Class, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.complete(m, extra) })
}

func (j *job) complete(m *Machine, extra []alphabet.Class) *Machine {
	partition := j.split(slices.DeleteFunc(slices.Concat(m.labels, extra), func(c alphabet.Class) bool { return c == alphabet.Class{} }))
	m = j.splitEdges(m, partition.Atoms(), partition.Parts())
	out := &Machine{labels: m.labels, starts: m.starts, kinds: m.kinds, names: m.names}
	dead := State(m.NumStates())
	fill := func(row []Edge, r rank) {
		filled := slices.Clone(row)
		for label := range Label(len(m.labels)) {
			if _, found := slices.BinarySearchFunc(row, Edge{Label: label}, byLabel); !found {
				filled = append(filled, Edge{label, dead})
			}
		}
		j.addRow(out, filled, r)
	}
	for s := range m.States() {
		fill(m.Edges(s), m.ranks[s])
	}
	if out.NumMoves() > m.NumMoves() {
		fill(nil, rejecting)
		out.names = m.namesWith("dead")
	}
	return out
}

// RemoveEpsilon returns m without empty moves. Each state takes over the moves
// and the acceptance of its closure.
func RemoveEpsilon(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		// Each label is its own atom here, so that classes stay whole.
		parts := make([][]int32, len(m.labels))
		for label := range parts {
			parts[label] = []int32{int32(label)}
		}
		x := newExpander(j, m, parts, len(parts))
		out := &Machine{labels: m.labels, starts: m.starts, kinds: m.kinds, names: m.names}
		var row []Edge
		for s := range m.States() {
			r := x.gather([]State{s})
			row = row[:0]
			for _, label := range x.atoms {
				for _, to := range x.targets[label] {
					row = append(row, Edge{Label(label), to})
				}
			}
			j.addRow(out, row, r)
		}
		return out
	})
}

// Reverse returns a machine for m's words read backwards. Its start states are
// m's accepting states, so there may be several.
func Reverse(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.reverse(m) })
}

func (j *job) reverse(m *Machine) *Machine {
	starts := m.Accepting()
	if len(starts) == 0 {
		return j.quiet().trim(m)
	}
	out := j.transpose(m)
	out.starts, out.ranks = starts, make([]rank, m.NumStates())
	for _, s := range m.starts {
		out.ranks[s] = accepting
	}
	return out
}

// WithOneStart returns m if it has one start state, and otherwise m with a new
// last state called "start", from which empty moves lead to the old ones.
func (m *Machine) WithOneStart() *Machine {
	if len(m.starts) == 1 {
		return m
	}
	out := &Machine{labels: m.labels, first: slices.Clone(m.first), edges: slices.Clone(m.edges), ranks: slices.Clone(m.ranks),
		starts: []State{State(m.NumStates())}, kinds: m.kinds, names: m.namesWith("start")}
	for _, s := range m.starts {
		out.edges = append(out.edges, Edge{Epsilon, s})
	}
	out.endRow(rejecting)
	return out
}
