package lexer

import (
	"slices"
	"unicode/utf8"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// A table is the DFA as all three scanners run it. Row 0 is the dead state, and
// row s+1 is the DFA's state s. Column 0 is for the characters that no rule
// has; characters that every state treats alike share one of the others.
type table struct {
	partition *alphabet.Partition
	columnOf  []int32 // by atom plus one
	width     int
	next      []int32 // row after row
	kindOf    []int32 // by row; noKind if it rejects
	start     int32
}

const noKind = -1

func newTable(dfa *automata.Machine, kindNumbers map[string]int, opts automata.Options) (table, error) {
	t := table{partition: dfa.Partition(), start: int32(dfa.Starts()[0]) + 1, kindOf: []int32{noKind}}
	t.shareColumns(dfa)
	rows := dfa.NumStates() + 1
	if limit := opts.WithDefaults().MaxMemory; 4*rows*t.width > limit {
		return table{}, &automata.LimitError{Limit: automata.MemoryLimit, Max: limit}
	}
	t.next = make([]int32, rows*t.width)
	for s := range dfa.States() {
		for _, e := range dfa.Edges(s) {
			t.next[int(s+1)*t.width+int(t.columnOf[e.Label+1])] = int32(e.To) + 1
		}
		t.kindOf = append(t.kindOf, noKind)
		if dfa.IsAccepting(s) {
			t.kindOf[s+1] = int32(kindNumbers[dfa.Kind(s)])
		}
	}
	return t, nil
}

// shareColumns starts with all atoms in one column, and parts two as soon as a
// state treats them differently.
func (t *table) shareColumns(dfa *automata.Machine) {
	type parting struct {
		column int
		to     automata.State
	}
	columns, last := make([]int, len(dfa.Alphabet())+1), 0
	for s := range dfa.States() {
		moved := map[parting]int{}
		for _, e := range dfa.Edges(s) {
			key := parting{columns[e.Label+1], e.To}
			if moved[key] == 0 {
				last++
				moved[key] = last
			}
			columns[e.Label+1] = moved[key]
		}
	}
	numbers := map[int]int32{}
	for _, column := range columns {
		if _, seen := numbers[column]; !seen {
			numbers[column] = int32(len(numbers))
		}
		t.columnOf = append(t.columnOf, numbers[column])
	}
	t.width = len(numbers)
}

func (t *table) column(r rune) int32 { return t.columnOf[t.partition.FindChar(r)+1] }

func (t *table) row(row int32) []int32 { return t.next[int(row)*t.width:][:t.width] }

// wideCuts returns the first character beyond ASCII, and each later one whose column
// is not that of the character before it.
func (t *table) wideCuts() []rune {
	cuts := []rune{utf8.RuneSelf}
	for _, class := range t.classes() {
		for _, r := range class.Ranges() {
			cuts = append(cuts, max(r.Lo, utf8.RuneSelf), max(r.Hi+1, utf8.RuneSelf))
		}
	}
	slices.Sort(cuts)
	return slices.CompactFunc(cuts, func(a, b rune) bool { return t.column(a) == t.column(b) })
}

// classes returns the characters of each column.
func (t *table) classes() []alphabet.Class {
	ranges := make([][]alphabet.Range, t.width)
	for atom, class := range t.partition.Atoms() {
		ranges[t.columnOf[atom+1]] = slices.Concat(ranges[t.columnOf[atom+1]], class.Ranges())
	}
	classes := make([]alphabet.Class, t.width)
	for column := range classes {
		classes[column] = alphabet.Chars(ranges[column]...)
	}
	return classes
}
