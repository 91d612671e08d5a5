package lexer

// A generated scanner runs a small DFA as direct code, in the manner of re2c (Bumbulis
// and Cowan, 1993): each state is a label, and each move is a goto. A processor predicts
// these branches, one for each state, far better than the single one of a table's loop.
//
// The direct code takes only the common case. At a character beyond ASCII, at the end of
// the text, or where it would have to back up, it hands the whole token to the tables.
// So no token is read more than twice, and only the tables know about UTF-8 and errors.

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// maxDirectStates keeps a scanner quick to compile, and its code in the processor's cache.
const maxDirectStates = 500

// A byteSet has 1 for each of its ASCII characters.
type byteSet [utf8.RuneSelf]int32

// A branch is the bytes that lead from one state to another. A newline has its own.
type branch struct {
	bytes []byte
	to    int32
}

// A directCode is the states as text, with what they use: compilers refuse what is not used.
type directCode struct {
	blanks  string // the line that passes the blanks before a token, if there are any
	text    string
	sets    []byteSet
	hasRuns bool
}

type directWriter struct {
	*generator
	directCode
	constants []string
	code      []string
}

// direct returns nothing if the DFA is large, or if no token of ASCII is kept.
func (g *generator) direct() directCode {
	if g.dfa.NumStates() > maxDirectStates {
		return directCode{}
	}
	w := directWriter{generator: g, constants: g.kindConstants()}
	w.passBlanks()
	rows := []int32{g.table.start}
	for i := 0; i < len(rows); i++ {
		for _, b := range w.state(rows[i]) {
			if !slices.Contains(rows, b.to) {
				rows = append(rows, b.to)
			}
		}
	}
	if !slices.ContainsFunc(rows, w.yieldsToken) {
		return directCode{}
	}
	w.text = strings.Join(w.code, "\n")
	return w.directCode
}

func (w *directWriter) yieldsToken(row int32) bool {
	kind := w.table.kindOf[row]
	return kind != noKind && !w.skip[kind]
}

// isBlank tells whether a state's tokens are dropped, and are just runs of characters
// that may each start one. Such characters can be dropped one by one.
func (w *directWriter) isBlank(row int32) bool {
	for column, to := range w.table.row(row) {
		if to != 0 && (to != row || w.table.row(w.table.start)[column] != row) {
			return false
		}
	}
	return w.table.kindOf[row] != noKind && !w.yieldsToken(row)
}

// passBlanks saves a jump through the start state's switch for each run of spaces.
func (w *directWriter) passBlanks() {
	var blanks []byte
	for _, b := range w.branches(w.table.start) {
		if w.isBlank(b.to) && b.bytes[0] != '\n' {
			blanks = append(blanks, b.bytes...)
		}
	}
	if blanks != nil {
		w.blanks = w.indented(fmt.Sprintf(w.skipBlanks, w.setNumber(blanks))) + "\n"
	}
}

func (w *directWriter) add(format string, args ...any) {
	w.code = append(w.code, w.indented(fmt.Sprintf(format, args...)))
}

// state writes one state, and returns its branches.
func (w *directWriter) state(row int32) []branch {
	w.code = append(w.code, fmt.Sprintf("state%d: // %s", row, w.describeRow(row)))
	if w.isBlank(row) {
		w.add(w.jump, "next")
		return nil
	}
	branches := w.branches(row)
	isLoop := func(b branch) bool { return b.to == row && b.bytes[0] != '\n' }
	if i := slices.IndexFunc(branches, isLoop); i >= 0 {
		w.add(w.skipRun, w.setNumber(branches[i].bytes))
		w.hasRuns = true
		branches = slices.Delete(branches, i, i+1)
	}
	byTables := fmt.Sprintf(w.jump, "tables")
	kind, readsWide := w.table.kindOf[row], w.readsWide(row)
	if len(branches) > 0 || readsWide {
		w.add(w.when, w.atEnd, byTables)
	}
	w.choose(branches)
	if kind != noKind && readsWide {
		w.add(w.when, w.isWide, byTables)
	}
	switch {
	case kind == noKind:
		w.add("%s", byTables)
	case w.skip[kind]:
		w.add(w.jump, "next")
	default:
		w.add(w.accept, w.constants[kind])
	}
	return branches
}

// branches groups a state's moves on ASCII by their targets, the smallest group first.
func (w *directWriter) branches(row int32) (branches []branch) {
	for c := range byte(utf8.RuneSelf) {
		to := w.table.row(row)[w.table.column(rune(c))]
		i := slices.IndexFunc(branches, func(b branch) bool { return b.to == to && b.bytes[0] != '\n' && c != '\n' })
		if i >= 0 {
			branches[i].bytes = append(branches[i].bytes, c)
		} else if to != 0 {
			branches = append(branches, branch{[]byte{c}, to})
		}
	}
	slices.SortStableFunc(branches, func(a, b branch) int { return len(a.bytes) - len(b.bytes) })
	return branches
}

func (w *directWriter) readsWide(row int32) bool {
	return slices.ContainsFunc(w.wideCuts, func(c rune) bool { return w.table.row(row)[w.table.column(c)] != 0 })
}

// choose writes a test for each of a few branches, or a switch for many.
func (w *directWriter) choose(branches []branch) {
	const mostTests, casesInLine = 4, 8
	if len(branches) > mostTests {
		w.add("%s", w.openSwitch)
		for _, b := range branches {
			var cases []string
			for literals := range slices.Chunk(byteLiterals(b.bytes), casesInLine) {
				cases = append(cases, strings.Join(literals, w.betweenCases))
			}
			w.add("case %s:\n%s%s", strings.Join(cases, w.betweenLines), w.indent, w.follow(b))
		}
		w.add("}")
		return
	}
	// A set may hold the bytes of earlier tests, so the states inside keywords share one.
	var tested []byte
	for _, b := range branches {
		tested = append(tested, b.bytes...)
		if len(b.bytes) == 1 {
			w.add(w.when, fmt.Sprintf(w.isByte, byteLiterals(b.bytes)[0]), w.follow(b))
		} else {
			w.add(w.when, fmt.Sprintf(w.inSet, w.setNumber(tested)), w.follow(b))
		}
	}
}

func (w *directWriter) follow(b branch) string {
	if b.bytes[0] == '\n' {
		return fmt.Sprintf(w.newLine, b.to)
	}
	return fmt.Sprintf(w.move, b.to)
}

func (w *directWriter) setNumber(bytes []byte) int {
	var set byteSet
	for _, c := range bytes {
		set[c] = 1
	}
	if !slices.Contains(w.sets, set) {
		w.sets = append(w.sets, set)
	}
	return slices.Index(w.sets, set)
}
