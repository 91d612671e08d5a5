package format

import (
	"slices"
	"strings"

	"falisp/automata"
)

// A heading is read like any other label (label.go). This file adds what only a
// table has: an ellipsis with a column of its own, and words that may name a role.

// labelColumns gives labels to the columns that hold moves.
func (t *tableReader) labelColumns(columns []column) {
	symbols, taken := newLabelReader(t.reader), map[automata.Label]bool{}
	earlierWarnings := t.warnings
	headings := make([]string, len(columns))
	for k := range columns {
		if columns[k].role == holdsMoves {
			headings[k] = t.header.cell(k)
		}
	}
	for k, heading := range headings {
		if heading == "" {
			continue
		}
		columns[k].labels, columns[k].isElided = symbols.elided(headings, k)
		if !columns[k].isElided {
			columns[k].labels = t.headingLabels(symbols, k)
		}
		for _, label := range columns[k].labels {
			if taken[label] {
				t.fail("the header has " + quote(heading) + " twice, in whole or in part")
			}
			taken[label] = true
		}
	}
	symbols.doubtLookalikes("the heading")
	t.line = t.header.line
	t.doubtListHeader()
	if len(t.warnings) > len(earlierWarnings) && t.isWritten() {
		t.warnings = earlierWarnings
	}
}

func (t *tableReader) headingLabels(symbols *labelReader, k int) []automata.Label {
	heading := t.header.cell(k)
	const asSymbol = "the heading %s is read as a symbol"
	switch {
	case len(heading) > 2 && heading[0] == '[' && (classSize(heading) == 0 || heading == "[, ]"):
		return symbols.classLabel(t.parseClass(heading))
	case flagOf(heading) != holdsMoves:
		t.warnf(asSymbol+"; start and accepting states are marked with → and * before their names", heading)
	case isOutputHeading(heading):
		t.warnf(asSymbol+"; %s, so remove the column, or write <%[1]s> for the symbol", heading, noOutput)
	case isRemarksHeading(heading) || isMembersHeading(heading) && t.hasSetsIn(k):
		t.warnf(asSymbol+", because its column has only states in it; "+
			"remove the column, or write <%[1]s> for the symbol", heading)
	default:
		return symbols.cell(heading)
	}
	return []automata.Label{t.symbol(heading)}
}

// doubtListHeader warns of three unknown words above numbers, which a list of moves could be too.
func (t *tableReader) doubtListHeader() {
	cells := t.header.cells
	isLongWord := func(cell string) bool { return len(cell) > 2 && isWord(cell) && !isNumber(cell) }
	if len(cells) != 3 || !all(cells, isLongWord) || isCorner(cells[0]) || strings.HasSuffix(cells[0], "FA") {
		return
	}
	isNoListedMove := func(row row) bool { return len(row.cells) != 3 || !all(row.cells[1:], isNumber) }
	if !slices.ContainsFunc(t.rows, isNoListedMove) {
		t.warnf("this is read as a table with the symbols %s and %s; to say so, change the first heading to state; "+
			"a list of moves has a header such as from,symbol,to or from,to,symbol", cells[1], cells[2])
	}
}

// elidedCell returns a row's cell below an ellipsis. Dots there repeat the cells on both sides.
func (t *tableReader) elidedCell(row row, k int) string {
	cell := row.cell(k)
	if cell == "" && row.cell(k-1) != "" && row.cell(k+1) != "" {
		t.fail("the cell below the ellipsis is empty; write its next state there, or - for no move")
	}
	if !isEllipsis(cell) {
		return cell
	}
	if row.cell(k-1) != row.cell(k+1) {
		t.fail("the cells on both sides of " + quote(cell) + " differ, so the moves between them are not known")
	}
	return row.cell(k - 1)
}

// dropRepeatedHeaders passes over a header that stands again, as on a second page,
// unless the rows below it are another table.
func (t *tableReader) dropRepeatedHeaders() {
	isHeader := func(row row) bool { return slices.EqualFunc(row.cells, t.header.cells, strings.EqualFold) }
	corner := t.header.cell(t.stateColumn)
	if !slices.ContainsFunc(t.rows, isHeader) || corner != "" && t.isTarget(corner) || t.isWritten() {
		return
	}
	var rows []row
	names, repeatedAt, firstStart := map[string]bool{}, 0, 0
	for _, row := range t.rows {
		if isHeader(row) {
			repeatedAt = row.line
			continue
		}
		state := parseMarks(row.cell(t.stateColumn))
		isStart := state.start || parseMarks(row.first()).start
		if isStart && firstStart == 0 {
			firstStart = row.line
		}
		if repeatedAt > 0 && (names[state.name] || isStart && firstStart < repeatedAt) {
			t.line = repeatedAt
			t.fail("a second table starts here; give it a file of its own, or remove this header if the table goes on")
		}
		names[state.name] = true
		rows = append(rows, row)
	}
	if rows == nil {
		t.fail(needsHeader)
	}
	t.rows = rows
}

func (t *tableReader) isTarget(name string) bool {
	for _, row := range t.rows {
		for k, cell := range row.cells {
			if k != t.stateColumn && slices.Contains(membersOf(cell), name) {
				return true
			}
		}
	}
	return false
}
