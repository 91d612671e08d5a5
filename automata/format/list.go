package format

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"falisp/automata"
)

// A list has a line for each move: from, symbol, to, or the order that its header
// gives. Start and accepting states carry marks, or are named by declarations.

// A listHeader has the column of each part of a move.
type listHeader struct {
	row              int // its index, or -1 if the list has none
	from, symbol, to int
}

var usualListHeader = listHeader{-1, 0, 1, 2}

// The headings are in English, Spanish, Portuguese, French and German.
var (
	fromHeadings = []string{
		"from", "source", "src", "origin", "current", "present", "state", "start", "origen", "origem", "origine", "von",
	}
	symbolHeadings = []string{
		"symbol", "input", "read", "label", "on", "letter", "char", "character", "event",
		"simbolo", "símbolo", "entrada", "symbole", "zeichen", "eingabe",
	}
	toHeadings = []string{"to", "target", "dest", "destination", "dst", "next", "new", "end", "destino", "nach"}
)

// findListHeader looks for a row that has a heading for each part of a move.
func findListHeader(rows []row) (listHeader, bool) {
	for i, row := range rows[:min(len(rows), mostTitles)] {
		h := listHeader{
			row:    i,
			from:   findHeading(row, fromHeadings),
			symbol: findHeading(row, symbolHeadings),
			to:     findHeading(row, toHeadings),
		}
		// Above "0, 1", the words "state, input, next state" head a table.
		isAboveHeader := i+1 < len(rows) && rows[i+1].cell(max(h.from, 0)) == "" && !rows[i+1].isLone()
		if min(h.from, h.symbol, h.to) >= 0 && !isAboveHeader {
			return h, true
		}
	}
	return listHeader{}, false
}

// findHeading returns the column of the first of some words that a row has, or -1.
func findHeading(row row, words []string) int {
	for _, word := range words {
		if i := slices.IndexFunc(row.cells, func(cell string) bool { return headingWord(cell) == word }); i >= 0 {
			return i
		}
	}
	return -1
}

// headingWord reduces a heading such as Next_State or "input symbol" to its first word.
func headingWord(heading string) string {
	word := strings.Trim(strings.ToLower(heading), "# ")
	for _, ending := range []string{"state", "states", "state(s)", "symbol"} {
		if rest := strings.TrimSuffix(word, ending); rest != "" {
			word = strings.TrimRight(rest, " _-")
		}
	}
	return word
}

// arrowForms match the other ways to write a move: p -a-> q, and δ(p, a) = q or p, a -> q.
var arrowForms = sync.OnceValue(func() []*regexp.Regexp {
	const (
		state   = `(\{[^{}]*\}|[^\s,(){}]+?)`
		opening = `(?:(?:δ|d|delta)?\s*\()?\s*`
		arrow   = `\s*\)?\s*(?:->|→|=>|=)\s*`
	)
	return []*regexp.Regexp{
		regexp.MustCompile(`^` + state + `\s*--?\s*([^\s>-]\S*?)\s*--?>\s*(.+)$`),
		regexp.MustCompile(`^` + opening + state + `\s*[, ]\s*([^\s,]+?)` + arrow + `([^,].*)$`),
	}
})

// asMove returns a row as three cells, if it is a move in any of the usual forms.
func (s sheet) asMove(original row) row {
	cells := withoutComment(original.cells[original.indent():])
	if len(cells) == 3 && !strings.Contains(cells[1], "->") {
		return row{original.line, cells}
	}
	text := s.text(row{cells: cells})
	if inside, ok := inBrackets(text); ok && len(cells) == 1 && len(splitNames(inside, ",")) == 3 {
		return row{original.line, splitNames(inside, ",")}
	}
	if strings.ContainsAny(text, ">→=") {
		for _, form := range arrowForms() {
			if parts := form.FindStringSubmatch(text); parts != nil && !strings.HasPrefix(parts[2], "<") {
				return row{original.line, parts[1:]}
			}
		}
	}
	return row{original.line, cells}
}

// withoutComment drops what follows a move after // or #.
func withoutComment(cells []string) []string {
	if len(cells) > 3 && isComment(cells[3]+" ") {
		return cells[:3]
	}
	last := len(cells) - 1
	for _, sign := range []string{" //", " # "} {
		if before, _, ok := strings.Cut(cells[last], sign); ok && cells[last][0] != '<' {
			return append(slices.Clone(cells[:last]), strings.TrimSpace(before))
		}
	}
	return cells
}

