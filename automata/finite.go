// A trimmed machine accepts infinitely many words exactly when it has a cycle that reads
// a symbol. A move is on a cycle if both its ends are in one strongly connected component.
// Kosaraju's two searches find the components in linear time, with no need to determinise.

package automata

import (
	"context"
	"slices"

	"falisp/automata/internal/flat"
)

// IsFinite reports whether m accepts finitely many words.
func IsFinite(ctx context.Context, m *Machine, opts Options) (bool, error) {
	return perform(ctx, opts, func(j *job) bool {
		m := j.quiet().trim(m)
		component := j.components(m)
		for s := range m.States() {
			for _, e := range m.Edges(s) {
				if e.Label != Epsilon && component[s] == component[e.To] {
					return false
				}
			}
		}
		return true
	})
}

// components gives one number to states that can reach each other. It searches
// backwards from each state, the last to finish first, and what a search finds
// that no earlier one did is a component.
func (j *job) components(m *Machine) []State {
	back := j.transpose(m)
	component := slices.Repeat([]State{noState}, m.NumStates())
	var stack []State
	for _, root := range slices.Backward(j.finishingOrder(m)) {
		stack = append(stack, root)
		for len(stack) > 0 {
			s := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if component[s] == noState {
				component[s] = root
				for _, e := range back.Edges(s) {
					stack = flat.Push(stack, e.To)
				}
			}
			j.spend(1)
		}
	}
	return component
}

// finishingOrder lists the states as a depth-first search leaves them. It keeps
// its own stack, because a path may be millions of states long.
func (j *job) finishingOrder(m *Machine) []State {
	var finished, path []State
	seen := make([]bool, m.NumStates())
	followed := make([]int32, m.NumStates()) // how many of each state's edges
	enter := func(s State) {
		if !seen[s] {
			seen[s] = true
			path = flat.Push(path, s)
		}
	}
	for root := range m.States() {
		enter(root)
		for len(path) > 0 {
			s := path[len(path)-1]
			rest := m.Edges(s)[followed[s]:]
			if len(rest) > 0 {
				followed[s]++
				enter(rest[0].To)
			} else {
				finished = flat.Push(finished, s)
				path = path[:len(path)-1]
			}
			j.spend(1)
		}
	}
	return finished
}
