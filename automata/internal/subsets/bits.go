package subsets

import (
	"math/bits"
	"slices"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/intern"
	"falisp/automata/internal/tuning"
)

const wordBits = 64

// A bitSpace is the Space of a small NFA. It stores each set as bits, one for each
// entry, and works out every entry's successors in advance. A set's successors are
// then the bitwise or of those of its entries.
type bitSpace struct {
	budget flat.Budget
	bitSets
	table intern.Table[flat.State]
	moves []entryMoves // by entry
	batch batch
	// scratch has a set for each atom, end to end. It is all zero between uses.
	scratch []uint64
}

// bitSets holds sets end to end.
type bitSets struct {
	entries []flat.State // by bit
	width   int          // words in a set
	words   []uint64
}

// entryMoves are what one entry adds to the successors of a set that holds it.
type entryMoves struct {
	words []scratchWord
	atoms uint64 // a bit for each that it has moves on
	rank  flat.Rank
}

// A scratchWord is some bits to set in one word of the scratch sets.
type scratchWord struct {
	index int
	bits  uint64
}

// A batch is the successors of a few sets in a row. They are worked out together
// before any is numbered, so that their places in the table can be prefetched.
type batch struct {
	start      flat.State // the set of the first row
	rows       []batchRow
	successors []uint64 // the sets that the rows lead to, end to end
	hashes     []uint64 // of each of those
}

type batchRow struct {
	atoms uint64
	first int // its first successor's index
	rank  flat.Rank
}

func newBitSpace(x *Expander) *bitSpace {
	entries := x.nfa.entries
	width := (len(entries) + wordBits - 1) / wordBits
	space := &bitSpace{
		budget:  x.budget,
		bitSets: bitSets{entries: entries, width: width},
		scratch: make([]uint64, x.nfa.numAtoms*width),
	}
	bitOf := make([]int32, x.nfa.NumStates())
	for bit, s := range entries {
		bitOf[s] = int32(bit)
	}
	set := make([]uint64, width)
	closureOf := func(targets []flat.State) []uint64 {
		clear(set)
		for _, s := range x.EntriesOf(targets) {
			set[bitOf[s]/wordBits] |= 1 << (bitOf[s] % wordBits)
		}
		return set
	}
	var words []scratchWord // of all entries, so that they lie together in memory
	for i := range entries {
		moves := entryMoves{rank: x.Gather(entries[i : i+1])}
		first := len(words)
		for _, atom := range x.Atoms {
			for w, word := range closureOf(x.Targets[atom]) {
				if word != 0 {
					words = append(words, scratchWord{int(atom)*width + w, word})
				}
			}
			moves.atoms |= 1 << atom
		}
		moves.words = words[first:]
		space.moves = append(space.moves, moves)
	}
	start := closureOf(x.nfa.Starts)
	space.number(start, hashWords(start))
	return space
}

func (sets *bitSets) at(id flat.State) []uint64 { return sets.words[int(id)*sets.width:][:sets.width] }

func (sets *bitSets) entriesAt(id flat.State) []flat.State {
	var states []flat.State
	for w, word := range sets.at(id) {
		for ; word != 0; word = withoutLowestBit(word) {
			states = append(states, sets.entries[w*wordBits+bits.TrailingZeros64(word)])
		}
	}
	return states
}

func withoutLowestBit(word uint64) uint64 { return word & (word - 1) }

func hashWords(words []uint64) uint64 {
	var hash uint64
	for _, word := range words {
		hash = bits.RotateLeft64((hash^word)*intern.Multiplier, 29)
	}
	return intern.Mix(hash)
}

func (space *bitSpace) number(set []uint64, hash uint64) flat.State {
	id, isNew := space.table.Intern(hash, func(id flat.State) bool { return slices.Equal(space.at(id), set) })
	if isNew {
		space.words = flat.Push(space.words, set...)
	}
	return id
}

func (space *bitSpace) Expand(set flat.State, edges []flat.Edge) ([]flat.Edge, flat.Rank) {
	b := &space.batch
	end := b.start + flat.State(len(b.rows))
	if set == end { // the caller goes through the sets in order, so it will want the next ones too
		space.fillBatch(set, min(space.Count()-int(set), tuning.Current.LookAhead))
	} else if set < b.start || set > end {
		space.fillBatch(set, 1)
	}
	row := b.rows[set-b.start]
	i := row.first
	for atoms := row.atoms; atoms != 0; atoms = withoutLowestBit(atoms) {
		to := space.number(b.successors[i*space.width:][:space.width], b.hashes[i])
		edges = append(edges, flat.Edge{Label: flat.Label(bits.TrailingZeros64(atoms)), To: to})
		i++
	}
	return edges, row.rank
}

// fillBatch works out the successors of count sets, without numbering them.
func (space *bitSpace) fillBatch(start flat.State, count int) {
	b := &space.batch
	*b = batch{start, b.rows[:0], b.successors[:0], b.hashes[:0]}
	scratch := space.scratch
	work := 0
	for set := start; set < start+flat.State(count); set++ {
		row := batchRow{first: len(b.hashes)}
		for w, word := range space.at(set) {
			for ; word != 0; word = withoutLowestBit(word) {
				moves := &space.moves[w*wordBits+bits.TrailingZeros64(word)]
				row.atoms |= moves.atoms
				row.rank = row.rank.Merge(moves.rank)
				for _, target := range moves.words {
					scratch[target.index] |= target.bits
				}
				work += 1 + len(moves.words)
			}
		}
		for atoms := row.atoms; atoms != 0; atoms = withoutLowestBit(atoms) {
			successor := scratch[bits.TrailingZeros64(atoms)*space.width:][:space.width]
			b.hashes = append(b.hashes, hashWords(successor))
			for w, word := range successor {
				b.successors = append(b.successors, word)
				successor[w] = 0
			}
		}
		b.rows = append(b.rows, row)
	}
	space.table.Prefetch(b.hashes)
	space.budget.Spend(work)
}

func (space *bitSpace) Count() int { return space.table.Count() }
func (space *bitSpace) Bytes() int { return space.table.Bytes() + 8*len(space.words) }

func (space *bitSpace) Entries() func(flat.State) []flat.State {
	sets := space.bitSets
	return sets.entriesAt
}
