// In a DFA, each word has one path, so counting words is counting paths. The number of
// paths of length k+1 to a state is the sum of those of length k to the states that move to
// it, each times the number of symbols that the move reads. The cost is one pass over the
// moves for each symbol of the length, in numbers that may be as long as the words.

package automata

import (
	"context"
	"fmt"
	"math/big"
)

// CountWords returns the number of m's words that have a given length.
func CountWords(ctx context.Context, m *Machine, length int, opts Options) (*big.Int, error) {
	if length < 0 {
		return nil, fmt.Errorf("a length cannot be negative, as %d is", length)
	}
	return perform(ctx, opts, func(j *job) *big.Int {
		dfa := j.quiet().minimize(m, Hopcroft)
		sizes := make([]*big.Int, len(dfa.labels))
		for i, c := range dfa.labels {
			sizes[i] = big.NewInt(int64(c.Size()))
		}
		// counts[s] words of the length so far lead to s, if it is live.
		counts, nextCounts := make([]big.Int, dfa.NumStates()), make([]big.Int, dfa.NumStates())
		live, next := newStateSet(dfa.NumStates()), newStateSet(dfa.NumStates())
		live.Add(dfa.starts[0])
		counts[dfa.starts[0]].SetInt64(1)
		var term big.Int
		for i := 0; i < length && len(live.List) > 0; i++ {
			next.Reset()
			digits := 0
			for _, s := range live.List {
				for _, e := range dfa.Edges(s) {
					if !next.Has(e.To) {
						next.Add(e.To)
						nextCounts[e.To].SetInt64(0)
					}
					term.Mul(&counts[s], sizes[e.Label])
					nextCounts[e.To].Add(&nextCounts[e.To], &term)
					j.spend(len(term.Bits()))
				}
				digits += len(term.Bits())
				j.fitMemory(16 * digits)
			}
			live, next = next, live
			counts, nextCounts = nextCounts, counts
		}
		total := new(big.Int)
		for _, s := range live.List {
			if dfa.IsAccepting(s) {
				total.Add(total, &counts[s])
			}
		}
		return total
	})
}
