package builtins

import (
	"falisp/automata"
	"falisp/lisp"
	"falisp/lisp/internal/view"
	"falisp/lisp/internal/view/explain"
)

func showBuiltins() []declaration {
	return []declaration{
		ofMachine("show", "M", "Prints M as the paper lists it.", `(show (minimize "<letter>.(<letter>|<digit>)*"))`,
			func(c call, m *automata.Machine) lisp.Value { return c.writeLines(explain.Listing(m)) }),
		ofMachine("table", "M [:limit N] [:members t] "+outputOptions,
			"Prints M's transition table, up to 10,000 or N states.\n"+
				"→ marks a start state, and * an accepting one. :members adds the states that each stands for.\n"+
				outputHelp,
			exampleDFA+"(table m)", table),
		ofMachine("show-tuple", "M", "Prints M as a textbook's 5-tuple.", exampleDFA+"(show-tuple m)",
			func(c call, m *automata.Machine) lisp.Value { return c.writeLines(explain.Tuple(m)) }),
		ofMachine("tuple", "M",
			"M's 5-tuple, as a list: states, alphabet, moves, start and accepting states.\n"+
				"Each move is (STATE SYMBOL TARGET).",
			exampleDFA+"(tuple m)", tuple),
	}
}

func table(c call, m *automata.Machine) lisp.Value {
	t := explain.TransitionTable(m, c.Option(":limit").CountOr(10_000), c.isSet(":members"))
	return c.output()(view.Of(view.Section{Table: t}), c.rt.console.Width())
}

func tuple(c call, m *automata.Machine) lisp.Value {
	var states, moves lisp.ListBuilder
	labels := labelValues(m)
	for s := range m.States() {
		states.Add(stateValue(m, s))
		for _, e := range m.Edges(s) {
			moves.Add(lisp.List(stateValue(m, s), labels[e.Label+1], stateValue(m, e.To)))
		}
		c.Poll()
	}
	return lisp.List(states.Onto(nil), lisp.List(labels[1:]...), moves.Onto(nil),
		startValue(m), c.statesValue(m, m.Accepting()))
}
