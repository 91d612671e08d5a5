package automata

import (
	"strconv"
	"strings"
	"unicode"
)

// String returns m's rows, one to a line, and then its start and accepting states.
// As in the paper, a row is (STATE (SYMBOL TARGET)...), and @ is the empty move.
// States without moves come last. It is for people to read; package format has
// the forms that can be read back.
func (m *Machine) String() string {
	if m == nil || m.NumStates() == 0 {
		return "<no machine>"
	}
	var b strings.Builder
	for s := range m.Rows() {
		b.WriteString("(" + printable(m.Name(s)))
		for _, e := range m.Edges(s) {
			b.WriteString(" (" + m.labelText(e.Label) + " " + printable(m.Name(e.To)) + ")")
		}
		b.WriteString(")\n")
	}
	for s := range m.States() {
		if len(m.Edges(s)) == 0 {
			b.WriteString("(" + printable(m.Name(s)) + ")\n")
		}
	}
	b.WriteString("start:")
	for _, s := range m.starts {
		b.WriteString(" " + printable(m.Name(s)))
	}
	b.WriteString("\naccept:")
	for _, s := range m.Accepting() {
		b.WriteString(" " + printable(m.Name(s)))
		if m.Kind(s) != "" {
			b.WriteString("=" + printable(m.Kind(s)))
		}
	}
	return b.String()
}

func (m *Machine) labelText(label Label) string {
	if label == Epsilon {
		return "@"
	}
	return printable(m.labels[label].String())
}

// printable quotes a name that could be taken for part of a row's own notation.
func printable(name string) string {
	special := func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune(` ()"=@`, r) }
	if strings.ContainsFunc(name, special) {
		return strconv.Quote(name)
	}
	return name
}
