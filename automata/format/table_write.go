package format

import (
	"encoding/csv"
	"strings"
	"unicode"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// isPlain reports whether a name is safe in a cell as it is: no part of it is
// table syntax, and no spreadsheet takes it for a formula.
func isPlain(name string) bool {
	return strings.TrimFunc(name, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }) == "" &&
		!isEpsilonName(name) && !strings.ContainsAny(name, "ØøφΦϕー")
}

func (w *writer) tableName(name string) string {
	if isPlain(name) {
		return name
	}
	if strings.ContainsAny(name, "\r\x00") {
		w.fail("a table has no way to write " + quote(name))
	}
	return alphabet.Symbol(name).Bracketed()
}

func writeTable(w *writer, delimiter rune) {
	m, out := w.m, csv.NewWriter(w)
	out.Comma = delimiter
	// Without a byte-order mark, spreadsheets misread the arrow.
	header := []string{"\uFEFFstate"}
	for _, class := range m.Alphabet() {
		if class.IsName() || isPlain(class.String()) {
			header = append(header, w.tableName(class.String()))
		} else {
			header = append(header, class.Bracketed())
		}
	}
	if m.HasEmptyMoves() || len(header) == 1 { // a lone column would not show the delimiter
		header = append(header, "ε")
	}
	check(out.Write(header))
	for s := range m.States() {
		check(w.ctx.Err())
		targets := make([][]string, len(header))
		for _, e := range m.Edges(s) {
			column := len(header) - 1
			if e.Label != automata.Epsilon {
				column = int(e.Label) + 1
			}
			targets[column] = append(targets[column], w.tableName(m.Name(e.To)))
		}
		row := make([]string, len(header))
		for column, names := range targets {
			if row[column] = strings.Join(names, ","); len(names) > 1 {
				row[column] = "{" + row[column] + "}"
			}
		}
		if row[0] = w.tableName(m.Name(s)); m.IsAccepting(s) {
			row[0] = "*" + row[0]
		}
		if m.IsStart(s) {
			row[0] = "→" + row[0]
		}
		check(out.Write(row))
	}
	out.Flush()
	check(out.Error())
}
