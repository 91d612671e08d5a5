package format

import (
	"encoding/csv"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/internal/abandon"
)

// isPlain reports whether a name is safe in a cell as it is: no part of it is
// table syntax, and no spreadsheet takes it for a formula.
func isPlain(name string) bool {
	isSign := func(c rune) bool { return c != '_' && !isLetterOrDigit(c) }
	return !strings.ContainsFunc(name, isSign) && !isEpsilonName(name) && !strings.ContainsAny(name, "ØøφΦϕー")
}

func (w *writer) cellName(name string) string {
	if isPlain(name) {
		return name
	}
	if strings.ContainsAny(name, "\r\x00") {
		w.fail("a table or a list has no way to write " + quote(name))
	}
	return alphabet.Symbol(name).Bracketed()
}

func (w *writer) heading(class alphabet.Class) string {
	if class.IsName() || isPlain(class.String()) {
		return w.cellName(class.String())
	}
	return class.Bracketed()
}

func writeTable(w *writer, delimiter rune) {
	m, out := w.m, csv.NewWriter(w)
	out.Comma = delimiter
	// Without a byte-order mark, spreadsheets misread the arrow.
	header := []string{"\uFEFFstate"}
	for _, class := range m.Alphabet() {
		header = append(header, w.heading(class))
	}
	if m.HasEmptyMoves() || len(header) == 1 { // a lone column would not show the delimiter
		header = append(header, "ε")
	}
	abandon.If(out.Write(header))
	for s := range m.States() {
		abandon.If(w.ctx.Err())
		abandon.If(out.Write(w.tableRow(s, len(header))))
	}
	out.Flush()
	abandon.If(out.Error())
}

func (w *writer) tableRow(s automata.State, width int) []string {
	m, targets := w.m, make([][]string, width)
	for _, e := range m.Edges(s) {
		column := width - 1
		if e.Label != automata.Epsilon {
			column = int(e.Label) + 1
		}
		targets[column] = append(targets[column], w.cellName(m.Name(e.To)))
	}
	cells := make([]string, width)
	for column, names := range targets {
		cells[column] = strings.Join(names, ",")
		if len(names) > 1 {
			cells[column] = "{" + cells[column] + "}"
		}
	}
	cells[0] = w.cellName(m.Name(s))
	if m.IsAccepting(s) {
		cells[0] = "*" + cells[0]
	}
	if m.IsStart(s) {
		cells[0] = "→" + cells[0]
	}
	return cells
}

func writeList(w *writer) {
	m, out := w.m, csv.NewWriter(w)
	symbols := make([]string, len(m.Alphabet()))
	for label, class := range m.Alphabet() {
		symbols[label] = w.heading(class)
		// Alone, a name such as 10 or else would draw a warning.
		if class.IsName() || strings.ContainsAny(symbols[label], "eEΣ_åë") {
			symbols[label] = class.Bracketed()
		}
		if class.IsName() && isOpenFstEpsilon(class.String()) {
			symbols[label] = "'" + class.String() + "'"
		}
	}
	abandon.If(out.Write([]string{"from", "symbol", "to"}))
	isUsed := make([]bool, len(symbols))
	for s := range m.States() {
		abandon.If(w.ctx.Err())
		from := w.listedName(s)
		for _, e := range m.Edges(s) {
			symbol := "ε"
			if e.Label != automata.Epsilon {
				symbol, isUsed[e.Label] = symbols[e.Label], true
			}
			abandon.If(out.Write([]string{from, symbol, w.listedName(e.To)}))
		}
	}
	w.declare(out, "start:", m.Starts())
	w.declare(out, "final:", m.Accepting())
	w.declare(out, "states:", slices.Collect(m.States()))
	for label, symbol := range symbols {
		if !isUsed[label] {
			abandon.If(out.Write([]string{"alphabet: " + symbol}))
		}
	}
	out.Flush()
	abandon.If(out.Error())
}

// listedName brackets a state's name if it is a word that means something in a list.
func (w *writer) listedName(s automata.State) string {
	name := w.m.Name(s)
	if isPlain(name) && (kindOfKeyword(name) != declaresNothing || isNoMove(name)) {
		return alphabet.Symbol(name).Bracketed()
	}
	return w.cellName(name)
}

func (w *writer) declare(out *csv.Writer, keyword string, states []automata.State) {
	const namesPerLine = 12
	for some := range slices.Chunk(states, namesPerLine) {
		words := []string{keyword}
		for _, s := range some {
			words = append(words, w.listedName(s))
		}
		if keyword == "states:" && len(some) == 1 && isNumber(words[1]) { // or it would count the states
			words[1] = "<" + words[1] + ">"
		}
		abandon.If(out.Write([]string{strings.Join(words, " ")}))
	}
}
