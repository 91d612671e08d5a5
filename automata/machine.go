package automata

import (
	"iter"
	"slices"
	"sync"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
)

// A State is an index into a machine's states, from 0.
type State int32

// A Label is an index into a machine's Alphabet, or Epsilon.
type Label int32

// Epsilon labels an empty move.
const Epsilon Label = -1

// noState stands for the dead state that a partial DFA leaves out.
const noState State = -1

// An Edge is a move out of a known state.
type Edge struct {
	Label Label
	To    State
}

// A Move is an edge with the state that it leaves.
type Move struct {
	From  State
	Label Label
	To    State
}

// A rank tells whether a state accepts, and as which kind. Where several
// states become one, the lowest accepting rank wins.
type rank = flat.Rank

const (
	rejecting = flat.Rejecting
	accepting = flat.Accepting // the rank of the first kind, and of a machine without kinds
)

// A Machine is an immutable NFA or DFA, safe for concurrent use. The slices
// that its methods return are read-only.
type Machine struct {
	parts
	rows []State // the order of the rows, or nil for state order

	// These are worked out when they are first needed.
	partitionOnce, shapeOnce, indexOnce sync.Once
	partition                           *alphabet.Partition
	shape                               shape
	index                               map[string]State
	scratch                             sync.Pool // of *stateSet
}

// parts are all that a machine passes on to one that is derived from it.
type parts struct {
	labels []alphabet.Class // distinct, but they may overlap
	first  []int32          // the edges of s are edges[first[s]:first[s+1]]
	edges  []Edge
	starts []State // sorted, and never empty
	ranks  []rank
	kinds  []string // kinds[r-1] names rank r; nil without kinds
	names  names
	origin origin // nil without a previous stage
}

// NumStates returns the number of states, which is at least 1.
func (m *Machine) NumStates() int { return len(m.ranks) }

// NumMoves returns the number of moves. A class of characters counts once.
func (m *Machine) NumMoves() int { return len(m.edges) }

// States yields every state in order.
func (m *Machine) States() iter.Seq[State] { return upTo(len(m.ranks)) }

func upTo(count int) iter.Seq[State] {
	return func(yield func(State) bool) {
		for s := range State(count) {
			if !yield(s) {
				return
			}
		}
	}
}

// Starts returns the start states in order. A DFA has exactly one.
func (m *Machine) Starts() []State { return m.starts }

// IsStart reports whether s is a start state.
func (m *Machine) IsStart(s State) bool {
	_, found := slices.BinarySearch(m.starts, s)
	return found
}

// IsAccepting reports whether s accepts.
func (m *Machine) IsAccepting(s State) bool { return m.ranks[s] != rejecting }

// Accepting returns the accepting states in order.
func (m *Machine) Accepting() []State {
	var states []State
	for s := range m.States() {
		if m.IsAccepting(s) {
			states = append(states, s)
		}
	}
	return states
}

// Kind returns the kind of token that s accepts, or "" if s rejects or the
// machine has no kinds. See Tagged.
func (m *Machine) Kind(s State) string {
	if m.kinds == nil || !m.IsAccepting(s) {
		return ""
	}
	return m.kinds[m.ranks[s]-1]
}

// Tag returns the index, among the machines given to Tagged, of the one whose
// Kind s accepts, or -1 if s rejects. Minimize gives each kind its first index.
func (m *Machine) Tag(s State) int { return int(m.ranks[s] - accepting) }

// Edges returns the moves out of s, in the order of its row.
func (m *Machine) Edges(s State) []Edge { return m.edges[m.first[s]:m.first[s+1]:m.first[s+1]] }

// Rows yields the states that have moves, in the order in which their rows
// were added.
func (m *Machine) Rows() iter.Seq[State] {
	if m.rows != nil {
		return slices.Values(m.rows)
	}
	return func(yield func(State) bool) {
		for s := range m.States() {
			if len(m.Edges(s)) > 0 && !yield(s) {
				return
			}
		}
	}
}

// Alphabet returns the class of each Label, in order of first mention. It may
// hold classes that no move reads, and in an NFA they may overlap.
func (m *Machine) Alphabet() []alphabet.Class { return m.labels }

// HasNamedSymbols reports whether any symbol is a name and not a character.
func (m *Machine) HasNamedSymbols() bool { return slices.ContainsFunc(m.labels, alphabet.Class.IsName) }

// HasEmptyMoves reports whether any move reads no symbol.
func (m *Machine) HasEmptyMoves() bool {
	return slices.ContainsFunc(m.edges, func(e Edge) bool { return e.Label == Epsilon })
}

// Partition returns the alphabet split into classes that do not overlap.
func (m *Machine) Partition() *alphabet.Partition {
	m.partitionOnce.Do(func() { m.partition = alphabet.Split(m.labels) })
	return m.partition
}

// bytes estimates the memory that m holds.
func (m *Machine) bytes() int { return 8*len(m.edges) + 8*len(m.ranks) }
