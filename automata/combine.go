// Union, concatenation, star and substitution copy their machines into one NFA, and join
// the copies with empty moves, as the proofs that regular languages are closed under them
// do. Nothing is determinised, so the cost is linear in the size of the result.

package automata

import (
	"context"
	"fmt"
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
)

// A joiner makes an NFA, with states from S1, out of copies of other machines.
type joiner struct {
	*job
	draft
}

func join(ctx context.Context, opts Options, build func(*joiner)) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		n := &joiner{job: j, draft: draft{names: numbered(1)}}
		build(n)
		j.fitAlphabet(n.labels)
		return n.finish()
	})
}

// include copies m's states and moves, and returns where its start and
// accepting states went. The copies neither start nor accept yet.
func (n *joiner) include(m *Machine) (starts, accepts []State) {
	offset := n.addStates(m)
	labels := n.labelAll(m.labels)
	for s := range m.Rows() {
		for _, e := range m.Edges(s) {
			if e.Label != Epsilon {
				e.Label = labels[e.Label]
			}
			n.move(s+offset, e.Label, e.To+offset)
		}
		n.spend(len(m.Edges(s)))
	}
	return shifted(m.starts, offset), shifted(m.Accepting(), offset)
}

// addStates adds as many states as m has, and returns the first.
func (n *joiner) addStates(m *Machine) State {
	n.fit(len(n.ranks)+m.NumStates(), n.bytes()+m.bytes())
	n.ranks = flat.Push(n.ranks, make([]rank, m.NumStates())...)
	return State(len(n.ranks) - m.NumStates())
}

func shifted(states []State, offset State) []State {
	out := make([]State, len(states))
	for i, s := range states {
		out[i] = s + offset
	}
	return out
}

// link adds empty moves from each of from to each of to, through a new state
// where that takes fewer.
func (n *joiner) link(from, to []State) {
	if len(from) > 1 && len(to) > 1 {
		hub := []State{n.addState()}
		n.link(from, hub)
		from = hub
	}
	for _, s := range from {
		for _, t := range to {
			n.move(s, Epsilon, t)
		}
	}
}

func (n *joiner) accept(states []State, r rank) {
	for _, s := range states {
		n.ranks[s] = r
	}
}

// choose adds a start state with an empty move into each machine.
func (n *joiner) choose(machines []*Machine, rankOf func(int) rank) {
	n.starts = []State{n.addState()}
	for i, m := range machines {
		starts, accepts := n.include(m)
		n.link(n.starts, starts)
		n.accept(accepts, rankOf(i))
	}
}

// Union returns an NFA for the words that any of the machines accepts. If
// the book in opts has complete DFAs, the union of DFAs is their product.
func Union(ctx context.Context, machines []*Machine, opts Options) (*Machine, error) {
	isNFA := func(m *Machine) bool { return !m.IsDeterministic() }
	if opts.Book.conventions().complete && len(machines) > 1 && !slices.ContainsFunc(machines, isNFA) {
		return perform(ctx, opts, func(j *job) *Machine {
			union := machines[0]
			for _, m := range machines[1 : len(machines)-1] {
				union = j.quiet().wholeProduct(union, m, either)
			}
			return j.wholeProduct(union, machines[len(machines)-1], either)
		})
	}
	return join(ctx, opts, func(n *joiner) { n.choose(machines, func(int) rank { return accepting }) })
}

// Tagged is Union, but what accepts in machines[i] has the Kind kinds[i]. Where
// Subset finds several in one set, the earliest wins.
func Tagged(ctx context.Context, machines []*Machine, kinds []string, opts Options) (*Machine, error) {
	if len(kinds) != len(machines) {
		return nil, fmt.Errorf("%d machines need as many kinds, not %d", len(machines), len(kinds))
	}
	return join(ctx, opts, func(n *joiner) {
		n.kinds = slices.Clone(kinds)
		n.choose(machines, func(i int) rank { return accepting + rank(i) })
	})
}

// Concat returns an NFA for a word of each machine, one after another.
func Concat(ctx context.Context, machines []*Machine, opts Options) (*Machine, error) {
	return join(ctx, opts, func(n *joiner) {
		if len(machines) == 0 {
			n.starts = []State{n.addState()}
		}
		ends := n.starts
		for i, m := range machines {
			starts, accepts := n.include(m)
			if i == 0 {
				n.starts = starts
			}
			n.link(ends, starts)
			ends = accepts
		}
		n.accept(ends, accepting)
	})
}

// Star returns an NFA for any number of m's words, one after another.
func Star(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	return join(ctx, opts, func(n *joiner) {
		n.starts = []State{n.addState()}
		starts, accepts := n.include(m)
		n.link(n.starts, starts)
		n.link(accepts, n.starts)
		n.accept(n.starts, accepting)
	})
}

// Substitute returns an NFA for m's words with each symbol in replacements
// replaced by any word of its machine. Replacements are not themselves rewritten.
func Substitute(
	ctx context.Context, m *Machine, replacements map[alphabet.Symbol]*Machine, opts Options,
) (*Machine, error) {
	return join(ctx, opts, func(n *joiner) {
		// A replaced character leaves the classes that hold it.
		classes := slices.Clone(m.labels)
		for symbol := range replacements {
			classes = append(classes, alphabet.Of(symbol))
		}
		partition := n.split(classes)
		atomsOf := partition.Parts()[:len(m.labels)]
		// Each atom has either a machine to replace it, or a label in the result.
		inner := make([]*Machine, len(partition.Atoms()))
		labels := make([]Label, len(partition.Atoms()))
		for _, atom := range slices.Concat(atomsOf...) {
			class := partition.Atoms()[atom]
			inner[atom] = replacements[class.First()]
			if inner[atom] != nil {
				n.labelAll(inner[atom].labels)
			} else {
				labels[atom] = n.label(class)
			}
		}
		split := n.splitEdges(m, partition.Atoms(), atomsOf)
		n.addStates(m)
		n.starts, n.kinds = slices.Clone(m.starts), m.kinds
		copy(n.ranks, m.ranks)
		for s := range split.Rows() {
			for _, e := range split.Edges(s) {
				switch {
				case e.Label == Epsilon:
					n.move(s, Epsilon, e.To)
				case inner[e.Label] == nil:
					n.move(s, labels[e.Label], e.To)
				default:
					starts, accepts := n.include(inner[e.Label])
					n.link([]State{s}, starts)
					n.link(accepts, []State{e.To})
				}
			}
		}
	})
}
