package lexer

// This file makes text fit for generated source code, in which a user's words must stay words.

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// selectLines keeps the lines between "$IF NAME" and "$END" only if NAME holds, and
// those between "$IF !NAME" and "$END" only if it does not. Such parts may nest.
func selectLines(template string, holds map[string]bool) string {
	var kept strings.Builder
	var open []bool
	for line := range strings.Lines(template) {
		condition, opens := strings.CutPrefix(strings.TrimSpace(line), "$IF ")
		name, negated := strings.CutPrefix(condition, "!")
		switch {
		case opens:
			open = append(open, holds[name] != negated)
		case condition == "$END":
			open = open[:len(open)-1]
		case !slices.Contains(open, false):
			kept.WriteString(line)
		}
	}
	return kept.String()
}

// quoteC escapes all that could end a literal, or form a trigraph.
func quoteC(text string) string {
	var b strings.Builder
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || strings.IndexByte(`"\?`, c) >= 0 {
			fmt.Fprintf(&b, `\%03o`, c)
		} else {
			b.WriteByte(c)
		}
	}
	return `"` + b.String() + `"`
}

// comment makes text safe after //: one line that cannot join the next.
func comment(text string) string {
	const longest = 90
	runes := []rune(text)
	if len(runes) > longest {
		runes = append(runes[:longest], '…')
	}
	text = strings.TrimSpace(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return '·'
		}
		return r
	}, string(runes)))
	if strings.HasSuffix(text, `\`) || strings.HasSuffix(text, "??/") {
		text += " ."
	}
	return text
}

// identifier keeps the ASCII letters and digits of a name, and numbers the rest.
func identifier(name string) string {
	var b strings.Builder
	for _, r := range name {
		switch {
		case r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)):
			b.WriteRune(r)
		case r == '_' || r == '-' && len(name) > 1:
			b.WriteByte('_')
		default:
			fmt.Fprintf(&b, "_%X", r)
		}
	}
	return b.String()
}
