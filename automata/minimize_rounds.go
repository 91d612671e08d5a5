package automata

import "slices"

// GroupsSplit is one round of the Partition method on the Trimmed machine. Each
// slice gives every state's group, numbered in order of first members. In the
// last round, nothing splits.
type GroupsSplit struct {
	Round         int // from 1
	Before, After []State
}

func (s GroupsSplit) about() (stepKind, int) { return groupsSplit, len(s.After) }

// splitInRounds starts from the accepting and the other states, and keeps two
// states together while each symbol takes both to one group.
func (j *job) splitInRounds(dfa *Machine) []State {
	groups, count := j.groupBy(dfa.NumStates(),
		func(s State) uint64 { return mix(uint64(dfa.ranks[s])) },
		func(s, t State) bool { return dfa.ranks[s] == dfa.ranks[t] })
	for round := 1; ; round++ {
		next, nextCount := j.groupBy(dfa.NumStates(), func(s State) uint64 {
			hash := mix(uint64(groups[s]))
			for _, e := range dfa.Edges(s) {
				hash = mix(hash + uint64(e.Label)<<32 + uint64(groups[e.To]))
			}
			return hash
		}, func(s, t State) bool { return groups[s] == groups[t] && dfa.movesAlike(s, t, groups) })
		record(j, func() GroupsSplit { return GroupsSplit{round, groups, next} })
		if nextCount == count {
			return next
		}
		groups, count = next, nextCount
	}
}

// movesAlike reports whether each symbol takes s and t to the same group.
func (m *Machine) movesAlike(s, t State, groups []State) bool {
	return slices.EqualFunc(m.Edges(s), m.Edges(t), func(a, b Edge) bool {
		return a.Label == b.Label && groups[a.To] == groups[b.To]
	})
}

// groupBy puts states that are the same in one group, and numbers the groups in
// order of first members. Such states must have the same hash.
func (j *job) groupBy(states int, hash func(State) uint64, same func(s, t State) bool) (groups []State, count int) {
	var table idTable
	var firsts []State
	groups = make([]State, states)
	for s := range State(states) {
		g, isNew := table.intern(hash(s), func(g State) bool { return same(firsts[g], s) })
		if groups[s] = g; isNew {
			firsts = push(firsts, s)
		}
		j.spend(1)
	}
	return groups, len(firsts)
}
