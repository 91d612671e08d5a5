// Package tuning holds the thresholds at which the algorithms change from one way
// of working to another. None of them changes a result, only its cost.
//
// They are variables so that tests can send small machines down every path. Nothing
// but a test may set them, and only while no algorithm is running.
package tuning

import "math"

// Settings are the thresholds.
type Settings struct {
	// HashMask has the bits of a hash that count. With none, all hashes collide.
	HashMask uint64
	// LookAhead is how many hashes are worked out before the first is looked up.
	LookAhead int

	// PlainSubsetMoves is the most moves on symbols in an NFA whose explained subset
	// construction uses plain sets. Its DFA has at most 2 to that power states.
	PlainSubsetMoves int
	// BitSetEntries and BitSetMoves are the most that an NFA may have for its sets
	// to be kept as bits.
	BitSetEntries, BitSetMoves int
	// ByteTableSets is how many sets of bits are found before their moves are tabled by
	// the byte, if that takes at most ByteTableWords.
	ByteTableSets, ByteTableWords int
	// A batch of the subset construction has at most BatchSets, and ends after BatchWork.
	BatchSets, BatchWork int
	// A second goroutine fills batches once WorkBeforeHelper is done, while ParallelSets are waiting.
	WorkBeforeHelper, ParallelSets int
	// SharedRowClosure is the size of a closure from which its row is worth remembering.
	SharedRowClosure int

	// HeadStart is the work, for each move of two machines, that the plain walk over their
	// product does before the antichains join in. Below 0, they run first, and alone.
	HeadStart int
	// TurnWork is the work in one turn of a search by antichains, or of a simulation.
	TurnWork int
	// These choose what takes turns.
	SearchForwards, SearchBackwards, Simulate bool

	// IdleHashRounds is how many rounds of hashing may find few new groups before
	// Hopcroft's algorithm takes over. With 0, it does all the work.
	IdleHashRounds int
	// The hashes leap if, after RoundsBeforeLeaps, there are LeapingStates for each group.
	RoundsBeforeLeaps, LeapingStates int
	// HashStretch is how many states are hashed between looks at the context, and
	// ParallelStretch the fewest that are worth sharing with a second goroutine.
	HashStretch, ParallelStretch int

	// Sweeps is how many passes over the states may look for the useful ones before
	// a search takes over.
	Sweeps int
	// MatcherCells is the most cells that a Matcher may spend on reading several
	// characters at once.
	MatcherCells int
	// RadixPile is the most texts, and RadixDepth the shared length, at which a pile
	// is sorted by comparing.
	RadixPile, RadixDepth int
	// ShortRow is the longest row in which searching for repeats beats hashing.
	ShortRow int
	// DenseNumbers bounds the table that finds numbered states without hashing.
	DenseNumbers int
}

// Current are the settings in force.
var Current = Settings{
	HashMask:          math.MaxUint64,
	LookAhead:         32,
	PlainSubsetMoves:  10,
	BitSetEntries:     512,
	BitSetMoves:       1 << 14,
	ByteTableSets:     1 << 12,
	ByteTableWords:    1 << 16,
	BatchSets:         1 << 11,
	BatchWork:         1 << 15,
	WorkBeforeHelper:  1 << 18,
	ParallelSets:      32,
	SharedRowClosure:  256,
	HeadStart:         4,
	TurnWork:          1 << 15,
	SearchForwards:    true,
	SearchBackwards:   true,
	Simulate:          true,
	IdleHashRounds:    2,
	RoundsBeforeLeaps: 3,
	LeapingStates:     1 << 12,
	HashStretch:       1 << 19,
	ParallelStretch:   1 << 15,
	Sweeps:            6,
	MatcherCells:      1 << 18,
	RadixPile:         48,
	RadixDepth:        64,
	ShortRow:          32,
	DenseNumbers:      1 << 24,
}
