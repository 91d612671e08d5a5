package subsets

import (
	"slices"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/intern"
	"falisp/automata/internal/tuning"
)

// A listSpace is the Space of a large NFA. It stores each set as an unsorted
// list; hashing and comparing do not depend on the order.
type listSpace struct {
	*Expander
	table intern.Table[flat.State]
	sets  flat.Lists[flat.State]
	// shared holds the costly rows of sets that all lead to one state by short cuts.
	// In a starred union, every word's end is such a set, and has the same row.
	shared map[flat.State]sharedRow
}

type sharedRow struct {
	edges []flat.Edge
	rank  flat.Rank
}

func newListSpace(x *Expander) *listSpace {
	space := &listSpace{Expander: x, shared: map[flat.State]sharedRow{}}
	space.number(x.nfa.Starts)
	return space
}

// number returns the number of the closure of targets.
func (space *listSpace) number(targets []flat.State) flat.State {
	entries := space.EntriesOf(targets)
	var hash uint64
	for _, s := range entries {
		hash += intern.Mix(uint64(s) + 1)
	}
	id, isNew := space.table.Intern(hash, func(id flat.State) bool {
		stored := space.sets.At(id)
		return len(stored) == len(entries) && space.Covers(stored)
	})
	if isNew {
		space.sets.Add(entries)
	}
	return id
}

func (space *listSpace) Expand(set flat.State, row []flat.Edge) ([]flat.Edge, flat.Rank) {
	entries := space.sets.At(set)
	hub := space.nfa.soleShortcut(entries)
	if known, ok := space.shared[hub]; ok {
		space.budget.Spend(len(known.edges))
		return append(row, known.edges...), known.rank
	}
	rank := space.Gather(entries)
	worthSharing := hub != flat.NoState && len(space.set.List) >= tuning.Current.SharedRowClosure
	first := len(row)
	for _, atom := range space.Atoms {
		row = append(row, flat.Edge{Label: flat.Label(atom), To: space.number(space.Targets[atom])})
	}
	if worthSharing {
		space.shared[hub] = sharedRow{slices.Clone(row[first:]), rank}
	}
	return row, rank
}

func (space *listSpace) Count() int { return space.table.Count() }
func (space *listSpace) Bytes() int { return space.table.Bytes() + space.sets.Bytes() }

func (space *listSpace) Entries() func(flat.State) []flat.State {
	sets := space.sets
	return sets.At
}
