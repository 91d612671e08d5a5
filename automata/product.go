package automata

import (
	"context"
	"slices"

	"falisp/automata/alphabet"
)

// A lazyDFA determinises a machine as far as it is looked at.
type lazyDFA struct {
	space subsetSpace
	rows  []lazyRow // by set
	edges []Edge
}

type lazyRow struct {
	start, end int32
	rank       rank
	known      bool
}

// row returns the edges out of a set, and whether it accepts.
func (d *lazyDFA) row(set State) ([]Edge, bool) {
	if set == noState {
		return nil, false
	}
	for len(d.rows) <= int(set) {
		d.rows = push(d.rows, lazyRow{})
	}
	r := &d.rows[set]
	if !r.known {
		r.start, r.known = int32(len(d.edges)), true
		d.edges, r.rank = d.space.expand(set, d.edges)
		r.end = int32(len(d.edges))
	}
	return d.edges[r.start:r.end], r.rank != rejecting
}

func (d *lazyDFA) bytes() int { return d.space.bytes() + 16*len(d.rows) + 8*len(d.edges) }

// A verdict says whether a product accepts, given whether each side does. It
// must be false when neither does.
type verdict func(first, second bool) bool

func both(first, second bool) bool      { return first && second }
func firstOnly(first, second bool) bool { return first && !second }
func differ(first, second bool) bool    { return first != second }

// A product runs two machines side by side over their joined alphabet, and
// numbers the pairs of sets that it finds. The first pair is 0.
type product struct {
	*job
	verdict verdict
	atoms   []alphabet.Class
	sides   [2]lazyDFA
	table   idTable
	pairs   [][2]State
}

func (j *job) newProduct(a, b *Machine, v verdict) *product {
	partition := j.split(slices.Concat(a.labels, b.labels))
	p := &product{job: j, verdict: v, atoms: partition.Atoms()}
	p.sides[0].space = newSubsetSpace(j, a, partition.Parts()[:len(a.labels)], len(p.atoms))
	p.sides[1].space = newSubsetSpace(j, b, partition.Parts()[len(a.labels):], len(p.atoms))
	p.intern([2]State{0, 0})
	return p
}

func (p *product) intern(pair [2]State) (State, bool) {
	id, isNew := p.table.intern(mix(uint64(pair[0])<<32+uint64(pair[1])), func(id State) bool { return p.pairs[id] == pair })
	if isNew {
		p.pairs = push(p.pairs, pair)
	}
	return id, isNew
}

type pairEdge struct {
	label Label
	to    [2]State
}

// expand appends to row the edges out of a pair, in order of atom, leaving out
// those after which a stuck side rules out acceptance. It also tells whether
// each side accepts.
func (p *product) expand(id State, row []pairEdge) (_ []pairEdge, first, second bool) {
	a, first := p.sides[0].row(p.pairs[id][0])
	b, second := p.sides[1].row(p.pairs[id][1])
	p.spend(len(a) + len(b) + 1)
	for len(a) > 0 || len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Label < b[0].Label:
			if p.verdict(true, false) {
				row = append(row, pairEdge{a[0].Label, [2]State{a[0].To, noState}})
			}
			a = a[1:]
		case len(a) == 0 || b[0].Label < a[0].Label:
			if p.verdict(false, true) {
				row = append(row, pairEdge{b[0].Label, [2]State{noState, b[0].To}})
			}
			b = b[1:]
		default:
			row = append(row, pairEdge{a[0].Label, [2]State{a[0].To, b[0].To}})
			a, b = a[1:], b[1:]
		}
	}
	return row, first, second
}

func (p *product) bytes() int {
	return p.sides[0].bytes() + p.sides[1].bytes() + p.table.bytes() + 8*len(p.pairs)
}

// Intersect returns the product DFA for the words that both a and b accept.
// The Members of a state are the states of a, then those of b, that it pairs.
func Intersect(ctx context.Context, a, b *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.productDFA(a, b, both) })
}

// Difference is like Intersect, for the words that a accepts and b does not.
func Difference(ctx context.Context, a, b *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.productDFA(a, b, firstOnly) })
}

func (j *job) productDFA(a, b *Machine, v verdict) *Machine {
	p := j.newProduct(a, b, v)
	dfa := &Machine{labels: p.atoms, starts: []State{0}, names: numbered(1)}
	for s := State(0); int(s) < len(p.pairs); s++ {
		row, first, second := p.expand(s, nil)
		for _, e := range row {
			to, _ := p.intern(e.to)
			dfa.edges = push(dfa.edges, Edge{e.label, to})
		}
		if v(first, second) {
			dfa.endRow(accepting)
		} else {
			dfa.endRow(rejecting)
		}
		j.fit(len(p.pairs), p.bytes()+dfa.bytes())
	}
	pairs, seeds := p.pairs, [2]func(State) []State{p.sides[0].space.seeds(), p.sides[1].space.seeds()}
	dfa.origin = func(s State) (members []memberList) {
		for side, m := range [2]*Machine{a, b} {
			if set := pairs[s][side]; set != noState {
				members = append(members, memberList{m.names, m.EpsilonClosure(seeds[side](set))})
			}
		}
		return members
	}
	return dfa.declareNormal()
}

// Complement returns a complete DFA for the words over m's alphabet and extra
// that m rejects. As in Complete, a negated class brings in all characters.
func Complement(ctx context.Context, m *Machine, extra []alphabet.Class, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		out := j.complete(j.dfa(m), m.impliedSymbols(extra))
		out.kinds = nil
		for s, r := range out.ranks {
			if out.ranks[s] = rejecting; r == rejecting {
				out.ranks[s] = accepting
			}
		}
		return out
	})
}
