// Hopcroft's algorithm finds the groups of equivalent states by looking backwards.
//
// It takes a group from a work list as the splitter. For each symbol, the states that
// move into the splitter cannot be equivalent to those that do not, so every group that
// has both sorts splits in two. Only the smaller half needs to join the work list, so a
// state is in a splitter at most log n times.
//
// Source: Hopcroft, "An n log n algorithm for minimizing states in a finite automaton"
// (1971). Cost: O(m log n) for n states and m moves.
//
// The book starts from two groups, the accepting states and the rest. Any finer groups
// will do that keep equivalent states together, and internal/refine guesses some
// cheaply. For most machines the guess is already the answer.

package automata

import (
	"slices"

	"falisp/automata/internal/refine"
)

// hopcroft groups the equivalent states of a trimmed DFA.
func (j *job) hopcroft(dfa *Machine) []State {
	groups, count := j.guessGroups(dfa)
	if j.isStable(dfa, groups, count) {
		return groups
	}
	partition := refine.NewPartition(groups, count)
	// A state that is alone in its group cannot be split off, so its moves are left out.
	back := j.transposeRows(dfa, func(s State) bool { return !partition.IsAlone(s) })
	arrivals := arrivals{sources: make([][]State, len(dfa.labels))}
	// A split appends its smaller half, so the groups not yet passed are the work list.
	// The DFA is partial, so no first group can be left off the work list.
	for splitter := 0; splitter < partition.Count(); splitter++ {
		arrivals.collect(j, back, partition.Members(splitter))
		for _, label := range arrivals.labels {
			partition.Split(arrivals.sources[label])
			j.spend(len(arrivals.sources[label]))
		}
	}
	for s := range dfa.States() {
		groups[s] = partition.GroupOf(s)
	}
	return groups
}

// arrivals are the moves into one splitter.
type arrivals struct {
	labels  []Label   // those that the moves read
	sources [][]State // by label
}

// collect replaces the arrivals by those of a splitter. back has the moves turned round.
func (a *arrivals) collect(j *job, back *Machine, splitter []State) {
	for _, label := range a.labels {
		a.sources[label] = a.sources[label][:0]
	}
	a.labels = a.labels[:0]
	for _, s := range splitter {
		for _, e := range back.Edges(s) {
			if len(a.sources[e.Label]) == 0 {
				a.labels = append(a.labels, e.Label)
			}
			a.sources[e.Label] = append(a.sources[e.Label], e.To)
		}
		j.spend(1)
	}
}

func (j *job) guessGroups(dfa *Machine) (groups []State, count int) {
	graph := dfa.graph()
	guess, count := refine.Guess(&graph, budget{j})
	return ownStates(guess), count
}

// isStable reports whether every state moves as the first of its group does.
func (j *job) isStable(dfa *Machine, groups []State, count int) bool {
	firsts := slices.Repeat([]State{noState}, count)
	for s := range dfa.States() {
		first := firsts[groups[s]]
		if first == noState {
			firsts[groups[s]] = s
		} else if !dfa.movesAlike(first, s, groups) {
			return false
		}
		j.spend(1)
	}
	return true
}

// movesAlike reports whether each symbol takes s and t to the same group.
func (m *Machine) movesAlike(s, t State, groups []State) bool {
	return slices.EqualFunc(m.Edges(s), m.Edges(t), func(a, b Edge) bool {
		return a.Label == b.Label && groups[a.To] == groups[b.To]
	})
}
