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
			"R is a regex, its text or an S-expression. States are named S1, S2 and so on, as in the paper.",
		`(thompson "<a>|<b>")`,
		func(c call) work {
			e := c.regex(c.Arg(0), c.ownReading())
			nfa := c.thompson(e, c.logged())
			return work{
				value:   machine{Machine: nfa, inferred: e.declared == nil},
				steps:   func() lisp.Value { return thompsonSteps(c, nfa) },
				explain: func(regex.Style) *view.Document { return explain.Thompson(e.Regex, nfa, c.log) },
			}
		})}
}

// thompson returns the NFA of e, over the alphabet that e declares.
func (c call) thompson(e expression, opts automata.Options) *automata.Machine {
	nfa := try(automata.Thompson(c.Context(), e.Regex, opts)).or(c)
	if e.declared == nil {
		return nfa
	}
	return try(nfa.WithAlphabet(e.alphabet())).or(c)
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
		return step("rule",
			field{"for", ruleOperator(rule)},
			field{"start", stateValue(nfa, rule.Start)},
			field{"accept", stateValue(nfa, rule.Accept)},
			field{"rows", lisp.List(rows...)})
	})}
}

func ruleOperator(rule automata.RuleApplied) lisp.Value {
	switch rule.Op {
	case regex.OpSymbol:
		return classValue(rule.Class)
	case regex.OpEmptyWord:
		return emptyMove
	case regex.OpEmptySet:
		return lisp.Keyword("empty-set")
	}
	return lisp.Keyword(sexpOperators[rule.Op])
}
