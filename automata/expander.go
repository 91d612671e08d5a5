package automata

import "slices"

// An expander finds where each symbol leads from a set of an NFA's states.
type expander struct {
	*job
	nfa   *Machine
	parts [][]int32

	entries       []State // see subsetSpace
	isEntry       []bool
	hasEmptyMoves bool
	// linked tells that an empty move enters an entry. If none does, as in
	// Thompson's NFAs, the entries of a set's closure are the set itself.
	linked bool
	// shortcut[s] is the first state on the chain of lone empty moves from s at
	// which anything can happen. Without it, each word of a wide union would
	// walk past the ends of all the others.
	shortcut []State

	set     *stateSet
	targets [][]State // by atom, and with repeats
	atoms   []int32   // those that have targets
}

func newExpander(j *job, nfa *Machine, parts [][]int32, numAtoms int) *expander {
	x := &expander{job: j, nfa: nfa, parts: parts, hasEmptyMoves: nfa.HasEmptyMoves(), isEntry: make([]bool, nfa.NumStates()),
		set: newStateSet(nfa.NumStates()), targets: make([][]State, numAtoms)}
	for _, s := range nfa.starts {
		x.isEntry[s] = true
	}
	for _, e := range nfa.edges {
		if e.Label != Epsilon {
			x.isEntry[e.To] = true
		}
	}
	for s := range nfa.States() {
		if x.isEntry[s] {
			x.entries = push(x.entries, s)
		}
	}
	x.linked = slices.ContainsFunc(nfa.edges, func(e Edge) bool { return e.Label == Epsilon && x.isEntry[e.To] })
	if x.hasEmptyMoves {
		x.findShortcuts()
	}
	return x
}

func (x *expander) findShortcuts() {
	x.shortcut = slices.Repeat([]State{noState}, x.nfa.NumStates())
	var chain []State
	for s := range x.nfa.States() {
		for chain = chain[:0]; x.shortcut[s] == noState; {
			x.shortcut[s] = s // which also ends a chain that loops
			row := x.nfa.Edges(s)
			if len(row) == 1 && row[0].Label == Epsilon && !x.nfa.IsAccepting(s) && !(x.linked && x.isEntry[s]) {
				chain, s = append(chain, s), row[0].To
			}
		}
		for _, passed := range chain {
			x.shortcut[passed] = x.shortcut[s]
		}
		x.spend(1)
	}
}

// gather fills x.atoms and x.targets with the moves out of the closure of
// states, and returns that closure's rank.
func (x *expander) gather(states []State) rank {
	for _, atom := range x.atoms {
		x.targets[atom] = x.targets[atom][:0]
	}
	x.atoms = x.atoms[:0]
	if x.hasEmptyMoves {
		x.set.reset()
		for _, s := range states {
			x.set.add(x.shortcut[s])
		}
		x.close()
		states = x.set.list
	}
	nfa, parts, targets, r, moves := x.nfa, x.parts, x.targets, rejecting, 0
	for _, s := range states {
		r = r.merge(nfa.ranks[s])
		for _, e := range nfa.Edges(s) {
			if e.Label == Epsilon {
				continue
			}
			for _, atom := range parts[e.Label] {
				if len(targets[atom]) == 0 {
					x.atoms = append(x.atoms, atom)
				}
				targets[atom] = append(targets[atom], e.To)
			}
			moves += len(parts[e.Label])
		}
		x.fitMemory(4 * moves)
	}
	x.spend(len(states) + moves)
	slices.Sort(x.atoms)
	return r
}

// close follows empty moves from x.set, by their short cuts.
func (x *expander) close() {
	for i := 0; i < len(x.set.list); i++ {
		for _, e := range x.nfa.Edges(x.set.list[i]) {
			if e.Label == Epsilon {
				x.set.add(x.shortcut[e.To])
			}
		}
	}
}

// entriesOf returns the entries of the closure of some entries, without
// repeats. Until the next call, x.set tells which entries those are.
func (x *expander) entriesOf(states []State) []State {
	set := x.set
	set.reset(states...)
	if !x.linked {
		return set.list
	}
	x.close()
	x.spend(len(set.list))
	return slices.DeleteFunc(set.list, func(s State) bool { return !x.isEntry[s] })
}
