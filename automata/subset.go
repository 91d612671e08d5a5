package automata

import (
	"context"
	"slices"
)

// ClosureFound is one row of the NFA's table, which the subset construction
// records before it starts.
type ClosureFound struct {
	State   State
	Closure []State
	// Goto holds, for each label of the DFA, where reading it leads from State,
	// with the empty moves before and after it.
	Goto [][]State
}

// SubsetExpanded is one row of the subset construction's work list. Its states
// and labels are the DFA's, whose Members are the sets.
type SubsetExpanded struct {
	State State
	Edges []Edge
	// Known counts the sets found before this row, so that a target is new if
	// it is at least Known and no earlier edge of the row has it.
	Known     int
	Reachable bool
}

func (s ClosureFound) size() int {
	return len(s.Closure) + len(slices.Concat(s.Goto...)) + len(s.Goto)
}
func (s SubsetExpanded) size() int { return len(s.Edges) }

// Subset returns the DFA whose states are the sets of states that m can be in,
// the empty set apart. They are numbered on from m's highest S number, breadth
// first, trying symbols in the order of the alphabet.
func Subset(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.subset(m) })
}

func (j *job) subset(nfa *Machine) *Machine {
	j.recordClosures(nfa)
	atoms := nfa.Partition().Atoms()
	space := newSubsetSpace(j, nfa, nfa.Partition().Parts(), len(atoms))
	dfa := &Machine{labels: atoms, starts: []State{0}, kinds: nfa.kinds, names: numbered(nfa.nextNumber())}
	var row []Edge
	for s := State(0); int(s) < space.count(); s++ {
		known := space.count()
		var r rank
		row, r = space.expand(s, row[:0])
		dfa.edges = push(dfa.edges, row...)
		dfa.endRow(r)
		j.fit(space.count(), space.bytes()+dfa.bytes())
		record(j, func() SubsetExpanded { return SubsetExpanded{s, slices.Clone(row), known, true} })
	}
	seeds := space.seeds()
	dfa.origin = originIn(nfa.names, func(s State) []State { return nfa.EpsilonClosure(seeds(s)) })
	return dfa.declareNormal()
}

func (j *job) recordClosures(nfa *Machine) {
	if j.Log == nil {
		return
	}
	set := newStateSet(nfa.NumStates())
	for s := range nfa.States() {
		record(j, func() ClosureFound { return j.closureRow(nfa, s, set) })
	}
}

func (j *job) closureRow(m *Machine, s State, scratch *stateSet) ClosureFound {
	scratch.reset(s)
	m.close(scratch)
	row := ClosureFound{State: s, Closure: scratch.sorted()}
	for atom := range m.Partition().Atoms() {
		m.advance(scratch, row.Closure, int32(atom))
		m.close(scratch)
		row.Goto = append(row.Goto, scratch.sorted())
		j.spend(len(row.Closure) + len(scratch.list))
	}
	return row
}

// A subsetSpace numbers the sets of states that an NFA can be in, as they are
// found. The set that it starts in is 0.
//
// A set is stored as its entries alone: the members that are start states or
// targets of a symbol's move. Every set is the closure of its entries, so two
// sets are equal exactly when their entries are.
type subsetSpace interface {
	// expand appends the edges out of a set to row, in order of atom, and
	// returns them with the set's rank.
	expand(set State, row []Edge) ([]Edge, rank)
	count() int
	bytes() int
	// seeds returns a function that lists the entries of the sets found so far.
	// It keeps none of the space's working memory alive.
	seeds() func(State) []State
}

// newSubsetSpace returns the space of nfa over numAtoms atoms, of which parts
// lists those in each label.
func newSubsetSpace(j *job, nfa *Machine, parts [][]int32, numAtoms int) subsetSpace {
	x := newExpander(j, nfa, parts, numAtoms)
	if fitsBitSets(len(x.entries), numAtoms, nfa.NumMoves()) {
		return newBitSpace(x)
	}
	return newListSpace(x)
}

// dfa returns m as a normal DFA. A deterministic m keeps its states.
func (j *job) dfa(m *Machine) *Machine {
	switch m.classify() {
	case nondeterministic:
		return j.quiet().subset(m)
	case normalDFA:
		return m
	}
	return j.splitEdges(m, m.Partition().Atoms(), m.Partition().Parts()).declareNormal()
}
