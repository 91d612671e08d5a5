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
	id, isNew := space.table.Intern(hashList(entries), func(id flat.State) bool {
		stored := space.sets.At(id)
		return len(stored) == len(entries) && space.Covers(stored)
	})
	if isNew {
		space.sets.Add(entries)
	}
	return id
}

func hashList(entries []flat.State) (hash uint64) {
	for _, s := range entries {
		scattered := (uint64(s) + 1) * intern.Multiplier
		hash += (scattered ^ scattered>>32) * scattered
	}
	return intern.Mix(hash)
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

// newFiller refuses an NFA with empty moves, which may need shared rows, and one
// of which a single row may be too large to work out without looking at the limits.
func (space *listSpace) newFiller() filler {
	const longestRow = 1 << 22
	nfa := space.nfa
	if nfa.hasEmptyMoves {
		return nil
	}
	moves := 0
	for _, e := range nfa.Edges {
		moves += len(nfa.atomsOf[e.Label])
	}
	if moves > longestRow {
		return nil
	}
	f := &listFiller{space: space}
	f.expander = NewExpander(nfa, &f.batch)
	return f
}

// A listFiller is the filler of a listSpace.
type listFiller struct {
	batch
	space      *listSpace
	expander   *Expander
	sets       flat.Lists[flat.State] // the space's, as they were when the batch was chosen
	successors flat.Lists[flat.State]
}

func (f *listFiller) choose(start, end flat.State) *batch {
	f.reset(start, end)
	f.sets = f.space.sets
	f.successors.States, f.successors.Ends = f.successors.States[:0], append(f.successors.Ends[:0], 0)
	return &f.batch
}

func (f *listFiller) fill() {
	x, successors := f.expander, &f.successors
	for set := f.start; ; set++ {
		rank := x.Gather(f.sets.At(set))
		for _, atom := range x.Atoms {
			first := len(successors.States)
			successors.States = x.set.AppendDistinct(successors.States, x.Targets[atom])
			successors.Ends = append(successors.Ends, int32(len(successors.States)))
			f.atoms = append(f.atoms, flat.Label(atom))
			f.hashes = append(f.hashes, hashList(successors.States[first:]))
		}
		if f.endRow(rank) {
			return
		}
	}
}

func (f *listFiller) number(edges []flat.Edge) {
	space := f.space
	for i := range edges {
		space.table.PrefetchFor(f.hashes, i)
		entries := f.successors.At(flat.State(i))
		id, isNew := space.table.Intern(f.hashes[i], func(id flat.State) bool {
			stored := space.sets.At(id)
			if len(stored) != len(entries) {
				return false
			}
			if slices.Equal(stored, entries) {
				return true
			}
			space.EntriesOf(entries)
			return space.Covers(stored)
		})
		if isNew {
			space.sets.Add(entries)
		}
		edges[i] = flat.Edge{Label: f.atoms[i], To: id}
	}
}
