// Two machines are isomorphic if renaming the states of one gives the other.
//
// In a DFA whose states are all reachable, there is no choice: the start states
// must match, and so must the targets of matched states on each symbol. One walk
// decides it, in linear time. For all other machines the question is as hard as
// graph isomorphism, and internal/isomorph searches for a matching.

package automata

import (
	"context"
	"slices"

	"falisp/automata/internal/isomorph"
)

// Isomorphic reports whether a and b are the same machine but for the names and
// the order of their states. Moves are compared by the symbols that they read, so
// one on [ab] equals one on a and one on b. Kinds must agree. Symbols that no move
// reads do not count, but unreachable states do.
func Isomorphic(ctx context.Context, a, b *Machine, opts Options) (bool, error) {
	partners, err := Isomorphism(ctx, a, b, opts)
	return partners != nil, err
}

// Isomorphism returns, for each state of a, the state of b that plays its part,
// or nil if the machines are not Isomorphic.
func Isomorphism(ctx context.Context, a, b *Machine, opts Options) ([]State, error) {
	return perform(ctx, opts, func(j *job) []State { return j.isomorphism(a, b) })
}

func (j *job) isomorphism(a, b *Machine) []State {
	if a.NumStates() != b.NumStates() {
		return nil
	}
	partition := j.split(slices.Concat(a.labels, b.labels))
	atomsOfA, atomsOfB := partition.Parts()[:len(a.labels)], partition.Parts()[len(a.labels):]
	a = j.splitEdges(a, partition.Atoms(), atomsOfA)
	b = j.splitEdges(b, partition.Atoms(), atomsOfB)
	if a.NumMoves() != b.NumMoves() || a.IsDeterministic() != b.IsDeterministic() {
		return nil
	}
	if a.IsDeterministic() && !slices.Contains(j.reachable(a), false) {
		return j.matchByWalking(a, b)
	}
	return j.matchBySearching(a, b)
}

// A role is all that tells states apart, other than their moves.
type role struct {
	starts, accepts bool
	kind            string
}

func (m *Machine) role(s State) role { return role{m.IsStart(s), m.IsAccepting(s), m.Kind(s)} }

// matchByWalking matches two normal DFAs of one size over one alphabet. All of
// a's states must be reachable.
func (j *job) matchByWalking(a, b *Machine) []State {
	partners := slices.Repeat([]State{noState}, a.NumStates())
	taken := make([]bool, b.NumStates())
	partners[a.starts[0]] = b.starts[0]
	taken[b.starts[0]] = true
	for _, s := range j.breadthFirst(a) {
		row, partnerRow := a.Edges(s), b.Edges(partners[s])
		if a.role(s) != b.role(partners[s]) || len(row) != len(partnerRow) {
			return nil
		}
		for i, e := range row {
			to := partnerRow[i].To
			if partners[e.To] == noState && !taken[to] {
				partners[e.To] = to
				taken[to] = true
			}
			if e.Label != partnerRow[i].Label || partners[e.To] != to {
				return nil
			}
		}
		j.spend(len(row))
	}
	return partners
}

// matchBySearching matches two machines of one size over one alphabet of atoms.
func (j *job) matchBySearching(a, b *Machine) []State {
	const bytesPerItem = 160
	j.fitMemory(bytesPerItem * (a.NumStates() + a.NumMoves()))
	colours := map[role]int32{}
	graphOf := func(m *Machine) (g isomorph.Graph) {
		for s := range m.States() {
			if _, known := colours[m.role(s)]; !known {
				colours[m.role(s)] = int32(len(colours))
			}
			g.Colours = append(g.Colours, colours[m.role(s)])
			for _, e := range m.Edges(s) {
				g.Arcs = append(g.Arcs, isomorph.Arc{From: int32(s), Label: int32(e.Label), To: int32(e.To)})
			}
			j.spend(1 + len(m.Edges(s)))
		}
		return g
	}
	var partners []State
	for _, partner := range isomorph.Match(graphOf(a), graphOf(b), budget{j}) {
		partners = append(partners, State(partner))
	}
	return partners
}
