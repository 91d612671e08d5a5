package format

import (
	"bufio"
	"context"
	"fmt"
	"io"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/internal/abandon"
)

// WriteOptions choose among a format's variants.
type WriteOptions struct {
	// OpenFst writes AT&T text in three columns, and not in foma's four.
	OpenFst bool
	// Symbols is the symbol table that will lie beside an AT&T text, as
	// [SymbolsBeside] gives it. If it is empty, [OpenFstSymbols] is assumed.
	Symbols string
}

// Write writes m, and returns notes on what the format leaves out. It fails
// rather than change m's language.
func Write(ctx context.Context, out io.Writer, m *automata.Machine, format Format, opts WriteOptions) (
	notes []string, err error,
) {
	defer abandon.Recover(&err)
	w := &writer{Writer: bufio.NewWriter(out), ctx: ctx, m: m, opts: opts}
	if accepting := m.Accepting(); len(accepting) > 0 && m.Kind(accepting[0]) != "" {
		w.note("the file keeps the language, but not the kinds of token")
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

func (w *writer) fail(message string) { abandon.If(&Remark{Message: message}) }
func (w *writer) note(message string) { w.notes = append(w.notes, message) }

// put writes some text. A failure to write shows at the next Flush.
func (w *writer) put(parts ...string) {
	if w.Available() < 256 {
		abandon.If(w.ctx.Err())
		abandon.If(w.Flush())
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
			const tooLarge = "the class %s has %d characters, and this format needs a move for each (at most %d); " +
				".lisp and .csv keep classes"
			abandon.If(&Remark{Message: fmt.Sprintf(tooLarge, quote(class.String()), class.Size(), maxSpelledOut)})
		}
		all[label] = symbolsOf(class)
	}
	return all
}

func symbolsOf(class alphabet.Class) (symbols []string) {
	if class.IsName() {
		return []string{class.String()}
	}
	for _, r := range class.Ranges() {
		for c := r.Lo; c <= r.Hi; c++ {
			symbols = append(symbols, string(c))
		}
	}
	return symbols
}
