package view

import (
	"context"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"falisp/automata/draw"
)

const proseWidth, columnGap = 80, 2

// Text returns the document for a terminal of some width. If that is 0, tables are
// as wide as they need to be.
func (d *Document) Text(width int) string {
	var parts []string
	if d.Title != "" {
		parts = append(parts, paragraphs([]string{d.Title}, width))
	}
	for _, s := range d.Sections {
		parts = append(parts, s.Text(width))
	}
	return strings.Join(parts, "\n")
}

// Text returns one section, as Document.Text writes it.
func (s Section) Text(width int) string {
	before, after := paragraphs(s.Before, width), paragraphs(s.After, width)
	if s.Heading != "" {
		before = paragraphs([]string{"== " + s.Heading}, width) + before
	}
	for _, line := range s.Lines {
		after += line + "\n"
	}
	var middle []string
	for _, f := range s.Figures {
		if f.Tree != nil {
			middle = append(middle, treeText(*f.Tree, width))
		}
	}
	if s.Table != nil {
		middle = append(middle, s.Table.Text(width))
	}
	if middle == nil {
		return before + after
	}
	parts := slices.Concat([]string{before}, middle, []string{after})
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

func paragraphs(texts []string, width int) string {
	if width == 0 || width > proseWidth {
		width = proseWidth
	}
	var b strings.Builder
	for _, text := range texts {
		b.WriteString(strings.Join(wrap(text, width), "\n") + "\n")
	}
	return b.String()
}

// treeText returns "" for a tree that is too big to draw.
func treeText(tree draw.Tree, width int) string {
	const unlimited = 200
	picture, err := draw.LayoutTree(context.Background(), tree) // a tree is small, or is refused at once
	if err != nil {
		return ""
	}
	if width == 0 {
		width = unlimited
	}
	text, ok := picture.Text(width)
	if !ok {
		return ""
	}
	return strings.TrimRight(text, "\n") + "\n"
}

// Text lays the table out within a width, or as wide as it takes if that is 0.
// It wraps long cells, and moves the columns that still do not fit further down.
func (t *Table) Text(width int) string {
	widths := t.widths()
	if width > 0 {
		narrow(widths, width)
	}
	var bands []string
	for _, columns := range splitColumns(widths, width) {
		bands = append(bands, t.band(columns, widths))
	}
	return strings.Join(bands, "\n")
}

// widths returns the width of each column's longest cell.
func (t *Table) widths() []int {
	widths := make([]int, len(t.Header))
	for _, row := range append([][]string{t.Header}, t.Rows...) {
		for i, cell := range row {
			widths[i] = max(widths[i], runewidth.StringWidth(cell))
		}
	}
	return widths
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

// splitColumns deals the columns into bands that fit a room, unless that is 0.
// Every band starts with column 0, which names the rows.
func splitColumns(widths []int, room int) [][]int {
	bands, used := [][]int{{0}}, widths[0]
	for column := 1; column < len(widths); column++ {
		used += columnGap + widths[column]
		if room > 0 && used > room && len(bands[len(bands)-1]) > 1 {
			bands = append(bands, []int{0})
			used = widths[0] + columnGap + widths[column]
		}
		bands[len(bands)-1] = append(bands[len(bands)-1], column)
	}
	return bands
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
	width = max(width, 2) // that of the widest character
	for runewidth.StringWidth(text) > width {
		line := runewidth.Truncate(text, width, "")
		if i := strings.LastIndexAny(line, " ,"); i > 0 && text[len(line)] != ' ' {
			line = line[:i+1]
		}
		if line == "" {
			break
		}
		lines = append(lines, strings.TrimRight(line, " "))
		text = strings.TrimLeft(text[len(line):], " ")
	}
	return append(lines, text)
}
