package automata

import (
	"math/bits"
	"slices"
)

// A bitSpace is the subsetSpace of a small NFA. It stores each set as bits, one
// for each entry, and works out every entry's successors in advance.
type bitSpace struct {
	*job
	entries []State
	width   int // words in a set
	table   idTable
	sets    []uint64

	// successors holds a row for each entry: one set for each atom.
	successors []uint64
	ranks      []rank // of each entry's closure
	row        []uint64
}

// fitsBitSets reports whether bit sets are the faster form: a row of them must
// be short, and working out the rows cheap.
func fitsBitSets(entries, atoms, moves int) bool {
	const maxEntries, maxRowWords, maxMoves = 512, 64, 1 << 14
	return entries <= maxEntries && atoms*wordsFor(entries) <= maxRowWords && moves <= maxMoves
}

func wordsFor(bits int) int { return (bits + 63) / 64 }

func newBitSpace(x *expander) *bitSpace {
	space := &bitSpace{job: x.job, entries: x.entries, width: wordsFor(len(x.entries))}
	fill := func(set []uint64, targets []State) {
		for _, s := range x.entriesOf(targets) {
			bit, _ := slices.BinarySearch(x.entries, s)
			set[bit/64] |= 1 << (bit % 64)
		}
	}
	space.row = make([]uint64, len(x.targets)*space.width)
	for i := range x.entries {
		space.ranks = append(space.ranks, x.gather(x.entries[i:i+1]))
		clear(space.row)
		for _, atom := range x.atoms {
			fill(space.row[int(atom)*space.width:], x.targets[atom])
		}
		space.successors = append(space.successors, space.row...)
	}
	start := make([]uint64, space.width)
	fill(start, x.nfa.starts)
	space.intern(start)
	return space
}

func (space *bitSpace) at(id State) []uint64 { return space.sets[int(id)*space.width:][:space.width] }

// intern returns the id of a set, or noState if it is empty.
func (space *bitSpace) intern(set []uint64) State {
	var hash, members uint64
	for _, word := range set {
		hash, members = mix(hash^word), members|word
	}
	if members == 0 {
		return noState
	}
	id, isNew := space.table.intern(hash, func(id State) bool { return slices.Equal(space.at(id), set) })
	if isNew {
		space.sets = push(space.sets, set...)
	}
	return id
}

func (space *bitSpace) expand(set State, edges []Edge) ([]Edge, rank) {
	row, r := space.row, rejecting
	clear(row)
	for w, word := range space.at(set) {
		space.spend(bits.OnesCount64(word))
		for ; word != 0; word &= word - 1 {
			entry := w*64 + bits.TrailingZeros64(word)
			r = r.merge(space.ranks[entry])
			for i, successors := range space.successors[entry*len(row):][:len(row)] {
				row[i] |= successors
			}
		}
	}
	for atom := Label(0); len(row) > 0; atom, row = atom+1, row[space.width:] {
		if to := space.intern(row[:space.width]); to != noState {
			edges = append(edges, Edge{atom, to})
		}
	}
	return edges, r
}

func (space *bitSpace) count() int { return space.table.count }
func (space *bitSpace) bytes() int { return space.table.bytes() + 8*len(space.sets) }

func (space *bitSpace) seeds() func(State) []State {
	kept := bitSpace{entries: space.entries, width: space.width, sets: space.sets}
	return func(id State) []State {
		var states []State
		for bit, s := range kept.entries {
			if kept.at(id)[bit/64]>>(bit%64)&1 != 0 {
				states = append(states, s)
			}
		}
		return states
	}
}
