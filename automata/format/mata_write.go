package format

import (
	"slices"
	"strings"

	"falisp/automata"
)

var mataEscaper = strings.NewReplacer(`"`, `\"`, `\`, `\\`)

func (w *writer) mataToken(name string) string {
	if strings.ContainsAny(name, "\n\r\x00") {
		w.fail("this format has no way to write " + quote(name))
	}
	if strings.ContainsAny(name, " \t\"\\#%@!&|()") {
		return `"` + mataEscaper.Replace(name) + `"`
	}
	return name
}

func writeMata(w *writer, format Format) {
	m, symbols := w.m, spellOut(w.m)
	for _, spellings := range symbols {
		for i, symbol := range spellings {
			spellings[i] = w.mataToken(symbol)
		}
	}
	alphabet := slices.Compact(slices.Concat(symbols...))
	list := func(key string, states []automata.State) {
		w.put(key)
		for _, s := range states {
			w.put(" ", w.mataToken(m.Name(s)))
		}
		w.line()
	}
	header, suffix, empty := "@NFA", "", []string{vataEpsilon}
	if format == Mata {
		header, suffix = "@NFA-explicit", "-enum"
		empty[0] = "eps"
		for slices.Contains(alphabet, empty[0]) {
			empty[0] += "_"
		}
	}
	w.line(header)
	w.line(strings.Join(append([]string{"%Alphabet" + suffix}, alphabet...), " "))
	list("%States"+suffix, slices.Collect(m.States()))
	list("%Initial", m.Starts())
	list("%Final", m.Accepting())
	if format == Mata && m.HasEmptyMoves() {
		w.line("%Epsilon ", empty[0])
	}
	for s := range m.Rows() {
		source := w.mataToken(m.Name(s))
		for _, e := range m.Edges(s) {
			spellings, target := empty, w.mataToken(m.Name(e.To))
			if e.Label != automata.Epsilon {
				spellings = symbols[e.Label]
			}
			for _, symbol := range spellings {
				w.line(source, " ", symbol, " ", target)
			}
		}
	}
}
