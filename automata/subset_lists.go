package automata

import "slices"

// A listSpace is the subsetSpace of a large NFA. It stores each set as an
// unsorted list; hashing and comparing do not depend on the order.
type listSpace struct {
	*expander
	table idTable
	sets  stateLists
	// shared holds the costly rows of sets that all lead to one state by short cuts.
	// In a starred union, every word's end is such a set, and has the same row.
	shared map[State]sharedRow
}

type sharedRow struct {
	edges []Edge
	rank  rank
}

// stateLists holds lists of states end to end.
type stateLists struct {
	states []State
	ends   []int32 // list i is states[ends[i]:ends[i+1]]
}

func (l *stateLists) at(i State) []State { return l.states[l.ends[i]:l.ends[i+1]] }

func (l *stateLists) add(list []State) {
	if l.ends == nil {
		l.ends = []int32{0}
	}
	l.states = push(l.states, list...)
	l.ends = push(l.ends, int32(len(l.states)))
}

func (l *stateLists) bytes() int { return 4*len(l.states) + 4*len(l.ends) }

func newListSpace(x *expander) *listSpace {
	space := &listSpace{expander: x, shared: map[State]sharedRow{}}
	space.intern(x.nfa.starts)
	return space
}

func (space *listSpace) intern(targets []State) State {
	entries := space.entriesOf(targets)
	var hash uint64
	for _, s := range entries {
		hash += mix(uint64(s) + 1)
	}
	id, isNew := space.table.intern(hash, func(id State) bool {
		stored := space.sets.at(id)
		for _, s := range stored {
			if !space.set.has(s) {
				return false
			}
		}
		return len(stored) == len(entries)
	})
	if isNew {
		space.sets.add(entries)
	}
	return id
}

func (space *listSpace) expand(set State, row []Edge) ([]Edge, rank) {
	const costly = 256 // states in a closure
	entries, first := space.sets.at(set), len(row)
	hub := space.soleShortcut(entries)
	if known, ok := space.shared[hub]; ok {
		space.spend(len(known.edges))
		return append(row, known.edges...), known.rank
	}
	r := space.gather(entries)
	worthSharing := hub != noState && len(space.set.list) >= costly
	for _, atom := range space.atoms {
		row = append(row, Edge{Label(atom), space.intern(space.targets[atom])})
	}
	if worthSharing {
		space.shared[hub] = sharedRow{slices.Clone(row[first:]), r}
	}
	return row, r
}

// soleShortcut returns the state that the short cuts of all of states lead to, or noState.
func (x *expander) soleShortcut(states []State) State {
	if !x.hasEmptyMoves || slices.ContainsFunc(states, func(s State) bool { return x.shortcut[s] != x.shortcut[states[0]] }) {
		return noState
	}
	return x.shortcut[states[0]]
}

func (space *listSpace) count() int { return space.table.count }
func (space *listSpace) bytes() int { return space.table.bytes() + space.sets.bytes() }

func (space *listSpace) seeds() func(State) []State {
	sets := space.sets
	return sets.at
}
