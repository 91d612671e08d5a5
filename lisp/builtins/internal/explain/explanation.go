// Package explain shows machines, and the steps that algorithms recorded, as a
// lecturer would: as text and tables, and as a page that steps through pictures.
// It computes no result of its own.
package explain

import (
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
)

// LogLimit is a good Limit for a log that is to be explained: an explanation
// shows no more steps of any type.
const LogLimit = 128

// How much of a large piece of work is shown.
const (
	maxRows   = 64
	maxRounds = 12
)

// An Explanation is one algorithm's work, ready to show.
type Explanation struct {
	title    string
	sections []section
}

// A section is a table with text around it. The step player shows it as one
// slide, or as its own slides if it has any.
type section struct {
	heading       string
	before, after []string
	table         *Table
	// The table's rows from markFrom up to markTo are the current ones.
	markFrom, markTo int
	figures          []figure
	slides           []section
}

// A figure is a machine's picture with some changes. All the figures of one
// machine share a layout.
type figure struct {
	caption string
	machine *automata.Machine
	change  func(*draw.Graph)
}

func (e *Explanation) add(s section) { e.sections = append(e.sections, s) }

// reveal returns a slide that shows s's table as far as some rows, the last of
// which, from an index, are current.
func (s section) reveal(from, to int, text string, figures ...figure) section {
	return section{heading: s.heading, before: []string{text}, table: &Table{s.table.Header, s.table.Rows[:to]},
		markFrom: from, markTo: to, figures: figures}
}

// result returns the section that ends an explanation with a machine.
func result(heading string, m *automata.Machine, text string) section {
	s := section{heading: heading, before: []string{text}, figures: []figure{{machine: m}}}
	if m.NumStates() <= maxRows {
		s.table = TransitionTable(m, maxRows)
	}
	return s
}

// Text returns the explanation for a terminal of some width. If that is 0,
// tables are as wide as they need to be.
func (e *Explanation) Text(width int) string {
	const proseWidth = 80
	var b strings.Builder
	paragraphs := func(texts []string) {
		for _, text := range texts {
			room := proseWidth
			if width > 0 {
				room = min(width, proseWidth)
			}
			b.WriteString(strings.Join(wrap(text, room), "\n") + "\n")
		}
	}
	paragraphs([]string{e.title})
	for _, s := range e.sections {
		b.WriteString("\n")
		paragraphs(append([]string{"== " + s.heading}, s.before...))
		if s.table != nil {
			b.WriteString("\n" + s.table.Text(width))
			if s.after != nil {
				b.WriteString("\n")
			}
		}
		paragraphs(s.after)
	}
	return b.String()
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

// NoteMembers labels each state in m's graph with the states that it stands for.
func NoteMembers(g *draw.Graph, m *automata.Machine) {
	for s := range m.States() {
		g.Nodes[s].Note = strings.TrimSpace(g.Nodes[s].Note + " " + braces(m.Members(s)))
	}
}
