package format

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"falisp/automata"
	"falisp/automata/internal/abandon"
)

// JFLAP, DOT and Mata files say what they are in their first words. AT&T text,
// tables and lists do not, and are known by their shape. Only the start of a text
// is looked at, and a text need not be free of faults to be recognised.

const sampleSize = 1 << 16

// ForExtension returns the format that a file extension, in lower case and
// without its dot, stands for.
func ForExtension(extension string) (Format, bool) {
	switch extension {
	case "jflap":
		return JFLAP, true
	case "gv":
		return DOT, true
	}
	if !slices.Contains(Formats(), Format(extension)) {
		return "", false
	}
	return Format(extension), true
}

// Detect tells a text's format by its content. It reports false if the text is in
// none of the formats, as a regular expression or prose is.
func Detect(text string) (Format, bool) {
	format, _ := detect(text)
	return format, format != ""
}

// Choose returns the format in which to read a file: that of its extension, unless
// that is unknown, or the text is clearly in another format.
func Choose(extension, text string) (Format, bool) {
	named, isKnown := ForExtension(extension)
	found, isSure := detect(text)
	isSheet := func(f Format) bool { return f == CSV || f == TSV || f == Text }
	switch {
	case isSheet(named) && isSheet(found):
	case named == ATT && isSheet(found) && startsWithNumbers(sampleOf(text)):
	case isSure || !isKnown:
		return found, found != ""
	}
	return named, true
}

func sampleOf(text string) string {
	text = strings.TrimPrefix(text, "\uFEFF")
	if len(text) <= sampleSize {
		return text
	}
	if end := strings.LastIndexByte(text[:sampleSize], '\n'); end > 0 {
		return text[:end]
	}
	return text[:sampleSize]
}

func detect(text string) (format Format, isSure bool) {
	sample := sampleOf(text)
	switch body := afterComments(sample); {
	case isJFLAP(body):
		return JFLAP, true
	case isDOT(body):
		return DOT, true
	case isMata(body):
		if strings.Contains(firstWords(body, 1)[0], "-") {
			return Mata, true
		}
		return VATA, true
	case isATT(sample, len(text) > sampleSize):
		return ATT, true
	}
	return detectSheet(sample)
}

// afterComments skips white space, and the comments of DOT and Mata.
func afterComments(text string) string {
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		size := dotCommentSize(text)
		if size == 0 {
			return text
		}
		text = text[size:]
	}
}

func isJFLAP(body string) bool {
	hasPrologue := strings.HasPrefix(body, "<?xml") || strings.HasPrefix(body, "<!")
	isStructure := strings.HasPrefix(body, "<structure ") || strings.HasPrefix(body, "<structure>")
	return hasPrologue && strings.Contains(body, "<structure") || isStructure && strings.Contains(body, "type")
}

func isDOT(body string) bool {
	head, _, hasBrace := strings.Cut(body, "{")
	words := strings.Fields(strings.ToLower(strings.Join(firstWords(head, 4), " ")))
	if len(words) > 0 && words[0] == "strict" {
		words = words[1:]
	}
	if !hasBrace || len(words) == 0 {
		return false
	}
	hasOneName := len(words) <= 2 || strings.ContainsAny(words[1][:1], `"</`)
	return hasOneName && (words[0] == "digraph" || words[0] == "graph" && strings.Contains(body, "--"))
}

// firstWords returns up to count words, and does not look at the rest of the text.
func firstWords(text string, count int) (words []string) {
	for word := range strings.FieldsSeq(text) {
		words = append(words, word)
		if len(words) == count {
			break
		}
	}
	return words
}

func isMata(body string) bool {
	hasHeader := len(body) >= len("@NFA") && body[0] == '@' && body[2:4] == "FA"
	return hasHeader && (strings.Contains(body, "%Initial") || strings.Contains(body, "%Final") ||
		strings.Contains(body, "%Alphabet") || strings.Contains(body, "%States"))
}

