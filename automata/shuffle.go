// The shuffle of two words is every way to interleave them. Its machine has pairs of states,
// as a product does, but each move is made by only one of the two sides.
// Cost: at most the product of the two sizes.

package automata

import (
	"context"
	"slices"
)

// Shuffle returns an NFA for the interleavings of a word of a with a word of b.
// The Members of a state are the state of a and the state of b that it pairs.
func Shuffle(ctx context.Context, a, b *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		var symbols draft
		symbols.labelAll(a.labels)
		labelsOfB := symbols.labelAll(b.labels)
		j.fitAlphabet(symbols.labels)
		pairs := j.startPairs(a, b)
		nfa := newMachine(parts{
			labels: symbols.labels, starts: slices.Collect(upTo(len(pairs.list))), names: numbered(1),
		})
		var row []Edge
		for i := 0; i < len(pairs.list); i++ {
			p, q := pairs.list[i][0], pairs.list[i][1]
			row = row[:0]
			for _, e := range a.Edges(p) {
				row = append(row, Edge{e.Label, pairs.number(e.To, q)})
			}
			for _, e := range b.Edges(q) {
				if e.Label != Epsilon {
					e.Label = labelsOfB[e.Label]
				}
				row = append(row, Edge{e.Label, pairs.number(p, e.To)})
			}
			j.addRow(nfa, row, rankIf(a.IsAccepting(p) && b.IsAccepting(q)))
		}
		list := pairs.list
		nfa.origin = func(s State) []memberList {
			return []memberList{{a.names, list[s][:1]}, {b.names, list[s][1:]}}
		}
		return nfa
	})
}
