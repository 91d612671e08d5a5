package automata

import (
	"cmp"
	"context"
	"fmt"
	"math/bits"
	"slices"
)

// MaxPowersetStates is the most states that Powerset takes.
const MaxPowersetStates = 16

// Powerset is Subset with a state for every set of m's states, the empty set
// and unreachable sets included. The reachable sets come first, breadth first,
// and then the rest from the smallest up.
func Powerset(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	if n := m.NumStates(); n > MaxPowersetStates {
		return nil, fmt.Errorf("the whole powerset of %d states has 2^%d sets; it is made for at most %d states", n, n, MaxPowersetStates)
	}
	return perform(ctx, opts, func(j *job) *Machine { return j.powerset(m) })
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
	for ; set != 0; set &= set - 1 {
		states = append(states, State(bits.TrailingZeros16(uint16(set))))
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
		return cmp.Or(bits.OnesCount16(uint16(a))-bits.OnesCount16(uint16(b)),
			cmp.Compare(bits.Reverse16(uint16(b)), bits.Reverse16(uint16(a))))
	})
	return all
}

func (j *job) powerset(nfa *Machine) *Machine {
	j.recordClosures(nfa)
	var table []ClosureFound
	for s := range nfa.States() {
		table = append(table, j.closureRow(nfa, s, newStateSet(nfa.NumStates())))
	}
	var sets []smallSet
	ids := slices.Repeat([]State{noState}, 1<<nfa.NumStates())
	intern := func(set smallSet) State {
		if ids[set] == noState {
			ids[set], sets = State(len(sets)), append(sets, set)
		}
		return ids[set]
	}
	intern(smallSetOf(nfa.EpsilonClosure(nfa.starts)))
	dfa := &Machine{labels: nfa.Partition().Atoms(), starts: []State{0}, kinds: nfa.kinds, names: numbered(nfa.nextNumber())}
	reachable := true
	for s := State(0); int(s) < len(ids); s++ {
		if int(s) == len(sets) {
			reachable = false
			for _, set := range allSmallSets(nfa.NumStates()) {
				intern(set)
			}
		}
		known, members := len(sets), sets[s].states()
		for atom := range Label(len(dfa.labels)) {
			var to smallSet
			for _, member := range members {
				to |= smallSetOf(table[member].Goto[atom])
			}
			dfa.edges = push(dfa.edges, Edge{atom, intern(to)})
		}
		dfa.endRow(nfa.rankOf(nfa.EpsilonClosure(members)))
		j.fit(len(sets), dfa.bytes())
		j.spend(len(members) * len(dfa.labels))
		record(j, func() SubsetExpanded { return SubsetExpanded{s, dfa.Edges(s), known, reachable} })
	}
	dfa.origin = originIn(nfa.names, func(s State) []State { return sets[s].states() })
	return dfa.declareNormal()
}
