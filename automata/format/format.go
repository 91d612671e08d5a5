// Package format reads and writes automata in the formats that courses and
// other tools use. It works on decoded text, and knows nothing of files.
package format

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"iter"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// A Format is named after its usual file extension.
type Format string

// The formats.
const (
	JFLAP Format = "jff"
	ATT   Format = "att" // AT&T text, as OpenFst and foma write it
	Mata  Format = "mata"
	VATA  Format = "vtf"
	CSV   Format = "csv" // a transition table
	TSV   Format = "tsv"
)

// A codec is one format's reader and writer.
type codec struct {
	format Format
	read   func(*reader, string)
	write  func(*writer)
	// longestLine, in MiB, keeps one line from filling the memory as it is split.
	longestLine int
}

var codecs = []codec{
	{JFLAP, readJFLAP, writeJFLAP, 64},
	{ATT, readATT, writeATT, 1},
	{Mata, readMata, func(w *writer) { writeMata(w, Mata) }, 64},
	{VATA, readMata, func(w *writer) { writeMata(w, VATA) }, 64},
	{CSV, readTable, func(w *writer) { writeTable(w, ',') }, 8},
	{TSV, readTable, func(w *writer) { writeTable(w, '\t') }, 8},
}

// Formats lists the formats.
func Formats() (formats []Format) {
	for _, c := range codecs {
		formats = append(formats, c.format)
	}
	return formats
}

func codecOf(format Format) codec {
	for _, c := range codecs {
		if c.format == format {
			return c
		}
	}
	panic(failure{fmt.Errorf("there is no format %q", string(format))})
}

// A Remark is something wrong or doubtful in a text. As an error, it is a *Remark.
type Remark struct {
	Line    int // from 1, or 0 if it is about the whole text
	Message string
}

func (r *Remark) Error() string {
	if r.Line == 0 {
		return r.Message
	}
	return fmt.Sprintf("line %d: %s", r.Line, r.Message)
}

// Readers and writers give up by panicking with a failure.
type failure struct{ err error }

func recoverFailure(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.err
	default:
		panic(r)
	}
}

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// A Zero says what the label 0 means in AT&T text.
type Zero string

// The meanings. If none is given, 0 is the empty move in OpenFst's three
// columns, and a symbol in foma's four.
const (
	ZeroIsEmpty  Zero = "empty"
	ZeroIsSymbol Zero = "symbol"
)

// ReadOptions settle what a text leaves open.
type ReadOptions struct {
	automata.Options
	// AsIntended reads JFLAP labels such as 0,1 and 0-9 as their authors most
	// likely meant them, and not as JFLAP does.
	AsIntended bool
	Zero       Zero
}

// Read returns the machine that text describes, and warnings about it.
func Read(ctx context.Context, text string, format Format, opts ReadOptions) (m *automata.Machine, warnings []Remark, err error) {
	defer recoverFailure(&err)
	opts.Options, opts.Log = opts.WithDefaults(), nil
	r := &reader{ctx: ctx, opts: opts}
	r.limitLines(text, codecOf(format).longestLine)
	codecOf(format).read(r, strings.TrimPrefix(text, "\uFEFF"))
	if r.line = 0; r.machine == nil {
		if r.machine, err = r.Build(); err != nil {
			r.fail(err.Error())
		}
	}
	return r.machine, r.warnings, nil
}

// A reader builds a machine, or is given a finished one.
type reader struct {
	automata.Builder
	machine  *automata.Machine
	ctx      context.Context
	opts     ReadOptions
	line     int
	moves    int
	ticks    int
	warnings []Remark
	labels   map[string]automata.Label
}

func (r *reader) fail(message string) { check(&Remark{r.line, message}) }
func (r *reader) warn(message string) { r.warnings = append(r.warnings, Remark{r.line, message}) }

