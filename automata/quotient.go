// These operations keep a machine's states and moves, and choose other states to start or to
// accept. A prefix of a word may stop at any useful state, and a suffix may start at one. To
// cut a word of B off the front, start at every state that such a word leads to; running the
// two machines side by side finds those. The right quotient is the same, read backwards.
//
// Cost: one pass over the machine, and for a quotient at most the product of the two sizes.

package automata

import (
	"context"
	"slices"

	"falisp/automata/internal/flat"
)

// Prefixes returns a machine for the beginnings of m's words.
func Prefixes(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.cutAnywhere(m, false, true) })
}

// Suffixes returns a machine for the ends of m's words. Each of its states starts.
func Suffixes(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.cutAnywhere(m, true, false) })
}

// Factors returns a machine for the words that stand anywhere inside m's words.
func Factors(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.cutAnywhere(m, true, true) })
}

func (j *job) cutAnywhere(m *Machine, atFront, atBack bool) *Machine {
	m = j.quiet().trim(m)
	starts, accepts, all := m.starts, m.Accepting(), slices.Collect(m.States())
	if len(accepts) > 0 && atFront {
		starts = all
	}
	if len(accepts) > 0 && atBack {
		accepts = all
	}
	return m.withEnds(starts, accepts)
}

// LeftQuotient returns a machine for the words y such that a accepts xy for some word x of b.
func LeftQuotient(ctx context.Context, a, b *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		starts := j.reachedByWordsOf(a, b)
		if len(starts) == 0 {
			return a.withEnds(a.starts, nil)
		}
		return a.withEnds(starts, a.Accepting())
	})
}

// RightQuotient returns a machine for the words x such that a accepts xy for some word y of b.
func RightQuotient(ctx context.Context, a, b *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		if len(a.Accepting()) == 0 {
			return a.withEnds(a.starts, nil)
		}
		return a.withEnds(a.starts, j.reachedByWordsOf(j.reverse(a), j.reverse(b)))
	})
}

// withEnds returns m with other start and accepting states, which are in order.
func (m *Machine) withEnds(starts, accepts []State) *Machine {
	out := m.sameRows()
	out.starts, out.ranks, out.kinds = starts, make([]rank, m.NumStates()), nil
	for _, s := range accepts {
		out.ranks[s] = accepting
	}
	return out
}

// reachedByWordsOf returns the states of a that some word of b leads to, in order.
func (j *job) reachedByWordsOf(a, b *Machine) []State {
	partition := j.split(slices.Concat(a.labels, b.labels))
	a, b = j.splitEdges(a, partition.Atoms(), partition.Parts()[:len(a.labels)]),
		j.splitEdges(b, partition.Atoms(), partition.Parts()[len(a.labels):])
	pairs, reached := j.startPairs(a, b), newStateSet(a.NumStates())
	for i := 0; i < len(pairs.list); i++ {
		p, q := pairs.list[i][0], pairs.list[i][1]
		if b.IsAccepting(q) {
			reached.Add(p)
		}
		for _, e := range b.edgesOn(q, Epsilon) {
			pairs.number(p, e.To)
		}
		for _, e := range a.Edges(p) {
			if e.Label == Epsilon {
				pairs.number(e.To, q)
				continue
			}
			for _, f := range b.edgesOn(q, e.Label) {
				pairs.number(e.To, f.To)
			}
		}
		j.spend(len(a.Edges(p)))
	}
	return reached.Sorted()
}

// edgesOn returns the edges out of s that have a label. The row must be sorted.
func (m *Machine) edgesOn(s State, label Label) []Edge {
	row := m.Edges(s)
	from, _ := slices.BinarySearchFunc(row, Edge{Label: label}, byLabel)
	to, _ := slices.BinarySearchFunc(row, Edge{Label: label + 1}, byLabel)
	return row[from:to]
}

// statePairs numbers pairs of states as they are found.
type statePairs struct {
	*job
	list    [][2]State
	numbers map[[2]State]State
}

// startPairs begins with every pair of start states.
func (j *job) startPairs(a, b *Machine) *statePairs {
	pairs := &statePairs{job: j, numbers: map[[2]State]State{}}
	for _, p := range a.starts {
		for _, q := range b.starts {
			pairs.number(p, q)
		}
	}
	return pairs
}

func (pairs *statePairs) number(p, q State) State {
	const bytesPerPair, lookUp = 48, 8
	pairs.spend(lookUp)
	s, known := pairs.numbers[[2]State{p, q}]
	if !known {
		s = State(len(pairs.list))
		pairs.numbers[[2]State{p, q}] = s
		pairs.list = flat.Push(pairs.list, [2]State{p, q})
		pairs.fit(len(pairs.list), bytesPerPair*len(pairs.list))
	}
	return s
}
