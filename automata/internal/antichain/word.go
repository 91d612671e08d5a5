// A breadth-first search finds a shortest counterexample, but maybe not the first in the
// alphabet, because it lets a later word drop the pairs of an earlier one of the same length.
// To forbid that would be exponential even for (a|b)*a(a|b){n} against itself, where the
// later word always has the smaller set. So the first word is found afterwards, an atom
// at a time: each is the lowest after which a counterexample of that length is still possible.

package antichain

import (
	"slices"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/subsets"
)

// firstAfterForward turns the shortest counterexample that s found into the first. At each
// place in it, s searches again for one that has a lower atom there.
func (s *search) firstAfterForward(w word) word {
	states, set := s.left.Starts, s.store.number(s.right.Starts)
	for i := 0; i < len(w); {
		remaining := len(w) - i
		s.maxLength = &remaining
		s.forget()
		if rest, found := s.from(states, set, w[i]); found {
			copy(w[i:], rest)
			continue
		}
		s.expander.Gather(states)
		states, set = slices.Clone(s.expander.Targets[w[i]]), s.store.after(set, w[i])
		i++
	}
	return w
}

// firstAfterBackward returns the first counterexample of forward, once s has found that the
// shortest of the machines turned round has some length. Each node of s is then the end of
// a word, with the states that accept that end, so no more searching is needed.
func (s *search) firstAfterBackward(forward *inclusion, length int) word {
	left, right := subsets.NewExpander(forward.left, s.budget), subsets.NewExpander(forward.right, s.budget)
	inLeft, inRight := newDenseSet(forward.left.NumStates()), newDenseSet(forward.right.NumStates())
	completes := func(end node) bool {
		states, set := s.states[end.first:end.end], s.store.sets[end.set].core
		s.budget.Spend(len(states) + len(set))
		isReached := func(p flat.State) bool { return p != flat.NoState && inLeft.has(p) }
		return slices.ContainsFunc(states, isReached) && !set.meets(inRight)
	}
	var w word
	leftStates, rightStates := forward.left.Starts, forward.right.Starts
	for remaining := length - 1; remaining >= 0; remaining-- {
		left.Gather(leftStates)
		right.Gather(rightStates)
		for _, atom := range left.Atoms {
			clear(inLeft)
			clear(inRight)
			inLeft.add(left.Targets[atom])
			inRight.add(right.Targets[atom])
			s.budget.Spend((len(inLeft) + len(inRight)) / 8)
			if slices.ContainsFunc(s.nodesOfLength(remaining), completes) {
				w = append(w, atom)
				leftStates, rightStates = slices.Clone(left.Targets[atom]), slices.Clone(right.Targets[atom])
				break
			}
		}
	}
	return w
}

// nodesOfLength returns one level of a breadth-first search.
func (s *search) nodesOfLength(length int) []node {
	byLength := func(n node, length int) int { return int(n.length) - length }
	first, _ := slices.BinarySearchFunc(s.nodes, length, byLength)
	end, _ := slices.BinarySearchFunc(s.nodes, length+1, byLength)
	return s.nodes[first:end]
}