// isATT wants a move first, and only moves and accepting states after it. Three
// numbers could also be a line of a list, so a short text must show more than that.
func isATT(sample string, isCut bool) bool {
	lines, hasOwnShape := 0, false
	for line := range strings.Lines(sample) {
		fields := splitATT(strings.TrimRight(line, "\r\n"), nil)
		if len(fields) == 0 || fields[0] == "--" {
			continue
		}
		isMove := len(fields) >= 3 && len(fields) <= 5 && isNumber(fields[1])
		if !isNumber(fields[0]) || !isMove && (lines == 0 || len(fields) > 2) {
			return false
		}
		lines++
		if !isMove || len(fields) > 3 && fields[2] == fields[3] || isCut && !isNumber(fields[2]) {
			hasOwnShape = true
		}
	}
	return hasOwnShape && lines > 1
}

func startsWithNumbers(sample string) bool {
	line, _, _ := strings.Cut(strings.TrimSpace(sample), "\n")
	fields := strings.Fields(line)
	return len(fields) > 2 && isNumber(fields[0]) && isNumber(fields[1]) && !strings.ContainsAny(sample, ":→>")
}

// detectSheet is sure of a table or a list that has a start state or a list's
// header. It is not sure of rows that merely name each other.
func detectSheet(sample string) (format Format, isSure bool) {
	var err error
	defer abandon.Recover(&err) // what cannot be split into rows is no sheet
	r := &reader{ctx: context.Background(), opts: ReadOptions{Options: automata.Options{}.WithDefaults()}}
	s := r.splitSheet(sample)
	var wide []row
	narrow := 0 // declarations, lone marked names, and headers of one symbol
	for _, row := range s.rows {
		_, isDeclaration := parseDeclaration(s.text(row))
		if isDeclaration || row.isLone() && (row.isMarked() || row.isWide()) {
			narrow++
		} else if move := s.asMove(row); len(move.cells) > 1 && !isSpacedRegex(move, s.delimiter) {
			wide = append(wide, move)
		}
	}
	_, hasHeader := findListHeader(s.rows)
	isSure = wide != nil && len(wide)+narrow > 1 && (hasHeader || slices.ContainsFunc(s.rows, s.showsStart))
	if !isSure && (len(wide) < 2 || 2*len(wide) <= len(s.rows) || !namesItsRows(wide)) {
		return "", false
	}
	switch s.delimiter {
	case ',', ';':
		return CSV, isSure
	case '\t':
		return TSV, isSure
	}
	return Text, isSure
}

// showsStart reports whether a row marks a start state, or heads a column that does.
func (s sheet) showsStart(row row) bool {
	if d, ok := parseDeclaration(s.text(row)); ok {
		return d.kind == declaresStart
	}
	if d, ok := parseBareDeclaration(row); ok && len(membersOf(d.values)) == 1 {
		return d.kind == declaresStart
	}
	if s.delimiter == ' ' { // where an arrow in the middle may be a grammar's
		return parseMarks(row.first()).start
	}
	return slices.ContainsFunc(row.cells, func(cell string) bool {
		return parseMarks(cell).start || flagOf(cell) == saysIfStart
	})
}

// isSpacedRegex reports whether a row is like "a + b" or "(0 | 1)* 1".
func isSpacedRegex(row row, delimiter rune) bool {
	isOperator := func(cell string) bool {
		return cell == "+" || cell == "∪" || strings.Contains(cell, "|") || strings.LastIndex(cell, "*") > 0
	}
	if delimiter == '|' {
		return row.indent() == 0 && len(row.cells) == 2 || strings.ContainsAny(strings.Join(row.cells, ""), "()")
	}
	return delimiter == ' ' && !parseMarks(row.first()).start && slices.ContainsFunc(row.cells, isOperator)
}

// namesItsRows reports whether at least half of the rows end in a name that
// starts some row.
func namesItsRows(rows []row) bool {
	var names []string
	for _, row := range rows {
		names = append(names, parseMarks(row.first()).name)
	}
	states, linked := indexOf(names), 0
	for _, row := range rows {
		if states.mentions(row.cells[len(row.cells)-1]) {
			linked++
		}
	}
	return 2*linked >= len(rows)
}
