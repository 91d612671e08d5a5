package builtins

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/internal/view"
	"falisp/lisp/internal/view/explain"
)

// A work is an algorithm's result, and two views of the steps that it logged. They
// are asked for only if the call had a log.
type work struct {
	value   lisp.Value
	steps   func() lisp.Value
	explain func(regex.Style) *view.Document
}

// explained declares a built-in that steps and explain can also run.
func explained(name, params, help, example string, do func(call) work) declaration {
	d := declare(name, params, help, example, func(c call) lisp.Value { return do(c).value })
	d.work = do
	return d
}

// step returns one step as data.
func step(kind lisp.Symbol, fields ...field) lisp.Value {
	return &lisp.Pair{Car: kind, Cdr: plist(fields...)}
}

// explainable lists the built-ins that can show their work.
func (rt *Runtime) explainable() string {
	names := slices.Sorted(maps.Keys(rt.declared))
	return strings.Join(slices.DeleteFunc(names, func(name string) bool { return rt.declared[name].work == nil }), ", ")
}

func explainBuiltins(explainable string) []declaration {
	calls := "CALL is a call of one of these: " + explainable + "."
	return []declaration{
		declare("steps", "CALL", "The steps of an algorithm, as a list of (TYPE :key value ...).\n"+calls,
			`(steps (run (minimize "ab*") "ab"))`,
			func(c call) lisp.Value {
				w, _ := c.perform(new(automata.Log))
				steps, _ := lisp.Items(w.steps())
				return lisp.List(append(steps, step("result", field{"value", w.value}))...)
			}).passing(lisp.Postponed),
		declare("explain", "CALL "+outputOptions+" "+syntaxOption,
			"Shows an algorithm's steps, as a lecturer would.\n"+calls+"\n"+outputHelp+
				" The .html file steps through pictures, as a notebook does. "+
				":syntax is that of the regexes that it shows.",
			`(explain (thompson "a*"))`, explainCall).passing(lisp.Postponed),
	}
}

// postponed returns the call that is c's first argument, if it is one of a built-in
// of the bridge. Otherwise it says what the argument is.
func (c call) postponed() (inner call, d declaration, got string) {
	pending, ok := c.Args[0].(*lisp.Pending)
	if !ok {
		return inner, d, lisp.Describe(c.Args[0])
	}
	if b, ok := pending.Function.(*lisp.Builtin); ok && c.rt.declared[b.Name].run != nil {
		inner, d = c, c.rt.declared[b.Name]
		inner.Call = c.Bind(b, pending.Args)
	}
	name := strings.TrimSuffix(strings.TrimPrefix(lisp.Brief(pending.Function), "#<function "), ">")
	return inner, d, "a call of " + name
}

// perform makes the call that is c's first argument, and returns that call too.
func (c call) perform(log *automata.Log) (work, call) {
	inner, d, got := c.postponed()
	if d.work == nil {
		c.Fail("wanted a call such as (" + c.Builtin.Name + " (subset nfa)), got " + got +
			"; these show their work: " + c.rt.explainable())
	}
	inner.log = log
	return d.work(inner), inner
}

func explainCall(c call) lisp.Value {
	output := c.output()
	syntax := regex.Syntax(c.Option(":syntax").Choice(""))
	w, inner := c.perform(&automata.Log{Limit: explain.LogLimit})
	// Where nothing has chosen a syntax, each explanation has its own.
	style := regex.Style{Syntax: syntax}
	d := inner.defaults.withBook(inner.Option(":book"))
	if syntax == "" && (d.syntax != "" || inner.book() != automata.Paper) {
		style = d.style()
	}
	return output(w.explain(style), cmp.Or(c.rt.console.Width(), pageWidth))
}

const (
	outputOptions = "[:to FILE] [:fragment t]"
	outputHelp    = ":to writes a file that ends in .html, .tex or .txt. " +
		"With :fragment, the .tex file is a part to \\input."
	pageWidth = 132 // of text where there is no screen
)

// output checks a call's outputOptions, and returns a function that shows a document
// at some width, or writes it to the file that they name.
func (c call) output() func(d *view.Document, width int) lisp.Value {
	to := c.Option(":to")
	if c.isSet(":fragment") && extension(to.TextOr("")) != "tex" {
		c.Fail(`:fragment is for a .tex file, as in :to "part.tex"`)
	}
	if !to.Given {
		return c.show
	}
	var write func(*view.Document) (string, error)
	switch extension(to.Text()) {
	case "txt":
		write = func(d *view.Document) (string, error) { return d.Text(pageWidth), nil }
	case "html", "htm":
		write = func(d *view.Document) (string, error) { return d.Page(c.Context()) }
	case "tex":
		write = func(d *view.Document) (string, error) { return d.LaTeX(c.Context(), c.isSet(":fragment")) }
	default:
		to.Reject("a file name that ends in .html, .tex or .txt")
	}
	return func(d *view.Document, _ int) lisp.Value {
		c.Check(c.rt.files.WriteString(to.Text(), try(write(d)).or(c)))
		return lisp.Void
	}
}
