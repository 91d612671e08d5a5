package builtins

import (
	"context"
	"encoding/csv"
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode"

	"falisp/lisp/builtins/internal/explain"
)

// sizes returns the cells for the states, the minimum and determinism.
func (m marks) sizes() []string {
	if m.states == 0 {
		return []string{"", strconv.Itoa(m.minimum), ""}
	}
	deterministic := "no"
	if m.deterministic {
		deterministic = "yes"
	}
	return []string{strconv.Itoa(m.states), strconv.Itoa(m.minimum), deterministic}
}

// oneLine keeps a student's text from breaking a row or driving the terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}

func gradeTable(all []marks, width int) Display {
	t := explain.Table{Header: []string{"file", "verdict", "states", "minimum", "DFA"}}
	var remarks []string
	passed := 0
	for _, m := range all {
		result := strings.NewReplacer("-dfa", " a DFA", "-", " ").Replace(string(m.verdict))
		switch {
		case m.hasWord() && len(m.word) == 0:
			result += " the empty word"
		case m.hasWord():
			result += " " + oneLine(m.word.String())
		case m.verdict == broken && strings.Contains(m.message, m.file):
			remarks = append(remarks, oneLine(m.message))
		case m.verdict == broken:
			remarks = append(remarks, oneLine(m.file+": "+m.message))
		case m.verdict == correct:
			passed++
		}
		t.Rows = append(t.Rows, append([]string{oneLine(m.file), result}, m.sizes()...))
		for _, warning := range m.warnings {
			remarks = append(remarks, oneLine(m.file+": warning: "+warning))
		}
	}
	footer := strings.Join(append(remarks, fmt.Sprintf("%d of %d correct.", passed, len(all))), "\n") + "\n"
	return Display{func(context.Context) string { return t.Text(width) + "\n" + footer }, HTML,
		func(context.Context) (string, error) {
			return t.HTML() + "<pre>" + html.EscapeString(footer) + "</pre>", nil
		}}
}

func gradeCSV(all []marks) string {
	rows := [][]string{{"file", "verdict", "word", "states", "minimum", "deterministic", "message", "warnings"}}
	for _, m := range all {
		word := ""
		if m.hasWord() {
			// The quotes keep a spreadsheet from turning 0011 into a number.
			word = `"` + m.word.String() + `"`
		}
		row := append(append([]string{m.file, string(m.verdict), word}, m.sizes()...), m.message, strings.Join(m.warnings, "; "))
		for i, cell := range row {
			// A spreadsheet takes these for the start of a formula, and an apostrophe for text.
			if row[i] = oneLine(cell); strings.IndexAny(strings.TrimSpace(row[i]), "=+-@＝＋－＠") == 0 {
				row[i] = "'" + row[i]
			}
		}
		rows = append(rows, row)
	}
	var b strings.Builder
	_ = csv.NewWriter(&b).WriteAll(rows) // a Builder takes every write
	return b.String()
}
