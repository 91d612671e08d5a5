package subsets

import (
	"slices"

	"falisp/automata/internal/flat"
)

// An Expander finds where each symbol leads from a set of an NFA's states.
type Expander struct {
	// Atoms and Targets are what the last Gather found.
	Atoms   []int32        // those that have targets, in order
	Targets [][]flat.State // by atom, and with repeats

	nfa    *NFA
	budget flat.Budget
	set    *flat.Set[flat.State]
}

// NewExpander returns an Expander for one goroutine.
func NewExpander(nfa *NFA, budget flat.Budget) *Expander {
	return &Expander{
		Targets: make([][]flat.State, nfa.numAtoms),
		nfa:     nfa,
		budget:  budget,
		set:     flat.NewSet[flat.State](nfa.NumStates()),
	}
}

// Gather fills Atoms and Targets with the moves out of the closure of states,
// and returns that closure's rank.
func (x *Expander) Gather(states []flat.State) flat.Rank {
	nfa, targets := x.nfa, x.Targets
	for _, atom := range x.Atoms {
		targets[atom] = targets[atom][:0]
	}
	x.Atoms = x.Atoms[:0]
	if nfa.hasEmptyMoves {
		x.closeFrom(states)
		states = x.set.List
	}
	// One set may have far more moves than the NFA, if its labels hold many atoms.
	const movesBetweenChecks = 1 << 12
	atomsOf := nfa.atomsOf
	rank := flat.Rejecting
	moves, checked := 0, 0
	for _, s := range states {
		rank = rank.Merge(nfa.Ranks[s])
		for _, e := range nfa.Row(s) {
			if e.Label == flat.Epsilon {
				continue
			}
			for _, atom := range atomsOf[e.Label] {
				if len(targets[atom]) == 0 {
					x.Atoms = append(x.Atoms, atom)
				}
				targets[atom] = append(targets[atom], e.To)
			}
			moves += len(atomsOf[e.Label])
		}
		if moves > checked+movesBetweenChecks {
			x.budget.FitMemory(4 * moves)
			checked = moves
		}
	}
	x.budget.Spend(len(states) + moves)
	slices.Sort(x.Atoms)
	return rank
}

// closeFrom makes x.set the closure of states, but for those that short cuts pass over.
func (x *Expander) closeFrom(states []flat.State) {
	x.set.Reset()
	for _, s := range states {
		x.set.Add(x.nfa.shortcut[s])
	}
	x.close()
}

// close follows empty moves from x.set, by their short cuts.
func (x *Expander) close() {
	nfa, set := x.nfa, x.set
	for i := 0; i < len(set.List); i++ {
		for _, e := range nfa.Row(set.List[i]) {
			if e.Label == flat.Epsilon {
				set.Add(nfa.shortcut[e.To])
			}
		}
	}
}

// EntriesOf returns the entries of the closure of some entries, without repeats and
// in no order. The list holds until the next call of EntriesOf or Gather.
func (x *Expander) EntriesOf(states []flat.State) []flat.State {
	x.set.Reset(states...)
	if !x.nfa.emptyMoveToEntry {
		return x.set.List
	}
	x.close()
	x.budget.Spend(len(x.set.List))
	return slices.DeleteFunc(x.set.List, func(s flat.State) bool { return !x.nfa.isEntry[s] })
}

// Covers reports whether some entries are all among those that EntriesOf has just
// returned. Its cost is linear in their number.
func (x *Expander) Covers(entries []flat.State) bool {
	for _, s := range entries {
		if !x.set.Has(s) {
			return false
		}
	}
	return true
}

// Core returns the members of the closure of some states that read a symbol or accept. They
// decide which words it accepts. The list has no repeats, and holds as that of EntriesOf does.
func (x *Expander) Core(states []flat.State) []flat.State {
	nfa := x.nfa
	if !nfa.hasEmptyMoves {
		x.set.Reset(states...)
		x.budget.Spend(len(states))
		return x.set.List
	}
	x.closeFrom(states)
	x.budget.Spend(len(states) + len(x.set.List))
	return slices.DeleteFunc(x.set.List, func(s flat.State) bool {
		readsSymbol := slices.ContainsFunc(nfa.Row(s), func(e flat.Edge) bool { return e.Label != flat.Epsilon })
		return !readsSymbol && nfa.Ranks[s] == flat.Rejecting
	})
}
