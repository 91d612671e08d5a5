package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"falisp/automata/alphabet"
)

const intendedHint = "; :labels 'intended (--labels intended) reads it as it was probably meant"

// A jflapLabel is what an edge reads: any one of some sequences of classes.
type jflapLabel struct {
	alternatives [][]alphabet.Class
	warning      string
}

func labelOf(warning string, classes ...alphabet.Class) jflapLabel {
	return jflapLabel{[][]alphabet.Class{classes}, warning}
}

// parseJFLAPLabel reads a label as JFLAP does, or else as it was meant.
func parseJFLAPLabel(read string, asIntended bool) jflapLabel {
	trimmed := strings.TrimSpace(read)
	if strings.Contains(read, "[") {
		return bracketedLabel(read, trimmed)
	}
	var doubt string
	var meant jflapLabel
	parts := strings.Split(strings.ReplaceAll(trimmed, "、", ","), ",")
	class, isRange := parseRange(trimmed)
	switch {
	case trimmed == "" && read != "":
		return labelOf("the space is a symbol; an empty move has nothing in its label", classesOf(read)...)
	case len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return strings.TrimSpace(part) == "" }):
		doubt = "JFLAP takes that for one string, commas and all, and not for a choice"
		for _, part := range parts {
			meant.alternatives = append(meant.alternatives, parseJFLAPLabel(part, true).alternatives...)
		}
	case isRange && sameSort(trimmed):
		doubt, meant = "JFLAP takes that for three characters, and not for a range", labelOf("", class)
	case trimmed == "λ" || trimmed == "ε" || trimmed == "ϵ":
		doubt, meant = "JFLAP takes a typed "+trimmed+" for a letter, and not for an empty move", labelOf("")
	case trimmed != read:
		doubt, meant = "JFLAP reads the spaces around it as symbols", labelOf("", classesOf(trimmed)...)
	default:
		return labelOf("", classesOf(read)...)
	}
	if asIntended {
		return meant
	}
	return labelOf(doubt+intendedHint, classesOf(read)...)
}

// bracketedLabel reads a label with a [, of which JFLAP handles only [x-y].
func bracketedLabel(read, trimmed string) jflapLabel {
	if len(trimmed) > 2 && trimmed[0] == '[' && strings.HasSuffix(trimmed, "]") {
		if class, ok := parseRange(trimmed[1 : len(trimmed)-1]); ok {
			return labelOf("", class)
		}
		if class, err := alphabet.ParseClass(trimmed); err == nil && class.Size() > 0 {
			return labelOf(fmt.Sprintf("it is read as the class %s, which JFLAP itself mishandles", quote(class.Bracketed())), class)
		}
	}
	return labelOf("it is read as plain characters; JFLAP itself mishandles a [ that is not in a range such as [0-9]", classesOf(read)...)
}

// parseRange reads x-y.
func parseRange(text string) (alphabet.Class, bool) {
	if utf8.RuneCountInString(text) != 3 {
		return alphabet.Class{}, false
	}
	r := []rune(text)
	return alphabet.Chars(alphabet.Range{Lo: r[0], Hi: r[2]}), r[1] == '-' && r[0] <= r[2]
}

// sameSort reports whether both ends of x-y are digits, or letters of one case.
func sameSort(text string) bool {
	r := []rune(text)
	return slices.ContainsFunc([]func(rune) bool{unicode.IsDigit, unicode.IsLower, unicode.IsUpper},
		func(is func(rune) bool) bool { return is(r[0]) && is(r[2]) })
}
