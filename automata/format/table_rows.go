package format

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"
)

// A tableRow has trimmed cells, the last of which is not empty.
type tableRow struct {
	line  int
	cells []string
}

// first returns the first cell that is not empty.
func (row tableRow) first() string {
	return row.cells[slices.IndexFunc(row.cells, func(cell string) bool { return cell != "" })]
}

// splitRows returns the rows that are not blank or comments.
func (r *reader) splitRows(text string) (rows []tableRow) {
	delimiter := findDelimiter(text)
	records := csv.NewReader(strings.NewReader(text))
	records.Comma, records.FieldsPerRecord, records.LazyQuotes = delimiter, -1, true
	records.TrimLeadingSpace = delimiter != '\t'
	for {
		cells, err := records.Read()
		if bad := (*csv.ParseError)(nil); errors.As(err, &bad) {
			r.line = bad.Line
			r.fail(bad.Err.Error())
		} else if err == io.EOF {
			return rows
		}
		check(err)
		r.line, _ = records.FieldPos(0)
		r.spend(20 * (len(cells) + 4))
		if cells = tidyCells(cells, delimiter); len(cells) > 0 && !isAside(cells) {
			rows = append(rows, tableRow{r.line, cells})
		}
	}
}

// isAside reports whether a row is a comment, Excel's
// note of the delimiter, or a fence copied from Markdown.
func isAside(cells []string) bool {
	return len(cells) == 1 && (strings.HasPrefix(cells[0], "# ") || strings.HasPrefix(cells[0], "sep=") || strings.HasPrefix(cells[0], "```"))
}

// findDelimiter picks the tab, semicolon or comma that most lines have outside
// quotes and brackets, in that order if they tie.
func findDelimiter(text string) rune {
	const candidates, sample = "\t;,", 1 << 16
	var lines [len(candidates)]int
	for line := range strings.Lines(text[:min(len(text), sample)]) {
		var seen [len(candidates)]bool
		closer, escaped := rune(0), false
		for _, c := range strings.TrimRight(line, " \t\r\n") {
			inside := closer != 0
			if k := strings.IndexRune(`"{<[`, c); !inside && k >= 0 {
				closer = rune(`"}>]`[k])
			} else if c == closer && !escaped {
				closer = 0
			}
			escaped = !escaped && c == '\\'
			if i := strings.IndexRune(candidates, c); i >= 0 && !inside && !seen[i] {
				seen[i] = true
				lines[i]++
			}
		}
	}
	if lines == [len(candidates)]int{} && !strings.Contains(text, "\t") {
		return ','
	}
	return rune(candidates[slices.Index(lines[:], slices.Max(lines[:]))])
}

// tidyCells trims cells, joins a set that was typed without quotes around it,
// and drops the empty cells at the end.
func tidyCells(cells []string, delimiter rune) (tidy []string) {
	for i := 0; i < len(cells); i++ {
		cell := strings.TrimFunc(cells[i], func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' })
		if strings.HasPrefix(parseStateCell(cell).name, "{") && !strings.Contains(cell, "}") {
			rest := cells[i+1:]
			if end := slices.IndexFunc(rest, func(c string) bool { return strings.ContainsAny(c, "{}") }); end >= 0 && len(strings.TrimSpace(rest[end])) > 1 && len(cell) > 1 {
				cell, i = strings.TrimSpace(cell+string(delimiter)+strings.Join(rest[:end+1], string(delimiter))), i+end+1
			}
		}
		tidy = append(tidy, cell)
	}
	for len(tidy) > 0 && tidy[len(tidy)-1] == "" {
		tidy = tidy[:len(tidy)-1]
	}
	return tidy
}
