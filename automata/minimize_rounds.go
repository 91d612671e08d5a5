package automata

import "slices"

// GroupsSplit is one round of the Partition method on the Trimmed machine. Each
// slice gives every state's group, numbered in order of first members. In the
// last round, nothing splits.
type GroupsSplit struct {
	Round         int // from 1
	Before, After []State
}

func (s GroupsSplit) size() int { return len(s.After) }

// splitInRounds starts from the accepting and the other states, and keeps two
// states together while each symbol takes both to one group.
func (j *job) splitInRounds(dfa *Machine) []State {
	hashes := make([]uint64, dfa.NumStates())
	for s, r := range dfa.ranks {
		hashes[s] = mix(uint64(r))
	}
	groups, count := j.groupBy(hashes, 2, func(s, t State) bool { return dfa.ranks[s] == dfa.ranks[t] })
	for round := 1; ; round++ {
		for s := range dfa.States() {
			hashes[s] = mix(uint64(groups[s]))
			for _, e := range dfa.Edges(s) {
				hashes[s] = mix(hashes[s] + uint64(e.Label)<<32 + uint64(groups[e.To]))
			}
			j.spend(len(dfa.Edges(s)))
		}
		next, nextCount := j.groupBy(hashes, count, func(s, t State) bool { return groups[s] == groups[t] && dfa.movesAlike(s, t, groups) })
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
func (j *job) groupBy(hashes []uint64, expected int, same func(s, t State) bool) (groups []State, count int) {
	var table idTable
	table.reserve(min(expected+expected/8, len(hashes)))
	firsts := make([]State, 0, min(expected+expected/8, len(hashes)))
	groups = make([]State, len(hashes))
	for s := range State(len(hashes)) {
		if s%lookAhead == 0 {
			table.warm(hashes[s:min(int(s)+lookAhead, len(hashes))])
			j.spend(lookAhead)
		}
		g, isNew := table.intern(hashes[s], func(g State) bool { return same(firsts[g], s) })
		if groups[s] = g; isNew {
			firsts = push(firsts, s)
		}
	}
	return groups, len(firsts)
}
