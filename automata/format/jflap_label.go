package format

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/internal/abandon"
	"falisp/automata/regex"
)

// To JFLAP, a label is a string of characters, or a range written exactly [x-y].
// Authors often mean more: a choice, a range, an empty move or a regex. Such a
// label is read as JFLAP reads it, with a warning, or on request as it was meant.

const intendedHint = "; :labels 'intended (--labels intended) reads it as it was probably meant"

// A jflapLabel is what an edge reads: any of its words, or any word of its languages.
type jflapLabel struct {
	words     [][]alphabet.Class
	languages []*automata.Machine // minimal DFAs
	warning   string
}

func labelOf(warning string, word ...alphabet.Class) jflapLabel {
	return jflapLabel{words: [][]alphabet.Class{word}, warning: warning}
}

// parseLabel reads a label as JFLAP does, or else as it was meant.
func (j *jflapReader) parseLabel(read string) jflapLabel {
	trimmed := strings.TrimSpace(read)
	if class, isRange := parseJFLAPRange(read); isRange {
		return labelOf("", class)
	}
	parts := choicesIn(trimmed)
	if strings.Contains(read, "[") && parts == nil {
		return bracketedLabel(read, trimmed)
	}
	var doubt string
	var meant jflapLabel
	class, isRange := parseRanges(trimmed)
	switch tree := regexIn(trimmed); {
	case trimmed == "" && read != "":
		return labelOf("the space is a symbol; an empty move has nothing in its label", classesOf(read)...)
	case parts != nil:
		doubt = "JFLAP takes that for one string, separators and all, and not for a choice"
		meant = j.anyOf(parts)
	case isRange:
		doubt = "JFLAP takes that for plain characters, and not for a range"
		meant = labelOf("", class)
	case trimmed == "λ" || trimmed == "ε" || trimmed == "ϵ":
		doubt = "JFLAP takes a typed " + trimmed + " for a letter, and not for an empty move"
		meant = labelOf("")
	case tree != nil:
		doubt = "JFLAP takes that for plain characters, and not for a regular expression"
		meant = j.languageOf(tree)
	case trimmed != read:
		doubt = "JFLAP reads the spaces around it as symbols"
		meant = labelOf("", classesOf(trimmed)...)
	default:
		return labelOf("", classesOf(read)...)
	}
	if j.opts.AsIntended {
		return meant
	}
	return labelOf(doubt+intendedHint, classesOf(read)...)
}

func (j *jflapReader) anyOf(parts []string) (label jflapLabel) {
	for _, part := range parts {
		one := j.parseLabel(part)
		label.words = append(label.words, one.words...)
		label.languages = append(label.languages, one.languages...)
	}
	return label
}

// languageOf builds a regex's DFA, but only if it is going to be used.
func (j *jflapReader) languageOf(tree *regex.Regex) jflapLabel {
	if !j.opts.AsIntended {
		return jflapLabel{}
	}
	nfa, err := automata.Thompson(j.ctx, tree, j.opts.Options)
	abandon.If(err)
	dfa, err := automata.Minimize(j.ctx, nfa, automata.Hopcroft, j.opts.Options)
	abandon.If(err)
	return jflapLabel{languages: []*automata.Machine{dfa}}
}

// regexIn returns the regex that a label such as 1(0+1) or a* is, or nil.
func regexIn(label string) *regex.Regex {
	isOtherSign := func(c rune) bool { return !isLetterOrDigit(c) && !strings.ContainsRune("()+|* ", c) }
	if !strings.ContainsAny(label, "+|*") || strings.ContainsFunc(label, isOtherSign) {
		return nil
	}
	tree, err := parseJFLAPRegex(intendedRegex(label))
	if err != nil || !strings.ContainsFunc(label, isLetterOrDigit) {
		return nil
	}
	return tree
}

func isLetterOrDigit(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// choicesIn splits a label such as "0,1" or "a | b", or returns nil. Any words may
// stand between commas, but only single symbols and ranges between the other signs.
func choicesIn(label string) []string {
	if strings.Count(label, "[") == 1 {
		if _, err := alphabet.ParseClass(label); err == nil {
			return nil
		}
	}
	if parts := splitAtAny(label, ",，、"); len(parts) > 1 {
		return parts
	}
	isWord := func(part string) bool {
		_, isRange := parseRanges(strings.Trim(part, "[]"))
		return utf8.RuneCountInString(part) > 1 && !isRange
	}
	if parts := splitAtAny(label, "|+ "); len(parts) > 1 && !slices.ContainsFunc(parts, isWord) {
		return parts
	}
	return nil
}

// splitAtAny returns the trimmed pieces between separators, but no empty ones.
func splitAtAny(text, separators string) (parts []string) {
	for part := range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune(separators, c) }) {
		if trimmed := strings.TrimSpace(part); trimmed != "" {
			parts = append(parts, trimmed)
		}
	}
	return parts
}

// parseJFLAPRange reads [x-y], where x and y are any characters.
func parseJFLAPRange(read string) (alphabet.Class, bool) {
	r := []rune(strings.TrimSpace(read))
	if len(r) != 5 || r[0] != '[' || r[2] != '-' || r[4] != ']' || r[1] > r[3] {
		return alphabet.Class{}, false
	}
	return alphabet.Chars(alphabet.Range{Lo: r[1], Hi: r[3]}), true
}

// bracketedLabel reads a label with a [ that is not a range, which JFLAP mishandles.
func bracketedLabel(read, trimmed string) jflapLabel {
	if class, err := alphabet.ParseClass(trimmed); err == nil && class.Size() > 0 {
		return labelOf("it is read as the class "+quote(class.Bracketed())+", which JFLAP itself mishandles", class)
	}
	return labelOf("it is read as plain characters; JFLAP itself mishandles a [ that is not in a range such as [0-9]",
		classesOf(read)...)
}

var rangeSigns = strings.NewReplacer("...", "-", "..", "-", "…", "-", "–", "-")

// parseRanges reads 0-9 or 0..9, or several ranges such as a-zA-Z. Both ends of
// each are digits, or letters of one case.
func parseRanges(text string) (alphabet.Class, bool) {
	var ranges []alphabet.Range
	for r := range slices.Chunk([]rune(rangeSigns.Replace(text)), 3) {
		if len(r) < 3 || r[1] != '-' || r[0] > r[2] || !sameSort(r[0], r[2]) {
			return alphabet.Class{}, false
		}
		ranges = append(ranges, alphabet.Range{Lo: r[0], Hi: r[2]})
	}
	return alphabet.Chars(ranges...), ranges != nil
}

func sameSort(a, b rune) bool {
	return unicode.IsDigit(a) && unicode.IsDigit(b) ||
		unicode.IsLower(a) && unicode.IsLower(b) ||
		unicode.IsUpper(a) && unicode.IsUpper(b)
}
