// Sipser, and Hopcroft, Motwani and Ullman, define the product of two complete DFAs: every
// pair (p,q) is a state, whether or not a word leads to it, and a symbol moves both sides.
// It costs the product of their sizes. product.go makes only the pairs that are reached.

package automata

import (
	"fmt"
	"slices"

	"falisp/automata/alphabet"
)

func (j *job) wholeProduct(a, b *Machine, v verdict) *Machine {
	symbols := j.inBookOrder(j.split(slices.Concat(a.labels, b.labels)).Atoms())
	a, b = j.completeOver(a, symbols), j.completeOver(b, symbols)
	record(j, func() ProductBegun { return ProductBegun{a, b} })
	width := State(b.NumStates())
	j.fit(a.NumStates()*b.NumStates(), 8*a.NumStates()*b.NumStates()*len(symbols))
	pair := func(p, q State) State { return p*width + q }

	dfa := newDFA(symbols, nil, names{})
	dfa.starts = []State{pair(a.starts[0], b.starts[0])}
	for p := range a.States() {
		for q := range b.States() {
			row := make([]Edge, len(symbols))
			for label := range Label(len(symbols)) {
				row[label] = Edge{label, pair(a.target(p, label), b.target(q, label))}
			}
			j.addRow(dfa, row, rankIf(v(a.IsAccepting(p), b.IsAccepting(q))))
			record(j, func() PairExpanded {
				return PairExpanded{State: pair(p, q), First: []State{p}, Second: []State{q}, Edges: row}
			})
		}
	}
	dfa.names = j.distinctNames(dfa.NumStates(), func(s State) string {
		return fmt.Sprintf("(%s,%s)", a.Name(s/width), b.Name(s%width))
	})
	dfa.origin = func(s State) []memberList {
		return []memberList{{a.names, []State{s / width}}, {b.names, []State{s % width}}}
	}
	return dfa.declareNormal()
}

// completeOver returns m as a complete DFA whose labels are some atoms, in their order.
func (j *job) completeOver(m *Machine, atoms []alphabet.Class) *Machine {
	m = j.quiet().bookDFA(j.arrange(m))
	partition := j.split(slices.Concat(atoms, m.labels))
	return j.complete(j.splitEdges(m, atoms, partition.Parts()[len(atoms):]), nil)
}
