package builtins

import (
	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/internal/view"
	"falisp/lisp/internal/view/explain"
)

func thompsonBuiltins() []declaration {
	return []declaration{explained("thompson", "R "+regexOptions,
		"The NFA of a regex, by Thompson's construction.\n"+
			"R is a regex, its text or an S-expression. States are named S1, S2 and so on, as in the paper. "+
			"The books dragon and sipser have their own rules, and number the states from left to right.",
		`(thompson "<a>|<b>")`,
		func(c call) work {
			e := c.regex(c.Arg(0), c.ownReading())
			nfa := c.thompson(e, c.logged())
			return work{
				value: machine{nfa, e.source()},
				steps: func() lisp.Value { return thompsonSteps(c, nfa) },
				explain: func(style regex.Style) *view.Document {
					return explain.Thompson(e.Regex, nfa, c.book(), style, c.log)
				},
			}
		})}
}

// thompson returns the NFA of e under the call's book, over the alphabet that e declares.
func (c call) thompson(e expression, opts automata.Options) *automata.Machine {
	opts.Book, opts.Alphabet = c.book(), e.alphabet()
	return try(automata.Thompson(c.Context(), e.Regex, opts)).or(c)
}

func thompsonSteps(c call, nfa *automata.Machine) lisp.Value {
	rules, _ := automata.StepsOf[automata.RuleApplied](c.log)
	labels := labelValues(nfa)
	polish := step("polish", field{"form", listOf(c, rules, ruleOperator)})
	return &lisp.Pair{Car: polish, Cdr: listOf(c, rules, func(rule automata.RuleApplied) lisp.Value {
		var rows []lisp.Value
		var edges []automata.Edge
		for i, move := range rule.Moves {
			edges = append(edges, automata.Edge{Label: move.Label, To: move.To})
			if i+1 == len(rule.Moves) || rule.Moves[i+1].From != move.From {
				rows, edges = append(rows, rowValue(nfa, labels, move.From, edges)), nil
			}
		}
		accept := c.statesValue(nfa, rule.Accepts)
		if c.book() != automata.Sipser {
			accept = stateValue(nfa, rule.Accept)
		}
		return step("rule",
			field{"for", ruleOperator(rule)},
			field{"start", stateValue(nfa, rule.Start)},
			field{"accept", accept},
			field{"rows", lisp.List(rows...)})
	})}
}

func ruleOperator(rule automata.RuleApplied) lisp.Value {
	if rule.Op == regex.OpSymbol {
		return classValue(rule.Class)
	}
	return operatorValue(rule.Op)
}

// operatorValue names a node of a regex that is not a symbol.
func operatorValue(op regex.Op) lisp.Value {
	switch op {
	case regex.OpEmptyWord:
		return emptyMove
	case regex.OpEmptySet:
		return lisp.Keyword("empty-set")
	}
	return lisp.Keyword(sexpOperators[op])
}
