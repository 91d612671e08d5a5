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
	parts := choicesIn(trimmed)
	if strings.Contains(read, "[") && parts == nil {
		return bracketedLabel(read, trimmed)
	}
	var doubt string
	var meant jflapLabel
	class, isRange := parseRanges(trimmed)
	switch {
	case trimmed == "" && read != "":
		return labelOf("the space is a symbol; an empty move has nothing in its label", classesOf(read)...)
	case parts != nil:
		doubt = "JFLAP takes that for one string, separators and all, and not for a choice"
		for _, part := range parts {
			meant.alternatives = append(meant.alternatives, parseJFLAPLabel(part, true).alternatives...)
		}
	case isRange:
		doubt, meant = "JFLAP takes that for plain characters, and not for a range", labelOf("", class)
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

// choicesIn splits a label such as "0,1" or "a | b", or returns nil. Any words may
// stand between commas, but only single symbols and ranges between the other signs.
func choicesIn(label string) []string {
	if _, err := alphabet.ParseClass(label); err == nil && strings.Count(label, "[") == 1 {
		return nil
	}
	for i, separators := range []string{",，、", "|+ "} {
		var parts []string
		for part := range strings.FieldsFuncSeq(label, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
			if part = strings.TrimSpace(part); part != "" {
				parts = append(parts, part)
			}
		}
		if len(parts) > 1 && (i == 0 || !slices.ContainsFunc(parts, func(part string) bool {
			_, isRange := parseRanges(strings.Trim(part, "[]"))
			return utf8.RuneCountInString(part) > 1 && !isRange
		})) {
			return parts
		}
	}
	return nil
}

// parseRanges reads 0-9, or several such as a-zA-Z.
func parseRanges(text string) (alphabet.Class, bool) {
	var ranges []alphabet.Range
	for three := range slices.Chunk([]rune(text), 3) {
		if _, ok := parseRange(string(three)); !ok || !sameSort(string(three)) {
			return alphabet.Class{}, false
		}
		ranges = append(ranges, alphabet.Range{Lo: three[0], Hi: three[2]})
	}
	return alphabet.Chars(ranges...), ranges != nil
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
