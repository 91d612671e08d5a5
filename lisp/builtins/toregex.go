package builtins

import (
	"cmp"
	"slices"

	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/internal/view"
	"falisp/lisp/internal/view/explain"
)

func toRegexBuiltins() []declaration {
	return []declaration{explained("to-regex", "M [:order STATES]",
		"A regex for M's language, by eliminating states.\n"+
			"The states in :order go first. For the rest, it chooses an order that keeps the result short.",
		`(to-regex (minimize "a(b|c)*"))`, toRegex)}
}

func toRegex(c call) work {
	m := c.machine(c.Arg(0))
	order := c.states(c.Option(":order"), m)
	if len(m.Starts()) == 1 && slices.Contains(order, m.Starts()[0]) {
		c.note("the start state is never eliminated, so its place in :order is ignored")
	}
	r := try(automata.ToRegex(c.Context(), m, order, c.logged())).or(c)
	return work{
		value: c.expression(r),
		steps: func() lisp.Value { return c.stagedSteps(eliminationStep) },
		explain: func(style regex.Style) *view.Document {
			style.Syntax = cmp.Or(style.Syntax, regex.Textbook)
			return explain.Elimination(m, r, style, c.log)
		},
	}
}

func eliminationStep(c call, m *automata.Machine, s automata.Step) lisp.Value {
	label := func(key lisp.Keyword, r *regex.Regex) field { return field{key, c.expression(r)} }
	switch s := s.(type) {
	case automata.EliminationBegun:
		var accept lisp.Value
		if !s.Shared {
			accept = stateValue(m, s.Accept)
		}
		return step("begin", field{"accept", accept}, field{"arcs", listOf(c, s.Arcs, func(a automata.Arc) lisp.Value {
			return lisp.List(stateValue(m, a.From), stateValue(m, a.To), c.expression(a.Regex))
		})})
	case automata.StateEliminated:
		rewrites := listOf(c, s.Rewrites, func(r automata.Rewrite) lisp.Value {
			return plist(field{"from", stateValue(m, r.From)}, field{"to", stateValue(m, r.To)},
				label("s", r.S), label("p", r.P), label("r", r.R), label("label", r.Regex))
		})
		return step("eliminate", field{"state", stateValue(m, s.State)}, label("q", s.Q), field{"rewrites", rewrites})
	}
	last := s.(automata.RegexReadOff)
	fields := []field{{"accept", stateValue(m, last.Accept)}, label("r", last.R)}
	if last.S != nil {
		fields = append(fields, label("s", last.S), label("u", last.U), label("t", last.T))
	}
	return step("read-off", append(fields, label("regex", last.Regex))...)
}
