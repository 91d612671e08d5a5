package antichain

import (
	"math/bits"
	"slices"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/intern"
	"falisp/automata/internal/subsets"
)

const wordBits = 64

// A denseSet has a bit for every state of a machine.
type denseSet []uint64

func newDenseSet(states int) denseSet { return make(denseSet, (states+wordBits-1)/wordBits) }

// A sparseSet is the words of a denseSet that are not zero, in order.
type sparseSet []block

type block struct {
	index int
	bits  uint64
}

const blockBytes = 16

func (set sparseSet) within(other sparseSet) bool {
	for _, b := range set {
		for len(other) > 0 && other[0].index < b.index {
			other = other[1:]
		}
		if len(other) == 0 || other[0].index != b.index || b.bits&^other[0].bits != 0 {
			return false
		}
	}
	return true
}

func (set sparseSet) meets(other denseSet) bool {
	return slices.ContainsFunc(set, func(b block) bool { return b.bits&other[b.index] != 0 })
}

// appendStates appends the states that one word of a set stands for.
func appendStates(states []flat.State, index int, word uint64) []flat.State {
	for ; word != 0; word &= word - 1 {
		states = append(states, flat.State(index*wordBits+bits.TrailingZeros64(word)))
	}
	return states
}

func (set denseSet) add(states []flat.State) {
	for _, s := range states {
		set[uint32(s)/wordBits] |= 1 << (uint32(s) % wordBits)
	}
}

func (set denseSet) has(s flat.State) bool { return set[s/wordBits]>>(s%wordBits)&1 != 0 }

// A packer turns lists of states into sparse sets.
type packer struct {
	dense   denseSet // all zero between uses
	indexes []int
	packed  sparseSet
}

// pack returns a set that holds until the next call.
func (p *packer) pack(states []flat.State) sparseSet {
	p.indexes, p.packed = p.indexes[:0], p.packed[:0]
	for _, s := range states {
		index := int(uint32(s) / wordBits)
		if p.dense[index] == 0 {
			p.indexes = append(p.indexes, index)
		}
		p.dense[index] |= 1 << (uint32(s) % wordBits)
	}
	slices.Sort(p.indexes)
	for _, index := range p.indexes {
		p.packed = append(p.packed, block{index, p.dense[index]})
		p.dense[index] = 0
	}
	return p.packed
}

// A setID numbers a set in a store.
type setID = flat.State

// emptySet is the first set of every store.
const emptySet setID = 0

// A stateSet is a set of states that the right machine can be in.
type stateSet struct {
	core    sparseSet // the members that read a symbol or accept
	entries sparseSet // some states whose closure has that core
	size    int       // of the core
	// summary is the or of the core's words. That of a subset has no other bit.
	summary  uint64
	accepts  bool
	expanded bool
	row      []flat.Edge // if expanded

	// order is how this set compares with the one that it was last compared with.
	comparedWith setID
	order        order
}

// An order tells which of two sets is within the other. Equal sets count as smaller.
type order int8

const (
	unordered order = iota + 1
	smaller
	larger
)

// A store numbers sets, and remembers where each symbol leads from them.
type store struct {
	nfa      *subsets.NFA
	expander *subsets.Expander
	budget   flat.Budget
	packer   packer
	table    intern.Table[setID]
	sets     []stateSet
	states   []flat.State // scratch
	bytes    int
}

func newStore(nfa *subsets.NFA, budget flat.Budget) *store {
	st := &store{nfa: nfa, expander: subsets.NewExpander(nfa, budget), budget: budget}
	st.packer.dense = newDenseSet(nfa.NumStates())
	st.number(nil)
	return st
}

// number returns the number of the closure of some states.
func (st *store) number(entries []flat.State) setID {
	const setBytes = 128 // with its place in the table
	members := st.expander.Core(entries)
	core := st.packer.pack(members)
	var hash, summary uint64
	for _, b := range core {
		hash = intern.Mix(hash + b.bits + uint64(b.index)*intern.Multiplier)
		summary |= b.bits
	}
	id, isNew := st.table.Intern(hash, func(id setID) bool { return slices.Equal(st.sets[id].core, core) })
	if !isNew {
		return id
	}
	set := stateSet{core: slices.Clone(core), size: len(members), summary: summary, accepts: accepts(st.nfa, members)}
	set.entries = set.core
	if st.nfa.HasEmptyMoves() {
		set.entries = slices.Clone(st.packer.pack(entries))
		st.bytes += blockBytes * len(set.entries)
	}
	st.sets = flat.Push(st.sets, set)
	st.bytes += setBytes + blockBytes*len(set.core)
	st.budget.Spend(setBytes / 4)
	return id
}

func accepts(nfa *subsets.NFA, states []flat.State) bool {
	return slices.ContainsFunc(states, func(s flat.State) bool { return nfa.Ranks[s] != flat.Rejecting })
}

// after returns the set that an atom leads to from another.
func (st *store) after(id setID, atom int32) setID {
	if !st.sets[id].expanded {
		st.expand(id)
	}
	row := st.sets[id].row
	i, found := slices.BinarySearchFunc(row, atom, func(e flat.Edge, atom int32) int {
		return int(int32(e.Label) - atom)
	})
	if !found {
		return emptySet
	}
	return row[i].To
}

func (st *store) expand(id setID) {
	st.states = st.states[:0]
	for _, b := range st.sets[id].entries {
		st.states = appendStates(st.states, b.index, b.bits)
	}
	st.expander.Gather(st.states)
	row := make([]flat.Edge, len(st.expander.Atoms))
	for i, atom := range st.expander.Atoms {
		row[i] = flat.Edge{Label: flat.Label(atom), To: st.number(st.expander.Targets[atom])}
	}
	st.sets[id].row, st.sets[id].expanded = row, true
	st.bytes += 8 * len(row)
}

// compare tells how an old set lies to a new one. A new set meets the same old ones
// for many states of the left machine, so each remembers its last answer.
func (st *store) compare(oldID, newID setID) order {
	old, fresh := &st.sets[oldID], &st.sets[newID]
	if old.comparedWith == newID && old.order != 0 {
		return old.order
	}
	old.comparedWith = newID
	switch {
	case oldID == newID, old.size < fresh.size && old.core.within(fresh.core):
		old.order = smaller
	case old.size > fresh.size && fresh.core.within(old.core):
		old.order = larger
	default:
		old.order = unordered
	}
	st.budget.Spend(2 + min(len(old.core), len(fresh.core))/8)
	return old.order
}
