// The derivative of a regex by a symbol a matches what may follow a in the regex's words:
//
//	∂a(a) = ε    ∂a(b) = ∂a(ε) = ∂a(∅) = ∅    ∂a(R|S) = ∂a(R) | ∂a(S)    ∂a(R*) = ∂a(R) R*
//	∂a(R S) = ∂a(R) S, or if R matches the empty word, ∂a(R) S | ∂a(S)
//
// The derivatives of a regex are the states of a DFA, and those that match the empty word
// accept. There are finitely many, if unions that have the same alternatives count as one.
// Partial derivatives keep the alternatives apart, and are the states of an NFA. There are at
// most as many as the regex has symbols, and the regex itself is one more state.
//
// Sources: Brzozowski, "Derivatives of regular expressions" (1964); Antimirov, "Partial
// derivatives of regular expressions and finite automaton constructions" (1996).
// Cost: for each state and symbol, about the size of that state's regex, or its square.

package automata

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

// Derivative returns a regex for the words v such that r matches word and then v.
func Derivative(ctx context.Context, r *regex.Regex, word alphabet.Word, opts Options) (*regex.Regex, error) {
	return perform(ctx, opts, func(j *job) *regex.Regex {
		d := j.newDeriver(r)
		for _, symbol := range word {
			from := r
			r = d.unionOf(d.derive(r, d.partition.Find(symbol)))
			record(j, func() SymbolDerived { return SymbolDerived{symbol, from, r} })
		}
		return r
	})
}

// DerivativeDFA returns Brzozowski's DFA, whose states are the derivatives of r.
// The one member of each state is its regex, as text.
func DerivativeDFA(ctx context.Context, r *regex.Regex, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		d := j.newDeriver(r)
		return d.explore(r, func(r *regex.Regex, atom int32) []*regex.Regex {
			alternatives := d.derive(r, atom)
			if len(alternatives) == 0 && !j.book.complete {
				return nil
			}
			return []*regex.Regex{d.unionOf(alternatives)}
		})
	})
}

// Antimirov returns the NFA whose states are r and its partial derivatives.
// The one member of each state is its regex, as text.
func Antimirov(ctx context.Context, r *regex.Regex, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		d := j.newDeriver(r)
		d.partial = true
		return d.explore(r, d.derive)
	})
}

type deriver struct {
	*job
	partial   bool // multiply out, so that (R|S) T is two alternatives
	partition *alphabet.Partition
	atomsOf   map[alphabet.Class][]int32
}

func (j *job) newDeriver(r *regex.Regex) *deriver {
	symbols := j.draftFor(r)
	symbols.labelAll(j.classesOf(r))
	d := &deriver{job: j, partition: j.split(symbols.labels), atomsOf: map[alphabet.Class][]int32{}}
	for label, class := range symbols.labels {
		d.atomsOf[class] = d.partition.Parts()[label]
	}
	return d
}

// derive returns the alternatives of r's derivative by the symbols of an atom.
func (d *deriver) derive(r *regex.Regex, atom int32) (alternatives []*regex.Regex) {
	d.spend(1)
	operands := r.Operands()
	switch r.Op() {
	case regex.OpSymbol:
		if _, reads := slices.BinarySearch(d.atomsOf[r.Class()], atom); reads {
			return []*regex.Regex{regex.EmptyWord()}
		}
	case regex.OpUnion, regex.OpOptional:
		for _, operand := range operands {
			alternatives = append(alternatives, d.derive(operand, atom)...)
		}
	case regex.OpConcat:
		size := 0
		for i, operand := range operands {
			for _, alternative := range d.followedBy(d.derive(operand, atom), operands[i+1:]...) {
				alternatives = append(alternatives, alternative)
				size += alternative.Size()
			}
			d.fitRegex(size)
			if !operand.Nullable() {
				break
			}
		}
	case regex.OpStar, regex.OpPlus:
		return d.followedBy(d.derive(operands[0], atom), regex.Star(operands[0]))
	case regex.OpRepeat:
		if _, most := r.Bounds(); most != 0 {
			return d.followedBy(d.derive(operands[0], atom), oneFewer(r))
		}
	}
	return alternatives
}

// oneFewer returns what is left of a counted repetition after its first copy.
func oneFewer(r *regex.Regex) *regex.Regex {
	operand := r.Operands()[0]
	least, most := r.Bounds()
	switch {
	case most == regex.Unbounded && least <= 1:
		return regex.Star(operand)
	case most == regex.Unbounded:
		return regex.Repeat(operand, least-1, most)
	case most == 1:
		return regex.EmptyWord()
	case most == 2 && least == 2:
		return operand
	}
	return regex.Repeat(operand, least-1, most-1)
}