// tick checks the limits, and now and then the context.
func (r *reader) tick() {
	const bytesPerMove, pollInterval = 20, 1 << 12
	if r.NumStates() > r.opts.MaxStates {
		check(&automata.LimitError{Limit: automata.StateLimit, Max: r.opts.MaxStates})
	}
	if bytesPerMove*r.moves > r.opts.MaxMemory {
		check(&automata.LimitError{Limit: automata.MemoryLimit, Max: r.opts.MaxMemory})
	}
	if r.ticks++; r.ticks%pollInterval == 0 {
		check(r.ctx.Err())
	}
}

func (r *reader) move(from automata.State, label automata.Label, to automata.State) {
	r.Move(from, label, to)
	r.moves++
	r.tick()
}

// lines yields the lines of text without their ends, and counts them.
func (r *reader) lines(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for text != "" {
			var line string
			line, text, _ = strings.Cut(text, "\n")
			r.line++
			if r.tick(); !yield(strings.TrimSuffix(line, "\r")) {
				return
			}
		}
	}
}

func (r *reader) limitLines(text string, mebibytes int) {
	// Each step jumps to the last newline that is within the limit.
	for at, limit := 0, mebibytes<<20; len(text)-at > limit; {
		last := strings.LastIndexByte(text[at:at+limit], '\n')
		if last < 0 {
			r.line = strings.Count(text[:at], "\n") + 1
			r.fail(fmt.Sprintf("the line is longer than this format's fixed limit, %d MiB", mebibytes))
		}
		at += last + 1
	}
}

// symbol returns the label of one symbol.
func (r *reader) symbol(name string) automata.Label {
	label, ok := r.labels[name]
	if !ok {
		if r.labels == nil {
			r.labels = map[string]automata.Label{}
		}
		name = strings.Clone(name)
		label = r.Label(alphabet.Of(alphabet.Symbol(name)))
		r.labels[name] = label
	}
	return label
}

// quote shows a piece of a text in a message.
func quote(text string) string {
	const longest = 40
	if runes := []rune(text[:min(len(text), 8*longest)]); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return fmt.Sprintf("%q", text)
}

// WriteOptions choose among a format's variants.
type WriteOptions struct {
	// OpenFst writes AT&T text in three columns, and not in foma's four.
	OpenFst bool
}

// Write writes m, and returns notes on what the format leaves out. It fails
// rather than change m's language.
func Write(ctx context.Context, out io.Writer, m *automata.Machine, format Format, opts WriteOptions) (notes []string, err error) {
	defer recoverFailure(&err)
	w := &writer{Writer: bufio.NewWriter(out), ctx: ctx, m: m, opts: opts}
	if accepting := m.Accepting(); len(accepting) > 0 && m.Kind(accepting[0]) != "" {
		w.notes = append(w.notes, "the file keeps the language, but not the kinds of token")
	}
	codecOf(format).write(w)
	return w.notes, w.Flush()
}

type writer struct {
	*bufio.Writer
	ctx   context.Context
	m     *automata.Machine
	opts  WriteOptions
	notes []string
}

func (w *writer) fail(message string) { check(&Remark{Message: message}) }

// put writes some text. A failure to write shows at the next Flush.
func (w *writer) put(parts ...string) {
	if w.Available() < 256 {
		check(w.ctx.Err())
		check(w.Flush())
	}
	for _, part := range parts {
		_, _ = w.WriteString(part)
	}
}

func (w *writer) line(parts ...string) {
	w.put(parts...)
	w.put("\n")
}

// maxSpelledOut is the largest class that is written a symbol at a time.
const maxSpelledOut = 4096

// spellOut lists the symbols of each label, for a format that has no classes.
func spellOut(m *automata.Machine) [][]string {
	all := make([][]string, len(m.Alphabet()))
	for label, class := range m.Alphabet() {
		if class.Size() > maxSpelledOut {
			check(&Remark{Message: fmt.Sprintf("the class %s has %d characters, and this format needs a move for each (at most %d); .lisp and .csv keep classes",
				quote(class.String()), class.Size(), maxSpelledOut)})
		}
		if class.IsName() {
			all[label] = []string{class.String()}
		}
		for _, r := range class.Ranges() {
			for c := r.Lo; c <= r.Hi; c++ {
				all[label] = append(all[label], string(c))
			}
		}
	}
	return all
}
