package tutor

// An NFA is right by Thompson's construction if it is the book's, up to the names of its states.
// To find the first slip, the book's moves are placed in the answer one by one, in the order in
// which the rules add them. The first move that fits nowhere belongs to the rule that went wrong.

import (
	"context"
	"fmt"
	"slices"

	"falisp/automata"
	"falisp/automata/regex"
)

// CheckThompson checks the NFA of r, by the rules of the book in opts.
func CheckThompson(
	ctx context.Context, r *regex.Regex, answer *automata.Machine, opts automata.Options,
) (Report, error) {
	return runCheck(ctx, opts, func(s session) Report {
		logged := s.opts
		logged.Log = &automata.Log{Limit: 4 * MaxCheckedStates}
		key := must(automata.Thompson(ctx, r, logged))
		s.fit(key, answer)
		if must(automata.Isomorphic(ctx, key, answer, s.opts)) {
			return Report{Right: []string{"Every rule is applied as the book has it."}}
		}
		if s.followsOtherReading(r, answer) {
			return Report{Right: []string{"Every rule is applied as the book has it, to another way of grouping " +
				"or spelling out the regex."}}
		}
		var report Report
		if s.witness(key, answer) == nil {
			report.Right = []string{"Your NFA accepts the right words."}
		}
		if book := s.otherBook(r, answer); book != "" {
			report.Slip = newSlip(WrongMove, "", "It is built as under :book '$1, but this call has other rules. "+
				"If your course uses that book, add the option to the call.", string(book))
			return report
		}
		rules, _ := automata.StepsOf[automata.RuleApplied](logged.Log)
		p := newPlacing(s, key, answer, rules)
		p.place(0)
		p.explain(&report)
		return report
	})
}

// followsOtherReading tries what books leave open: a|b|c as a|(b|c), R+ as RR*, and R? as R|ε.
func (s session) followsOtherReading(r *regex.Regex, answer *automata.Machine) bool {
	for _, how := range []rereading{{true, false}, {false, true}, {true, true}} {
		if other := how.of(r); other.Size() < 4*MaxCheckedStates && other.Height() < regex.MaxNesting {
			if must(automata.Isomorphic(s.ctx, must(automata.Thompson(s.ctx, other, s.opts)), answer, s.opts)) {
				return true
			}
		}
	}
	return false
}

type rereading struct{ fromTheRight, spelledOut bool }

func (how rereading) of(r *regex.Regex) *regex.Regex {
	var operands []*regex.Regex
	for _, operand := range r.Operands() {
		operands = append(operands, how.of(operand))
	}
	switch op := r.Op(); {
	case op == regex.OpUnion && how.fromTheRight:
		whole := operands[len(operands)-1]
		for _, operand := range slices.Backward(operands[:len(operands)-1]) {
			whole = regex.Union(operand, whole)
		}
		return whole
	case op == regex.OpUnion:
		return regex.Union(operands...)
	case op == regex.OpConcat:
		return regex.Concat(operands...)
	case op == regex.OpStar:
		return regex.Star(operands[0])
	case op == regex.OpPlus && how.spelledOut:
		return regex.Concat(operands[0], regex.Star(operands[0]))
	case op == regex.OpOptional && how.spelledOut:
		return regex.Union(operands[0], regex.EmptyWord())
	}
	return r
}

func (s session) otherBook(r *regex.Regex, answer *automata.Machine) automata.Book {
	for _, book := range []automata.Book{automata.Dragon, automata.Sipser, automata.Paper} {
		opts := s.opts
		opts.Book = book
		if must(automata.Isomorphic(s.ctx, must(automata.Thompson(s.ctx, r, opts)), answer, opts)) {
			return book
		}
	}
	return ""
}

const unplaced automata.State = -1

// A placing searches for the book's moves in an answer.
type placing struct {
	session
	key, answer *automata.Machine
	moves       []automata.Move // of the key, in the order of the rules
	parts       []string        // the regex that each move's rule builds
	at          []automata.State
	steps       int

	// The best placing so far has placed this many moves, with these states.
	placed int
	best   []automata.State
}

func newPlacing(s session, key, answer *automata.Machine, rules []automata.RuleApplied) *placing {
	p := &placing{session: s, key: key, answer: answer, at: slices.Repeat(one(unplaced), key.NumStates()), placed: -1}
	var stack []*regex.Regex
	for _, rule := range rules {
		stack = rule.Apply(stack)
		part, err := stack[len(stack)-1].Write(s.opts.Book.Style())
		for _, move := range rule.Moves {
			p.moves, p.parts = append(p.moves, move), append(p.parts, must(part, err))
		}
	}
	return p
}

