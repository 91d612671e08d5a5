package builtins

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/format"
	"falisp/lisp"
	"falisp/lisp/internal/textfile"
)

// printedFormat is an automaton as falisp prints it.
const printedFormat = "lisp"

// formatNames lists the formats, each named after its extension.
func formatNames() (names []string) {
	for _, f := range format.Formats() {
		names = append(names, string(f))
	}
	return append(names, printedFormat)
}

// readingOptions are those of every built-in that reads automata.
const readingOptions = "[:labels 'jflap|'intended] [:zero 'empty|'symbol] " + encodingOption

func (rt *Runtime) formatBuiltins() []lisp.Builtin {
	formatOption := "[:format '" + strings.Join(formatNames(), "|'") + "]"
	const example = `(write-automaton (minimize "ab*") "m.jff") (read-automaton "m.jff")`
	return []lisp.Builtin{
		Declare("read-automaton", "FILE "+formatOption+" "+readingOptions, "The automaton in a file, whose extension or :format tells its format.\n"+
			":labels 'intended reads JFLAP labels such as 0,1 as their authors meant them. :zero says what the label 0 is in AT&T text. A .lisp file is never evaluated.",
			example, func(c lisp.Call) lisp.Value {
				m, warnings := rt.readAutomaton(c, c.Arg(0).Text(), rt.options())
				rt.warnAbout(c.Arg(0).Text(), warnings)
				return machine{m}
			}),
		Declare("write-automaton", "M FILE "+formatOption+" [:dialect 'foma|'openfst]", "Writes M to a file, whose extension or :format tells its format.\n"+
			"It fails rather than change M's language. AT&T text has foma's four columns, or with :dialect 'openfst three, and a .syms file if one is needed.",
			example, rt.writeAutomaton),
	}
}

func (rt *Runtime) warnAbout(file string, warnings []format.Remark) {
	for _, warning := range warnings {
		rt.console.Note(oneLine(placeIn(file, warning.Line) + ": warning: " + warning.Message))
	}
}

func placeIn(file string, line int) string {
	if line == 0 {
		return file
	}
	return fmt.Sprintf("%s:%d", file, line)
}

func formatOf(c lisp.Call, file string) string {
	name := c.Option(":format").Choice(extension(file))
	if !slices.Contains(formatNames(), name) {
		c.Fail(file + ": its extension is none of ." + strings.Join(formatNames(), " .") + "; rename it, or give :format")
	}
	return name
}

// readAutomaton reads a file as c's options say.
func (rt *Runtime) readAutomaton(c lisp.Call, file string, opts automata.Options) (*automata.Machine, []format.Remark) {
	name := formatOf(c, file)
	text := rt.readText(c, file)
	if name == printedFormat {
		return rt.readPrinted(c, &lisp.Source{Name: file, Text: text}), nil
	}
	m, warnings, err := format.Read(c.Context(), text, format.Format(name), format.ReadOptions{Options: opts,
		AsIntended: c.Option(":labels").Choice("") == "intended", Zero: format.Zero(c.Option(":zero").Choice(""))})
	if remark := (*format.Remark)(nil); errors.As(err, &remark) {
		c.Fail(placeIn(file, remark.Line) + ": " + remark.Message)
	}
	check(c, err)
	return m, warnings
}

// readPrinted reads one call of automaton, regex or lexer whose arguments are
// constants. It calls that built-in itself, so nothing in the file is evaluated.
func (rt *Runtime) readPrinted(c lisp.Call, source *lisp.Source) *automata.Machine {
	forms := try(rt.Reader(source).All()).or(c)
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
		if quoted, _ := lisp.Items(arg); len(quoted) == 2 && quoted[0] == lisp.Symbol("quote") {
			args[i] = quoted[1]
		} else if lisp.Quote(arg) != arg && arg != lisp.T {
			refuse(form.Pos, lisp.Brief(arg)+" is not quoted; the file is read as data, and load runs a script")
		}
	}
	return rt.machineArg(c, c.Arg(0).Part(rt.CallAs(form, items[0].(lisp.Symbol), args)))
}

func (rt *Runtime) writeAutomaton(c lisp.Call) lisp.Value {
	m, file := rt.machineArg(c, c.Arg(0)), c.Arg(1).Text()
	name, opts := formatOf(c, file), format.WriteOptions{OpenFst: c.Option(":dialect").Choice("") == "openfst"}
	var notes []string
	c.Check(textfile.Write(file, func(out io.Writer) (err error) {
		if name != printedFormat {
			notes, err = format.Write(c.Context(), out, m, format.Format(name), opts)
			return err
		}
		const maxPrettyMoves = 100_000
		if m.NumStates()+m.NumMoves() > maxPrettyMoves {
			c.Print(out, machine{m})
		} else if text, whole := lisp.Pretty(machine{m}, defaultWidth, 10*maxPrettyMoves); !whole {
			c.Print(out, machine{m})
		} else if _, err := io.WriteString(out, text); err != nil {
			return err
		}
		_, err = io.WriteString(out, "\n")
		return err
	}))
	if name == string(format.ATT) && opts.OpenFst {
		if table := format.OpenFstSymbols(m); table != "" {
			symbols := strings.TrimSuffix(file, filepath.Ext(file)) + ".syms"
			c.Check(textfile.WriteString(symbols, table))
			notes = append(notes, "compile it with: fstcompile --acceptor --isymbols="+symbols+" "+file)
		}
	}
	for _, note := range notes {
		rt.note(note)
	}
	return lisp.Void
}
