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
	"falisp/lisp/internal/view"
)

// formatNames lists the formats, each named after its extension.
func formatNames() (names []string) {
	for _, f := range format.Formats() {
		names = append(names, string(f))
	}
	return append(names, printedFormat)
}

// readingOptions are those of every built-in that reads automata.
const readingOptions = "[:labels 'jflap|'intended] [:zero 'empty|'symbol] " + encodingOption

func formatBuiltins() []declaration {
	formatOption := "[:format '" + strings.Join(formatNames(), "|'") + "]"
	const example = `(write-automaton (minimize "ab*") "m.jff") (read-automaton "m.jff")`
	return []declaration{
		declare("read-automaton", "FILE "+formatOption+" "+readingOptions, "The automaton in a file, whose extension or :format tells its format.\n"+
			":labels 'intended reads JFLAP labels such as 0,1 as their authors meant them. :zero says what the label 0 is in AT&T text. A .lisp file is never evaluated.",
			example, func(c call) lisp.Value {
				v, warnings := readAutomaton(c, c.Arg(0).Text())
				warnAbout(c, c.Arg(0).Text(), warnings)
				return v
			}),
		declare("write-automaton", "M FILE "+formatOption+" [:dialect 'foma|'openfst]", "Writes M to a file, whose extension or :format tells its format.\n"+
			"It fails rather than change M's language. AT&T text has foma's four columns, or with :dialect 'openfst three, and a .syms file if one is needed.",
			example, writeAutomaton),
	}
}

func warnAbout(c call, file string, warnings []format.Remark) {
	for _, warning := range warnings {
		c.rt.console.Note(view.OneLine(placeIn(file, warning.Line) + ": warning: " + warning.Message))
	}
}

func placeIn(file string, line int) string {
	if line == 0 {
		return file
	}
	return fmt.Sprintf("%s:%d", file, line)
}

func formatOf(c call, file string) string {
	name := c.Option(":format").Choice(extension(file))
	if !slices.Contains(formatNames(), name) {
		message := file + ": its extension is none of ." + strings.Join(formatNames(), " .")
		if slices.Contains(c.Builtin.Keywords(), ":format") {
			message += "; rename it, or give :format"
		}
		c.Fail(message)
	}
	return name
}

// readAutomaton reads a file as c's options say. It gives an automaton or a lexer.
func readAutomaton(c call, file string) (lisp.Value, []format.Remark) {
	name := formatOf(c, file)
	text := readText(c, file)
	if name == printedFormat {
		var warnings []format.Remark
		c.defaults = defaults{} // a file means the same under any
		c.collect = func(text string) { warnings = append(warnings, format.Remark{Message: text}) }
		v := readPrinted(c, &lisp.Source{Name: file, Text: text})
		v = automatonValue(v, c.machine(c.Arg(0).Part(v)))
		return v, warnings
	}
	opts := format.ReadOptions{Options: c.options(), AsIntended: c.Option(":labels").Choice("") == "intended"}
	if name == string(format.ATT) {
		opts.Zero = zeroIn(c, file)
	}
	m, warnings, err := format.Read(c.Context(), text, format.Format(name), opts)
	if remark := (*format.Remark)(nil); errors.As(err, &remark) {
		c.Fail(placeIn(file, remark.Line) + ": " + remark.Message)
	}
	c.check(err)
	return machineValue(m), warnings
}

// symbolsFile names the OpenFst symbol table that goes with an AT&T file.
func symbolsFile(file string) string { return strings.TrimSuffix(file, filepath.Ext(file)) + ".syms" }

// zeroIn returns what the label 0 means in a file: what c says, or else what a
// symbol table beside the file does.
func zeroIn(c call, file string) format.Zero {
	if info, err := c.rt.files.Stat(symbolsFile(file)); err == nil && info.Mode().IsRegular() && !c.Option(":zero").Given {
		for line := range strings.Lines(readText(c, symbolsFile(file))) {
			if entry := strings.Fields(line); len(entry) == 2 && entry[0] == "0" && entry[1] != "0" {
				return format.ZeroIsSymbol
			}
		}
	}
	return format.Zero(c.Option(":zero").Choice(""))
}

func writeAutomaton(c call) lisp.Value {
	m, file := c.machine(c.Arg(0)), c.Arg(1).Text()
	name, opts := formatOf(c, file), format.WriteOptions{OpenFst: c.Option(":dialect").Choice("") == "openfst"}
	var symbols string
	if name == string(format.ATT) && opts.OpenFst {
		if symbols = try(format.OpenFstSymbols(m)).or(c); symbols != "" && extension(file) == "syms" {
			c.Arg(1).Reject("a name that is not the symbol table's")
		}
	}
	var notes []string
	c.Check(c.rt.files.Write(file, func(out io.Writer) (err error) {
		if name == printedFormat {
			return writePrinted(c, out, automatonValue(c.Args[0], m), m)
		}
		notes, err = format.Write(c.Context(), out, m, format.Format(name), opts)
		return err
	}))
	if symbols != "" {
		c.Check(c.rt.files.WriteString(symbolsFile(file), symbols))
		notes = append(notes, fmt.Sprintf("also wrote the symbol table %s, for fstcompile --acceptor --isymbols=%[1]s", symbolsFile(file)))
	}
	for _, note := range notes {
		c.note(note)
	}
	return lisp.Void
}

// automatonValue returns m, which was made of v, as a value. A lexer stays one.
func automatonValue(v lisp.Value, m *automata.Machine) lisp.Value {
	if _, isLexer := v.(scanner); isLexer {
		return v
	}
	return machineValue(m)
}
