// A run keeps the set of all states that the machine could be in. For each symbol, it takes
// the moves on that symbol and then the ε-closure, so it never has to go back and try again.
// Source: Thompson, "Regular expression search algorithm" (1968). Cost: at most one pass
// over the machine for each symbol.

package automata

import (
	"context"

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
	live.Reset(m.starts...)
	m.close(live)
	for i, symbol := range word {
		m.advance(next, live.List, m.Partition().Find(symbol))
		if len(next.List) == 0 {
			return Outcome{Read: i, Live: live.Sorted()}
		}
		m.close(next)
		j.spend(len(next.List))
		record(j, func() SymbolRead { return SymbolRead{symbol, live.Sorted(), next.Sorted()} })
		live, next = next, live
	}
	return Outcome{Accepted: m.rankOf(live.List) != rejecting, Read: len(word), Live: live.Sorted()}
}
