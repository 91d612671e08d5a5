package automata

import (
	"context"
	"slices"
	"strings"

	"falisp/automata/alphabet"
)

// A Witness is a word that just one of two machines accepts.
type Witness struct {
	Word    alphabet.Word
	InFirst bool // whether the first machine is the one
}

// Counterexample returns a shortest word that just one of a and b accepts, or
// nil if they are equivalent. It determinises only as far as it has to look.
func Counterexample(ctx context.Context, a, b *Machine, opts Options) (*Witness, error) {
	return perform(ctx, opts, func(j *job) *Witness { return j.search(a, b, differ) })
}

// Equivalent reports whether a and b accept the same words.
func Equivalent(ctx context.Context, a, b *Machine, opts Options) (bool, error) {
	return perform(ctx, opts, func(j *job) bool { return j.search(a, b, differ) == nil })
}

// Included reports whether b accepts every word that a does.
func Included(ctx context.Context, a, b *Machine, opts Options) (bool, error) {
	return perform(ctx, opts, func(j *job) bool { return j.search(a, b, firstOnly) == nil })
}

// IsUniversal reports whether m accepts every word over its alphabet and extra.
// As in Complete, a negated class brings in all characters.
func IsUniversal(ctx context.Context, m *Machine, extra []alphabet.Class, opts Options) (bool, error) {
	all := draft{starts: []State{0}, ranks: []rank{accepting}}
	for _, c := range slices.Concat(m.labels, m.impliedSymbols(extra)) {
		all.move(0, all.label(c), 0)
	}
	if err := checkOverlap(all.labels); err != nil {
		return false, err
	}
	return Included(ctx, all.finish(), m, opts)
}

// IsEmpty reports whether m accepts no word.
func IsEmpty(ctx context.Context, m *Machine, opts Options) (bool, error) {
	return perform(ctx, opts, func(j *job) bool { return !slices.ContainsFunc(j.breadthFirst(m), m.IsAccepting) })
}

// IsFinite reports whether m accepts finitely many words.
func IsFinite(ctx context.Context, m *Machine, opts Options) (bool, error) {
	return perform(ctx, opts, func(j *job) bool {
		m := j.quiet().trim(m)
		component := j.components(m)
		for s := range m.States() {
			for _, e := range m.Edges(s) {
				if e.Label != Epsilon && component[s] == component[e.To] {
					return false
				}
			}
		}
		return true
	})
}

// components gives one number to states that can reach each other, by
// Kosaraju's two searches.
func (j *job) components(m *Machine) []State {
	var finished, stack []State
	followed := make([]int32, m.NumStates()) // one more than the edges followed, once a state is seen
	for root := range m.States() {
		if followed[root] == 0 {
			followed[root], stack = 1, append(stack, root)
		}
		for len(stack) > 0 {
			s := stack[len(stack)-1]
			if rest := m.Edges(s)[followed[s]-1:]; len(rest) == 0 {
				finished, stack = push(finished, s), stack[:len(stack)-1]
			} else if followed[s]++; followed[rest[0].To] == 0 {
				followed[rest[0].To], stack = 1, push(stack, rest[0].To)
			}
			j.spend(1)
		}
	}
	back, component := j.transpose(m), slices.Repeat([]State{noState}, m.NumStates())
	for _, root := range slices.Backward(finished) {
		for stack = append(stack, root); len(stack) > 0; j.spend(1) {
			s := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; component[s] == noState {
				component[s] = root
				for _, e := range back.Edges(s) {
					stack = push(stack, e.To)
				}
			}
		}
	}
	return component
}

// search walks the product breadth first, to the first pair that v accepts.
func (j *job) search(a, b *Machine, v verdict) *Witness {
	p := j.newProduct(a, b, v)
	tree := newWordTree(p.atoms)
	var row []pairEdge
	for s := State(0); int(s) < len(p.pairs); s++ {
		var first, second bool
		if row, first, second = p.expand(s, row[:0]); v(first, second) {
			return &Witness{tree.word(s), first}
		}
		slices.SortFunc(row, func(a, b pairEdge) int { return tree.compare(a.label, b.label) })
		for _, e := range row {
			if _, isNew := p.intern(e.to); isNew {
				tree.parents = push(tree.parents, Edge{e.label, s})
			}
		}
		j.fit(len(p.pairs), p.bytes()+8*len(tree.parents))
	}
	return nil
}

// A wordTree remembers how a breadth-first search came to each of its nodes.
type wordTree struct {
	examples []alphabet.Symbol // by label
	parents  []Edge            // node 0 is the root
}

func newWordTree(labels []alphabet.Class) *wordTree {
	t := &wordTree{parents: []Edge{{}}}
	for _, c := range labels {
		t.examples = append(t.examples, c.Example())
	}
	return t
}

// compare orders labels alphabetically.
func (t *wordTree) compare(a, b Label) int {
	return strings.Compare(string(t.examples[a]), string(t.examples[b]))
}

func (t *wordTree) word(node State) alphabet.Word {
	var word alphabet.Word
	for ; node != 0; node = t.parents[node].To {
		word = append(word, t.examples[t.parents[node].Label])
	}
	slices.Reverse(word)
	return word
}
