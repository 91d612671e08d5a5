package lexer

import (
	"fmt"
	"strings"
)

// A dialect has the statements of direct code in one language, as formats.
type dialect struct {
	indent                     string
	skipRun                    string // moves past the bytes of a numbered set
	skipBlanks                 string // likewise, where a run is mostly of one byte or none
	atEnd                      string
	isByte                     string
	inSet                      string
	isWide                     string
	when                       string // a condition and a statement
	openSwitch                 string
	betweenCases, betweenLines string // of one branch of a switch
	move                       string // takes a byte, and goes to a numbered state
	newLine                    string // likewise, for a newline
	accept                     string // a kind's constant
	jump                       string
}

var cDialect = dialect{
	indent:       "    ",
	skipRun:      "p = scanner_skip_set(p, end, scanner_sets[%d]);",
	skipBlanks:   "while (p < end && scanner_sets[%d][*p]) { p++; }",
	atEnd:        "p == end",
	isByte:       "*p == %s",
	inSet:        "scanner_sets[%d][*p]",
	isWide:       "*p >= 0x80",
	when:         "if (%s) { %s }",
	openSwitch:   "switch (*p) {",
	betweenCases: ": case ",
	betweenLines: ":\ncase ",
	move:         "p++; goto state%d;",
	newLine:      "p++; line++; column = 1; counted = p; goto state%d;",
	accept:       "kind = %s; goto found;",
	jump:         "goto %s;",
}

const goSkipRun = "for at < uint(len(text)) && scannerSets[%d][text[at]] != 0 {\n\tat++\n}"

var goDialect = dialect{
	indent:       "\t",
	skipRun:      goSkipRun,
	skipBlanks:   goSkipRun,
	atEnd:        "at >= uint(len(text))",
	isByte:       "text[at] == %s",
	inSet:        "scannerSets[%d][text[at]] != 0",
	isWide:       "text[at] >= utf8.RuneSelf",
	when:         "if %s {\n\t%s\n}",
	openSwitch:   "switch text[at] {",
	betweenCases: ", ",
	betweenLines: ",\n\t",
	move:         "at++\n\tgoto state%d",
	newLine:      "at++\n\tline, lineStart = line+1, at\n\tgoto state%d",
	accept:       "kind = %s\ngoto found",
	jump:         "goto %s",
}

func (d dialect) indented(text string) string {
	return d.indent + strings.ReplaceAll(text, "\n", "\n"+d.indent)
}

// byteLiterals writes bytes so that both C and Go read them.
func byteLiterals(bytes []byte) []string {
	literals := make([]string, len(bytes))
	for i, c := range bytes {
		if c < ' ' || c > '~' || c == '\'' || c == '\\' {
			literals[i] = fmt.Sprintf("0x%02X", c)
		} else {
			literals[i] = fmt.Sprintf("'%c'", c)
		}
	}
	return literals
}
