// Thompson's construction builds an NFA from the leaves of a regex up. Each part becomes
// a fragment with one start and one accepting state, and each operator joins its operands'
// fragments with empty moves.
//
// Source: Thompson, "Regular expression search algorithm" (1968), with the rules and the
// numbering of Miyata's paper. Cost: at most two states and four moves for each symbol and
// operator, with counted repetitions written out.

package automata

import (
	"context"
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
	"falisp/automata/regex"
)

// RuleApplied is one rule of Thompson's construction. In order, these steps
// spell the regex in reverse Polish form. Union and concatenation take two
// operands, and counted repetitions are written out.
type RuleApplied struct {
	Op            regex.Op
	Class         alphabet.Class // of an OpSymbol
	Start, Accept State          // of the part built; Accept is the first of Accepts, or -1
	Accepts       []State        // more or fewer than one only under Sipser's rules
	Moves         []Move         // that the rule added
}

func (s RuleApplied) size() int { return len(s.Moves) + len(s.Accepts) }

// Apply does to a stack of regexes what the rule did to the stack of NFAs. Applying
// each step in turn leaves on top the part of the regex that it built.
func (s RuleApplied) Apply(stack []*regex.Regex) []*regex.Regex {
	switch top := len(stack) - 1; s.Op {
	case regex.OpEmptySet:
		return append(stack, regex.EmptySet())
	case regex.OpEmptyWord:
		return append(stack, regex.EmptyWord())
	case regex.OpSymbol:
		return append(stack, regex.Symbol(s.Class))
	case regex.OpUnion:
		return append(stack[:top-1], regex.Union(stack[top-1], stack[top]))
	case regex.OpConcat:
		return append(stack[:top-1], regex.Concat(stack[top-1], stack[top]))
	case regex.OpStar:
		return append(stack[:top], regex.Star(stack[top]))
	case regex.OpPlus:
		return append(stack[:top], regex.Plus(stack[top]))
	default:
		return append(stack[:top], regex.Optional(stack[top]))
	}
}

// Thompson returns the NFA of r, with the paper's state names and row order, or
// with the rules and the names of the book in opts.
func Thompson(ctx context.Context, r *regex.Regex, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		if j.book.thompson != joinByEmptyMove {
			return j.thompsonByBook(r)
		}
		t := &thompson{job: j, draft: j.draftFor(r)}
		whole := applyRules[fragment](t, r)
		t.names = numbered(1)
		t.starts = []State{whole.start}
		t.ranks[whole.accept] = accepting
		j.fitAlphabet(t.labels)
		return t.finish()
	})
}

// thompson has the paper's rules.
type thompson struct {
	*job
	draft
}

// A fragment is the NFA of part of a regex. No move enters its start, and none
// leaves its accept.
type fragment struct{ start, accept State }

func (t *thompson) leaf(r *regex.Regex) fragment {
	n := t.fresh()
	switch r.Op() {
	case regex.OpEmptySet:
		return t.apply(r.Op(), n)
	case regex.OpEmptyWord:
		return t.apply(r.Op(), n, emptyMove(n.start, n.accept))
	}
	return t.apply(r.Op(), n, Move{n.start, t.label(r.Class()), n.accept})
}

// join applies the rule for R|S or R.S.
func (t *thompson) join(op regex.Op, r, s fragment) fragment {
	if op == regex.OpConcat {
		return t.apply(op, fragment{r.start, s.accept}, emptyMove(r.accept, s.start))
	}
	n := t.fresh()
	return t.apply(op, n, emptyMove(n.start, r.start), emptyMove(n.start, s.start),
		emptyMove(r.accept, n.accept), emptyMove(s.accept, n.accept))
}

// wrap applies the rule for R*, R+ or R?.
func (t *thompson) wrap(op regex.Op, r fragment) fragment {
	n := t.fresh()
	enter, skip := emptyMove(n.start, r.start), emptyMove(n.start, n.accept)
	again, leave := emptyMove(r.accept, r.start), emptyMove(r.accept, n.accept)
	switch op {
	case regex.OpPlus:
		return t.apply(op, n, enter, again, leave)
	case regex.OpOptional:
		return t.apply(op, n, enter, skip, leave)
	}
	return t.apply(op, n, enter, skip, again, leave)
}

func emptyMove(from, to State) Move { return Move{from, Epsilon, to} }

func (t *thompson) fresh() fragment { return fragment{t.addState(), t.addState()} }

// apply adds the moves of one rule, which built part.
func (t *thompson) apply(op regex.Op, part fragment, moves ...Move) fragment {
	t.moves = flat.Push(t.moves, moves...)
	t.fit(len(t.ranks), t.bytes())
	t.spend(len(moves) + 1)
	record(t.job, func() RuleApplied {
		step := RuleApplied{Op: op, Start: part.start, Accept: part.accept, Moves: slices.Clone(moves)}
		step.Accepts = []State{part.accept}
		if op == regex.OpSymbol {
			step.Class = t.labels[moves[0].Label]
		}
		return step
	})
	return part
}
