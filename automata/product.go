// The product construction runs two machines side by side. Its states are pairs, a state
// of each, and a symbol moves both. Which pairs accept decides the operation: those in which
// both sides do, for the intersection, or only the first, for the difference.
//
// Only the pairs that some word leads to are made, and an NFA is determinised only as far
// as those pairs need. Source: Rabin and Scott (1959). Cost: at most the product of the sizes
// of the two DFAs.

package automata

import (
	"context"
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
	"falisp/automata/internal/intern"
	"falisp/automata/internal/subsets"
)

// Intersect returns the product DFA for the words that both a and b accept.
// The Members of a state are the states of a, then those of b, that it pairs.
// The book in opts may ask for every pair, named (p,q).
func Intersect(ctx context.Context, a, b *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.productDFA(a, b, both) })
}

// Difference is like Intersect, for the words that a accepts and b does not.
func Difference(ctx context.Context, a, b *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.productDFA(a, b, firstOnly) })
}

func (j *job) productDFA(a, b *Machine, v verdict) *Machine {
	if j.book.complete {
		return j.wholeProduct(a, b, v)
	}
	if j.book.arranged { // a's symbols come first in the product, so give it all of them
		a = j.must(a.WithAlphabet(slices.Concat(a.labels, b.labels)))
	}
	p := j.newProduct(j.arrange(a), j.arrange(b), v)
	dfa := newDFA(p.atoms, nil, numbered(1))
	for s := State(0); int(s) < len(p.pairs); s++ {
		row, first, second := p.expand(s, nil)
		for _, e := range row {
			to, _ := p.number(e.to)
			dfa.edges = flat.Push(dfa.edges, Edge{e.label, to})
		}
		dfa.endRow(rankIf(v(first, second)))
		record(j, func() PairExpanded { return p.describe(s, dfa.Edges(s)) })
		j.fit(len(p.pairs), p.bytes()+dfa.bytes())
	}
	dfa.origin = p.origin()
	return dfa.declareNormal()
}

// A verdict says whether a product accepts, given whether each side does. It
// must be false when neither does.
type verdict func(first, second bool) bool

func both(first, second bool) bool      { return first && second }
func firstOnly(first, second bool) bool { return first && !second }
func either(first, second bool) bool    { return first || second }
func differ(first, second bool) bool    { return first != second }

// A product runs two machines side by side over their joined alphabet, and
// numbers the pairs of sets that it finds. The first pair is 0.
type product struct {
	*job
	verdict  verdict
	atoms    []alphabet.Class
	machines [2]*Machine
	sides    [2]subsets.LazyDFA
	table    intern.Table[State]
	pairs    []setPair // by state
}

// A setPair has a set of each side, or NoState for a side that is stuck.
type setPair [2]flat.State

type pairEdge struct {
	label Label
	to    setPair
}

func (j *job) newProduct(a, b *Machine, v verdict) *product {
	partition := j.split(slices.Concat(a.labels, b.labels))
	p := &product{job: j, verdict: v, atoms: partition.Atoms(), machines: [2]*Machine{a, b}}
	record(j, func() ProductBegun { return ProductBegun{a, b} })
	p.sides[0].Space = j.newSpace(a, partition.Parts()[:len(a.labels)], len(p.atoms))
	p.sides[1].Space = j.newSpace(b, partition.Parts()[len(a.labels):], len(p.atoms))
	p.number(setPair{0, 0})
	return p
}

// number returns the state that stands for a pair.
func (p *product) number(pair setPair) (s State, isNew bool) {
	hash := intern.Mix(uint64(pair[0])<<32 + uint64(pair[1]))
	s, isNew = p.table.Intern(hash, func(s State) bool { return p.pairs[s] == pair })
	if isNew {
		p.pairs = flat.Push(p.pairs, pair)
	}
	return s, isNew
}

// expand appends to row the edges out of a pair, in order of atom, leaving out
// those after which a stuck side rules out acceptance. It also tells whether
// each side accepts.
func (p *product) expand(s State, row []pairEdge) (_ []pairEdge, first, second bool) {
	a, first := p.sides[0].Row(p.pairs[s][0])
	b, second := p.sides[1].Row(p.pairs[s][1])
	p.spend(len(a) + len(b) + 1)
	for len(a) > 0 || len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Label < b[0].Label: // only the first side moves
			if p.verdict(true, false) {
				row = append(row, pairEdge{Label(a[0].Label), setPair{a[0].To, flat.NoState}})
			}
			a = a[1:]
		case len(a) == 0 || b[0].Label < a[0].Label: // only the second side moves
			if p.verdict(false, true) {
				row = append(row, pairEdge{Label(b[0].Label), setPair{flat.NoState, b[0].To}})
			}
			b = b[1:]
		default:
			row = append(row, pairEdge{Label(a[0].Label), setPair{a[0].To, b[0].To}})
			a, b = a[1:], b[1:]
		}
	}
	return row, first, second
}

func (p *product) bytes() int {
	return p.sides[0].Bytes() + p.sides[1].Bytes() + p.table.Bytes() + 8*len(p.pairs)
}

// origin names the states of a, then those of b, that each pair holds.
func (p *product) origin() origin {
	pairs, a, b := p.pairs, p.machines[0], p.machines[1]
	ofA, ofB := membersIn(p.sides[0].Space, a), membersIn(p.sides[1].Space, b)
	return func(s State) (members []memberList) {
		if set := pairs[s][0]; set != flat.NoState {
			members = append(members, memberList{a.names, ofA(State(set))})
		}
		if set := pairs[s][1]; set != flat.NoState {
			members = append(members, memberList{b.names, ofB(State(set))})
		}
		return members
	}
}

// describe returns the step for a pair.
func (p *product) describe(s State, edges []Edge) PairExpanded {
	var sets [2][]State
	for side, set := range p.pairs[s] {
		if set != flat.NoState {
			sets[side] = membersIn(p.sides[side].Space, p.machines[side])(State(set))
		}
	}
	return PairExpanded{State: s, First: sets[0], Second: sets[1], Edges: edges}
}

// ProductBegun gives the two machines that the steps after it speak of.
type ProductBegun struct{ First, Second *Machine }

// PairExpanded is one state of a product, with its moves. Each side is a set of that
// machine's states, and is empty if that machine is stuck.
type PairExpanded struct {
	State         State
	First, Second []State
	Edges         []Edge
}

func (ProductBegun) size() int   { return 0 }
func (s PairExpanded) size() int { return len(s.First) + len(s.Second) + len(s.Edges) }
