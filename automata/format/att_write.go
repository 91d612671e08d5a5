package format

import (
	"slices"
	"strconv"
	"strings"

	"falisp/automata"
)

func writeATT(w *writer) {
	m, symbols := w.m.WithOneStart(), spellOut(w.m)
	forbidden := "\t\n\r\x00"
	if w.opts.OpenFst {
		forbidden += " "
	}
	for _, symbol := range slices.Concat(symbols...) {
		if isATTEpsilon(symbol) || isATTSpecial(symbol) || strings.ContainsAny(symbol, forbidden) {
			w.fail("AT&T text has no way to write the symbol " + quote(symbol))
		}
	}
	empty := []string{w.attEpsilon(symbols)}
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

// attEpsilon returns the label of the empty move.
func (w *writer) attEpsilon(symbols [][]string) string {
	if !w.opts.OpenFst {
		return "@0@"
	}
	if table := parseSymbols(w.opts.Symbols); table != nil && table.hasAll(usedSymbols(w.m)) {
		return table.empty
	}
	if needsTable(slices.Concat(symbols...)) {
		return "<eps>"
	}
	return "0"
}
