package explain

import (
	"fmt"

	"github.com/mattn/go-runewidth"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/automata/regex"
	"falisp/lisp/internal/view"
)

// An elimination follows the steps of ToRegex.
type elimination struct {
	*view.Document
	m     *automata.Machine
	style regex.Style
	arcs  []automata.Arc // as they stand
	// accept is the accepting state being worked for, unless the work is shared.
	accept automata.State
	shared bool
}

// Elimination explains the elimination of m's states, which gave r and filled log.
func Elimination(m *automata.Machine, r *regex.Regex, style regex.Style, log *automata.Log) *view.Document {
	d := newExplanation("From " + Summary(m) + " to a regex, by eliminating states")
	x := elimination{Document: d, m: addPreparation(d, log), style: style}
	x.follow(log, func(step automata.Step) {
		switch step := step.(type) {
		case automata.EliminationBegun:
			x.begin(step)
		case automata.StateEliminated:
			x.eliminate(step)
		case automata.RegexReadOff:
			x.readOff(step)
		}
	})
	about := "The result is"
	if count := len(x.m.Accepting()); count > 1 {
		about = fmt.Sprintf("Joining the results for the %d accepting states gives", count)
	} else if count == 0 {
		about = "No accepting state can be reached, so the result is"
	}
	d.Add(view.Section{Heading: "The regex", Before: text(about, "  "+x.text(r)), Figures: picture(x.m, nil)})
	return d
}

// follow visits the steps of a log, until enough have been shown.
func (x *elimination) follow(log *automata.Log, visit func(automata.Step)) {
	for i, step := range log.Steps {
		if len(x.Sections) > maxRows/2 {
			x.Last().After = append(x.Last().After, leftOut(len(log.Steps)-i+log.Omitted(), "step")...)
			return
		}
		visit(step)
	}
}

func (x *elimination) text(r *regex.Regex) string { return regexText(r, x.style) }

func (x *elimination) arcName(arc automata.Arc) string {
	return name(x.m, arc.From) + " → " + name(x.m, arc.To)
}

// figures draws the arcs as they stand, with some states and arcs highlighted.
func (x *elimination) figures(states []automata.State, rewrites []automata.Rewrite) []view.Figure {
	const maxLabelWidth = 28
	now := *x
	return picture(x.m, func(g *draw.Graph) {
		markAll(g, draw.Dimmed)
		g.Edges = nil
		for _, arc := range now.arcs {
			mark(g, draw.Plain, []automata.State{arc.From, arc.To})
			label := runewidth.Truncate(now.text(arc.Regex), maxLabelWidth, "…")
			g.Edges = append(g.Edges, draw.Edge{From: int(arc.From), To: int(arc.To), Label: label})
		}
		for s := range g.Nodes {
			g.Nodes[s].Accept = g.Nodes[s].Accept && (now.shared || s == int(now.accept))
		}
		mark(g, draw.Plain, now.m.Starts())
		mark(g, draw.Highlighted, states)
		for _, rewrite := range rewrites {
			g.MarkEdge(int(rewrite.From), int(rewrite.To), draw.Highlighted)
		}
	})
}

func (x *elimination) begin(step automata.EliminationBegun) {
	x.arcs, x.accept, x.shared = step.Arcs, step.Accept, step.Shared
	heading, about := "For the accepting state "+name(x.m, step.Accept), "Eliminate every state but it and the start."
	if step.Shared {
		heading = "For all the accepting states"
		about = "States that neither start nor accept need be eliminated only once."
	}
	x.Add(view.Section{
		Heading: heading,
		Before:  text(about + " The labels, in " + string(x.style.Syntax) + " syntax, are:"),
		Table:   x.arcTable(),
		After:   leftOut(len(step.Arcs)-maxRows, "arc"),
		Figures: x.figures(nil, nil),
	})
}

func (x *elimination) arcTable() *view.Table {
	t := view.NewTable("arc", "label")
	for _, arc := range first(x.arcs, maxRows) {
		t.Add(x.arcName(arc), x.text(arc.Regex))
	}
	return t
}

func (x *elimination) eliminate(step automata.StateEliminated) {
	x.arcs = step.Arcs
	x.Add(x.removal("Eliminate "+name(x.m, step.State), step))
}

// removal shows the labels that change when a state is removed.
func (x *elimination) removal(heading string, step automata.StateEliminated) view.Section {
	s := view.Section{Heading: heading, Figures: x.figures(nil, step.Rewrites)}
	if step.Rewrites == nil {
		s.Before = text("No path runs through it, so no label changes.")
		return s
	}
	formula := "S " + unionSign(x.style) + " P Q* R"
	s.Before = text(fmt.Sprintf("Each label S becomes %s: P leads in, R leads out, and the loop is Q = %s.",
		formula, x.text(step.Q)))
	s.Table = view.NewTable("arc", "S", "P", "R", formula)
	for _, r := range first(step.Rewrites, maxRows) {
		s.Table.Add(x.arcName(r.Arc), x.text(r.S), x.text(r.P), x.text(r.R), x.text(r.Regex))
	}
	s.After = leftOut(len(step.Rewrites)-maxRows, "arc")
	return s
}

func (x *elimination) readOff(step automata.RegexReadOff) {
	start := x.m.Starts()[0]
	s := view.Section{
		Heading: "Read off the regex for " + name(x.m, step.Accept),
		Before:  text("One state is left."),
		Table:   view.NewTable("", "arc", "label"),
		After:   text("R* = " + x.text(step.Regex)),
		Figures: x.figures([]automata.State{start, step.Accept}, nil),
	}
	part := func(letter string, from, to automata.State, r *regex.Regex) {
		s.Table.Add(letter, x.arcName(automata.Arc{From: from, To: to}), x.text(r))
	}
	part("R", start, start, step.R)
	if step.S != nil {
		part("S", start, step.Accept, step.S)
		part("U", step.Accept, step.Accept, step.U)
		part("T", step.Accept, start, step.T)
		s.Before = text("Two states are left.")
		s.After = text("(R " + unionSign(x.style) + " S U* T)* S U* = " + x.text(step.Regex))
	}
	x.Add(s)
}
