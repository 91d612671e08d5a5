package tutor

// Where the names of an answer's states say nothing, it is matched with the right DFA by
// walking both from their starts. A wrong move may lead to a state that has not been met yet,
// which then seems to stand for the wrong thing, and the fault would show only later. So the
// walk tries blaming each such move, and takes the match that needs the fewest slips.

import (
	"fmt"
	"slices"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// A match says what each state that has been met stands for.
type match struct {
	order    []automata.State
	meanings []meaning // by state, or nil
	faults   []fault
}

// A fault is a wrong move or, without a symbol, a wrong acceptance.
type fault struct {
	state  automata.State
	symbol alphabet.Symbol
}

type walker struct {
	session
	construction
	answer  *automata.Machine
	symbols []alphabet.Symbol
	steps   int
}

// maxWalkSteps bounds the search for the best match. After it, the plainest will do.
const maxWalkSteps = 200_000

func (w *walker) firstMatch() match {
	return match{meanings: make([]meaning, w.answer.NumStates())}.meeting(w.answer.Starts()[0], w.start())
}

func (w *walker) bestMatch() match {
	const mostSlips = 4
	first := w.firstMatch()
	for allowed := 0; allowed <= mostSlips && w.steps < maxWalkSteps; allowed++ {
		if found, ok := w.extend(first, 0, allowed); ok {
			return found
		}
	}
	w.steps = maxWalkSteps
	found, _ := w.extend(first, 0, w.answer.NumStates()*(len(w.symbols)+1))
	return found
}

// extend goes on from a cell of the work list. Each row has a cell for each symbol, and
// then one for its acceptance.
func (w *walker) extend(m match, cell, allowed int) (match, bool) {
	width := len(w.symbols) + 1
	for ; cell < len(m.order)*width && len(m.faults) <= allowed; cell++ {
		w.poll()
		w.steps++
		s := m.order[cell/width]
		if cell%width == len(w.symbols) {
			if w.answer.IsAccepting(s) != w.isAccepting(m.meanings[s]) {
				m = m.blaming(fault{state: s})
			}
			continue
		}
		symbol := w.symbols[cell%width]
		want, targets := w.next(m.meanings[s], symbol), w.answer.Targets(one(s), symbol)
		switch {
		case len(targets) == 0 && w.isStuck(want):
		case len(targets) > 0 && m.meanings[targets[0]] != nil && w.same(m.meanings[targets[0]], want):
		case len(targets) == 0 || m.meanings[targets[0]] != nil || !w.isStuck(want) && w.stateFor(m, want) >= 0:
			m = m.blaming(fault{s, symbol})
		case w.steps >= maxWalkSteps:
			m = m.meeting(targets[0], want)
		default:
			if found, ok := w.extend(m.meeting(targets[0], want), cell+1, allowed); ok {
				return found, true
			}
			m = m.blaming(fault{s, symbol})
		}
	}
	if len(m.faults) > allowed {
		return m, false
	}
	return w.adopt(m, cell, allowed)
}

// adopt goes on after the last row. A wrong move may have cut off the state that it should
// lead to. A match that finds no place for that state counts as having one slip more.
func (w *walker) adopt(m match, cell, allowed int) (match, bool) {
	if len(m.order) == w.answer.NumStates() || w.steps >= maxWalkSteps {
		return m, true
	}
	for _, f := range m.faults {
		want := w.next(m.meanings[f.state], f.symbol)
		if f.symbol == "" || w.isStuck(want) || w.stateFor(m, want) >= 0 {
			continue
		}
		for s := range w.answer.States() {
			if m.meanings[s] == nil {
				if found, ok := w.extend(m.meeting(s, want), cell, allowed); ok {
					return found, true
				}
			}
		}
		return m, len(m.faults) < allowed
	}
	return m, true
}

func (m match) blaming(f fault) match {
	m.faults = append(slices.Clip(m.faults), f)
	return m
}

func (m match) meeting(s automata.State, x meaning) match {
	m.order, m.meanings = append(slices.Clip(m.order), s), slices.Clone(m.meanings)
	m.meanings[s] = x
	return m
}

// stateFor returns the state that stands for x, or -1.
func (w *walker) stateFor(m match, x meaning) automata.State {
	return automata.State(slices.IndexFunc(m.meanings, func(y meaning) bool { return y != nil && w.same(x, y) }))
}

// rightRows lists the states that were met, and have no fault.
func (w *walker) rightRows(m match) (names []string) {
	for _, s := range m.order {
		if !slices.ContainsFunc(m.faults, func(f fault) bool { return f.state == s }) {
			names = append(names, w.answer.Name(s))
		}
	}
	return names
}

// checkByWalking also returns what the answer's states stand for.
func (s session) checkByWalking(
	c construction, answer *automata.Machine, symbols []alphabet.Symbol,
) (Report, []meaning) {
	w := &walker{session: s, construction: c, answer: answer, symbols: symbols}
	m := w.bestMatch()
	const matched = "Your states were matched by following the moves from the start, so $1 stands for $2."
	report := Report{Right: []string{fill(matched, answer.Name(m.order[0]), c.text(c.start()))}}
	if m.faults == nil {
		m = w.checkUnreached(m, &report)
	} else if slip := otherStart(answer, w.fitsWholly); slip != nil {
		return Report{Slip: slip}, nil
	}
	for _, f := range m.faults {
		report.add(w.explain(m, f))
	}
	report.praiseRows(w.rightRows(m))
	return report, m.meanings
}

// fitsWholly reports whether another answer has no fault, and no state to spare.
func (w *walker) fitsWholly(answer *automata.Machine) bool {
	other := &walker{session: w.session, construction: w.construction, answer: answer, symbols: w.symbols}
	m, ok := other.extend(other.firstMatch(), 0, 0)
	return ok && len(m.order) == answer.NumStates()
}

func (w *walker) explain(m match, f fault) *Slip {
	name, from := w.answer.Name(f.state), m.meanings[f.state]
	described := name + " (that is, " + w.text(from) + ")"
	var slip *Slip
	targets := w.answer.Targets(one(f.state), f.symbol)
	opening := fmt.Sprintf("From %s on %s you have ", described, symbolText(f.symbol))
	switch {
	case f.symbol == "":
		slip = w.checkAcceptance(described, from, w.answer.IsAccepting(f.state))
	case len(targets) == 0:
		slip = w.checkMove(opening+"no move", from, f.symbol, w.nowhere())
	case m.meanings[targets[0]] != nil:
		have := m.meanings[targets[0]]
		slip = w.checkMove(opening+w.answer.Name(targets[0])+" (that is, "+w.text(have)+")", from, f.symbol, have)
	}
	if slip == nil { // the target stands for nothing that is known
		want := w.next(from, f.symbol)
		slip = newSlip(WrongMove, name, "$1$2, but the move leads to $3, and $2 does not behave as that does.",
			opening, w.answer.Name(targets[0]), w.text(want))
		if known := w.stateFor(m, want); known >= 0 {
			slip = newSlip(WrongMove, name, "$1$2, but the move leads to $3, which you already call $4.",
				opening, w.answer.Name(targets[0]), w.text(want), w.answer.Name(known))
		}
	}
	slip.State, slip.Symbol = name, f.symbol
	return slip
}
