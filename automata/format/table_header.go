package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// findHeader returns the header, the rows below it, and the index of the states'
// column. Titles may come first, so the header is the row that looks most like
// one among those before the first marked state.
func (r *reader) findHeader(rows []tableRow) (header tableRow, below []tableRow, first int) {
	marked := len(rows)
	if wide := slices.IndexFunc(rows, func(row tableRow) bool { return len(row.cells) > 1 }); wide >= 0 {
		if i := slices.IndexFunc(rows[wide+1:], tableRow.isMarked); i >= 0 {
			marked = wide + 1 + i
			first = max(slices.IndexFunc(rows[marked].cells, func(cell string) bool { return parseStateCell(cell).name != "" }), 0)
		}
	}
	width := 0
	for _, row := range rows[marked:] {
		width = max(width, len(row.cells))
	}
	best, bestScore := -1, -2
	for i, row := range rows[:marked] {
		if len(row.cells) <= first+1 {
			continue
		}
		score := 0
		if corner := row.cells[first]; isCorner(corner) {
			score += 2
		} else if strings.Contains(corner, " ") {
			score--
		}
		if len(row.cells) >= width {
			score += 2
		}
		// Of two headers, such as "Input" above "0, 1", the lower has the symbols.
		if score > bestScore || score == bestScore && row.cells[first] == "" {
			best, bestScore = i, score
		}
	}
	if r.line = 0; best < 0 || best == len(rows)-1 {
		r.fail("a table needs a header of symbols and then a row for each state, with commas, semicolons or tabs between the cells")
	}
	header = rows[best]
	if corner := header.cells[first]; utf8.RuneCountInString(corner) == 1 && !isCorner(corner) {
		r.line = header.line
		r.warn(quote(corner) + " stands above the states, so it is not read as a symbol; the header's first cell is usually empty")
	}
	return header, rows[best+1:], first
}

func (row tableRow) isMarked() bool {
	cell := parseStateCell(row.first())
	return cell.start || cell.accept
}

// isCorner reports whether a cell is what people put above the states.
func isCorner(cell string) bool {
	cell = strings.ToLower(cell)
	return slices.Contains([]string{"", "δ", "∆", "delta", "q", "状態"}, cell) || strings.ContainsAny(cell, `\/`) && !strings.Contains(cell, " ") ||
		strings.HasSuffix(cell, "state") || strings.HasSuffix(cell, "states")
}

// withoutLegend drops the prose below a table: last rows of one cell that has a
// space in it, and that no move leads to.
func (r *reader) withoutLegend(rows []tableRow) []tableRow {
	const longestLegend = 20
	for dropped := 0; len(rows) > 1 && dropped < longestLegend; dropped++ {
		last, above := rows[len(rows)-1], rows[:len(rows)-1]
		name := parseStateCell(last.first()).name
		if last.first() != last.cells[len(last.cells)-1] || !strings.Contains(name, " ") || name[0] == '<' || name[0] == '{' ||
			slices.ContainsFunc(above, func(row tableRow) bool { return slices.Contains(row.cells, name) }) {
			break
		}
		r.line, rows = last.line, above
		r.warn(quote(last.first()) + " is taken for a remark, and ignored")
	}
	return rows
}

func isEpsilonName(text string) bool {
	return slices.Contains([]string{"ε", "ϵ", "ɛ", "𝜀", "λ", "@", "<@>", `\e`, "eps", "epsilon", "lambda", "*epsilon*", "ε-move", "ε-moves"}, strings.ToLower(text))
}

// tableColumns returns the labels of each column; "a, b" has two.
func (r *reader) tableColumns(headings []string) [][]automata.Label {
	columns := make([][]automata.Label, len(headings))
	taken := map[automata.Label]bool{}
	for i, heading := range headings {
		parts := []string{heading}
		if len(heading) > 2 && heading[0] != '[' || heading == "" {
			parts = splitNames(heading, ",")
		}
		for _, part := range parts {
			label := automata.Epsilon
			if class, isRange := parseRanges(part); isRange {
				label = r.builder.Label(class)
			} else if len(part) > 2 && part[0] == '[' {
				class, err := alphabet.ParseClass(part)
				if err != nil || class.Size() == 0 {
					r.fail("the heading " + quote(part) + " is no class of characters; a name with a [ is written <like this>")
				}
				label = r.builder.Label(class)
			} else if !isEpsilonName(part) {
				label = r.symbol(literal(part))
				r.doubtHeading(part)
			}
			if taken[label] {
				r.fail("the header has " + quote(part) + " twice")
			}
			columns[i], taken[label] = append(columns[i], label), true
		}
	}
	return columns
}

// doubtHeading warns of a symbol that was probably meant as something else.
func (r *reader) doubtHeading(heading string) {
	switch {
	case heading == "?" || heading == "å" || heading == "ë":
		r.warn("the heading " + heading + " is read as a symbol; if it was ε or λ, the file's encoding has lost that, so save it as UTF-8 or write eps")
	case slices.Contains([]string{"final", "accept", "accepting", "start", "initial"}, strings.ToLower(heading)):
		r.warn("the heading " + heading + " is read as a symbol; start and accepting states are marked with → and * before their names")
	case len(heading) > 2 && heading[0] != '<' && strings.ContainsAny(heading, ` '"/|`):
		r.warn("the heading " + quote(heading) + " is read as one symbol of that name")
	case strings.ContainsFunc(heading, func(c rune) bool { return '！' <= c && c <= '～' }):
		r.warn("the heading " + heading + " has full-width characters, which are other symbols than the plain ones")
	}
}
