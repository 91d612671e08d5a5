package format

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// A label, on an edge, in a list of moves or above a column, is items with commas between them.
// An item is ε or another spelling of it, a character, a range such as 0-9, a
// class such as [^a], or the name of a symbol. Quotes or <…> take it literally.

// A labelReader reads each label once, and so warns of it once.
type labelReader struct {
	*reader
	known     map[string][]automata.Label
	sightings []sighting
	firstLine map[sighting]int
}

func newLabelReader(r *reader) *labelReader {
	return &labelReader{reader: r, known: map[string][]automata.Label{}, firstLine: map[sighting]int{}}
}

// remember returns the labels of a text, which read makes the first time.
func (l *labelReader) remember(text string, read func(string) []automata.Label) []automata.Label {
	labels, ok := l.known[text]
	if !ok {
		labels = read(text)
		l.known[text] = labels
		l.spend(len(text))
	}
	return labels
}

// cell reads a label in a table or a list, where a whole cell may be any <name>.
func (l *labelReader) cell(text string) []automata.Label {
	if literal(text) != text {
		return l.remember(text, l.typedName)
	}
	return l.typed(text)
}

// typed reads a label that a person wrote.
func (l *labelReader) typed(text string) []automata.Label {
	if isChar(text) {
		return l.remember(text, l.typedItem)
	}
	labels := l.remember(text, l.typedList)
	if labels == nil {
		l.fail("the label " + quote(text) + " has no symbol in it; a comma as a symbol is written ','")
	}
	return labels
}

func (l *labelReader) typedList(text string) []automata.Label {
	text = withoutDollars(text)
	if len(text) > 2 && text[0] == '{' && text[1] != ',' && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	}
	return l.typedItems(splitItems(text, ",\n，、"))
}

// withoutDollars takes off the signs that TeX has around mathematics.
func withoutDollars(text string) string {
	if len(text) > 2 && text[0] == '$' && text[1] != ',' && strings.IndexByte(text[1:], '$') == len(text)-2 {
		return cmp.Or(strings.TrimSpace(text[1:len(text)-1]), text)
	}
	return text
}

func (l *labelReader) typedItems(items []string) (labels []automata.Label) {
	items = detachEllipses(items)
	for i, item := range items {
		some, isElided := l.elided(items, i)
		if !isElided {
			some = l.typedItem(item)
		}
		labels = append(labels, some...)
		l.spend(0)
	}
	return labels
}

func (l *labelReader) typedItem(item string) []automata.Label {
	item = withoutDollars(item)
	if class, isRange := typedRange(item); isRange {
		return l.classLabel(class)
	}
	isEnclosed := len(item) > 2 && enclosedSize(item) == len(item)
	switch {
	case isEpsilonName(item):
		return []automata.Label{automata.Epsilon}
	case isEnclosed && item[0] == '[':
		return l.bracketed(item)
	case isEnclosed && item[0] == '<':
		return l.typedName(item)
	case isEnclosed:
		return l.enclosedItem(item)
	}
	if parts := alternatives(item); parts != nil {
		return l.typedItems(parts)
	}
	item = withoutPointZero(item)
	l.notice(item, noDoubt)
	return []automata.Label{l.symbol(item)}
}

// typedName reads a <name>.
func (l *labelReader) typedName(item string) []automata.Label {
	if item == "<@>" {
		return []automata.Label{automata.Epsilon}
	}
	name := literal(item)
	if isOpenFstEpsilon(name) {
		l.notice(name, openFstEpsilon)
	}
	return []automata.Label{l.symbol(name)}
}

// isOpenFstEpsilon reports whether a name, in angle brackets, is the empty move to other tools.
func isOpenFstEpsilon(name string) bool {
	return strings.EqualFold(name, "eps") || strings.EqualFold(name, "epsilon")
}

func (l *labelReader) enclosedItem(item string) []automata.Label {
	switch item[0] {
	case '[':
		return l.classLabel(l.parseClass(item))
	case '<':
		return []automata.Label{l.symbol(literal(item))}
	}
	return []automata.Label{l.symbol(unescape(item[1 : len(item)-1]))}
}

func (l *labelReader) classLabel(class alphabet.Class) []automata.Label {
	return []automata.Label{l.builder.Label(class)}
}

func (r *reader) parseClass(text string) alphabet.Class {
	class, err := alphabet.ParseClass(text)
	if err != nil || class.Size() == 0 {
		r.fail(quote(text) + " is not a class of characters; a name with a [ is written <like this>")
	}
	return class
}

var epsilonNames = []string{
	"ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "𝜆", "@", "<@>", `\e`, "eps", "epsilon", "lambda", "*epsilon*", "ε-move", "ε-moves",
	`\epsilon`, `\varepsilon`, `\lambda`,
}

func isEpsilonName(text string) bool {
	return slices.Contains(epsilonNames, strings.ToLower(withoutDollars(text)))
}

// splitItems splits at separators, but not inside quotes, a class or a <name>.
func splitItems(text, separators string) (items []string) {
	isSeparator := func(c rune) bool { return strings.ContainsRune(separators, c) }
	for {
		text = strings.TrimLeft(text, separators+" \t\r\n")
		if text == "" {
			return items
		}
		size := enclosedSize(text)
		next, _ := utf8.DecodeRuneInString(strings.TrimLeft(text[size:], " "))
		if size == 0 || size < len(text) && !isSeparator(next) {
			size = strings.IndexFunc(text, isSeparator)
		}
		if size < 0 {
			size = len(text)
		}
		items = append(items, strings.TrimRight(text[:size], " \t\r"))
		text = text[size:]
	}
}

// enclosedSize returns the length of the quoted text, class or <name> that starts
// text, or 0. A bracket that is an item of its own, as in "<, =, >", opens nothing.
func enclosedSize(text string) int {
	_, second := utf8.DecodeRuneInString(text[1:])
	switch {
	case text[0] == '\'' && strings.HasPrefix(text[1+second:], "'"):
		return second + 2
	case text[0] == '\'' && !strings.HasPrefix(text, "',"):
		return max(endOfQuoted(text, 0), 0)
	case text[0] == '"':
		return max(endOfQuoted(text, 0), 0)
	case text[0] == '<' && !strings.HasPrefix(text, "<,"):
		_, size, _ := alphabet.ScanName(text)
		return size
	case text[0] == '[' && !strings.HasPrefix(text, "[, ") && !strings.HasPrefix(text, "[,\n"):
		return classSize(text)
	}
	return 0
}

// classSize returns the length of the class that starts text, or 0.
func classSize(text string) int {
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case text[i] == '[' && !strings.HasPrefix(text[i:], "[:"):
			return 0
		case text[i] == ']' && !strings.HasPrefix(text[i-1:], ":]]"):
			return i + 1
		}
	}
	return 0
}
