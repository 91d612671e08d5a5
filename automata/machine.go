// Package automata builds, converts, compares and runs finite automata.
//
// It follows Toshimichi Miyata's "Implementation of Deterministic Finite
// Automaton Generator": Thompson makes an NFA of a regex, Subset a DFA of the
// NFA, Minimize the smallest DFA, and Run follows a word through any of them.
// Results are deterministic, names and order included. DFAs are partial: they
// have no dead state unless one is asked for.
package automata

import (
	"iter"
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"

	"falisp/automata/alphabet"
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
type rank int32

const (
	rejecting rank = iota
	accepting      // the rank of the first kind, and of a machine without kinds
)

// merge relies on rejecting, less one, being the greatest unsigned number.
func (r rank) merge(other rank) rank { return rank(min(uint32(r-1), uint32(other-1)) + 1) }

// A Machine is an immutable NFA or DFA, safe for concurrent use. The slices
// that its methods return are read-only.
type Machine struct {
	labels []alphabet.Class // distinct, but they may overlap
	first  []int32          // the edges of s are edges[first[s]:first[s+1]]
	edges  []Edge
	starts []State // sorted, and never empty
	ranks  []rank
	kinds  []string // kinds[r-1] names rank r; nil without kinds
	names  names
	rows   []State // the order of the rows, or nil for state order

	origin origin // nil without a previous stage

	partitionOnce, shapeOnce, indexOnce sync.Once
	partition                           *alphabet.Partition
	shape                               shape
	index                               map[string]State
	scratch                             sync.Pool // of *stateSet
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

// Name returns the name of s. No two states share one.
func (m *Machine) Name(s State) string { return m.names.of(s) }

// Names returns the name of each of states.
func (m *Machine) Names(states []State) []string { return m.names.ofAll(states) }

// Lookup returns the state that has a name.
func (m *Machine) Lookup(name string) (State, bool) {
	m.indexOnce.Do(func() {
		if m.names.text == nil && slices.IsSorted(m.names.numbers) {
			return // a search by number needs no index
		}
		m.index = make(map[string]State, m.NumStates())
		for s := range m.States() {
			m.index[m.Name(s)] = s
		}
	})
	if m.index == nil {
		number, _ := strconv.Atoi(strings.TrimPrefix(name, m.names.prefix))
		s := State(sort.Search(m.NumStates()-1, func(s int) bool { return m.names.number(State(s)) >= number }))
		return s, m.Name(s) == name
	}
	s, ok := m.index[name]
	return s, ok
}

// derive returns a machine with all of m's parts, for its maker to replace some.
// The two share their slices, so a part must be replaced and never written to.
// The rows of the new machine are in state order.
func (m *Machine) derive() *Machine {
	return &Machine{
		labels: m.labels, first: m.first, edges: m.edges, starts: m.starts,
		ranks: m.ranks, kinds: m.kinds, names: m.names, origin: m.origin,
	}
}

// withoutRows is derive for a maker that adds every row anew, with endRow.
func (m *Machine) withoutRows() *Machine {
	out := m.derive()
	out.first, out.edges, out.ranks = nil, nil, nil
	return out
}

// A shape is how close a machine is to the form that DFA algorithms work on.
type shape uint8

const (
	nondeterministic shape = iota
	deterministic
	normalDFA // also, labels are disjoint and each row is sorted by label
)

// IsDeterministic reports whether m has one start state, no empty move, and at
// most one target for each state and symbol.
func (m *Machine) IsDeterministic() bool { return m.classify() >= deterministic }

func (m *Machine) classify() shape {
	m.shapeOnce.Do(func() { m.shape = m.findShape() })
	return m.shape
}

// declareNormal spares a new machine's maker and users the check.
func (m *Machine) declareNormal() *Machine {
	m.shapeOnce.Do(func() { m.shape = normalDFA })
	return m
}

func (m *Machine) findShape() shape {
	if len(m.starts) > 1 {
		return nondeterministic
	}
	atoms, parts := m.Partition().Atoms(), m.Partition().Parts()
	found := deterministic
	if slices.Equal(atoms, m.labels) {
		found = normalDFA
	}
	lastMove := slices.Repeat([]Move{{From: noState}}, len(atoms))
	for s := range m.States() {
		previous := Epsilon
		for _, e := range m.Edges(s) {
			if e.Label == Epsilon {
				return nondeterministic
			}
			if e.Label <= previous {
				found = deterministic
			}
			previous = e.Label
			for _, atom := range parts[e.Label] {
				if lastMove[atom].From == s && lastMove[atom].To != e.To {
					return nondeterministic
				}
				lastMove[atom] = Move{From: s, To: e.To}
			}
		}
	}
	return found
}

// target returns where a normal DFA goes from s on label, or noState.
func (m *Machine) target(s State, label Label) State {
	if s == noState {
		return noState
	}
	row := m.Edges(s)
	if i, ok := slices.BinarySearchFunc(row, label, func(e Edge, l Label) int { return int(e.Label - l) }); ok {
		return row[i].To
	}
	return noState
}

// endRow closes the row of the next state, whose edges were just appended.
func (m *Machine) endRow(r rank) {
	if m.first == nil {
		m.first = []int32{0}
	}
	m.first, m.ranks = push(m.first, int32(len(m.edges))), push(m.ranks, r)
}

// bytes estimates the memory that m holds.
func (m *Machine) bytes() int { return 8*len(m.edges) + 8*len(m.ranks) }

// push is append, but doubles long slices too, which halves the copying and
// the garbage of a construction that grows to millions of states.
func push[T any](s []T, items ...T) []T {
	if len(s)+len(items) > cap(s) {
		s = append(make([]T, 0, 2*len(s)+len(items)+8), s...)
	}
	if len(items) == 1 { // and so no call to copy
		return append(s, items[0])
	}
	return append(s, items...)
}
