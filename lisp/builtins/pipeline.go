package builtins

import (
	"slices"

	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/builtins/internal/explain"
)

func (rt *Runtime) pipelineBuiltins() []lisp.Builtin {
	run := rt.explainable(Declare("run", "M WORD", "Prints the paper's trace of M on WORD, and tells whether M accepts it.\n"+
		"WORD is a list of symbols, or a string: of characters, or like <letter><digit> if M has named symbols.",
		`(run (minimize "ab*") "abb")`, nil), rt.run)
	run.Run = rt.trace
	return []lisp.Builtin{
		rt.explainable(Declare("thompson", "R "+syntaxOption, "The NFA of a regex, by Thompson's construction.\n"+
			"R is a regex, its text or an S-expression. States are named S1, S2 and so on, as in the paper.",
			`(thompson "<a>|<b>")`, nil), rt.thompson),
		rt.explainable(Declare("subset", "M [:full t]", "The DFA whose states are the sets of states that M can be in.\n"+
			"Its states are numbered on from M's, and members gives their sets. With :full, every set is a state, "+
			"reachable or not, the empty set included; M may then have at most 16 states.",
			`(subset (thompson "a|ab"))`, nil), rt.subset),
		rt.explainable(Declare("minimize", "M [:method 'hopcroft|'partition|'table|'brzozowski]", "The smallest DFA for M's language.\n"+
			"An NFA is determinised first. A merged state takes the name of its first member, and no dead state is kept. "+
			"Every method gives the same machine, though Brzozowski's renames it.",
			`(minimize (thompson "<letter>.(<letter>|<digit>)*"))`, nil), rt.minimize),
		run,
		Declare("accepts?", "M WORD", "Whether M accepts WORD. See run.", `(accepts? "(ab)*" "abab")`,
			func(c lisp.Call) lisp.Value { return rt.run(c, nil).value }),
	}
}

func (rt *Runtime) logged(log *automata.Log) automata.Options {
	opts := rt.options()
	opts.Log = log
	return opts
}

func (rt *Runtime) thompson(c lisp.Call, log *automata.Log) work {
	r := rt.regexArg(c, c.Arg(0), chosenSyntax(c))
	nfa := try(automata.Thompson(c.Context(), r, rt.logged(log))).or(c)
	return work{machine{nfa},
		func() lisp.Value { return thompsonSteps(c, nfa, log) },
		func(regex.Syntax) *explain.Explanation { return explain.Thompson(r, nfa, log) }}
}

func (rt *Runtime) subset(c lisp.Call, log *automata.Log) work {
	nfa, construct := rt.machineArg(c, c.Arg(0)), automata.Subset
	if c.Option(":full").Value != nil {
		construct = automata.Powerset
	}
	dfa := try(construct(c.Context(), nfa, rt.logged(log))).or(c)
	return work{machine{dfa},
		func() lisp.Value { return subsetSteps(c, nfa, dfa, log) },
		func(regex.Syntax) *explain.Explanation { return explain.Subset(nfa, dfa, log) }}
}

func (rt *Runtime) minimize(c lisp.Call, log *automata.Log) work {
	m, usual := rt.machineArg(c, c.Arg(0)), automata.Hopcroft
	if log != nil {
		usual = automata.Partition
	}
	method := automata.Method(c.Option(":method").Choice(string(usual)))
	minimal := try(automata.Minimize(c.Context(), m, method, rt.logged(log))).or(c)
	return work{machine{minimal},
		func() lisp.Value { return stagedSteps(c, log) },
		func(regex.Syntax) *explain.Explanation { return explain.Minimize(m, minimal, method, log) }}
}

func (rt *Runtime) toRegex(c lisp.Call, log *automata.Log) work {
	m := rt.machineArg(c, c.Arg(0))
	order := statesArg(c, c.Option(":order"), m)
	if len(m.Starts()) == 1 && slices.Contains(order, m.Starts()[0]) {
		rt.note("the start state is never eliminated, so its place in :order is ignored")
	}
	r := try(automata.ToRegex(c.Context(), m, order, rt.logged(log))).or(c)
	return work{expression{r},
		func() lisp.Value { return stagedSteps(c, log) },
		func(syntax regex.Syntax) *explain.Explanation { return explain.ToRegex(m, r, syntax, log) }}
}

func (rt *Runtime) run(c lisp.Call, log *automata.Log) work {
	m := rt.machineArg(c, c.Arg(0))
	word := wordFor(c, c.Arg(1), m)
	outcome := try(automata.Run(c.Context(), m, word, rt.logged(log))).or(c)
	path := func() automata.Path { return try(automata.FindPath(c.Context(), m, word, rt.options())).or(c) }
	return work{lisp.Bool(outcome.Accepted),
		func() lisp.Value { return runSteps(c, m, word, outcome, path(), log) },
		func(regex.Syntax) *explain.Explanation { return explain.Run(m, word, outcome, path(), log) }}
}

func (rt *Runtime) trace(c lisp.Call) lisp.Value {
	m, log := rt.machineArg(c, c.Arg(0)), new(automata.Log)
	word := wordFor(c, c.Arg(1), m)
	outcome := try(automata.Run(c.Context(), m, word, rt.logged(log))).or(c)
	rt.writeLines(c, explain.Trace(m, word, outcome, log))
	return lisp.Bool(outcome.Accepted)
}
