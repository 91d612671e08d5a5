package builtins

import (
	"io"
	"slices"

	"falisp/automata"
	"falisp/lisp"
)

// printedFormat is an automaton as falisp prints it. It needs the Lisp, so it is
// not among the codecs of package format.
const printedFormat = "lisp"

// readPrinted reads one call of automaton, regex or lexer whose arguments are
// constants. It calls that built-in itself, so nothing in the file is evaluated.
func readPrinted(c call, source *lisp.Source) lisp.Value {
	forms := try(c.Reader(source).All()).or(c)
	refuse := func(pos lisp.Pos, message string) { panic(&lisp.Error{Pos: pos, Message: message}) }
	const shape = "wanted one (automaton ...), (regex ...) or (lexer ...) with quoted arguments; the file is read as data, and load runs a script"
	if len(forms) == 0 {
		refuse(lisp.Pos{Source: source}, shape)
	}
	form := forms[len(forms)-1]
	items, _ := lisp.Items(form.Value)
	if len(items) == 3 && items[0] == lisp.Symbol("define") { // as it may stand in a script
		items, _ = lisp.Items(items[2])
	}
	if len(forms) > 1 || len(items) == 0 || !slices.Contains([]lisp.Value{lisp.Symbol("automaton"), lisp.Symbol("regex"), lisp.Symbol("lexer")}, items[0]) {
		refuse(form.Pos, shape)
	}
	args := items[1:]
	for i, arg := range args {
		if x, wasQuoted := unquote(arg); wasQuoted {
			args[i] = x
		} else if lisp.Quote(arg) != arg && arg != lisp.T {
			refuse(form.Pos, lisp.Brief(arg)+" is not quoted; the file is read as data, and load runs a script")
		}
	}
	return c.callAt(form, string(items[0].(lisp.Symbol)), args)
}

// callAt calls a built-in under c's settings, and blames form for its errors.
func (c call) callAt(form lisp.Form, name string, args []lisp.Value) lisp.Value {
	builtin := c.rt.declared[name].builtin(func(inner lisp.Call) call {
		c.Call = inner
		return c
	})
	form.Value = &lisp.Pair{Car: &builtin, Cdr: lisp.ListOf(args, lisp.Quote)}
	return c.Eval(form)
}

// writePrinted writes v, whose machine is m: a row a line, unless it is huge.
func writePrinted(c call, out io.Writer, v lisp.Value, m *automata.Machine) error {
	const maxPrettyMoves = 100_000
	text, whole := "", false
	if m.NumStates()+m.NumMoves() <= maxPrettyMoves {
		text, whole = lisp.Pretty(v, defaultWidth, 10*maxPrettyMoves)
	}
	if !whole {
		c.Print(out, v)
		text = ""
	}
	_, err := io.WriteString(out, text+"\n")
	return err
}
