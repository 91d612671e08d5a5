package automata

import (
	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

// rules make something of a regex from its leaves up: a Part for each leaf, and for
// each operator a Part out of those of its operands.
type rules[Part any] interface {
	leaf(r *regex.Regex) Part         // a symbol, ε or ∅
	join(op regex.Op, r, s Part) Part // R|S or R.S
	wrap(op regex.Op, r Part) Part    // R*, R+ or R?
}

// applyRules visits r's operands from left to right, and then r. Both binary
// operators group to the left, and counted repetitions are written out.
func applyRules[Part any](t rules[Part], r *regex.Regex) Part {
	operands := r.Operands()
	switch r.Op() {
	case regex.OpEmptySet, regex.OpEmptyWord, regex.OpSymbol:
		return t.leaf(r)
	case regex.OpUnion, regex.OpConcat:
		left := applyRules(t, operands[0])
		for _, operand := range operands[1:] {
			left = t.join(r.Op(), left, applyRules(t, operand))
		}
		return left
	case regex.OpRepeat:
		return repeatRules(t, r)
	}
	return t.wrap(r.Op(), applyRules(t, operands[0]))
}

// repeatRules builds R{2,} as RRR*, and R{2,4} as RR(RR?)?. Nesting the optional
// copies keeps each closure short.
func repeatRules[Part any](t rules[Part], r *regex.Regex) Part {
	operand := r.Operands()[0]
	least, most := r.Bounds()
	var pieces []Part
	if least > 0 {
		pieces = append(pieces, applyRules(t, operand))
		for range least - 1 {
			pieces[0] = t.join(regex.OpConcat, pieces[0], applyRules(t, operand))
		}
	}
	required := len(pieces)
	if most == regex.Unbounded {
		pieces = append(pieces, t.wrap(regex.OpStar, applyRules(t, operand)))
	}
	for range most - least {
		pieces = append(pieces, applyRules(t, operand))
	}
	if len(pieces) == 0 {
		return t.leaf(regex.EmptyWord())
	}
	for i := len(pieces) - 1; i >= 0; i-- {
		if i+1 < len(pieces) {
			pieces[i] = t.join(regex.OpConcat, pieces[i], pieces[i+1])
		}
		if i >= required && most != regex.Unbounded {
			pieces[i] = t.wrap(regex.OpOptional, pieces[i])
		}
	}
	return pieces[0]
}

// draftFor checks that r is within the limits, and starts a machine for it. The machine
// has the declared alphabet; under a book that sorts symbols, it has all of r's already.
func (j *job) draftFor(r *regex.Regex) draft {
	j.fitRegex(r.Size())
	j.withinNesting(r)
	if err := checkAlphabet(j.Alphabet); err != nil {
		j.fail(err)
	}
	var d draft
	d.labelAll(j.Alphabet)
	if j.book.arranged {
		d.labelAll(j.inBookOrder(j.classesOf(r)))
	}
	return d
}

// classesOf lists the classes of r's symbols, in order of first mention.
func (j *job) classesOf(r *regex.Regex) []alphabet.Class {
	var found draft
	var visit func(*regex.Regex)
	visit = func(r *regex.Regex) {
		if r.Op() == regex.OpSymbol {
			found.label(r.Class())
		}
		for _, operand := range r.Operands() {
			visit(operand)
		}
		j.spend(1)
	}
	visit(r)
	return found.labels
}
