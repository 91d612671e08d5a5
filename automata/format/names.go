package format

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// This file reads the names of states in tables and in lists of moves. A name may
// carry marks, and may be written <like this>, which takes it literally.
//
// A cell such as {q0,q1} is two targets in an NFA, but one state in a DFA that was
// made of subsets. So it is one state if some row has that name, however spelt.

type markedName struct {
	name          string
	start, accept bool
}

func (m markedName) isMarked() bool { return m.start || m.accept }

var startMarks = []string{"→", "->", "-->", "=>", "⇒", "⟶", ">"}

// parseMarks takes the marks off a state's name.
func parseMarks(text string) markedName {
	m := markedName{name: strings.TrimSpace(text)}
	if m.name == "" || isASCIIWord(m.name[0]) && isASCIIWord(m.name[len(m.name)-1]) { // as most names are
		return m
	}
	for {
		before := m.name
		for _, mark := range startMarks {
			if rest, ok := strings.CutPrefix(m.name, mark); ok {
				m.name, m.start = rest, true
			}
		}
		if rest := strings.Trim(m.name, "*∗＊"); rest != m.name {
			m.name, m.accept = rest, true
		}
		m.name = strings.TrimSpace(m.name)
		if m.name == before {
			return m
		}
	}
}

func isASCIIWord(c byte) bool { return c < utf8.RuneSelf && isLetterOrDigit(rune(c)) }

func (r *reader) mark(s automata.State, m markedName) {
	if m.start {
		r.start(s)
	}
	if m.accept {
		r.accept(s)
	}
}

// literal takes off the brackets of a <name>.
func literal(text string) string {
	if strings.HasPrefix(text, "<") {
		if name, size, ok := alphabet.ScanName(text); ok && size == len(text) {
			return string(name)
		}
	}
	return text
}

// withoutPointZero undoes what a spreadsheet does to a whole number: 2.0 or 2.00E+00.
func withoutPointZero(text string) string {
	whole, fraction, _ := strings.Cut(text, ".")
	if fraction == "" || !isNumber(whole) {
		return text
	}
	if strings.Trim(fraction, "0") == "" {
		return whole
	}
	if strings.Contains(strings.ToUpper(fraction), "E+") {
		if number, err := strconv.ParseFloat(text, 64); err == nil && number < 1e9 && number == math.Trunc(number) {
			return strconv.Itoa(int(number))
		}
	}
	return text
}

const openers, closers = "{[(", "}])"

// inBrackets returns the inside of {…}, […] or (…).
func inBrackets(text string) (inside string, ok bool) {
	if len(text) < 2 {
		return text, false
	}
	if i := strings.IndexByte(openers, text[0]); i >= 0 && text[len(text)-1] == closers[i] {
		return text[1 : len(text)-1], true
	}
	return text, false
}

