package explain

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// A Table is rows of text under a header. Every row is as long as the header.
type Table struct {
	Header []string
	Rows   [][]string
}

func (t *Table) add(cells ...string) {
	t.Rows = append(t.Rows, append(cells, make([]string, len(t.Header)-len(cells))...))
}

const columnGap = 2

// Text lays the table out within a width, or as wide as it takes if that is 0.
// It wraps long cells, and moves the columns that still do not fit further down.
func (t *Table) Text(width int) string {
	widths := make([]int, len(t.Header))
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		for i, cell := range row {
			widths[i] = max(widths[i], runewidth.StringWidth(cell))
		}
	}
	if width > 0 {
		narrow(widths, width)
	}
	var bands []string
	for next := 1; next < len(widths) || bands == nil; {
		columns, used := []int{0}, widths[0]
		for ; next < len(widths) && (width == 0 || len(columns) == 1 || used+columnGap+widths[next] <= width); next++ {
			columns, used = append(columns, next), used+columnGap+widths[next]
		}
		bands = append(bands, t.band(columns, widths))
	}
	return strings.Join(bands, "\n")
}

// narrow takes from the widest columns until all fit, or all are narrow.
func narrow(widths []int, room int) {
	const narrowest = 16
	for most := min(slices.Max(widths), room); most >= narrowest; most-- {
		total := -columnGap
		for i := range widths {
			widths[i] = min(widths[i], most)
			total += columnGap + widths[i]
		}
		if total <= room {
			return
		}
	}
}

func (t *Table) band(columns, widths []int) string {
	var b strings.Builder
	write := func(row []string) {
		cells, height := make([][]string, len(columns)), 0
		for i, column := range columns {
			cells[i] = wrap(row[column], widths[column])
			height = max(height, len(cells[i]))
		}
		for line := range height {
			var text strings.Builder
			for i, column := range columns {
				piece := ""
				if line < len(cells[i]) {
					piece = cells[i][line]
				}
				text.WriteString(runewidth.FillRight(piece, widths[column]+columnGap))
			}
			b.WriteString(strings.TrimRight(text.String(), " ") + "\n")
		}
	}
	write(t.Header)
	rule := make([]string, len(widths))
	for _, column := range columns {
		rule[column] = strings.Repeat("-", widths[column])
	}
	write(rule)
	for _, row := range t.Rows {
		write(row)
	}
	return b.String()
}

// wrap breaks text into lines of at most a width, after spaces and commas if it can.
func wrap(text string, width int) (lines []string) {
	for runewidth.StringWidth(text) > max(width, 2) {
		line := runewidth.Truncate(text, max(width, 2), "")
		if i := strings.LastIndexAny(line, " ,"); i > 0 && text[len(line)] != ' ' {
			line = line[:i+1]
		}
		if line == "" {
			break
		}
		lines, text = append(lines, strings.TrimRight(line, " ")), strings.TrimLeft(text[len(line):], " ")
	}
	return append(lines, text)
}

// HTML returns the table as an element.
func (t *Table) HTML() string { return t.html(0, 0) }

// html marks the rows from one index up to another. A long set may break at a comma.
func (t *Table) html(markFrom, markTo int) string {
	var b strings.Builder
	write := func(tag, style string, row []string) {
		b.WriteString("<tr>")
		for _, cell := range row {
			fmt.Fprintf(&b, `<%s style="text-align:left;padding:.2em .6em;%s">%s</%[1]s>`, tag, style, strings.ReplaceAll(html.EscapeString(cell), ",", ",<wbr>"))
		}
		b.WriteString("</tr>\n")
	}
	b.WriteString(`<table class="` + noMath + `" style="border-collapse:collapse;font-family:monospace;table-layout:auto;margin:0">` + "\n")
	write("th", "border-bottom:1px solid gray", t.Header)
	for i, row := range t.Rows {
		if markFrom <= i && i < markTo {
			write("td", "background:rgba(255,165,0,.25)", row)
		} else {
			write("td", "", row)
		}
	}
	return b.String() + "</table>\n"
}

// noMath keeps a notebook from typesetting users' dollar signs.
const noMath = "tex2jax_ignore mathjax_ignore"