type listedMove struct {
	line       int
	from       markedName
	symbol, to string
	hasArrow   bool // so the order of its parts is sure
}

type listReader struct {
	*reader
	sheet
	header       listHeader
	moves        []listedMove
	declarations []declaration
	others       []row // neither moves nor declarations
	states       *stateIndex

	allNames       *stateIndex // see namedAlone
	warnedOfOutput bool
}

func (r *reader) readList(s sheet, header listHeader) {
	l := &listReader{reader: r, sheet: s, header: header, states: newStateIndex()}
	l.sortRows()
	l.checkOrder()
	l.addSources()
	symbols := newLabelReader(r)
	l.declareAlphabet(symbols)
	l.addMoves(symbols)
	l.declareMarks()
	l.checkOthers()
	symbols.doubtLookalikes("the symbol")
	r.find, r.line = l.states.find, 0
	if r.lacksStart() {
		r.fail("there is no start state; add a line such as start: q0, put -> before its name, or give :start" +
			bothForms)
	}
	if r.lacksAccepting() {
		r.warn("no state accepts; add a line such as final: q1 q2, put * before a name, or give :accept")
	}
}

func (l *listReader) addState(name string) automata.State {
	s, ok := l.states.find(name)
	if !ok {
		s = l.state(literal(withoutPointZero(name)))
		l.states.add(name, s)
		l.spend(bytesPerIndexedState)
	}
	return s
}

// addSources adds the states that are declared or have moves, which are this list's rows.
func (l *listReader) addSources() {
	for _, d := range l.declarations {
		if d.kind == declaresStates && !isNumber(d.values) { // a lone number counts them
			for _, name := range membersOf(d.values) {
				l.row(l.addState(name))
			}
		}
	}
	for _, move := range l.moves {
		s := l.addState(move.from.name)
		l.row(s)
		l.mark(s, move.from)
	}
}

func (l *listReader) declareAlphabet(symbols *labelReader) {
	for _, d := range l.declarations {
		l.line = d.line
		if d.kind == declaresAlphabet && literal(d.values) != d.values {
			symbols.cell(d.values)
		} else if d.kind == declaresAlphabet {
			symbols.typedItems(alphabetItems(d.values))
		}
	}
}

func alphabetItems(values string) (items []string) {
	if strings.HasPrefix(values, "{") {
		values, _ = inBrackets(values)
	}
	for _, item := range splitItems(values, ",") {
		if _, isRange := typedRange(item); isRange {
			items = append(items, item)
		} else {
			items = append(items, splitItems(item, " ")...)
		}
	}
	return items
}

func (l *listReader) addMoves(symbols *labelReader) {
	warnedOfBlank := false
	for _, move := range l.moves {
		l.line = move.line
		labels := []automata.Label{automata.Epsilon}
		if move.symbol != "" {
			labels = symbols.cell(move.symbol)
		} else if !warnedOfBlank {
			l.warn("a move with no symbol is read as an empty move; write ε or eps to say so")
			warnedOfBlank = true
		}
		if move.to == "" {
			l.warn("this line has no next state, so it adds no move; write - to say so")
		}
		from := l.addState(move.from.name)
		for _, to := range l.statesIn(move.to) {
			for _, label := range labels {
				l.move(from, label, to)
			}
		}
	}
}

func (l *listReader) declareMarks() {
	known := automata.State(l.builder.NumStates())
	for _, d := range l.declarations {
		if d.kind != declaresStart && d.kind != declaresAccepting {
			continue
		}
		l.line = d.line
		names := membersOf(d.values)
		joined, _ := joinedNames(d.values)
		if _, isOne := l.states.find(d.values); isOne || joined != nil || isNoMove(d.values) {
			names = []string{d.values}
		}
		for _, name := range names {
			for _, s := range l.statesIn(name) {
				l.mark(s, markedName{start: d.kind == declaresStart, accept: d.kind == declaresAccepting})
				if s >= known && known > 0 {
					l.warn(quote(name) + " is read as a state, but no move enters or leaves it")
				}
			}
		}
	}
}
