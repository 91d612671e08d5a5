package automata

import (
	"context"
	"slices"

	"falisp/automata/alphabet"
)

// SymbolRead is one step of Run. The sets are closed under empty moves.
type SymbolRead struct {
	Symbol   alphabet.Symbol
	From, To []State
}

func (s SymbolRead) size() int { return len(s.From) + len(s.To) }

// An Outcome is how a run ended.
type Outcome struct {
	Accepted bool
	// Read counts the symbols read. If it falls short of the word's length, no
	// live state had a move on the next one.
	Read int
	// Live holds the states that the machine was in at the end, in state order.
	Live []State
}

// Run simulates a DFA or an NFA on a word.
func Run(ctx context.Context, m *Machine, word alphabet.Word, opts Options) (Outcome, error) {
	return perform(ctx, opts, func(j *job) Outcome { return j.run(m, word) })
}

// Accepts reports whether m accepts word. To match long texts, see NewMatcher.
func (m *Machine) Accepts(word alphabet.Word) bool {
	return (&job{ctx: context.Background()}).run(m, word).Accepted
}

func (j *job) run(m *Machine, word alphabet.Word) Outcome {
	live, next := m.borrowSet(), m.borrowSet()
	defer m.scratch.Put(live)
	defer m.scratch.Put(next)
	live.reset(m.starts...)
	m.close(live)
	for i, symbol := range word {
		if m.advance(next, live.list, m.Partition().Find(symbol)); len(next.list) == 0 {
			return Outcome{Read: i, Live: live.sorted()}
		}
		m.close(next)
		j.spend(len(next.list))
		record(j, func() SymbolRead { return SymbolRead{symbol, live.sorted(), next.sorted()} })
		live, next = next, live
	}
	return Outcome{Accepted: m.rankOf(live.list) != rejecting, Read: len(word), Live: live.sorted()}
}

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

func (j *job) findPath(m *Machine, word alphabet.Word) Path {
	// A visit is a state reached after some of the word, and the way there.
	type visit struct {
		by       Edge
		previous int32
	}
	var visits []visit
	seen := newStateSet(m.NumStates())
	follow := func(from int, wanted func(Label) bool) {
		for _, e := range m.Edges(visits[from].by.To) {
			if wanted(e.Label) && !seen.has(e.To) {
				seen.add(e.To)
				visits = push(visits, visit{e, int32(from)})
			}
		}
		j.spend(1)
		j.fitMemory(12 * len(visits))
	}
	for _, s := range m.starts {
		seen.add(s)
		visits = append(visits, visit{Edge{Epsilon, s}, -1})
	}
	layer := 0 // visits[layer:] are those after the symbols read so far
	for read := 0; ; read++ {
		for i := layer; i < len(visits); i++ {
			follow(i, func(label Label) bool { return label == Epsilon })
		}
		if read == len(word) {
			layer += max(slices.IndexFunc(visits[layer:], func(v visit) bool { return m.IsAccepting(v.by.To) }), 0)
			break
		}
		seen.reset()
		end, atom := len(visits), m.Partition().Find(word[read])
		for i := layer; i < end; i++ {
			follow(i, func(label Label) bool { return m.reads(label, atom) })
		}
		if len(visits) == end {
			break
		}
		layer = end
	}
	var path Path
	v := visits[layer]
	for ; v.previous >= 0; v = visits[v.previous] {
		path.Moves = append(path.Moves, Move{visits[v.previous].by.To, v.by.Label, v.by.To})
	}
	slices.Reverse(path.Moves)
	path.Start = v.by.To
	return path
}