// followedBy returns the alternatives of the regex that is some alternatives and then rest.
func (d *deriver) followedBy(alternatives []*regex.Regex, rest ...*regex.Regex) (result []*regex.Regex) {
	if len(alternatives) > 1 && !d.partial {
		alternatives = []*regex.Regex{d.unionOf(alternatives)}
	}
	size := 0
	for _, first := range alternatives {
		factors := flattened(regex.OpConcat, append([]*regex.Regex{first}, rest...))
		factors = slices.DeleteFunc(factors, func(r *regex.Regex) bool { return r == regex.EmptyWord() })
		if !slices.Contains(factors, regex.EmptySet()) {
			r := d.withinNesting(regex.Concat(factors...))
			result = append(result, r)
			size += r.Size()
		}
		d.fitRegex(size)
		d.spend(len(factors))
	}
	return result
}

// flattened lists some regexes, with its operands in the place of each that has an op.
func flattened(op regex.Op, regexes []*regex.Regex) (all []*regex.Regex) {
	for _, r := range regexes {
		if r.Op() == op {
			all = append(all, flattened(op, r.Operands())...)
		} else {
			all = append(all, r)
		}
	}
	return all
}

// unionOf joins alternatives in one fixed order, without repeats and without ∅.
func (d *deriver) unionOf(alternatives []*regex.Regex) *regex.Regex {
	all := flattened(regex.OpUnion, alternatives)
	all = slices.DeleteFunc(all, func(r *regex.Regex) bool { return r == regex.EmptySet() })
	slices.SortFunc(all, d.compare)
	r := regex.Union(slices.CompactFunc(all, (*regex.Regex).Equal)...)
	d.fitRegex(r.Size())
	return d.withinNesting(r)
}

// compare puts longer regexes first, and ε last.
func (d *deriver) compare(r, s *regex.Regex) int {
	d.spend(1)
	if r == s {
		return 0
	}
	rLeast, rMost := r.Bounds()
	sLeast, sMost := s.Bounds()
	if order := cmp.Or(s.Size()-r.Size(), int(s.Op())-int(r.Op()), rLeast-sLeast, rMost-sMost); order != 0 {
		return order
	}
	if r.Class() != s.Class() {
		return strings.Compare(r.Class().Bracketed(), s.Class().Bracketed())
	}
	return slices.CompareFunc(r.Operands(), s.Operands(), d.compare)
}

// explore makes a state of r, and of each regex that next leads to from a state.
func (d *deriver) explore(r *regex.Regex, next func(r *regex.Regex, atom int32) []*regex.Regex) *Machine {
	const bytesPerState, bytesPerCharacter = 200, 12
	var found []*regex.Regex
	var texts []string
	stateOf, bytes := map[string]State{}, 0
	number := func(r *regex.Regex) State {
		key := d.unionOf([]*regex.Regex{r}).String()
		d.spend(len(key))
		s, known := stateOf[key]
		if !known {
			s = State(len(found))
			stateOf[key] = s
			found, texts = append(found, r), append(texts, r.String())
			bytes += bytesPerState + bytesPerCharacter*len(key)
			d.fit(len(found), bytes)
		}
		return s
	}
	number(r)
	m := newDFA(d.partition.Atoms(), nil, numbered(1))
	for s := State(0); int(s) < len(found); s++ {
		known := len(found)
		var row []Edge
		for atom := range Label(len(m.labels)) {
			for _, target := range next(found[s], int32(atom)) {
				row = append(row, Edge{atom, number(target)})
			}
		}
		d.addRow(m, row, rankIf(found[s].Nullable()))
		record(d.job, func() RegexDerived { return RegexDerived{s, found[s], m.Edges(s), known, found[known:]} })
	}
	m.origin = originIn(names{text: texts}, func(s State) []State { return []State{s} })
	return m
}

func rankIf(accepts bool) rank {
	if accepts {
		return accepting
	}
	return rejecting
}

// SymbolDerived is one symbol of Derivative's word.
type SymbolDerived struct {
	Symbol   alphabet.Symbol
	From, To *regex.Regex
}

// RegexDerived is one state of DerivativeDFA or Antimirov, with its moves.
type RegexDerived struct {
	State State
	Regex *regex.Regex
	Edges []Edge
	Known int            // the states found before this row
	Found []*regex.Regex // those that it found, which are the states from Known on
}

func (s SymbolDerived) size() int { return len(s.To.Operands()) }
func (s RegexDerived) size() int  { return len(s.Edges) }
