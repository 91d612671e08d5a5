package format

import (
	"slices"
	"strings"

	"falisp/automata"
)

// Most columns of a table hold the moves on a symbol. A column has another role
// only if its cells are not states, so that a symbol may be called comment or final.

type columnRole int

const (
	holdsMoves columnRole = iota
	holdsRemarks
	holdsMarks // → and *, alone or on some other name for the state
	saysIfStart
	saysIfAccepting
)

type column struct {
	role   columnRole
	labels []automata.Label // a heading such as "a, b" has two
}

// A columnSurvey counts a column's cells that are not empty.
type columnSurvey struct{ filled, onlyMarks, states, flags int }

var (
	yesWords = []string{"1", "1.0", "y", "yes", "t", "true", "x", "✓", "*", "→", "->"}
	noWords  = []string{"0", "0.0", "n", "no", "f", "false", "-", ""}
)

func (c column) marksIn(cell string) markedName {
	if c.role == holdsMarks {
		return parseMarks(cell)
	}
	isYes := slices.Contains(yesWords, strings.ToLower(cell))
	return markedName{start: isYes && c.role == saysIfStart, accept: isYes && c.role == saysIfAccepting}
}

func isRemarksHeading(heading string) bool {
	word := strings.TrimSuffix(strings.ToLower(heading), "s")
	return slices.Contains([]string{"remark", "comment", "note", "description", "meaning", "explanation", "備考"}, word)
}

// flagOf returns the role that a heading such as "Final?" asks for, or holdsMoves.
func flagOf(heading string) columnRole {
	switch kindOfKeyword(strings.TrimPrefix(strings.TrimRight(strings.ToLower(heading), "? "), "is_")) {
	case declaresStart:
		return saysIfStart
	case declaresAccepting:
		return saysIfAccepting
	}
	return holdsMoves
}

// isReservedHeading reports whether a heading may be something else than a symbol.
func isReservedHeading(heading string) bool {
	return heading == "" || isRemarksHeading(heading) || isStateHeading(heading) || flagOf(heading) != holdsMoves
}

// readColumns returns a column for each cell of the widest row. The table's rows are among all.
func (t *tableReader) readColumns(all []row) []column {
	surveys := t.surveyColumns()
	columns, taken := make([]column, len(surveys)), map[automata.Label]bool{}
	isWritten := slices.ContainsFunc(t.header.cells[1:], isReservedHeading) && isWrittenTable(all)
	t.line = t.header.line
	for k, survey := range surveys {
		if !isWritten || k == t.stateColumn {
			columns[k].role = t.roleOf(k, survey)
		}
		if columns[k].role != holdsMoves {
			continue
		}
		for _, part := range splitHeading(t.header.cell(k)) {
			label := t.headingLabel(part, isWritten)
			if taken[label] {
				t.fail("the header has " + quote(part) + " twice")
			}
			taken[label] = true
			columns[k].labels = append(columns[k].labels, label)
		}
	}
	return columns
}

func (t *tableReader) surveyColumns() []columnSurvey {
	width := len(t.header.cells)
	for _, row := range t.rows {
		width = max(width, len(row.cells))
	}
	surveys, inDoubt := make([]columnSurvey, width), make([]bool, width)
	for k := range inDoubt {
		inDoubt[k] = k < t.stateColumn || isReservedHeading(t.header.cell(k))
	}
	for _, row := range t.rows {
		for k, cell := range row.cells {
			t.spend(0)
			if cell == "" || !inDoubt[k] || k == t.stateColumn {
				continue
			}
			s, lower := &surveys[k], strings.ToLower(cell)
			s.filled++
			if parseMarks(cell).name == "" {
				s.onlyMarks++
			}
			if t.states.understands(cell) {
				s.states++
			}
			if slices.Contains(yesWords, lower) || slices.Contains(noWords, lower) {
				s.flags++
			}
		}
	}
	return surveys
}

func (t *tableReader) roleOf(k int, s columnSurvey) columnRole {
	heading, allStates := t.header.cell(k), s.states == s.filled
	switch {
	case k == t.stateColumn:
		return holdsRemarks // it has been read
	case flagOf(heading) != holdsMoves && s.flags == s.filled && (!allStates || s.filled == 0):
		return flagOf(heading)
	case s.filled > 0 && s.onlyMarks == s.filled:
		return holdsMarks
	case isRemarksHeading(heading) && (!allStates || s.filled == 0):
		return holdsRemarks
	case isStateHeading(heading) && !allStates:
		return holdsMarks
	case k < t.stateColumn && (heading == "" || heading == "#" && !allStates):
		return holdsRemarks // the numbers of the rows
	case heading == "" && s.filled > 0 && s.states == 0:
		t.warnf("column %d has no heading and no states, so it is taken for remarks, and ignored", k+1)
		return holdsRemarks
	}
	return holdsMoves
}

func splitHeading(heading string) []string {
	if len(heading) > 2 && heading[0] != '[' && literal(heading) == heading {
		return splitItems(heading, ",")
	}
	if heading == "" {
		return nil
	}
	return []string{heading}
}

func (t *tableReader) headingLabel(heading string, isWritten bool) automata.Label {
	if class, isRange := parseRanges(heading); isRange {
		return t.builder.Label(class)
	}
	switch {
	case len(heading) > 2 && heading[0] == '[':
		return t.builder.Label(t.parseClass(heading))
	case isEpsilonName(heading):
		return automata.Epsilon
	case isWritten:
	case flagOf(heading) != holdsMoves:
		t.warn("the heading " + heading + " is read as a symbol; " +
			"start and accepting states are marked with → and * before their names")
	case isRemarksHeading(heading):
		t.warn("the heading " + heading + " is read as a symbol, because its column has only states in it")
	case len(heading) > 2 && heading[0] != '<' && strings.ContainsAny(heading, ` '"/|`):
		t.warn("the heading " + quote(heading) + " is read as one symbol of that name")
	default:
		t.doubtEncoding("the heading", heading)
	}
	return t.symbol(literal(withoutPointZero(heading)))
}
