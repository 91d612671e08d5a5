// To find one path for a word, FindPath runs the machine as Run does, but keeps every layer
// of states, each with the move that first led to it. It then follows those moves back from
// the last layer. Time and memory grow with the word's length times the machine's size.

package automata

import (
	"context"
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
)

// A Path is a start state and the moves that lead on from it.
type Path struct {
	Start State
	Moves []Move
}

// End returns the state at which p ends.
func (p Path) End() State {
	if len(p.Moves) == 0 {
		return p.Start
	}
	return p.Moves[len(p.Moves)-1].To
}

// FindPath returns a path that accepts word if there is one, and otherwise one
// that reads as much of it as any path does.
func FindPath(ctx context.Context, m *Machine, word alphabet.Word, opts Options) (Path, error) {
	return perform(ctx, opts, func(j *job) Path { return j.findPath(m, word) })
}

// A visit is a state that is reached after some of the word, and the way there.
type visit struct {
	by       Edge  // its To is the state
	previous int32 // the visit that the edge leaves, or -1 at a start
}

func (j *job) findPath(m *Machine, word alphabet.Word) Path {
	var visits []visit
	seen := newStateSet(m.NumStates()) // in the layer that is being made
	follow := func(from int, wanted func(Label) bool) {
		for _, e := range m.Edges(visits[from].by.To) {
			if wanted(e.Label) && !seen.Has(e.To) {
				seen.Add(e.To)
				visits = flat.Push(visits, visit{e, int32(from)})
			}
		}
		j.spend(1)
		j.fitMemory(12 * len(visits))
	}
	layer := 0 // visits[layer:] are those after the symbols read so far
	closeLayer := func() {
		for i := layer; i < len(visits); i++ {
			follow(i, func(label Label) bool { return label == Epsilon })
		}
	}
	for _, s := range m.starts {
		seen.Add(s)
		visits = append(visits, visit{Edge{Epsilon, s}, -1})
	}
	closeLayer()
	for _, symbol := range word {
		seen.Reset()
		nextLayer := len(visits)
		atom := m.Partition().Find(symbol)
		for i := layer; i < nextLayer; i++ {
			follow(i, func(label Label) bool { return m.reads(label, atom) })
		}
		if len(visits) == nextLayer { // every path is stuck
			return pathTo(layer, visits)
		}
		layer = nextLayer
		closeLayer()
	}
	for i := layer; i < len(visits); i++ {
		if m.IsAccepting(visits[i].by.To) {
			return pathTo(i, visits)
		}
	}
	return pathTo(layer, visits)
}

// pathTo follows a visit back to its start.
func pathTo(last int, visits []visit) Path {
	var moves []Move
	v := visits[last]
	for v.previous >= 0 {
		before := visits[v.previous]
		moves = append(moves, Move{before.by.To, v.by.Label, v.by.To})
		v = before
	}
	slices.Reverse(moves)
	return Path{v.by.To, moves}
}
