package subsets

import (
	"math/bits"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/intern"
	"falisp/automata/internal/tuning"
)

// A bitFiller is the filler of a bitSpace.
type bitFiller struct {
	batch
	space *bitSpace
	// sets and byteMoves are the space's, as they were when the batch was chosen.
	sets       []uint64
	byteMoves  []entryMoves
	successors []uint64 // end to end
	// scratch has a set for each atom, end to end. It is all zero between uses.
	scratch []uint64
}

func (f *bitFiller) choose(start, end flat.State) *batch {
	space := f.space
	if f.scratch == nil {
		f.scratch = make([]uint64, space.numAtoms*space.width)
	}
	if space.byteMoves == nil && space.Count() >= tuning.Current.ByteTableSets {
		space.tableBytes()
	}
	f.reset(start, end)
	f.sets, f.byteMoves, f.successors = space.words[int(start)*space.width:], space.byteMoves, f.successors[:0]
	return &f.batch
}

func (f *bitFiller) fill() {
	width := f.space.width
	for sets := f.sets; ; sets = sets[width:] {
		atoms, rank := f.gather(sets[:width])
		count := bits.OnesCount64(atoms)
		first := len(f.hashes)
		f.atoms, f.hashes = flat.Extend(f.atoms, count), flat.Extend(f.hashes, count)
		f.successors = flat.Extend(f.successors, count*width)
		for i := first; atoms != 0; i++ {
			atom := bits.TrailingZeros64(atoms)
			from, to := f.scratch[atom*width:][:width], f.successors[i*width:][:width]
			var hash uint64
			for w, word := range from {
				hash = hashWord(hash, word)
				to[w], from[w] = word, 0
			}
			f.atoms[i], f.hashes[i] = flat.Label(atom), intern.Mix(hash)
			atoms = withoutLowestBit(atoms)
		}
		f.work += 1 + count*width
		if f.endRow(rank) {
			return
		}
	}
}

// gather puts the successors of a set in scratch, and returns their atoms and its rank.
func (f *bitFiller) gather(set []uint64) (atoms uint64, rank flat.Rank) {
	scratch, entryMoves, byteMoves := f.scratch, f.space.moves, f.byteMoves
	work := 0
	for w, word := range set {
		for word != 0 {
			bit := bits.TrailingZeros64(word)
			moves := &entryMoves[w*wordBits+bit]
			if byteMoves == nil {
				word = withoutLowestBit(word)
			} else {
				bit &= wordBits - 8
				moves = &byteMoves[(w*wordBits+bit)/8*256+int(word>>bit&255)]
				word &^= 255 << bit
			}
			atoms |= moves.atoms
			rank = rank.Merge(moves.rank)
			for _, target := range moves.words {
				scratch[target.index] |= target.bits
			}
			work += len(moves.words)
		}
	}
	f.work += work
	return atoms, rank
}

func (f *bitFiller) number(edges []flat.Edge) {
	for i := range edges {
		f.space.table.PrefetchFor(f.hashes, i)
		edges[i] = f.edge(i)
	}
}

// edge numbers one successor.
func (f *bitFiller) edge(i int) flat.Edge {
	width := f.space.width
	return flat.Edge{Label: f.atoms[i], To: f.space.number(f.successors[i*width:][:width], f.hashes[i])}
}

// tableBytes makes byteMoves, unless they would be too large for the cache.
func (space *bitSpace) tableBytes() {
	count := (len(space.moves) + 7) / 8 * 256
	if count*space.numAtoms*space.width > tuning.Current.ByteTableWords {
		return
	}
	space.byteMoves = make([]entryMoves, count)
	scratch := make([]uint64, space.numAtoms*space.width)
	var words []scratchWord
	for i := range space.byteMoves {
		merged := &space.byteMoves[i]
		for bit, moves := range space.moves[i/256*8:] {
			if i%256>>bit == 0 {
				break
			}
			if i>>bit&1 == 1 {
				merged.atoms |= moves.atoms
				merged.rank = merged.rank.Merge(moves.rank)
				for _, target := range moves.words {
					scratch[target.index] |= target.bits
				}
			}
		}
		first := len(words)
		for index, word := range scratch {
			if word != 0 {
				words = append(words, scratchWord{index, word})
			}
		}
		merged.words = words[first:]
		clear(scratch)
	}
}
