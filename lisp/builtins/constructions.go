package builtins

// This file declares the ways from a regex to a machine, other than Thompson's.

import (
	"context"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/internal/view"
	"falisp/lisp/internal/view/explain"
)

func constructionBuiltins() []declaration {
	return []declaration{
		explained("followpos", "R "+regexOptions,
			"The DFA that is made directly from a regex, as in the Dragon book.\n"+
				"The symbols of R are numbered from 1, an end marker # is added, and each state is a set of those "+
				"positions. explain shows the syntax tree with nullable, firstpos and lastpos.",
			`(table (followpos "(a|b)*abb"))`, followPos),
		explained("glushkov", "R "+regexOptions,
			"The position automaton of a regex: an NFA without empty moves.\n"+
				"State 0 starts, and state N is entered by reading the Nth symbol of R.",
			`(glushkov "(a|b)*abb")`,
			func(c call) work {
				e := c.regex(c.Arg(0), c.ownReading())
				return c.construct(e, automata.Glushkov, positionSteps, explain.Glushkov)
			}),
		explained("brzozowski", "R "+regexOptions,
			"The DFA whose states are the derivatives of a regex.\nmembers gives the regex of each state.",
			`(table (brzozowski "(a|b)*abb") :members t)`,
			func(c call) work {
				e := c.regex(c.Arg(0), c.ownReading())
				return c.construct(e, automata.DerivativeDFA, derivativeSteps, explain.DerivativeDFA)
			}),
		explained("antimirov", "R "+regexOptions,
			"The NFA whose states are a regex and its partial derivatives.\nmembers gives the regex of each state.",
			`(table (antimirov "(a|b)*abb") :members t)`,
			func(c call) work {
				e := c.regex(c.Arg(0), c.ownReading())
				return c.construct(e, automata.Antimirov, derivativeSteps, explain.Antimirov)
			}),
		explained("derivative", "R WORD "+regexOptions,
			"A regex for what may follow WORD in the words of R.", `(derivative "(a|b)*abb" "ab")`, derivative),
	}
}

// construct makes a machine of a regex.
func (c call) construct(
	e expression,
	build func(context.Context, *regex.Regex, automata.Options) (*automata.Machine, error),
	steps func(call, *automata.Machine) lisp.Value,
	show func(*regex.Regex, *automata.Machine, regex.Style, *automata.Log) *view.Document,
) work {
	opts := c.logged()
	opts.Alphabet = e.alphabet()
	m := try(build(c.Context(), e.Regex, opts)).or(c)
	return work{
		value:   machine{m, e.source()},
		steps:   func() lisp.Value { return steps(c, m) },
		explain: func(style regex.Style) *view.Document { return show(e.Regex, m, style, c.log) },
	}
}

// followPos takes a # at the very end of the text for the end marker, which books print.
func followPos(c call) work {
	a := c.Arg(0)
	if text, ok := a.Value.(lisp.String); ok {
		rest, marked := strings.CutSuffix(strings.TrimSpace(string(text)), "#")
		rest = strings.TrimSpace(rest)
		if marked && rest != "" && !strings.Contains(rest, "#") && !strings.ContainsAny(rest[len(rest)-1:], `\|`) {
			c.note(`the last # was read as the end marker, which followpos adds itself; the symbol is written \#`)
			a = a.Part(lisp.String(strings.TrimSuffix(rest, ".")))
		}
	}
	return c.construct(c.regex(a, c.ownReading()), automata.FollowPos, positionSteps, explain.FollowPos)
}

func positionSteps(c call, m *automata.Machine) lisp.Value {
	numbers := func(positions []int) lisp.Value {
		return listOf(c, positions, func(position int) lisp.Value { return lisp.Int(position) })
	}
	symbol := func(class alphabet.Class) lisp.Value {
		if class == (alphabet.Class{}) {
			return lisp.Keyword("end")
		}
		return classValue(class)
	}
	return listOf(c, c.log.Steps, func(s automata.Step) lisp.Value {
		switch s := s.(type) {
		case automata.NodeAnnotated:
			operator := symbol(s.Class)
			if s.Op != regex.OpSymbol {
				operator = operatorValue(s.Op)
			}
			return step("node", field{"for", operator}, field{"nullable", lisp.Bool(s.Nullable)},
				field{"firstpos", numbers(s.First)}, field{"lastpos", numbers(s.Last)})
		case automata.FollowersFound:
			return step("position", field{"number", lisp.Int(s.Position)}, field{"symbol", symbol(s.Class)},
				field{"followpos", numbers(s.Followers)})
		}
		return subsetStep(c, m, s.(automata.SubsetExpanded))
	})
}

// movesValue lists some edges as (SYMBOL TARGET).
func (c call) movesValue(m *automata.Machine, edges []automata.Edge) lisp.Value {
	return listOf(c, edges, func(e automata.Edge) lisp.Value {
		return lisp.List(classValue(m.Alphabet()[e.Label]), stateValue(m, e.To))
	})
}

func derivativeSteps(c call, m *automata.Machine) lisp.Value {
	rows, _ := automata.StepsOf[automata.RegexDerived](c.log)
	return listOf(c, rows, func(row automata.RegexDerived) lisp.Value {
		return step("derive", field{"state", stateValue(m, row.State)}, field{"regex", c.expression(row.Regex)},
			field{"moves", c.movesValue(m, row.Edges)})
	})
}

func derivative(c call) work {
	e := c.regex(c.Arg(0), c.ownReading())
	word := c.wordFor(c.Arg(1), c.thompson(e, c.options())) // its symbols tell how the word is read
	result := e
	result.Regex = try(automata.Derivative(c.Context(), e.Regex, word, c.logged())).or(c)
	return work{
		value: result,
		steps: func() lisp.Value {
			steps, _ := automata.StepsOf[automata.SymbolDerived](c.log)
			return listOf(c, steps, func(s automata.SymbolDerived) lisp.Value {
				return step("derivative", field{"symbol", letterValue(s.Symbol)},
					field{"from", c.expression(s.From)}, field{"to", c.expression(s.To)})
			})
		},
		explain: func(style regex.Style) *view.Document {
			return explain.Derivative(e.Regex, result.Regex, word, style, c.log)
		},
	}
}
