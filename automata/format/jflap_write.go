package format

import (
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/draw"
)

func writeJFLAP(w *writer) {
	m := w.m.WithOneStart()
	if m != w.m {
		w.notes = append(w.notes, "JFLAP has one initial state, so a new one leads to the old ones by empty moves")
	}
	reads := make([][]string, len(m.Alphabet()))
	for label, class := range m.Alphabet() {
		reads[label] = w.jflapReads(class)
	}
	w.line(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>`)
	w.line("<structure>\n\t<type>fa</type>\n\t<automaton>")
	place := w.placeStates(m)
	for s := range m.States() {
		x, y := place(s)
		w.line(fmt.Sprintf("\t\t<state id=\"%d\" name=\"%s\">\n\t\t\t<x>%.1f</x>\n\t\t\t<y>%.1f</y>", s, escapeXML(m.Name(s)), x, y))
		if m.IsStart(s) {
			w.line("\t\t\t<initial/>")
		}
		if m.IsAccepting(s) {
			w.line("\t\t\t<final/>")
		}
		w.line("\t\t</state>")
	}
	for s := range m.Rows() {
		for _, e := range m.Edges(s) {
			spellings := []string{"<read/>"}
			if e.Label != automata.Epsilon {
				spellings = reads[e.Label]
			}
			for _, read := range spellings {
				w.line("\t\t<transition>\n\t\t\t<from>", strconv.Itoa(int(s)), "</from>\n\t\t\t<to>", strconv.Itoa(int(e.To)), "</to>\n\t\t\t", read, "\n\t\t</transition>")
			}
		}
	}
	w.line("\t</automaton>\n</structure>")
}

func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder takes every write
	return b.String()
}

// jflapReads returns the <read> elements that together mean a class in JFLAP.
func (w *writer) jflapReads(class alphabet.Class) (reads []string) {
	if class.IsName() {
		w.fail(fmt.Sprintf("JFLAP would read the named symbol %s as a string of characters; substitute characters for it first", class.Bracketed()))
	}
	add := func(text string) { reads = append(reads, "<read>"+escapeXML(text)+"</read>") }
	for _, r := range class.Ranges() {
		// JFLAP's ranges are of UTF-16 units, and XML cannot hold most control characters.
		const lastUnit = 0xFFFD
		if r.Lo < ' ' && (r.Lo < '\t' || r.Hi > '\n') && (r.Lo != '\r' || r.Hi != '\r') || r.Hi > lastUnit && (r.Lo < r.Hi || r.Lo <= 0xFFFF) {
			w.fail("a JFLAP file cannot hold all the characters of " + quote(class.String()) + "; .lisp and .csv can")
		}
		// A lone [ makes JFLAP throw, and a lone λ or space looks like a slip.
		if r.Lo < r.Hi || strings.ContainsRune("[λεϵ", r.Lo) || unicode.IsSpace(r.Lo) {
			add("[" + string(r.Lo) + "-" + string(r.Hi) + "]")
		} else {
			add(string(r.Lo))
		}
	}
	return reads
}

// placeStates returns where each state goes: as in a picture or, if the machine
// is too big for one, on a grid.
func (w *writer) placeStates(m *automata.Machine) func(automata.State) (x, y float64) {
	const margin, spacing, stretch = 40, 120, 1.25
	if m.NumStates() <= draw.MaxStates {
		if picture, err := draw.Layout(w.ctx, draw.FromMachine(m)); err == nil {
			return func(s automata.State) (x, y float64) {
				x, y = picture.Center(int(s))
				return margin + stretch*x, margin + stretch*y
			}
		}
	}
	check(w.ctx.Err())
	side := automata.State(math.Ceil(math.Sqrt(float64(m.NumStates()))))
	return func(s automata.State) (x, y float64) {
		return 2*margin + spacing*float64(s%side), 2*margin + spacing*float64(s/side)
	}
}
