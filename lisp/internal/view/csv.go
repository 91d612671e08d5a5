package view

import (
	"encoding/csv"
	"strings"

	"falisp/lisp/internal/plaintext"
)

// CSV returns the table for a spreadsheet. No cell can be taken for a formula.
func (t *Table) CSV() string {
	var b strings.Builder
	out := csv.NewWriter(&b)
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = OneLine(cell)
			// A spreadsheet takes these for the start of a formula, and an apostrophe for text.
			if strings.IndexAny(strings.TrimSpace(cells[i]), "=+-@＝＋－＠") == 0 {
				cells[i] = "'" + cells[i]
			}
		}
		_ = out.Write(cells) // a Builder takes every write
	}
	out.Flush()
	return b.String()
}

// OneLine keeps a user's text from breaking a row or driving the terminal.
func OneLine(text string) string { return plaintext.ReplaceControls(text, '?') }
