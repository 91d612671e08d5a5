package lecture

// A long table is cut into strips that stand side by side, each under the table's
// header. The rows that still do not fit go on to the next slide.

import (
	"strings"

	"github.com/mattn/go-runewidth"

	"falisp/lisp/internal/view"
)

const (
	stripRows  = 12 // that a slide shows in its largest letters
	stripGap   = 6  // in columns, with the padding of the cells
	headerRows = 2
)

// stripsAcross returns how many strips of a section's table fit side by side.
func stripsAcross(s view.Section) int {
	if len(s.Figures) > 0 {
		return 1
	}
	const mostRows = slideRows * slideColumns / stripGap // on one slide
	top := view.Table{Header: s.Table.Header, Rows: s.Table.Rows[:min(len(s.Table.Rows), mostRows)]}
	width := 0
	for line := range strings.Lines(top.Text(0)) {
		width = max(width, runewidth.StringWidth(line))
	}
	return max(slideColumns/(width+stripGap), 1)
}

func rowsOfSection(s view.Section) int { return strings.Count(s.Text(slideColumns), "\n") }

// rowsAround returns the rows that a section needs, apart from those of its table's body.
func rowsAround(s view.Section) int {
	s.Table = nil
	return rowsOfSection(s) + headerRows
}

// rowsWanted returns the rows that a section takes. If no slide can hold them, it asks only for a start.
func rowsWanted(s view.Section) int {
	if s.Table != nil && len(s.Table.Rows) > stripRows {
		rows := rowsAround(s) + max(dividedUp(len(s.Table.Rows), stripsAcross(s)), stripRows)
		if rows >= slideRows {
			return rowsAround(s) + pictureRows
		}
		return rows
	}
	if len(s.Figures) > 0 {
		return max(rowsOfSection(s), pictureRows)
	}
	return rowsOfSection(s)
}

// cutSection returns as much of a section as fits in some rows, and the rest or nil.
func cutSection(s view.Section, rows int) (part view.Section, rest *view.Section) {
	if s.Table == nil {
		return s, nil
	}
	across, down := stripsAcross(s), max(rows-rowsAround(s), leastRows-headerRows)
	table := *s.Table
	part = s
	part.Table = &table
	if len(table.Rows) > across*down {
		later := &view.Table{Header: table.Header, Rows: table.Rows[across*down:]}
		rest = &view.Section{Heading: s.Heading, Table: later, After: s.After, Lines: s.Lines}
		table.Rows = table.Rows[:across*down]
		part.After, part.Lines = nil, nil
	}
	if len(table.Rows) > 0 {
		strips := min(across, dividedUp(len(table.Rows), min(down, stripRows)))
		table.StripRows = dividedUp(len(table.Rows), strips)
	}
	return part, rest
}

func dividedUp(count, by int) int { return (count + by - 1) / by }
