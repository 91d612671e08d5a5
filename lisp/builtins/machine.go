package builtins

import (
	"slices"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/lisp"
)

// exampleDFA defines m in the examples: words that end in 1.
const exampleDFA = "(define m (automaton '((q0 (0 q0) (1 q1)) (q1 (0 q0) (1 q1))) :start 'q0 :accept '(q1))) "

func (rt *Runtime) machineBuiltins() []lisp.Builtin {
	// part declares a function of one machine, and maybe more arguments.
	part := func(name, params, help, example string, get func(lisp.Call, *automata.Machine) lisp.Value) lisp.Builtin {
		return Declare(name, params, help, example, func(c lisp.Call) lisp.Value { return get(c, rt.machineArg(c, c.Arg(0))) })
	}
	return []lisp.Builtin{
		Declare("automaton", "ROWS :start STATE :accept STATES [:alphabet SYMBOLS] [:states STATES] [:kinds PAIRS]",
			"An automaton, from rows such as (S1 (a S2) (@ S3)); @ is the empty move.\n"+
				`A string such as "[a-z]" is a class, and "@" the character. :start may be a list. :alphabet adds symbols that no move reads, `+
				":states fixes the states and their order, and :kinds gives accepting states a lexer's kinds, as (STATE KIND).",
			exampleDFA+"m", rt.automaton),
		part("sexp", "M", "M's rows, as a list. A state without moves has no row.", `(sexp (thompson "a*"))`, func(c lisp.Call, m *automata.Machine) lisp.Value {
			labels := labelValues(m)
			return listOf(c, slices.Collect(m.Rows()), func(s automata.State) lisp.Value { return rowValue(m, labels, s, m.Edges(s)) })
		}),
		part("states", "M", "M's states, in order of number or else of first mention.", `(states (thompson "a*"))`,
			func(c lisp.Call, m *automata.Machine) lisp.Value {
				return statesValue(c, m, slices.Collect(m.States()))
			}),
		part("state-count", "M", "The number of M's states.", `(state-count (minimize "(a|b)*a(a|b){9}"))`,
			func(_ lisp.Call, m *automata.Machine) lisp.Value { return lisp.Int(m.NumStates()) }),
		part("move-count", "M", "The number of M's moves. A class of characters counts once.", `(move-count (thompson "a*"))`,
			func(_ lisp.Call, m *automata.Machine) lisp.Value { return lisp.Int(m.NumMoves()) }),
		part("start-state", "M", "M's start state, or the list of them if it has several.", `(start-state (thompson "a*"))`,
			func(_ lisp.Call, m *automata.Machine) lisp.Value { return startValue(m) }),
		part("accept-states", "M", "M's accepting states.", `(accept-states (subset "a*"))`,
			func(c lisp.Call, m *automata.Machine) lisp.Value { return statesValue(c, m, m.Accepting()) }),
		part("alphabet", "M", "M's symbols and classes, in order of first mention.", `(alphabet "<letter>[0-9]_")`,
			func(c lisp.Call, m *automata.Machine) lisp.Value { return listOf(c, m.Alphabet(), classValue) }),
		part("deterministic?", "M", "Whether M has one start, no empty move, and at most one move for each state and symbol.", `(deterministic? (thompson "a*"))`,
			func(_ lisp.Call, m *automata.Machine) lisp.Value { return lisp.Bool(m.IsDeterministic()) }),
		part("members", "M STATE", "The states of the previous stage that STATE stands for.", `(members (subset "a*") 'S5)`,
			func(c lisp.Call, m *automata.Machine) lisp.Value {
				return listOf(c, m.Members(stateArg(c, c.Arg(1), m)), nameValue)
			}),
		part("epsilon-closure", "M STATES", "STATES, and all that empty moves lead to from them.", `(epsilon-closure (thompson "a*") '(S3))`,
			func(c lisp.Call, m *automata.Machine) lisp.Value {
				return statesValue(c, m, m.EpsilonClosure(statesArg(c, c.Arg(1), m)))
			}),
		part("move", "M STATES SYMBOL", "The states that one move on SYMBOL leads to from STATES.", `(move (thompson "a*") '(S1 S3) 'a)`, move),
		part("renumber", "M [:from N] [:prefix STRING]", "M with its states numbered breadth first, from 0 or N.\nWithout a prefix, their names are integers.",
			`(renumber (minimize "ab*") :prefix "q")`, func(c lisp.Call, m *automata.Machine) lisp.Value {
				const highestFrom = 1_000_000_000
				prefix, from := "", c.Option(":from").CountOr(0)
				if p := c.Option(":prefix"); p.Value != nil && p.Value != lisp.String("") {
					prefix = nameArg(p, "a string")
				}
				if from > highestFrom {
					c.Option(":from").Reject("a smaller integer")
				}
				return machine{try(automata.Renumber(c.Context(), m, prefix, from, rt.options())).or(c)}
			}),
		Declare("word", "STRING", "The list of symbols that a text such as <letter><digit> spells.", `(word "<letter><digit>x")`,
			func(c lisp.Call) lisp.Value { return wordValue(wordArg(c, c.Arg(0), true)) }),
	}
}

func move(c lisp.Call, m *automata.Machine) lisp.Value {
	from := statesArg(c, c.Arg(1), m)
	if !isEmptyMove(c.Args[2]) {
		return statesValue(c, m, m.Targets(from, alphabet.Symbol(nameArg(c.Arg(2), "a symbol"))))
	}
	var targets []automata.State
	for _, s := range from {
		for _, e := range m.Edges(s) {
			if e.Label == automata.Epsilon {
				targets = append(targets, e.To)
			}
		}
	}
	slices.Sort(targets)
	return statesValue(c, m, slices.Compact(targets))
}