// splitNames splits at any of some separators, but not inside a <name> or a pair of brackets.
func splitNames(text, separators string) []string {
	names, isBalanced := splitOutside(text, separators, openers, closers)
	if !isBalanced { // the brackets are symbols, or parts of names
		names, _ = splitOutside(text, separators, "", "")
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}

func splitOutside(text, separators, openers, closers string) (names []string, isBalanced bool) {
	start, literalEnd, depth, previous := 0, 0, 0, ' '
	isBalanced = true
	for i, c := range text {
		switch {
		case i < literalEnd:
		case c == '<' && !isLetterOrDigit(previous):
			_, size, _ := alphabet.ScanName(text[i:])
			literalEnd = i + size
		case strings.ContainsRune(openers, c):
			depth++
		case strings.ContainsRune(closers, c):
			depth--
			isBalanced = isBalanced && depth >= 0
		case depth == 0 && strings.ContainsRune(separators, c):
			names = append(names, strings.TrimSpace(text[start:i]))
			start = i + len(string(c))
		}
		previous = c
	}
	return append(names, strings.TrimSpace(text[start:])), isBalanced && depth == 0
}

// membersOf splits a set, with or without brackets around it.
func membersOf(text string) []string {
	const separators = ",; 、\t"
	members := splitNames(text, separators)
	if inside, ok := inBrackets(text); ok && (len(members) == 1 || text[0] == '{' && !strings.Contains(inside, "{")) {
		return splitNames(inside, separators)
	}
	return members
}

var (
	emptySetSigns = []string{"∅", "Ø", "ø", "φ", "Φ", "ϕ", "⌀"}
	noMoveSigns   = []string{"", "-", "--", "---", "–", "—", "−", "ー", "none", "None", "null", "nil", "N/A"}
)

func isNoMove(cell string) bool {
	return slices.Contains(noMoveSigns, cell) || slices.Contains(emptySetSigns, cell)
}

// exactKey is the same for two names only if they surely mean one state. Spaces
// inside brackets do not count, and neither does the order inside braces.
func exactKey(name string) string {
	if _, ok := inBrackets(name); !ok {
		return "=" + literal(name)
	}
	if name[0] == '{' {
		return setKey(membersOf(name))
	}
	return name[:1] + strings.Join(membersOf(name), ",")
}

func setKey(members []string) string {
	return "{" + strings.Join(slices.Sorted(slices.Values(members)), ",")
}

// looseKey is also the same for {1,3} and [3,1], for ∅ and {}, and for 1 and 1.0.
func looseKey(name string) string {
	if _, ok := inBrackets(name); ok && name[0] != '(' {
		return setKey(membersOf(name))
	}
	if slices.Contains(emptySetSigns, name) {
		return setKey(nil)
	}
	return "=" + withoutPointZero(name)
}

// A stateIndex finds the states that have rows, by any spelling of their names.
type stateIndex struct {
	exact, loose map[string]automata.State
	hasSets      bool // some state is named by a set
}

// shared stands for a loose key that several states have.
const shared automata.State = -1

func newStateIndex() *stateIndex {
	return &stateIndex{exact: map[string]automata.State{}, loose: map[string]automata.State{}}
}

// indexOf indexes names, only to ask which cells name them.
func indexOf(names []string) *stateIndex {
	x := newStateIndex()
	for i, name := range names {
		if name != "" && !x.has(name) {
			x.add(name, automata.State(i))
		}
	}
	return x
}

func (x *stateIndex) has(name string) bool {
	_, ok := x.exact[exactKey(name)]
	return ok
}

func (x *stateIndex) add(name string, s automata.State) {
	exact, loose := exactKey(name), looseKey(name)
	x.exact[exact] = s
	x.hasSets = x.hasSets || loose[0] == '{' && loose != "{"
	if loose == exact || name[0] == '<' {
		return
	}
	if _, taken := x.loose[loose]; taken {
		s = shared
	}
	x.loose[loose] = s
}

// find returns the one state that a name means.
func (x *stateIndex) find(name string) (automata.State, bool) {
	if s, ok := x.exact[exactKey(name)]; ok {
		return s, true
	}
	return x.findKey(looseKey(name))
}

func (x *stateIndex) findKey(key string) (automata.State, bool) {
	if s, ok := x.exact[key]; ok {
		return s, true
	}
	s, ok := x.loose[key]
	return s, ok && s != shared
}

// targets reads a cell: a state, a set of them, or nothing. If the cell is none
// of these, it returns a name in it that no state has.
func (x *stateIndex) targets(cell string) (states []automata.State, unknown string) {
	if cell == "" {
		return nil, ""
	}
	s, ok := x.find(cell)
	if !ok {
		s, ok = x.find(parseMarks(cell).name)
	}
	if ok {
		return []automata.State{s}, ""
	}
	if isNoMove(cell) {
		return nil, ""
	}
	members := membersOf(cell)
	if joined, mayBeOutput := joinedNames(cell); joined != nil && !mayBeOutput && !all(members, x.has) {
		members = joined
	}
	for _, member := range members {
		s, ok := x.find(parseMarks(member).name)
		if !ok {
			return x.wholeSet(cell, members, member)
		}
		states = append(states, s)
	}
	return states, ""
}

// wholeSet looks for one row, such as {q1,q3} or q1q3, for members that have no rows of their own.
func (x *stateIndex) wholeSet(cell string, members []string, unknown string) ([]automata.State, string) {
	sorted := slices.Sorted(slices.Values(members))
	for _, key := range []string{setKey(members), "=" + strings.Join(members, ""), "=" + strings.Join(sorted, "")} {
		// The set {1,3} is not taken for the state 13.
		if s, ok := x.findKey(key); ok && (key[0] == '{' || !isNumber(key[1:])) {
			return []automata.State{s}, ""
		}
	}
	if x.hasSets {
		return nil, cell
	}
	return nil, unknown
}

// understands reports whether a cell is a state, a set of them, or nothing.
func (x *stateIndex) understands(cell string) bool {
	_, unknown := x.targets(cell)
	return unknown == ""
}

// mentions reports whether a cell names some state.
func (x *stateIndex) mentions(cell string) bool {
	states, _ := x.targets(cell)
	return states != nil
}
