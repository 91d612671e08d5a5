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

	moves []entryMoves // by entry

	// The successors of the sets from batchStart on, worked out together.
	batchStart State
	batch      []batchRow
	successors []uint64 // the sets that the batch leads to, end to end
	hashes     []uint64 // of each of those
	scratch    []uint64 // a set for each atom; all zero between uses
}

// entryMoves are what one entry adds to the successors of a set that holds it.
type entryMoves struct {
	words []scratchWord
	atoms uint64 // a bit for each that it has moves on
	rank  rank
}

type scratchWord struct {
	index int
	bits  uint64
}

type batchRow struct {
	atoms uint64
	first int // its first successor's index
	rank  rank
}

// fitsBitSets reports whether bit sets are the faster form: they must be short,
// and working out each entry's moves cheap.
func fitsBitSets(entries, atoms, moves int) bool {
	const maxEntries, maxAtoms, maxMoves = 512, 64, 1 << 14
	return entries <= maxEntries && atoms <= maxAtoms && moves <= maxMoves
}

func wordsFor(bits int) int { return (bits + 63) / 64 }

func newBitSpace(x *expander) *bitSpace {
	space := &bitSpace{job: x.job, entries: x.entries, width: wordsFor(len(x.entries))}
	space.scratch = make([]uint64, len(x.targets)*space.width)
	bitOf, set := make([]int32, x.nfa.NumStates()), make([]uint64, space.width)
	for bit, s := range x.entries {
		bitOf[s] = int32(bit)
	}
	fill := func(targets []State) {
		clear(set)
		for _, s := range x.entriesOf(targets) {
			set[bitOf[s]/64] |= 1 << (bitOf[s] % 64)
		}
	}
	var words []scratchWord
	for i := range x.entries {
		moves, first := entryMoves{rank: x.gather(x.entries[i : i+1])}, len(words)
		for _, atom := range x.atoms {
			fill(x.targets[atom])
			for w, word := range set {
				if word != 0 {
					words = append(words, scratchWord{int(atom)*space.width + w, word})
				}
			}
			moves.atoms |= 1 << atom
		}
		moves.words = words[first:]
		space.moves = append(space.moves, moves)
	}
	fill(x.nfa.starts)
	space.intern(set, hashWords(set))
	return space
}

func (space *bitSpace) at(id State) []uint64 { return space.sets[int(id)*space.width:][:space.width] }

func hashWords(words []uint64) (hash uint64) {
	for _, word := range words {
		hash = bits.RotateLeft64((hash^word)*0x9E3779B97F4A7C15, 29)
	}
	return mix(hash)
}

func (space *bitSpace) intern(set []uint64, hash uint64) State {
	id, isNew := space.table.intern(hash, func(id State) bool { return slices.Equal(space.at(id), set) })
	if isNew {
		space.sets = push(space.sets, set...)
	}
	return id
}

func (space *bitSpace) expand(set State, edges []Edge) ([]Edge, rank) {
	if end := space.batchStart + State(len(space.batch)); set == end {
		space.prepare(set, min(space.count()-int(set), lookAhead))
	} else if set < space.batchStart || set > end {
		space.prepare(set, 1)
	}
	row := space.batch[set-space.batchStart]
	for atoms, i := row.atoms, row.first; atoms != 0; atoms, i = atoms&(atoms-1), i+1 {
		to := space.intern(space.successors[i*space.width:][:space.width], space.hashes[i])
		edges = append(edges, Edge{Label(bits.TrailingZeros64(atoms)), to})
	}
	return edges, row.rank
}

// prepare works out the successors of count sets, without numbering them.
func (space *bitSpace) prepare(start State, count int) {
	space.batchStart, space.batch, space.successors, space.hashes = start, space.batch[:0], space.successors[:0], space.hashes[:0]
	scratch, work := space.scratch, 0
	for set := start; set < start+State(count); set++ {
		row := batchRow{first: len(space.hashes)}
		for w, word := range space.at(set) {
			for ; word != 0; word &= word - 1 {
				moves := &space.moves[w*64+bits.TrailingZeros64(word)]
				row.atoms, row.rank, work = row.atoms|moves.atoms, row.rank.merge(moves.rank), work+1+len(moves.words)
				for _, target := range moves.words {
					scratch[target.index] |= target.bits
				}
			}
		}
		for atoms := row.atoms; atoms != 0; atoms &= atoms - 1 {
			successor := scratch[bits.TrailingZeros64(atoms)*space.width:][:space.width]
			space.hashes = append(space.hashes, hashWords(successor))
			for w, word := range successor {
				space.successors, successor[w] = append(space.successors, word), 0
			}
		}
		space.batch = append(space.batch, row)
	}
	space.table.warm(space.hashes)
	space.spend(work)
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
