// Package builtins is the bridge between the Lisp and the automata: it declares
// every built-in function, one topic a file, and loads the prelude.
package builtins

import (
	"context"
	"errors"
	"io"
	"iter"

	"falisp/automata"
	"falisp/automata/format"
	"falisp/lisp"
	"falisp/lisp/internal/stdlib"
	"falisp/lisp/internal/textfile"
	"falisp/prelude"
)

// A Console is where a program's input and output go.
type Console interface {
	// Write takes what the program prints.
	io.Writer
	// Display shows something that may have a richer form than text.
	Display(context.Context, Display) error
	// Note shows a warning or a hint, apart from the program's output.
	Note(text string)
	// ReadLine shows a prompt and returns the next line of input, or io.EOF.
	ReadLine(ctx context.Context, prompt string) (string, error)
	// Width returns the columns of the screen, or 0 if there is none.
	Width() int
	// Progress tells how many states the current construction has made.
	Progress(states int)
}

// A Display is text, and for notebooks maybe something better. Each is made
// only if it is needed.
type Display struct {
	Text func(context.Context) string
	MIME string // of Rich, or "" if there is none
	Rich func(context.Context) (string, error)
}

// The types of rich output.
const (
	HTML = "text/html"
	SVG  = "image/svg+xml"
)

// A Runtime is an interpreter with the built-ins and the prelude.
type Runtime struct {
	*lisp.Interp
	// Arguments are those that followed the script's name.
	Arguments []string

	encoding   string // of every file whose reading names no other, or "" to detect it
	console    Console
	bounds     bounds
	remarks    *[]format.Remark // if set, notes are about a file being read, and go here
	topics     []string
	algorithms map[string]algorithm // by built-in

	library stdlib.Library
	loading int // how many files are being loaded
}

// New returns a runtime that talks to a console.
func New(console Console) *Runtime {
	rt := &Runtime{Interp: lisp.New(), console: console, bounds: defaultBounds, algorithms: map[string]algorithm{}}
	rt.Reset()
	rt.Install("Regular expressions", rt.regexBuiltins())
	rt.Install("The paper's pipeline", rt.pipelineBuiltins())
	rt.Install("Automata and their parts", rt.machineBuiltins())
	rt.Install("Showing and drawing", append(rt.showBuiltins(), rt.drawBuiltins()...))
	rt.Install("Explanations", rt.explainBuiltins())
	rt.Install("Operations on languages", rt.operationBuiltins())
	rt.Install("Questions about languages", rt.questionBuiltins())
	rt.Install("Grammars", rt.grammarBuiltins())
	rt.Install("Lexers", rt.lexerBuiltins())
	rt.Install("Files", rt.fileBuiltins())
	rt.Install("Grading", rt.gradeBuiltins())
	rt.topics = append(rt.topics, lisp.FormsTopic)
	rt.Install(prelude.ListsTopic, stdlib.Lists())
	rt.Install(prelude.NumbersTopic, rt.library.Numbers())
	rt.Install("Strings and symbols", stdlib.Strings())
	rt.Install("Hash tables", stdlib.Tables())
	rt.Install("Types and functions", append(rt.library.Core(), exitBuiltin(),
		stdlib.TypeTest("regex?", "a regex", `(regex "a*")`, "regex"),
		stdlib.TypeTest("automaton?", "an automaton", `(thompson "a*")`, "automaton"),
		stdlib.TypeTest("lexer?", "a lexer", `(lexer '((A "a")))`, "lexer")))
	rt.Install("Input and output", rt.consoleBuiltins())
	rt.Install(prelude.DialectTopic, rt.library.Dialect())
	for _, file := range prelude.Files() {
		rt.Install(file.Topic, nil)
		rt.AddLibrary(file.Topic, &lisp.Source{Name: "prelude/" + file.Name + ".lisp", Text: file.Text})
	}
	rt.Install(SessionTopic, append(rt.helpBuiltins(), rt.limitBuiltins()...))
	return rt
}

// SessionTopic is the topic of the help on falisp itself.
const SessionTopic = "Help, limits and cells"

// Reset forgets all that programs have defined or counted.
func (rt *Runtime) Reset() {
	rt.Interp.Reset()
	rt.library.Reset()
}

// Declare returns a built-in's one declaration. See lisp.Doc for params.
func Declare(name, params, help, example string, run func(lisp.Call) lisp.Value) lisp.Builtin {
	return stdlib.Declare(name, params, help, example, run)
}

// passing returns b with its first argument passed in a special way.
func passing(first lisp.Passing, b lisp.Builtin) lisp.Builtin {
	b.First = first
	return b
}

// options returns the limits of a construction.
func (rt *Runtime) options() automata.Options {
	return automata.Options{MaxStates: rt.bounds.states, MaxMemory: rt.bounds.memory << 20,
		MaxRegexSize: rt.bounds.regexSize, Progress: rt.console.Progress}
}

// check fails a call if err is not nil, and says how to raise a limit.
func check(c lisp.Call, err error) {
	if hint := howToRaise(err); hint != "" {
		c.Fail(err.Error() + hint)
	}
	c.Check(err)
}

func howToRaise(err error) string {
	var limit *automata.LimitError
	var tooBig *textfile.TooBigError
	if errors.As(err, &limit) {
		return lisp.HowToRaise(string(limit.Limit))
	} else if errors.As(err, &tooBig) {
		return lisp.HowToRaise(fileSizeLimit)
	}
	return ""
}

// An attempt is a result that may have failed, as in: try(f()).or(c).
type attempt[T any] struct {
	value T
	err   error
}

func try[T any](value T, err error) attempt[T] { return attempt[T]{value, err} }

// or returns the result, or fails the call.
func (a attempt[T]) or(c lisp.Call) T {
	check(c, a.err)
	return a.value
}

// note shows a hint about the call being made.
func (rt *Runtime) note(text string) { rt.remark("note", text) }

func (rt *Runtime) remark(kind, text string) {
	if rt.remarks != nil {
		*rt.remarks = append(*rt.remarks, format.Remark{Message: text})
		return
	}
	if text = kind + ": " + text; rt.Here().Source != nil {
		text = rt.Here().String() + ": " + text
	}
	rt.console.Note(text)
}

func (rt *Runtime) write(c lisp.Call, text string) lisp.Value {
	c.Poll()
	_, err := io.WriteString(rt.console, text)
	c.Check(err)
	return lisp.Void
}

func (rt *Runtime) writeLines(c lisp.Call, lines iter.Seq[string]) lisp.Value {
	for line := range lines {
		rt.write(c, line+"\n")
	}
	return lisp.Void
}

func (rt *Runtime) display(c lisp.Call, d Display) lisp.Value {
	c.Check(rt.console.Display(c.Context(), d))
	return lisp.Void
}

// listOf is lisp.ListOf for lists that may be long enough to need stopping.
func listOf[T any](c lisp.Call, items []T, convert func(T) lisp.Value) lisp.Value {
	return lisp.ListOf(items, func(item T) lisp.Value {
		c.Poll()
		return convert(item)
	})
}

// plist returns a list of keywords and values in turn.
func plist(fields ...field) lisp.Value {
	var list lisp.ListBuilder
	for _, f := range fields {
		list.Add(f.key)
		list.Add(f.value)
	}
	return list.Onto(nil)
}

type field struct {
	key   lisp.Keyword
	value lisp.Value
}

func stringValue(s string) lisp.Value { return lisp.String(s) }
