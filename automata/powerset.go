// The powerset construction is the subset construction as its proof has it: every set
// of the NFA's states is a state of the DFA, whether or not a word leads to it. It costs
// 2^n rows for n states, so it is only for showing small machines.

package automata

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"

	"falisp/automata/internal/flat"
)

// MaxPowersetStates is the most states that Powerset takes.
const MaxPowersetStates = 16

// Powerset is Subset with a state for every set of m's states, the empty set
// and unreachable sets included. The reachable sets come first, breadth first,
// and then the rest from the smallest up.
func Powerset(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	if n := m.NumStates(); n > MaxPowersetStates {
		return nil, fmt.Errorf("the whole powerset of %d states has 2^%d sets; it is made for at most %d states",
			n, n, MaxPowersetStates)
	}
	return perform(ctx, opts, func(j *job) *Machine { return j.named(j.powerset(j.arrange(m))) })
}

// A smallSet has a bit for each of up to MaxPowersetStates states.
type smallSet uint16

func smallSetOf(states []State) (set smallSet) {
	for _, s := range states {
		set |= 1 << s
	}
	return set
}

func (set smallSet) states() (states []State) {
	for set != 0 {
		lowest := State(bits.TrailingZeros16(uint16(set)))
		states = append(states, lowest)
		set &^= 1 << lowest
	}
	return states
}

// allSmallSets lists the sets of n states by size, then in dictionary order.
func allSmallSets(n int) []smallSet {
	all := make([]smallSet, 1<<n)
	for i := range all {
		all[i] = smallSet(i)
	}
	slices.SortFunc(all, func(a, b smallSet) int {
		bySize := cmp.Compare(bits.OnesCount16(uint16(a)), bits.OnesCount16(uint16(b)))
		// With the bits reversed, the set that has the lower state is the greater number.
		byMembers := cmp.Compare(bits.Reverse16(uint16(b)), bits.Reverse16(uint16(a)))
		return cmp.Or(bySize, byMembers)
	})
	return all
}

func (j *job) powerset(nfa *Machine) *Machine {
	j.recordClosures(nfa)
	var table []ClosureFound
	for s := range nfa.States() {
		table = append(table, j.closureRow(nfa, s))
	}
	var sets []smallSet
	ids := slices.Repeat([]State{noState}, 1<<nfa.NumStates())
	number := func(set smallSet) State {
		if ids[set] == noState {
			ids[set] = State(len(sets))
			sets = append(sets, set)
		}
		return ids[set]
	}
	number(smallSetOf(nfa.EpsilonClosure(nfa.starts)))
	dfa := newDFA(nfa.Partition().Atoms(), nfa.kinds, numbered(nfa.nextNumber()))
	reachable := true
	for s := State(0); int(s) < len(ids); s++ {
		if int(s) == len(sets) {
			reachable = false
			for _, set := range allSmallSets(nfa.NumStates()) {
				number(set)
			}
		}
		known, members := len(sets), sets[s].states()
		for atom := range Label(len(dfa.labels)) {
			var to smallSet
			for _, member := range members {
				to |= smallSetOf(table[member].Goto[atom])
			}
			dfa.edges = flat.Push(dfa.edges, Edge{atom, number(to)})
		}
		dfa.endRow(nfa.rankOf(nfa.EpsilonClosure(members)))
		j.fit(len(sets), dfa.bytes())
		j.spend(len(members) * len(dfa.labels))
		record(j, func() SubsetExpanded { return SubsetExpanded{s, dfa.Edges(s), known, reachable} })
	}
	dfa.origin = originIn(nfa.names, func(s State) []State { return sets[s].states() })
	return dfa.declareNormal()
}
