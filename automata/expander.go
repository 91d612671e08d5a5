package automata

import "slices"

// An expander finds where each symbol leads from a set of an NFA's states.
type expander struct {
	*job
	nfa   *Machine
	parts [][]int32

	entries []State // see subsetSpace
	isEntry []bool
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
	x := &expander{job: j, nfa: nfa, parts: parts, isEntry: make([]bool, nfa.NumStates()),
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
	x.findShortcuts()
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
	set, r, moves := x.set, rejecting, 0
	set.reset()
	for _, s := range states {
		set.add(x.shortcut[s])
	}
	for i := 0; i < len(set.list); i++ {
		s := set.list[i]
		r = r.merge(x.nfa.ranks[s])
		for _, e := range x.nfa.Edges(s) {
			if e.Label == Epsilon {
				set.add(x.shortcut[e.To])
				continue
			}
			for _, atom := range x.parts[e.Label] {
				if len(x.targets[atom]) == 0 {
					x.atoms = append(x.atoms, atom)
				}
				x.targets[atom] = append(x.targets[atom], e.To)
			}
			moves += len(x.parts[e.Label])
		}
		x.fitMemory(4 * moves)
	}
	x.spend(len(set.list) + moves)
	slices.Sort(x.atoms)
	return r
}

// entriesOf returns the entries of the closure of some entries, without
// repeats. Until the next call, x.set tells which entries those are.
func (x *expander) entriesOf(states []State) []State {
	set := x.set
	set.reset(states...)
	if !x.linked {
		return set.list
	}
	for i := 0; i < len(set.list); i++ {
		for _, e := range x.nfa.Edges(set.list[i]) {
			if e.Label == Epsilon {
				set.add(x.shortcut[e.To])
			}
		}
	}
	x.spend(len(set.list))
	return slices.DeleteFunc(set.list, func(s State) bool { return !x.isEntry[s] })
}
