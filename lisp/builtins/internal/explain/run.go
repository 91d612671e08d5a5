package explain

import (
	"fmt"
	"strconv"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/draw"
)

// Run explains the run of m on word, which filled log. path is FindPath's.
func Run(m *automata.Machine, word alphabet.Word, outcome automata.Outcome, path automata.Path, log *automata.Log) *Explanation {
	e := &Explanation{title: "Running " + Summary(m) + " on " + brief(word.String())}
	steps, omitted := firstOf[automata.SymbolRead](log, maxRows)
	column, start := "state", m.EpsilonClosure(m.Starts())
	live := func(states []automata.State) string { return name(m, states[0]) }
	work := section{heading: "The trace", after: append(leftOut(omitted, "step"), verdict(m, word, outcome)...)}
	if !m.IsDeterministic() {
		column, live = "live states", func(states []automata.State) string { return set(m, states) }
		work.before = []string{"An NFA is in every state that some path leads to, empty moves included."}
	}
	work.table = &Table{Header: []string{"step", "symbol", column}}
	work.table.add("0", "", live(start))
	work.slides = []section{work.reveal(0, 1, "Start in "+live(start)+".", figure{machine: m, change: highlight(start...)})}
	for i, step := range steps {
		work.table.add(strconv.Itoa(i+1), symbolText(step.Symbol), live(step.To))
		text := fmt.Sprintf("Read %s, and go from %s to %s.", symbolText(step.Symbol), live(step.From), live(step.To))
		work.slides = append(work.slides, work.reveal(i+1, i+2, text, figure{machine: m, change: func(g *draw.Graph) { markStep(g, m, step) }}))
	}
	e.add(work)
	if outcome.Accepted && !m.IsDeterministic() {
		e.add(section{heading: "One accepting path", before: []string{pathText(m, word, path)},
			figures: []figure{{machine: m, change: func(g *draw.Graph) { MarkPath(g, path) }}}})
	}
	return e
}

// markStep highlights where a step ends, and the moves that led there.
func markStep(g *draw.Graph, m *automata.Machine, step automata.SymbolRead) {
	mark(g, draw.Highlighted, step.To)
	for _, from := range step.From {
		for _, to := range m.Targets([]automata.State{from}, step.Symbol) {
			g.MarkEdge(int(from), int(to), draw.Highlighted)
		}
	}
	for _, from := range step.To {
		for _, e := range m.Edges(from) {
			if e.Label == automata.Epsilon {
				g.MarkEdge(int(from), int(e.To), draw.Highlighted)
			}
		}
	}
}

func pathText(m *automata.Machine, word alphabet.Word, path automata.Path) string {
	const maxMoves = 4 * maxRows
	text := name(m, path.Start)
	for _, move := range path.Moves[:min(len(path.Moves), maxMoves)] {
		read := "ε"
		if move.Label != automata.Epsilon {
			read, word = symbolText(word[0]), word[1:]
		}
		text += " -" + read + "-> " + name(m, move.To)
	}
	if more := leftOut(len(path.Moves)-maxMoves, "move"); more != nil {
		text += " " + more[0]
	}
	return text
}
