package builtins

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/lisp"
	"falisp/lisp/builtins/internal/explain"
)

func (rt *Runtime) showBuiltins() []lisp.Builtin {
	return []lisp.Builtin{
		Declare("show", "M", "Prints M as the paper lists it.", `(show (minimize "<letter>.(<letter>|<digit>)*"))`,
			func(c lisp.Call) lisp.Value { return rt.writeLines(c, explain.Listing(rt.machineArg(c, c.Arg(0)))) }),
		Declare("table", "M [:limit N]", "Prints M's transition table, up to 10,000 or N states.\n→ marks a start state, and * an accepting one.", exampleDFA+"(table m)", func(c lisp.Call) lisp.Value {
			t, width := transitionTable(rt.machineArg(c, c.Arg(0)), c.Option(":limit").CountOr(10_000)), rt.console.Width()
			return rt.display(c, Display{func(context.Context) string { return t.Text(width) }, HTML, func(context.Context) (string, error) { return t.HTML(), nil }})
		}),
		Declare("show-tuple", "M", "Prints M as a textbook's 5-tuple.", exampleDFA+"(show-tuple m)",
			func(c lisp.Call) lisp.Value { return rt.writeLines(c, explain.Tuple(rt.machineArg(c, c.Arg(0)))) }),
		Declare("tuple", "M", "M's 5-tuple, as a list: states, alphabet, moves, start and accepting states.\nEach move is (STATE SYMBOL TARGET).", exampleDFA+"(tuple m)", rt.tuple),
	}
}

// transitionTable keeps a table of a large alphabet within bounds too.
func transitionTable(m *automata.Machine, maxRows int) *explain.Table {
	const maxCells = 2_000_000
	return explain.TransitionTable(m, min(maxRows, 1+maxCells/(len(m.Alphabet())+1)))
}

func (rt *Runtime) tuple(c lisp.Call) lisp.Value {
	m := rt.machineArg(c, c.Arg(0))
	var states, moves lisp.ListBuilder
	labels := labelValues(m)
	for s := range m.States() {
		states.Add(stateValue(m, s))
		for _, e := range m.Edges(s) {
			moves.Add(lisp.List(stateValue(m, s), labels[e.Label+1], stateValue(m, e.To)))
		}
		c.Poll()
	}
	return lisp.List(states.Onto(nil), lisp.List(labels[1:]...), moves.Onto(nil), startValue(m), statesValue(c, m, m.Accepting()))
}

// machineIn returns the machine that a value is or has, or nil.
func machineIn(v lisp.Value) *automata.Machine {
	switch v := v.(type) {
	case machine:
		return v.Machine
	case scanner:
		return v.Machine()
	}
	return nil
}

// Count returns a number with its noun, as in "1,024 states".
func Count(n int, noun string) string { return explain.Count(n, noun) }

// maxShownRegex is the size of a regex that would about fill a screen.
const maxShownRegex = 5000

// Summarize describes a value in a few words.
func Summarize(v lisp.Value) string {
	switch v := v.(type) {
	case machine:
		return explain.Summary(v.Machine)
	case scanner:
		return "a lexer of " + explain.Count(len(v.Rules()), "rule")
	case expression:
		if v.Size() > maxShownRegex {
			return "a regex of " + explain.Count(v.Size(), "node")
		}
	case *lisp.Pair, lisp.String:
		if brief := lisp.Brief(v); !strings.HasSuffix(brief, "…") {
			return brief
		}
		if text, ok := v.(lisp.String); ok {
			return "a string of " + explain.Count(len(text), "byte")
		}
		count := 0
		for range lisp.Cells(v) {
			count++
		}
		return "a list of " + explain.Count(count, "item")
	}
	if doc := lisp.DocOfValue(v); doc != nil {
		return "the " + v.Type() + " " + doc.Signature()
	}
	return lisp.Brief(v)
}

// Present returns how a cell shows its value within a width, or the usual one if
// that is 0. A value that is too long ends with a summary, and with how to see the
// rest of what recall gives.
func Present(v lisp.Value, width int, recall string) Display {
	const maxLines, previewLines, maxPictureStates, maxPictureMoves = 60, 8, 100, 400
	m, width := machineIn(v), cmp.Or(width, defaultWidth)
	d := Display{Text: func(context.Context) string {
		if r, ok := v.(expression); ok && r.Size() > maxShownRegex {
			return fmt.Sprintf("; %s\n; (print %s) prints it whole", Summarize(v), recall)
		}
		shown := v
		if large, ok := v.(machine); ok && large.NumStates() > 10*maxLines {
			shown = large.preview(2 * maxLines)
		}
		if text, whole := lisp.Pretty(shown, width, maxLines); whole && shown == v {
			return text
		}
		text, _ := lisp.Pretty(shown, width, previewLines)
		how := "(print " + recall + ") prints it whole"
		if m != nil {
			how = fmt.Sprintf("(show %s) or (print %[1]s) lists it whole", recall)
		}
		return fmt.Sprintf("%s\n; %s\n; %s", text, Summarize(v), how)
	}}
	if m != nil && m.NumStates() <= maxPictureStates && m.NumMoves() <= maxPictureMoves {
		d.MIME, d.Rich = SVG, svgOf(func() draw.Graph { return draw.FromMachine(m) })
	}
	return d
}
