package subsets

import (
	"slices"

	"falisp/automata/internal/flat"
)

// An NFA is a graph that is ready to have its sets expanded. It is read-only.
type NFA struct {
	flat.Graph
	atomsOf  [][]int32 // by label
	numAtoms int

	entries       []flat.State
	isEntry       []bool
	hasEmptyMoves bool
	// emptyMoveToEntry tells that an empty move leads to an entry. If none does, as
	// in Thompson's NFAs, the closure of some entries has no other entry.
	emptyMoveToEntry bool
	// shortcut[s] is the first state on the chain of lone empty moves from s at
	// which anything can happen. Without it, each word of a wide union would
	// walk past the ends of all the others.
	shortcut []flat.State
}

// Prepare returns g as an NFA over numAtoms atoms. atomsOf lists those in each label.
func Prepare(g flat.Graph, atomsOf [][]int32, numAtoms int, budget flat.Budget) *NFA {
	nfa := &NFA{Graph: g, atomsOf: atomsOf, numAtoms: numAtoms, isEntry: make([]bool, g.NumStates())}
	for _, s := range g.Starts {
		nfa.isEntry[s] = true
	}
	for _, e := range g.Edges {
		if e.Label == flat.Epsilon {
			nfa.hasEmptyMoves = true
		} else {
			nfa.isEntry[e.To] = true
		}
	}
	for s, isEntry := range nfa.isEntry {
		if isEntry {
			nfa.entries = flat.Push(nfa.entries, flat.State(s))
		}
	}
	if nfa.hasEmptyMoves {
		nfa.emptyMoveToEntry = slices.ContainsFunc(g.Edges, func(e flat.Edge) bool {
			return e.Label == flat.Epsilon && nfa.isEntry[e.To]
		})
		nfa.findShortcuts(budget)
	}
	return nfa
}

// HasEmptyMoves reports whether any move reads no symbol.
func (nfa *NFA) HasEmptyMoves() bool { return nfa.hasEmptyMoves }

// MovesByAtom appends the moves out of s with atoms for labels, in order of atom.
func (nfa *NFA) MovesByAtom(s flat.State, moves []flat.Edge) []flat.Edge {
	for _, e := range nfa.Row(s) {
		if e.Label == flat.Epsilon {
			moves = append(moves, e)
			continue
		}
		for _, atom := range nfa.atomsOf[e.Label] {
			moves = append(moves, flat.Edge{Label: flat.Label(atom), To: e.To})
		}
	}
	slices.SortFunc(moves, func(a, b flat.Edge) int { return int(a.Label - b.Label) })
	return moves
}

func (nfa *NFA) findShortcuts(budget flat.Budget) {
	nfa.shortcut = slices.Repeat([]flat.State{flat.NoState}, nfa.NumStates())
	var chain []flat.State
	for s := range flat.State(nfa.NumStates()) {
		chain = chain[:0]
		for nfa.shortcut[s] == flat.NoState {
			nfa.shortcut[s] = s // which also ends a chain that loops
			if nfa.onlyPassesOn(s) {
				chain = append(chain, s)
				s = nfa.Row(s)[0].To
			}
		}
		for _, passed := range chain {
			nfa.shortcut[passed] = nfa.shortcut[s]
		}
		budget.Spend(1)
	}
}

// onlyPassesOn reports whether s adds nothing to a set but its one empty move.
func (nfa *NFA) onlyPassesOn(s flat.State) bool {
	row := nfa.Row(s)
	mustBeListed := nfa.emptyMoveToEntry && nfa.isEntry[s]
	return len(row) == 1 && row[0].Label == flat.Epsilon && nfa.Ranks[s] == flat.Rejecting && !mustBeListed
}

// soleShortcut returns the state that the short cuts of all of states lead to, or NoState.
func (nfa *NFA) soleShortcut(states []flat.State) flat.State {
	if !nfa.hasEmptyMoves {
		return flat.NoState
	}
	sole := nfa.shortcut[states[0]]
	for _, s := range states[1:] {
		if nfa.shortcut[s] != sole {
			return flat.NoState
		}
	}
	return sole
}