// place puts the moves from an index on, and reports whether the search may stop.
func (p *placing) place(index int) (done bool) {
	const maxSteps = 300_000
	p.poll()
	p.steps++
	endsFit := index == len(p.moves) && p.wrongEnd(p.at) == nil
	if index > p.placed || endsFit {
		p.placed, p.best = index, slices.Clone(p.at)
	}
	if index == len(p.moves) || p.steps > maxSteps {
		return endsFit || p.steps > maxSteps
	}
	move := p.moves[index]
	oldFrom, oldTo := p.at[move.From], p.at[move.To]
	for from := range p.answer.States() {
		for _, e := range p.answer.Edges(from) {
			if !p.sameLabel(move.Label, e.Label) || !p.canPut(move.From, from) {
				continue
			}
			p.at[move.From] = from
			if p.canPut(move.To, e.To) {
				p.at[move.To] = e.To
				if p.place(index + 1) {
					return true
				}
			}
			p.at[move.From], p.at[move.To] = oldFrom, oldTo
		}
	}
	return false
}

func (p *placing) sameLabel(ours, theirs automata.Label) bool {
	if ours == automata.Epsilon || theirs == automata.Epsilon {
		return ours == theirs
	}
	return p.key.Alphabet()[ours] == p.answer.Alphabet()[theirs]
}

func (p *placing) canPut(ours, theirs automata.State) bool {
	return p.at[ours] == theirs || p.at[ours] == unplaced && !slices.Contains(p.at, theirs)
}

// wrongEnd checks which of the placed states start and accept.
func (p *placing) wrongEnd(at []automata.State) *Slip {
	for ours, theirs := range at {
		if theirs == unplaced {
			continue
		}
		name := p.answer.Name(theirs)
		isStart, accepts := p.key.IsStart(automata.State(ours)), p.key.IsAccepting(automata.State(ours))
		switch {
		case isStart && !p.answer.IsStart(theirs):
			return newSlip(WrongStart, name, "$1 should be the start: it is that of the whole regex.", name)
		case !isStart && p.answer.IsStart(theirs):
			return newSlip(WrongStart, name, "$1 should not be a start: only the start of the whole regex is.", name)
		case accepts && !p.answer.IsAccepting(theirs):
			return newSlip(WrongAcceptance, name, "$1 should accept: the rule for the whole regex says so.", name)
		case !accepts && p.answer.IsAccepting(theirs):
			return newSlip(WrongAcceptance, name, "$1 should not accept: a later rule takes that away.", name)
		}
	}
	return nil
}

func (p *placing) explain(report *Report) {
	var right []string
	for i, part := range p.parts[:p.placed] {
		finished := i+1 == len(p.parts) || p.parts[i+1] != part
		if finished && !slices.Contains(right, part) {
			right = append(right, part)
		}
	}
	if right != nil {
		report.Right = append(report.Right, "You have the moves for "+listed(right)+".")
	}
	if p.placed < len(p.moves) {
		report.add(p.missingMove())
		return
	}
	report.add(p.extraMove())
	report.add(p.wrongEnd(p.best))
	if report.Slip == nil {
		report.Slip = &Slip{Kind: ExtraState, Text: fmt.Sprintf("The rules make %d states, but you have %d.",
			p.key.NumStates(), p.answer.NumStates())}
	}
}

func (p *placing) missingMove() *Slip {
	move, ends, place := p.moves[p.placed], "", ""
	if to := p.best[move.To]; to != unplaced {
		place = p.answer.Name(to)
		ends = " to " + place
	}
	if from := p.best[move.From]; from != unplaced {
		place = p.answer.Name(from)
		ends = " from " + place + ends
	}
	what := "an empty move"
	if move.Label != automata.Epsilon {
		what = "a move on " + p.key.Alphabet()[move.Label].String()
	}
	return newSlip(WrongMove, place, "You lack $1$2 that the rule for $3 adds.", what, ends, p.parts[p.placed])
}

func (p *placing) extraMove() *Slip {
	for _, from := range p.answer.ViewOrder() {
		for _, e := range p.answer.Edges(from) {
			isRuled := slices.ContainsFunc(p.moves, func(move automata.Move) bool {
				return p.best[move.From] == from && p.best[move.To] == e.To && p.sameLabel(move.Label, e.Label)
			})
			if !isRuled {
				return newSlip(WrongMove, p.answer.Name(from), "No rule makes your move from $1 to $2.",
					p.answer.Name(from), p.answer.Name(e.To))
			}
		}
	}
	return nil
}
