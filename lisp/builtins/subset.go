package builtins

import (
	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/internal/view"
	"falisp/lisp/internal/view/explain"
)

func subsetBuiltins() []declaration {
	return []declaration{explained("subset", "M [:full t] "+bookOption,
		"The DFA whose states are the sets of states that M can be in.\n"+
			"Its states are numbered on from M's, and members gives their sets. With :full, every set is a state, "+
			"reachable or not, the empty set included; M may then have at most 16 states.\n"+
			"The book dragon names the states A, B and so on. Under sipser and hmu, each is named by its set, "+
			"and the empty set is a state if it is reached.",
		`(subset (thompson "a|ab"))`,
		func(c call) work {
			nfa, construct := c.arranged(c.Arg(0)), automata.Subset
			if c.isSet(":full") {
				construct = automata.Powerset
			}
			dfa := try(construct(c.Context(), nfa, c.logged())).or(c)
			return work{
				value:   c.result(dfa),
				steps:   func() lisp.Value { return subsetSteps(c, nfa, dfa) },
				explain: func(regex.Style) *view.Document { return explain.Subset(nfa, dfa, c.log) },
			}
		})}
}

func subsetSteps(c call, nfa, dfa *automata.Machine) lisp.Value {
	labels := labelValues(dfa)[1:]
	return listOf(c, c.log.Steps, func(s automata.Step) lisp.Value {
		if row, ok := s.(automata.ClosureFound); ok {
			var gotos lisp.ListBuilder
			for label, targets := range row.Goto {
				gotos.Add(lisp.List(labels[label], c.statesValue(nfa, targets)))
			}
			return step("closure",
				field{"state", stateValue(nfa, row.State)},
				field{"set", c.statesValue(nfa, row.Closure)},
				field{"goto", gotos.Onto(nil)})
		}
		return subsetStep(c, dfa, s.(automata.SubsetExpanded))
	})
}

func subsetStep(c call, dfa *automata.Machine, row automata.SubsetExpanded) lisp.Value {
	members := func(s automata.State) lisp.Value { return listOf(c, dfa.Members(s), nameValue) }
	known := automata.State(row.Known)
	moves := listOf(c, row.Edges, func(e automata.Edge) lisp.Value {
		status := lisp.Symbol("seen")
		if e.To >= known {
			known, status = e.To+1, "new"
		}
		return lisp.List(classValue(dfa.Alphabet()[e.Label]), members(e.To), stateValue(dfa, e.To), status)
	})
	return step("subset",
		field{"state", stateValue(dfa, row.State)},
		field{"set", members(row.State)},
		field{"reachable", lisp.Bool(row.Reachable)},
		field{"moves", moves})
}
