// Package explain makes the documents that show machines, and the steps that
// algorithms recorded, as a lecturer would. Each algorithm has a file. The package
// computes no result of its own.
package explain

import (
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/lisp/internal/view"
)

// LogLimit is a good Limit for a log that is to be explained: an explanation
// shows no more steps of any type.
const LogLimit = 128

// How much of a large piece of work is shown.
const (
	maxRows   = 64
	maxRounds = 12
)

func newExplanation(title string) *view.Document { return &view.Document{Title: title, Stepped: true} }

// text returns its arguments as paragraphs.
func text(paragraphs ...string) []string { return paragraphs }

// picture returns the one figure of a machine, after a change that may be nil.
func picture(m *automata.Machine, change func(*draw.Graph)) []view.Figure {
	return []view.Figure{{Machine: m, Change: change}}
}

// machineSection returns a section that shows a machine as a table and a picture.
func machineSection(heading string, m *automata.Machine, about string) view.Section {
	s := view.Section{Heading: heading, Before: text(about), Figures: picture(m, nil)}
	if m.NumStates() <= maxRows {
		s.Table = TransitionTable(m, maxRows, false)
	}
	return s
}

func highlight(states ...automata.State) func(*draw.Graph) {
	return func(g *draw.Graph) { mark(g, draw.Highlighted, states) }
}

func mark(g *draw.Graph, how draw.Mark, states []automata.State) {
	for _, s := range states {
		g.Nodes[s].Mark = how
	}
}

func markAll(g *draw.Graph, how draw.Mark) {
	for i := range g.Nodes {
		g.Nodes[i].Mark = how
	}
	for i := range g.Edges {
		g.Edges[i].Mark = how
	}
}

// MarkPath highlights the states and moves of a path in its machine's graph.
func MarkPath(g *draw.Graph, path automata.Path) {
	g.Nodes[path.Start].Mark = draw.Highlighted
	for _, move := range path.Moves {
		g.Nodes[move.To].Mark = draw.Highlighted
		g.MarkEdge(int(move.From), int(move.To), draw.Highlighted)
	}
}

// NoteMembers labels each state in m's graph with the states that it stands for,
// unless its name already says so.
func NoteMembers(g *draw.Graph, m *automata.Machine) {
	for s := range m.States() {
		if note := members(m, s); note != m.Name(s) {
			g.Nodes[s].Note = strings.TrimSpace(g.Nodes[s].Note + " " + note)
		}
	}
}
