package builtins

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/builtins/internal/explain"
	"falisp/lisp/internal/textfile"
)

// A work is an algorithm's result, and two views of the steps that it logged.
type work struct {
	value   lisp.Value
	steps   func() lisp.Value
	explain func(regex.Syntax) *explain.Explanation
}

// An algorithm does a built-in's job, and fills the log if there is one.
type algorithm func(lisp.Call, *automata.Log) work

// explainable makes b run an algorithm, and lets steps and explain run the same.
func (rt *Runtime) explainable(b lisp.Builtin, run algorithm) lisp.Builtin {
	rt.algorithms[b.Name] = run
	b.Run = func(c lisp.Call) lisp.Value { return run(c, nil).value }
	return b
}

func (rt *Runtime) explainBuiltins() []lisp.Builtin {
	const calls = "CALL is a call of thompson, subset, minimize, to-regex, run, lexer or tokenize."
	return []lisp.Builtin{
		passing(lisp.Postponed, Declare("steps", "CALL", "The steps of an algorithm, as a list of (TYPE :key value ...).\n"+calls,
			`(steps (run (minimize "ab*") "ab"))`, func(c lisp.Call) lisp.Value {
				w := rt.perform(c, new(automata.Log))
				return lisp.List(append(c.Arg(0).Part(w.steps()).Items(), step("result", field{"value", w.value}))...)
			})),
		passing(lisp.Postponed, Declare("explain", "CALL [:to FILE] "+syntaxOption, "Shows an algorithm's steps, as a lecturer would.\n"+calls+
			" With no method, minimize is explained by 'partition. :to writes an .html file that steps through pictures, as a notebook does. "+
			":syntax is that of to-regex's labels; the default is textbook.",
			`(explain (thompson "a*"))`, rt.explain)),
	}
}

// perform makes the call that is c's first argument.
func (rt *Runtime) perform(c lisp.Call, log *automata.Log) work {
	got := lisp.Describe(c.Args[0])
	if pending, ok := c.Args[0].(*lisp.Pending); ok {
		if b, ok := pending.Function.(*lisp.Builtin); ok && rt.algorithms[b.Name] != nil {
			return rt.algorithms[b.Name](c.Bind(b, pending.Args), log)
		}
		got = "a call of " + strings.TrimSuffix(strings.TrimPrefix(lisp.Brief(pending.Function), "#<function "), ">")
	}
	c.Fail("wanted a call of one of " + strings.Join(slices.Sorted(maps.Keys(rt.algorithms)), ", ") +
		", as in (" + c.Builtin.Name + " (subset nfa)), got " + got)
	return work{}
}

func (rt *Runtime) explain(c lisp.Call) lisp.Value {
	const pageWidth = 132 // where there is no screen
	syntax, file := regex.Syntax(c.Option(":syntax").Choice(string(regex.Textbook))), c.Option(":to").TextOr("")
	kind := extension(file)
	if c.Option(":to").Given && !slices.Contains([]string{"html", "htm", "txt"}, kind) {
		c.Option(":to").Reject("a file name that ends in .html or .txt")
	}
	e, width := rt.perform(c, &automata.Log{Limit: explain.LogLimit}).explain(syntax), cmp.Or(rt.console.Width(), pageWidth)
	switch kind {
	case "":
		return rt.display(c, Display{func(context.Context) string { return e.Text(width) }, HTML, e.HTML})
	case "txt":
		c.Check(textfile.WriteString(file, e.Text(pageWidth)))
	default:
		c.Check(textfile.WriteString(file, try(e.Page(c.Context())).or(c)))
	}
	return lisp.Void
}
