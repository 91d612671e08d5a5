package repl

import (
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// A prompt is what stands before the first line of some input.
type prompt struct {
	text  string
	style style
	// fleeting tells that an empty answer takes the prompt off the screen.
	fleeting bool
	// question tells that a program asks for one line, which is not Lisp.
	question bool
	// draft is text that stands ready to be edited.
	draft string
}

// continuation returns what stands before the other lines.
func (p prompt) continuation() string {
	return runewidth.FillLeft("...: ", runewidth.StringWidth(p.text))
}

// A picture is input as it stands on the screen.
type picture struct {
	rows                    []string
	cursorRow, cursorColumn int
}

// layOut breaks code into painted rows. It does all wrapping itself, and leaves
// the last column empty, so that no terminal's own wrapping comes into it.
func (c *console) layOut(p prompt, code string, cursor, width int) (pic picture) {
	styles, current := make([]style, len(code)), plain
	if !p.question {
		styles = c.highlight(code, cursor)
	}
	var row, run strings.Builder
	column := 0
	restyle := func(s style) {
		row.WriteString(c.paintOut(current, run.String()))
		run.Reset()
		current = s
	}
	begin := func(text string) {
		text = runewidth.Truncate(text, max(width-3, 0), "")
		row.WriteString(c.paintOut(p.style, text))
		column = runewidth.StringWidth(text)
	}
	end := func() {
		restyle(current)
		pic.rows = append(pic.rows, row.String())
		row.Reset()
	}
	begin(p.text)
	for i, r := range code + "\n" {
		shown := string(r)
		if r == '\t' {
			shown = "  "
		} else if unicode.IsControl(r) && r != '\n' {
			shown = "?"
		}
		if column > 0 && column+runewidth.StringWidth(shown) >= width && r != '\n' {
			end()
			column = 0
		}
		if i == cursor {
			pic.cursorRow, pic.cursorColumn = len(pic.rows), column
		}
		if r == '\n' {
			end()
			begin(p.continuation())
			continue
		}
		if styles[i] != current {
			restyle(styles[i])
		}
		run.WriteString(shown)
		column += runewidth.StringWidth(shown)
	}
	return pic
}

// columns arranges completions in rows that fit a width.
func columns(items []string, width, maxRows int) (rows []string) {
	cell := 0
	for _, item := range items {
		cell = max(cell, runewidth.StringWidth(item)+2)
	}
	perRow := max((width-1)/max(cell, 1), 1)
	for len(items) > 0 {
		if len(rows) == maxRows-1 && len(items) > perRow {
			return append(rows, "…")
		}
		row := ""
		for _, item := range items[:min(perRow, len(items))] {
			row += runewidth.FillRight(item, cell)
		}
		rows, items = append(rows, strings.TrimRight(row, " ")), items[min(perRow, len(items)):]
	}
	return rows
}
