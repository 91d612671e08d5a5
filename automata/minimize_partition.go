// The partition method finds the groups of equivalent states in rounds.
//
// It starts from two groups, the accepting states and the rest. In each round, two
// states stay together only if every symbol takes both to one group. When a round
// splits nothing, the groups are the states of the minimal DFA.
//
// Source: Moore, "Gedanken-experiments on sequential machines" (1956). It is the
// method of Miyata's paper. Cost: O(m) a round for m moves, and at most as many
// rounds as there are states.

package automata

import "falisp/automata/internal/intern"

// splitInRounds groups the equivalent states of a trimmed DFA.
func (j *job) splitInRounds(dfa *Machine) []State {
	// A signature is all that a round knows of a state. States that have the same
	// one get the same number, and that number is their group.
	var signatures intern.Lists[State]
	var signature []State

	groups := make([]State, dfa.NumStates())
	for s := range dfa.States() {
		groups[s] = signatures.Number([]State{State(dfa.ranks[s])})
	}
	for round := 1; ; round++ {
		countBefore := signatures.Count()
		signatures.Clear()
		next := make([]State, dfa.NumStates())
		for s := range dfa.States() {
			signature = append(signature[:0], groups[s])
			for _, e := range dfa.Edges(s) {
				signature = append(signature, State(e.Label), groups[e.To])
			}
			next[s] = signatures.Number(signature)
			j.spend(len(signature))
		}
		record(j, func() GroupsSplit { return GroupsSplit{round, groups, next} })
		if signatures.Count() == countBefore {
			return next
		}
		groups = next
	}
}

// GroupsSplit is one round of the Partition method on the Trimmed machine. Each
// slice gives every state's group, numbered in order of first members. In the
// last round, nothing splits.
type GroupsSplit struct {
	Round         int // from 1
	Before, After []State
}

func (s GroupsSplit) size() int { return len(s.After) }
