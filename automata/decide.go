// Equivalence, inclusion and universality are one search. It walks the product of two
// machines breadth first, and stops at the first pair of states on which they disagree in
// the way that is asked about. Symbols are tried alphabetically, so the word that leads
// there is the first of the shortest. If there is no such pair, the whole product is walked,
// which for NFAs may be exponentially large.
//
// That walk is what an explanation shows, and all that small machines and DFAs need. Where
// it takes long, decide_race.go has faster searches run beside it, which give the same answers.

package automata

import (
	"context"
	"slices"
	"strings"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
)

// A Witness is a word that just one of two machines accepts.
type Witness struct {
	Word    alphabet.Word
	InFirst bool // whether the first machine is the one
}

// Counterexample returns a shortest word that just one of a and b accepts, or
// nil if they are equivalent. Of several, it is the first in the alphabet.
func Counterexample(ctx context.Context, a, b *Machine, opts Options) (*Witness, error) {
	q := question{a: a, b: b, eitherWay: true, firstWord: true}
	return perform(ctx, opts, func(j *job) *Witness { return j.decide(q) })
}

// Equivalent reports whether a and b accept the same words.
func Equivalent(ctx context.Context, a, b *Machine, opts Options) (bool, error) {
	return perform(ctx, opts, func(j *job) bool { return j.decide(question{a: a, b: b, eitherWay: true}) == nil })
}

// Included reports whether b accepts every word that a does.
func Included(ctx context.Context, a, b *Machine, opts Options) (bool, error) {
	return perform(ctx, opts, func(j *job) bool { return j.decide(question{a: a, b: b}) == nil })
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

// A question asks for a word that a accepts and b does not.
type question struct {
	a, b      *Machine
	eitherWay bool // a word that only b accepts will do too
	firstWord bool // it must be the first of the shortest
}

// search walks the product breadth first, to the first pair that answers q.
func (j *job) search(q question) *Witness {
	v := firstOnly
	if q.eitherWay {
		v = differ
	}
	p := j.newProduct(q.a, q.b, v)
	tree := newWordTree(p.atoms)
	var row []pairEdge
	var edges []Edge
	for s := State(0); int(s) < len(p.pairs); s++ {
		var first, second bool
		row, first, second = p.expand(s, row[:0])
		if v(first, second) {
			record(j, func() PairCompared { return PairCompared{p.describe(s, nil), tree.word(s), nil, first, second} })
			witness := Witness{tree.word(s), first}
			record(j, func() DifferenceFound { return DifferenceFound{witness} })
			return &witness
		}
		slices.SortFunc(row, func(a, b pairEdge) int { return tree.compare(a.label, b.label) })
		edges = edges[:0]
		for _, e := range row {
			to, isNew := p.number(e.to)
			if isNew {
				tree.parents = flat.Push(tree.parents, Edge{e.label, s})
			}
			edges = append(edges, Edge{e.label, to})
		}
		record(j, func() PairCompared {
			return PairCompared{p.describe(s, slices.Clone(edges)), tree.word(s), p.atoms, first, second}
		})
		j.fit(len(p.pairs), p.bytes()+8*len(tree.parents))
	}
	return nil
}

// PairCompared is one pair that a search came to. If the two machines differ on it
// as the search asks, it is the last, and has no Edges.
type PairCompared struct {
	PairExpanded
	Word              alphabet.Word    // the first that leads to it
	Labels            []alphabet.Class // of its Edges
	InFirst, InSecond bool             // whether each machine accepts there
}

// DifferenceFound ends a search that found a word.
type DifferenceFound struct{ Witness }

func (s DifferenceFound) size() int { return len(s.Word) }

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
