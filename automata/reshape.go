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
		sorted := m.derive()
		sorted.edges = slices.Clone(m.edges)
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
		order = reached.list
		out := j.restrict(sorted, order)
		out.names = names{prefix: prefix, from: from}
		out.origin = originIn(m.names, func(s State) []State { return order[s : s+1] })
		return out
	})
}

// splitEdges returns m over atoms, of which parts lists those in each label.
// Its rows are sorted by label.
func (j *job) splitEdges(m *Machine, atoms []alphabet.Class, parts [][]int32) *Machine {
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
// If the alphabet has a negated class such as [^a], it stands for all characters.
func Complete(ctx context.Context, m *Machine, extra []alphabet.Class, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.complete(m, m.impliedSymbols(extra)) })
}

// impliedSymbols returns extra, and all characters if a class of m or extra is
// negated: whoever writes [^a] has a in mind as a symbol too.
func (m *Machine) impliedSymbols(extra []alphabet.Class) []alphabet.Class {
	if slices.ContainsFunc(slices.Concat(m.labels, extra), alphabet.Class.IsNegated) {
		return append(slices.Clone(extra), alphabet.AnyChar())
	}
	return extra
}

func (j *job) complete(m *Machine, extra []alphabet.Class) *Machine {
	partition := j.split(slices.DeleteFunc(slices.Concat(m.labels, extra), func(c alphabet.Class) bool { return c == alphabet.Class{} }))
	m = j.splitEdges(m, partition.Atoms(), partition.Parts())
	out := m.withoutRows()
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
		out.origin = m.origin.extended(m.NumStates())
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
		out := m.withoutRows()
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
		out := j.quiet().trim(m) // a new machine, since every state is dead
		out.origin = nil
		return out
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
	out := m.withoutRows()
	out.first, out.edges, out.ranks = slices.Clone(m.first), slices.Clone(m.edges), slices.Clone(m.ranks)
	out.starts = []State{State(m.NumStates())}
	out.names = m.namesWith("start")
	out.origin = m.origin.extended(m.NumStates())
	for _, s := range m.starts {
		out.edges = append(out.edges, Edge{Epsilon, s})
	}
	out.endRow(rejecting)
	return out
}
