package format

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"falisp/automata"
)

// In AT&T text, a line is a move, "source target symbol", or an accepting state
// alone. The first line's state is the start. Foma writes the symbol twice.

func readATT(r *reader, text string) {
	var fields []string
	var zero zeroUse
	for line := range r.lines(text) {
		if fields = splitATT(line, fields[:0]); len(fields) == 0 {
			continue
		}
		from := r.attState(fields[0])
		if r.NumStates() == 1 {
			r.Start(from)
		}
		switch len(fields) {
		case 1:
			r.Accept(from)
		case 2:
			if fields[1] != "Infinity" { // OpenFst's weight for "does not accept"
				r.requireNoWeight(fields[1])
				r.Accept(from)
			}
		case 3, 4, 5:
			zero.see(fields[2:], r.line)
			r.move(from, r.attLabel(fields[2:]), r.attState(fields[1]))
		default:
			r.fail(fmt.Sprintf("a line has at most 5 columns, and this one has %d", len(fields)))
		}
	}
	if r.NumStates() == 0 {
		r.Start(r.State("0"))
		r.warn("the text is empty, which stands for the automaton that accepts nothing")
	}
	if r.line = zero.line; zero.line > 0 && r.opts.Zero == "" {
		r.doubtZero(zero)
	}
}

// A zeroUse is what a text shows of the meaning of its label 0.
type zeroUse struct {
	line        int // of the first, or 0
	fourColumns bool
	namesEmpty  bool // the empty move has a name of its own
}

func (z *zeroUse) see(label []string, line int) {
	if label[0] == "0" && z.line == 0 {
		z.line, z.fourColumns = line, len(label) > 1
	}
	z.namesEmpty = z.namesEmpty || isATTEpsilon(label[0])
}

// doubtZero warns where the other labels speak against the usual meaning of 0.
func (r *reader) doubtZero(zero zeroUse) {
	numbers, highest := !zero.namesEmpty, 0
	for symbol := range r.labels {
		n, err := strconv.Atoi(symbol)
		numbers, highest = numbers && err == nil, max(highest, n)
	}
	if !zero.fourColumns && (!numbers || highest == 1) {
		r.warn("the label 0 is read as the empty move, as in OpenFst; if it is a symbol, give :zero 'symbol (--zero symbol)")
	} else if zero.fourColumns && numbers && (highest > 9 || highest >= len(r.labels)) {
		r.warn("the label 0 is read as a symbol, as in foma; if it is OpenFst's empty move, give :zero 'empty (--zero empty)")
	}
}

// splitATT splits at spaces and tabs. In foma's four columns, which tabs alone
// separate, a symbol may be a space or have one inside.
func splitATT(line string, fields []string) []string {
	start, spaces := 0, false
	for i := 0; i <= len(line); i++ {
		if i == len(line) || line[i] == '\t' || line[i] == ' ' {
			if start < i {
				fields = append(fields, line[start:i])
			}
			start, spaces = i+1, spaces || i < len(line) && line[i] == ' '
		}
	}
	if spaces && len(fields) != 4 && len(fields) > 1 {
		if columns := strings.Split(line, "\t"); len(columns) == 4 && columns[2] == columns[3] && columns[2] != "" {
			return append(fields[:2], columns[2:]...)
		}
	}
	return fields
}

func (r *reader) attState(field string) automata.State {
	for i := range len(field) {
		if field[i]-'0' > 9 {
			r.fail("a state is a number in AT&T text, but this is " + quote(field))
		}
	}
	for len(field) > 1 && field[0] == '0' {
		field = field[1:]
	}
	return r.State(field)
}

func isWeight(field string) (isNumber, isZero bool) {
	weight, err := strconv.ParseFloat(field, 64)
	return err == nil, err == nil && weight == 0
}

func (r *reader) requireNoWeight(field string) {
	if isNumber, isZero := isWeight(field); !isNumber {
		r.fail("wanted a move (source, target, symbol) or an accepting state alone, but found " + quote(field))
	} else if !isZero {
		r.fail("weights are not supported, and this line has the weight " + field)
	}
}

