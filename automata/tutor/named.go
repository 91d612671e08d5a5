package tutor

import (
	"fmt"
	"slices"

	"falisp/automata"
	"falisp/automata/alphabet"
)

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

// checkByNames also returns what the answer's states stand for.
func (s session) checkByNames(c construction, answer *automata.Machine, symbols []alphabet.Symbol) (Report, []meaning) {
	n := namedAnswer{session: s, construction: c, answer: answer, symbols: symbols}
	for state := range answer.States() {
		n.readings = append(n.readings, c.readState(answer, state))
	}
	report := n.check()
	// Linz's book starts from the start state alone, and follows its empty moves with the first symbol.
	isBareStart := report.slips() == 1 && report.Slip.Kind == MissingClosure && report.Slip.Symbol == ""
	if isBareStart && c.hasWordsOf(answer, symbols) && (s.opts.Book == "" || s.opts.Book == automata.Paper) {
		report.Slip = nil
		report.Right = []string{"Every row is right. You start from the start state alone, as some books do; " +
			"most start from its whole ε-closure."}
	}
	meanings := make([]meaning, answer.NumStates())
	for state, readings := range n.readings {
		if readings != nil {
			meanings[state] = readings[0]
		}
	}
	return report, meanings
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
		if n.readings[state] != nil {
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
