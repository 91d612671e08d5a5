// The Dragon book and Sipser have their own rules for the NFA of a regex.
//
// The Dragon book's are the paper's, but for concatenation: there, the accepting state of
// R and the start of S become one state. Sipser's parts may have any number of accepting
// states, so a union needs no new one, and a star only a new start that accepts.
//
// Both books draw an NFA from left to right, so states are numbered in that order: a
// construct's start, then its operands, then its end. That is known only when all is built.

package automata

import (
	"slices"

	"falisp/automata/internal/flat"
	"falisp/automata/regex"
)

type bookThompson struct {
	*job
	draft
	right []State // the next state from left to right, or noState
	// mergedInto is the state that has taken each one's place, or else the state itself.
	mergedInto []State
	applied    []RuleApplied // if there is a log; their states are not yet renumbered
}

// A stretch is the NFA of part of a regex. Its states run from start to last.
type stretch struct {
	start, last State
	accepts     []State
}

func (j *job) thompsonByBook(r *regex.Regex) *Machine {
	t := &bookThompson{job: j, draft: j.draftFor(r)}
	whole := applyRules[stretch](t, r)
	j.fitAlphabet(t.labels)

	number, count := make([]State, len(t.right)), State(0)
	for s := whole.start; s != noState; s = t.right[s] {
		number[s] = count
		count++
	}
	final := func(s State) State { return number[t.mergedInto[s]] }
	renumber := func(moves []Move) {
		for i, move := range moves {
			moves[i] = Move{final(move.From), move.Label, final(move.To)}
		}
	}
	for _, step := range t.applied {
		renumber(step.Moves)
		step.Start, step.Accept = final(step.Start), noState
		for i, s := range step.Accepts {
			step.Accepts[i] = final(s)
			step.Accept = step.Accepts[0]
		}
		record(j, func() RuleApplied { return step })
	}
	renumber(t.moves)
	t.starts, t.ranks = []State{0}, make([]rank, count)
	for _, s := range whole.accepts {
		t.ranks[final(s)] = accepting
	}
	if j.book.thompson == manyAccepting {
		t.names.from = 1
	}
	nfa := t.finish()
	nfa.rows = nil // the rows too go from left to right
	return nfa
}

func (t *bookThompson) fresh() State {
	s := t.addState()
	t.right = flat.Push(t.right, noState)
	t.mergedInto = flat.Push(t.mergedInto, s)
	return s
}

func (t *bookThompson) leaf(r *regex.Regex) stretch {
	start := t.fresh()
	if t.book.thompson == manyAccepting && r.Op() == regex.OpEmptySet {
		return t.apply(r.Op(), stretch{start, start, nil})
	} else if t.book.thompson == manyAccepting && r.Op() == regex.OpEmptyWord {
		return t.apply(r.Op(), stretch{start, start, []State{start}})
	}
	n := t.withEnd(stretch{start: start, last: start})
	switch r.Op() {
	case regex.OpEmptySet:
		return t.apply(r.Op(), n)
	case regex.OpEmptyWord:
		return t.apply(r.Op(), n, emptyMove(start, n.last))
	}
	return t.apply(r.Op(), n, Move{start, t.label(r.Class()), n.last})
}

// withStart returns r with a new start on its left.
func (t *bookThompson) withStart(r stretch) stretch {
	start := t.fresh()
	t.right[start] = r.start
	return stretch{start, r.last, r.accepts}
}

// withEnd returns r with a new state on its right, which alone accepts.
func (t *bookThompson) withEnd(r stretch) stretch {
	end := t.fresh()
	t.right[r.last] = end
	return stretch{r.start, end, []State{end}}
}

func (t *bookThompson) join(op regex.Op, r, s stretch) stretch {
	if op == regex.OpConcat && t.book.thompson == mergeStates {
		t.mergedInto[s.start] = r.last
		t.right[r.last] = t.right[s.start]
		return t.apply(op, stretch{r.start, s.last, s.accepts})
	}
	t.right[r.last] = s.start
	if op == regex.OpConcat {
		return t.apply(op, stretch{r.start, s.last, s.accepts}, emptyMoves(r.accepts, s.start)...)
	}
	n := t.withStart(stretch{r.start, s.last, append(r.accepts, s.accepts...)})
	moves := []Move{emptyMove(n.start, r.start), emptyMove(n.start, s.start)}
	if t.book.thompson == mergeStates {
		n = t.withEnd(n)
		moves = append(moves, emptyMove(r.last, n.last), emptyMove(s.last, n.last))
	}
	return t.apply(op, n, moves...)
}

func (t *bookThompson) wrap(op regex.Op, r stretch) stretch {
	n := t.withStart(r)
	moves := []Move{emptyMove(n.start, r.start)}
	canSkip, canRepeat := op != regex.OpPlus, op != regex.OpOptional
	if t.book.thompson == mergeStates {
		n = t.withEnd(n)
		if canSkip {
			moves = append(moves, emptyMove(n.start, n.last))
		}
	} else if canSkip {
		n.accepts = append([]State{n.start}, r.accepts...)
	}
	if canRepeat {
		moves = append(moves, emptyMoves(r.accepts, r.start)...)
	}
	if t.book.thompson == mergeStates {
		moves = append(moves, emptyMove(r.last, n.last))
	}
	return t.apply(op, n, moves...)
}

func emptyMoves(from []State, to State) []Move {
	moves := make([]Move, len(from))
	for i, s := range from {
		moves[i] = emptyMove(s, to)
	}
	return moves
}

// apply adds the moves of one rule, which built part.
func (t *bookThompson) apply(op regex.Op, part stretch, moves ...Move) stretch {
	t.moves = flat.Push(t.moves, moves...)
	t.fit(len(t.ranks), t.bytes()+128*len(t.applied))
	t.spend(len(moves) + len(part.accepts)/8 + 1)
	if t.Log != nil {
		step := RuleApplied{Op: op, Start: part.start, Moves: moves}
		if t.Log.Limit == 0 || len(t.applied) < t.Log.Limit {
			step.Accepts = slices.Clone(part.accepts)
		}
		if op == regex.OpSymbol {
			step.Class = t.labels[moves[0].Label]
		}
		t.applied = append(t.applied, step)
	}
	return part
}
