package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// A label, on an edge or in a list of moves, is items with commas between them.
// An item is ε or another spelling of it, a character, a range such as 0-9, a
// class such as [^a], or the name of a symbol. Quotes or <…> take it literally.

// A labelReader reads each label once, and so warns of it once.
type labelReader struct {
	*reader
	known      map[string][]automata.Label
	bareSymbol map[string]int // the line on which each unquoted symbol first stands
	bareOrder  []string
}

func newLabelReader(r *reader) *labelReader {
	return &labelReader{reader: r, known: map[string][]automata.Label{}, bareSymbol: map[string]int{}}
}

// remember returns the labels of a text, which readItem makes an item at a time.
func (l *labelReader) remember(text, separators string, readItem func(string) []automata.Label) []automata.Label {
	labels, ok := l.known[text]
	if !ok {
		for _, item := range splitItems(text, separators) {
			labels = append(labels, readItem(item)...)
			l.spend(len(item))
		}
		l.known[text] = labels
	}
	return labels
}

// typed reads a label that a person wrote.
func (l *labelReader) typed(text string) []automata.Label {
	if utf8.RuneCountInString(text) == 1 {
		return l.typedItem(text)
	}
	if len(text) > 2 && text[0] == '{' && text[1] != ',' && strings.HasSuffix(text, "}") {
		text = text[1 : len(text)-1]
	}
	labels := l.remember(text, ",\n，、", l.typedItem)
	if labels == nil {
		l.fail("the label " + quote(text) + " has no symbol in it; a comma as a symbol is written ','")
	}
	return labels
}

func (l *labelReader) typedItem(item string) (labels []automata.Label) {
	if class, isRange := parseRanges(item); isRange {
		return l.classLabel(class)
	}
	switch {
	case isEpsilonName(item):
		return []automata.Label{automata.Epsilon}
	case len(item) > 2 && enclosedSize(item) == len(item):
		return l.enclosedItem(item)
	}
	if parts := choicesIn(item); parts != nil {
		for _, part := range parts {
			labels = append(labels, l.typedItem(part)...)
		}
		return labels
	}
	item = withoutPointZero(item)
	if _, seen := l.bareSymbol[item]; !seen {
		l.bareSymbol[item] = l.line
		l.bareOrder = append(l.bareOrder, item)
	}
	return []automata.Label{l.symbol(item)}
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

// doubtLookalikes warns of the symbols that were probably meant as something else.
// It is called last, because the other symbols tell.
func (l *labelReader) doubtLookalikes() {
	const usualSymbols, likeEpsilon = "abc012", "eE∈€&$_~-"
	unusual := 0
	for _, symbol := range l.bareOrder {
		if !strings.Contains(usualSymbols, symbol) {
			unusual++
		}
	}
	isNoSymbol := func(c rune) bool { return l.bareSymbol[string(c)] == 0 }
	warnedOfSlash := false
	for _, symbol := range l.bareOrder {
		l.line = l.bareSymbol[symbol]
		isName := utf8.RuneCountInString(symbol) > 1
		switch {
		case isName && strings.Contains(symbol, "/"):
			if !warnedOfSlash {
				l.warnf("a label such as %s is read as one symbol of that name; machines with output are not "+
					"supported, and a choice of symbols is written with commas", quote(symbol))
			}
			warnedOfSlash = true
		case isName && (strings.ContainsAny(symbol, " |+*()[]→") || !strings.ContainsFunc(symbol, isNoSymbol)):
			l.warnf("%s is read as one symbol of that name; a choice of symbols is written with commas, "+
				"and a word needs a move for each symbol", quote(symbol))
		case symbol == "Σ" || slices.Contains([]string{"else", "other", "otherwise"}, symbol):
			l.warnf("%s is read as one symbol, and not as several; list the symbols with commas", quote(symbol))
		case !isName && strings.Contains(likeEpsilon, symbol) && unusual == 1 && len(l.bareOrder) > 1:
			l.warnf("%s is read as a symbol; write ε or eps for an empty move, or '%s' for the symbol",
				quote(symbol), symbol)
		default:
			l.doubtEncoding("the symbol", symbol)
		}
	}
}

// doubtEncoding warns of a symbol that a keyboard or a file's encoding may have changed.
func (r *reader) doubtEncoding(what, symbol string) {
	switch {
	case symbol == "?" || symbol == "å" || symbol == "ë":
		r.warnf("%s %s is read as a symbol; if it was ε or λ, the file's encoding has lost that, "+
			"so save it as UTF-8 or write eps", what, symbol)
	case strings.ContainsFunc(symbol, func(c rune) bool { return '！' <= c && c <= '～' }):
		r.warnf("%s %s has full-width characters, which are other symbols than the plain ones", what, symbol)
	}
}

var epsilonNames = []string{
	"ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "𝜆", "@", "<@>", `\e`, "eps", "epsilon", "lambda", "*epsilon*", "ε-move", "ε-moves",
	`\epsilon`, `\varepsilon`, `\lambda`,
}

func isEpsilonName(text string) bool {
	if len(text) > 2 && text[0] == '$' && text[len(text)-1] == '$' { // as in TeX
		text = text[1 : len(text)-1]
	}
	return slices.Contains(epsilonNames, strings.ToLower(text))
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
