package tutor

import (
	"context"
	"fmt"
	"slices"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// CheckSubset checks a DFA that was made from nfa by the subset construction. If its
// states are named by their sets, each row is checked against its own name. Under other
// names, the two machines are walked side by side. The empty set may be left out.
func CheckSubset(ctx context.Context, nfa, answer *automata.Machine, opts automata.Options) (Report, error) {
	return runCheck(ctx, opts, func(s session) Report { return s.checkConstruction(subsetsOf(nfa), answer) })
}

// CheckPowerset is CheckSubset for an answer that must have every set, reachable or not.
func CheckPowerset(ctx context.Context, nfa, answer *automata.Machine, opts automata.Options) (Report, error) {
	return runCheck(ctx, opts, func(s session) Report {
		sets := must(automata.Powerset(ctx, nfa, s.opts)).NumStates()
		report := s.checkConstruction(subsetsOf(nfa), answer)
		if report.Slip != nil && report.Slip.Kind == ExtraState && answer.NumStates() <= sets {
			report.Slip = nil // under other names, a state that is not reached cannot be matched
		}
		if report.Slip == nil && answer.NumStates() < sets-1 {
			report.Slip = &Slip{Kind: Unfinished, Text: fmt.Sprintf(
				"The whole powerset has %d sets, reachable or not, but you have %d.", sets, answer.NumStates())}
		}
		return report
	})
}

// An Operation is what a product is made for.
type Operation int

// The operations.
const (
	Intersection Operation = iota
	Union
	Difference
)

// CheckProduct checks a product DFA of a and b, as CheckSubset does. Its states may be
// named by their pairs. Pairs that no word leads to may be left out.
func CheckProduct(
	ctx context.Context, op Operation, a, b, answer *automata.Machine, opts automata.Options,
) (Report, error) {
	c := construction{sides: []*automata.Machine{a, b}}
	switch op {
	case Intersection:
		c.accepts, c.rule = func(first, second bool) bool { return first && second }, "both sides do"
	case Union:
		c.accepts, c.rule = func(first, second bool) bool { return first || second }, "either side does"
	case Difference:
		c.accepts, c.rule = func(first, second bool) bool { return first && !second }, "only its first side does"
	default:
		return Report{}, fmt.Errorf("there is no operation %d", op)
	}
	return runCheck(ctx, opts, func(s session) Report { return s.checkConstruction(c, answer) })
}

func (s session) checkConstruction(c construction, answer *automata.Machine) Report {
	s.fit(append(c.sides, answer)...)
	symbols := symbolsOf(append([]*automata.Machine{answer}, c.sides...)...) // in the student's order
	if slip := checkDeterminism(answer, symbols); slip != nil {
		return Report{Slip: slip}
	}
	readings := make([][]meaning, answer.NumStates())
	allRead, someJoined, someBracketed := true, false, false
	for state := range answer.States() {
		name := answer.Name(state)
		readings[state] = c.read(name)
		if readings[state] == nil && isTrap(answer, state) && !looksLikeSet(name) {
			readings[state] = []meaning{c.nowhere()}
		}
		allRead = allRead && readings[state] != nil
		someBracketed = someBracketed || looksLikeSet(name)
		someJoined = someJoined || readings[state] != nil && len(slices.Concat(readings[state][0]...)) > 1
	}
	// Names such as q0, q1, q2 may be new ones, even if the given machine has them too.
	if !someBracketed && (!allRead || !someJoined || isNumberedInTurn(answer)) {
		return s.checkByWalking(c, answer, symbols)
	}
	named := namedAnswer{session: s, construction: c, answer: answer, symbols: symbols, readings: readings}
	return named.check()
}

// isTrap reports whether a state rejects, and has no move to another.
func isTrap(m *automata.Machine, s automata.State) bool {
	leaves := func(e automata.Edge) bool { return e.To != s }
	return !m.IsAccepting(s) && !slices.ContainsFunc(m.Edges(s), leaves)
}

func checkDeterminism(answer *automata.Machine, symbols []alphabet.Symbol) *Slip {
	if len(answer.Starts()) > 1 {
		return newSlip(NotDeterministic, "", "A DFA has one start state, but you have $1.",
			listed(answer.Names(answer.Starts())))
	}
	for _, s := range answer.ViewOrder() {
		name := answer.Name(s)
		if hasEmptyMove(answer, s) {
			return newSlip(NotDeterministic, name, "$1 has an empty move, but a DFA has none.", name)
		}
		for _, symbol := range symbols {
			if targets := answer.Targets(one(s), symbol); len(targets) > 1 {
				slip := newSlip(NotDeterministic, name, "From $1 on $2 you go to $3, but a DFA has one target.",
					name, symbolText(symbol), listed(answer.Names(targets)))
				slip.Symbol = symbol
				return slip
			}
		}
	}
	return nil
}

// A namedAnswer is a DFA whose names tell what its states stand for.
type namedAnswer struct {
	session
	construction
	answer   *automata.Machine
	symbols  []alphabet.Symbol
	readings [][]meaning // by state; only one is left once it is reached

	report  Report
	waiting []automata.State // in the order of the work list
}

// check goes through the rows in the order in which the work list would come to them.
func (n *namedAnswer) check() Report {
	start := n.answer.Starts()[0]
	if have, ok := n.reach(start, n.start()); ok {
		n.report.add(n.checkStart(n.answer.Name(start), have))
	}
	if n.report.Slip == nil {
		n.report.Right = append(n.report.Right, "The start is right.")
	}
	var rightRows []string
	for done := 0; done < n.answer.NumStates(); done++ {
		n.poll()
		if done == len(n.waiting) {
			unreached, _ := firstNotIn(n.answer.ViewOrder(), n.waiting)
			n.reach(unreached, nil)
		}
		before, state := n.report.slips(), n.waiting[done]
		if n.readings[state] != nil && n.hasOwnRow(state) {
			if written := n.checkRow(state); written && n.report.slips() == before {
				rightRows = append(rightRows, n.answer.Name(state))
			}
		}
	}
	n.report.praiseRows(rightRows)
	return n.report
}

// reach puts a state on the work list, and settles what it stands for. Of several
// readings, it takes the one that is wanted there.
func (n *namedAnswer) reach(s automata.State, want meaning) (have meaning, ok bool) {
	if !slices.Contains(n.waiting, s) {
		n.waiting = append(n.waiting, s)
		i := slices.IndexFunc(n.readings[s], func(x meaning) bool { return want != nil && n.same(x, want) })
		if i >= 0 {
			n.readings[s] = n.readings[s][i : i+1]
		} else if n.readings[s] == nil {
			n.report.add(n.unreadable(n.answer.Name(s)))
		}
	}
	if n.readings[s] == nil {
		return nil, false
	}
	return n.readings[s][0], true
}

func (c construction) unreadable(name string) *Slip {
	if len(c.sides) > 1 {
		return newSlip(UnknownState, name, "$1 is not a pair of a state of the first machine and one of the second.",
			name)
	}
	return newSlip(UnknownState, name, "$1 cannot be read as a set: the given machine has no state $2.",
		name, unknownMember(c.sides[0], name))
}

// hasOwnRow is false for another spelling of a state that has a row, as {3,1} is of {1,3}.
func (n *namedAnswer) hasOwnRow(s automata.State) bool {
	if len(n.answer.Edges(s)) > 0 {
		return true
	}
	return !slices.ContainsFunc(n.answer.ViewOrder(), func(other automata.State) bool {
		return len(n.answer.Edges(other)) > 0 && n.readings[other] != nil &&
			n.same(n.readings[other][0], n.readings[s][0])
	})
}

// checkRow reports whether the row is there to be checked.
func (n *namedAnswer) checkRow(s automata.State) (written bool) {
	name, from := n.answer.Name(s), n.readings[s][0]
	leadsOn := func(symbol alphabet.Symbol) bool { return !n.isStuck(n.next(from, symbol)) }
	if len(n.answer.Edges(s)) == 0 && slices.ContainsFunc(n.symbols, leadsOn) {
		// A state that only a slip led to needs no row.
		if n.report.Slip == nil {
			n.report.add(newSlip(Unfinished, name, "$1 has no row yet. Each new state needs one, with its move on "+
				"every symbol.", name))
		}
		return false
	}
	for _, symbol := range n.symbols {
		have, cell, readable := n.nowhere(), "no move", true
		if targets := n.answer.Targets(one(s), symbol); len(targets) > 0 {
			have, readable = n.reach(targets[0], n.next(from, symbol))
			cell = n.answer.Name(targets[0])
		}
		if !readable {
			continue
		}
		opening := fmt.Sprintf("From %s on %s you have %s", name, symbolText(symbol), cell)
		if slip := n.checkMove(opening, from, symbol, have); slip != nil {
			slip.State = name
			n.report.add(slip)
		}
	}
	n.report.add(n.checkAcceptance(name, from, n.answer.IsAccepting(s)))
	return true
}
