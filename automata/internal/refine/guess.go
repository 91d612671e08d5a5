// Package refine has the tuned parts of minimisation: a Partition that splits
// quickly, and a Guess at the final groups that saves most of the splitting.
//
// Guess is Moore's method with hashes for group numbers. After k rounds, a state's
// hash depends only on the words of up to k symbols that it accepts. A round is one
// pass over the edges with no table to search, so it is far cheaper than splitting.
// Equivalent states always get one hash. So a collision, or too few rounds, leaves
// groups that are too large, and splitting corrects that.
package refine

import (
	"sync"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/intern"
	"falisp/automata/internal/tuning"
)

// Guess groups the states of a trimmed DFA whose rows are sorted by label. Equivalent
// states share a group, and states of different ranks do not. The groups are numbered
// in order of their first members.
func Guess(dfa *flat.Graph, budget flat.Budget) (groups []flat.State, count int) {
	n := dfa.NumStates()
	hashes, next := make([]uint64, n), make([]uint64, n)
	for s, rank := range dfa.Ranks {
		hashes[s] = intern.Mix(uint64(rank) + 1)
	}
	// Rounds go on while they pay: while the number of groups keeps growing by an
	// eighth, which bounds them by a logarithm. A round that falls short is idle.
	mostGroups := 0
	idleRoundsLeft := tuning.Current.IdleHashRounds
	for idleRoundsLeft > 0 {
		hashRound(dfa, hashes, next, budget)
		hashes, next = next, hashes
		distinct := estimateDistinct(hashes)
		if distinct > mostGroups+mostGroups/8 {
			mostGroups = distinct
		} else {
			idleRoundsLeft--
		}
		if mostGroups > n-n/8 { // it cannot grow by an eighth again
			idleRoundsLeft = min(idleRoundsLeft, 1)
		}
	}
	return groupByHash(dfa.Ranks, hashes, mostGroups, budget)
}

// hashRound makes next look one symbol further ahead than hashes does. It gives
// half of each large stretch of states to a second goroutine.
func hashRound(dfa *flat.Graph, hashes, next []uint64, budget flat.Budget) {
	stretch := tuning.Current.HashStretch
	for from := 0; from < len(hashes); from += stretch {
		to := min(from+stretch, len(hashes))
		if to-from < tuning.Current.ParallelStretch {
			hashStates(dfa, hashes, next, from, to)
		} else {
			middle := (from + to) / 2
			var firstHalf sync.WaitGroup
			firstHalf.Go(func() { hashStates(dfa, hashes, next, from, middle) })
			hashStates(dfa, hashes, next, middle, to)
			firstHalf.Wait()
		}
		budget.Spend(int(dfa.First[to] - dfa.First[from]))
	}
}

func hashStates(dfa *flat.Graph, hashes, next []uint64, from, to int) {
	first, edges, mask := dfa.First, dfa.Edges, tuning.Current.HashMask
	for s := from; s < to; s++ {
		hash := hashes[s]
		for _, e := range edges[first[s]:first[s+1]] {
			hash = (hash+uint64(e.Label))*intern.Multiplier + hashes[e.To]
		}
		next[s] = intern.Mix(hash) & mask
	}
}

// groupByHash puts states that agree in hash and rank in one group. It expects
// about so many groups.
func groupByHash(ranks []flat.Rank, hashes []uint64, expected int, budget flat.Budget) ([]flat.State, int) {
	room := min(expected+expected/8, len(hashes))
	var table intern.Table[flat.State]
	table.Reserve(room)
	firsts := make([]flat.State, 0, room)
	groups := make([]flat.State, len(hashes))
	lookAhead := tuning.Current.LookAhead
	for from := 0; from < len(hashes); from += lookAhead {
		to := min(from+lookAhead, len(hashes))
		table.Prefetch(hashes[from:to])
		for s := from; s < to; s++ {
			group, isNew := table.Intern(hashes[s], func(group flat.State) bool {
				first := firsts[group]
				return hashes[first] == hashes[s] && ranks[first] == ranks[s]
			})
			groups[s] = group
			if isNew {
				firsts = flat.Push(firsts, flat.State(s))
			}
		}
		budget.Spend(to - from)
	}
	return groups, len(firsts)
}
