// A right state q simulates a left state p if it accepts when p does, and can answer each
// move of p with a move on the same symbol to a state that simulates p's target. Then q
// accepts every word that p does, so a search may drop every pair (p, S) with q in S. Where
// one machine is much like the other, that ends the search at once.
//
// At first every q counts for every p. Working back from the accepting states, each move
// from p to p' keeps for p only those that can move likewise to a simulator of p'. Whenever
// a state loses some, the moves into it are looked at again. The right machine may take
// empty moves before each answer.
//
// Source: Abdulla, Chen, Holík, Mayr and Vojnar, "When simulation meets antichains" (2010).
// Cost: a bit for each pair of states, and a pass over the right machine for each loss.

package antichain

import (
	"slices"

	"falisp/automata/internal/flat"
	"falisp/automata/internal/subsets"
)

type simulation struct {
	budget     flat.Budget
	simulators []denseSet // by left state; nil for all, which in the end means that it accepts no word
	pending    []flat.State
	isPending  []bool
}

func simulationBytes(in *inclusion) int {
	return in.left.NumStates() * (32 + in.right.NumStates()/8)
}

// findSimulators returns the simulators of an inclusion, given its machines turned round.
func findSimulators(back *inclusion, budget flat.Budget) []denseSet {
	count := back.left.NumStates()
	sim := simulation{budget: budget, simulators: make([]denseSet, count), isPending: make([]bool, count)}
	right := subsets.NewExpander(back.right, budget)
	allowed := newDenseSet(back.right.NumStates())
	allowed.add(right.Core(back.right.Starts))
	for _, p := range back.left.Starts {
		sim.narrow(p, allowed)
	}
	var members []flat.State
	var moves []flat.Edge
	for len(sim.pending) > 0 {
		target := sim.pending[0]
		sim.pending, sim.isPending[target] = sim.pending[1:], false
		moves = back.left.MovesByAtom(target, moves[:0])
		budget.Spend(len(moves) + 1)
		gathered := false
		for i, move := range moves {
			if move.Label == flat.Epsilon {
				sim.narrow(move.To, sim.simulators[target])
				continue
			}
			if !gathered {
				members = members[:0]
				for index, word := range sim.simulators[target] {
					members = appendStates(members, index, word)
				}
				right.Gather(members)
				gathered = true
			}
			if i == 0 || move.Label != moves[i-1].Label {
				clear(allowed)
				allowed.add(right.Core(right.Targets[move.Label]))
			}
			sim.narrow(move.To, allowed)
		}
	}
	return sim.simulators
}

// narrow keeps only the simulators of p that are allowed.
func (sim *simulation) narrow(p flat.State, allowed denseSet) {
	var lost uint64
	if sim.simulators[p] == nil {
		sim.simulators[p] = slices.Clone(allowed)
		lost = 1
	}
	row := sim.simulators[p]
	for i, word := range allowed {
		lost |= row[i] &^ word
		row[i] &= word
	}
	if lost != 0 && !sim.isPending[p] {
		sim.isPending[p] = true
		sim.pending = append(sim.pending, p)
	}
	sim.budget.Spend(2 + len(allowed)/2)
}