func isATTEpsilon(field string) bool {
	return field == "<eps>" || field == "@0@" || field == "@_EPSILON_SYMBOL_@"
}

// attLabel reads a move's symbol, and the output symbol and weight after it.
func (r *reader) attLabel(fields []string) automata.Label {
	symbol := fields[0]
	if len(fields) == 3 {
		r.requireNoWeight(fields[2])
	}
	if len(fields) > 1 && fields[1] != symbol && !(isATTEpsilon(symbol) && isATTEpsilon(fields[1])) {
		if isNumber, _ := isWeight(fields[1]); isNumber && len(fields) == 2 {
			r.fail(fmt.Sprintf("transducers and weights are not supported, and this move has %s after its symbol", fields[1]))
		}
		r.fail(fmt.Sprintf("transducers are not supported, and this move reads %s but writes %s", quote(symbol), quote(fields[1])))
	}
	switch {
	case isATTEpsilon(symbol), symbol == "0" && (r.opts.Zero == ZeroIsEmpty || r.opts.Zero == "" && len(fields) == 1):
		return automata.Epsilon
	case symbol == "@_SPACE_@":
		symbol = " "
	case isATTSpecial(symbol):
		r.fail(symbol + " is not supported: it is a wildcard or a flag, and not one symbol")
	}
	return r.symbol(symbol)
}

func isATTSpecial(symbol string) bool {
	return len(symbol) > 4 && symbol[0] == '@' && strings.HasSuffix(symbol, "@") && (symbol[1] == '_' || symbol[2] == '.')
}

func writeATT(w *writer) {
	m, symbols := w.m.WithOneStart(), spellOut(w.m)
	for _, symbol := range slices.Concat(symbols...) {
		if isATTEpsilon(symbol) || isATTSpecial(symbol) || strings.ContainsAny(symbol, "\t\n\r\x00") ||
			strings.Contains(symbol, " ") && (w.opts.OpenFst || symbol != " " && strings.TrimSpace(symbol) != symbol) {
			w.fail("AT&T text has no way to write the symbol " + quote(symbol))
		}
	}
	empty := []string{"@0@"}
	if w.opts.OpenFst {
		if empty[0] = "<eps>"; symbolTable(symbols) == "" {
			empty[0] = "0"
		}
	}
	// The start trades places with state 0, which is where foma starts.
	start := m.Starts()[0]
	swap := func(s automata.State) automata.State {
		switch s {
		case start:
			return 0
		case 0:
			return start
		}
		return s
	}
	for number := range m.States() {
		s, source := swap(number), strconv.Itoa(int(number))
		for _, e := range m.Edges(s) {
			spellings, target := empty, strconv.Itoa(int(swap(e.To)))
			if e.Label != automata.Epsilon {
				spellings = symbols[e.Label]
			}
			for _, symbol := range spellings {
				if w.opts.OpenFst {
					w.line(source, "\t", target, "\t", symbol)
				} else {
					w.line(source, "\t", target, "\t", symbol, "\t", symbol)
				}
			}
		}
		if m.IsAccepting(s) {
			w.line(source)
		}
		if s == start && len(m.Edges(s)) == 0 {
			return // or the next line's state would be taken for the start
		}
	}
}

// OpenFstSymbols returns the symbol table that fstcompile needs beside m's AT&T
// text. It is "" if every symbol is a number from 1 up, which needs no table.
func OpenFstSymbols(m *automata.Machine) (table string, err error) {
	defer recoverFailure(&err)
	return symbolTable(spellOut(m)), nil
}

func symbolTable(symbols [][]string) string {
	var b strings.Builder
	needed, seen := false, map[string]bool{}
	for _, symbol := range slices.Concat(symbols...) {
		if n, err := strconv.ParseInt(symbol, 10, 32); err != nil || n < 1 || strconv.Itoa(int(n)) != symbol {
			needed = true
		}
		if !seen[symbol] {
			seen[symbol] = true
			fmt.Fprintf(&b, "%s\t%d\n", symbol, len(seen))
		}
	}
	if !needed {
		return ""
	}
	return "<eps>\t0\n" + b.String()
}
