package explain

import (
	"fmt"

	"github.com/mattn/go-runewidth"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/automata/regex"
)

// An elimination follows the steps of ToRegex, and writes regexes in one syntax.
type elimination struct {
	*Explanation
	m      *automata.Machine
	syntax regex.Syntax
	arcs   []automata.Arc // as they stand
	// accept is the accepting state being worked for, unless the work is shared.
	accept automata.State
	shared bool
}

// ToRegex explains the elimination of m's states, which gave r and filled log.
func ToRegex(m *automata.Machine, r *regex.Regex, syntax regex.Syntax, log *automata.Log) *Explanation {
	e := &Explanation{title: "From " + Summary(m) + " to a regex, by eliminating states"}
	x := elimination{Explanation: e, m: e.preparation(log), syntax: syntax}
	for i, step := range log.Steps {
		if len(e.sections) > maxRows/2 {
			last := &e.sections[len(e.sections)-1]
			last.after = append(last.after, leftOut(len(log.Steps)-i+log.Omitted(), "step")...)
			break
		}
		switch step := step.(type) {
		case automata.EliminationBegun:
			x.begin(step)
		case automata.StateEliminated:
			x.eliminate(step)
		case automata.RegexReadOff:
			x.readOff(step)
		}
	}
	text := "The result is"
	if count := len(x.m.Accepting()); count > 1 {
		text = fmt.Sprintf("Joining the results for the %d accepting states gives", count)
	} else if count == 0 {
		text = "No accepting state can be reached, so the result is"
	}
	e.add(section{heading: "The regex", before: []string{text, "  " + x.text(r)}, figures: []figure{{machine: x.m}}})
	return e
}

func (x *elimination) text(r *regex.Regex) string {
	const maxShownSize = 600
	if r.Size() > maxShownSize {
		return "(a regex of " + Count(r.Size(), "node") + ")"
	}
	text, err := r.Text(x.syntax)
	if err != nil {
		text = r.String()
	}
	return visible(text)
}

func (x *elimination) arcName(arc automata.Arc) string {
	return name(x.m, arc.From) + " → " + name(x.m, arc.To)
}

// figure draws the arcs as they stand, with some states and arcs highlighted.
func (x *elimination) figure(states []automata.State, rewrites []automata.Rewrite) []figure {
	const maxLabelWidth = 28
	now := *x
	return []figure{{machine: x.m, change: func(g *draw.Graph) {
		markAll(g, draw.Dimmed)
		g.Edges = nil
		for _, arc := range now.arcs {
			mark(g, draw.Plain, []automata.State{arc.From, arc.To})
			g.Edges = append(g.Edges, draw.Edge{From: int(arc.From), To: int(arc.To), Label: runewidth.Truncate(now.text(arc.Regex), maxLabelWidth, "…")})
		}
		for s := range g.Nodes {
			g.Nodes[s].Accept = g.Nodes[s].Accept && (now.shared || s == int(now.accept))
		}
		mark(g, draw.Plain, now.m.Starts())
		mark(g, draw.Highlighted, states)
		for _, rewrite := range rewrites {
			g.MarkEdge(int(rewrite.From), int(rewrite.To), draw.Highlighted)
		}
	}}}
}

func (x *elimination) begin(step automata.EliminationBegun) {
	x.arcs, x.accept, x.shared = step.Arcs, step.Accept, step.Shared
	s := section{heading: "For the accepting state " + name(x.m, step.Accept), table: &Table{Header: []string{"arc", "label"}},
		before: []string{"Eliminate every state but it and the start. The labels, in " + string(x.syntax) + " syntax, are:"},
		after:  leftOut(len(step.Arcs)-maxRows, "arc"), figures: x.figure(nil, nil)}
	if step.Shared {
		s.heading = "For all the accepting states"
		s.before[0] = "States that neither start nor accept need be eliminated only once. The labels, in " + string(x.syntax) + " syntax, are:"
	}
	for _, arc := range step.Arcs[:min(len(step.Arcs), maxRows)] {
		s.table.add(x.arcName(arc), x.text(arc.Regex))
	}
	x.add(s)
}

func (x *elimination) eliminate(step automata.StateEliminated) {
	x.arcs = step.Arcs
	s := section{heading: "Eliminate " + name(x.m, step.State), after: leftOut(len(step.Rewrites)-maxRows, "arc"), figures: x.figure(nil, step.Rewrites),
		before: []string{fmt.Sprintf("Each label S becomes S + P Q* R: P leads in, R leads out, and the loop is Q = %s.", x.text(step.Q))},
		table:  &Table{Header: []string{"arc", "S", "P", "R", "S + P Q* R"}}}
	for _, r := range step.Rewrites[:min(len(step.Rewrites), maxRows)] {
		s.table.add(x.arcName(r.Arc), x.text(r.S), x.text(r.P), x.text(r.R), x.text(r.Regex))
	}
	if step.Rewrites == nil {
		s.before, s.table = []string{"No path runs through it, so no label changes."}, nil
	}
	x.add(s)
}

func (x *elimination) readOff(step automata.RegexReadOff) {
	start := x.m.Starts()[0]
	s := section{heading: "Read off the regex for " + name(x.m, step.Accept), table: &Table{Header: []string{"", "arc", "label"}},
		figures: x.figure([]automata.State{start, step.Accept}, nil)}
	part := func(letter string, from, to automata.State, r *regex.Regex) {
		s.table.add(letter, x.arcName(automata.Arc{From: from, To: to}), x.text(r))
	}
	part("R", start, start, step.R)
	if s.before, s.after = []string{"One state is left."}, []string{"R* = " + x.text(step.Regex)}; step.S != nil {
		part("S", start, step.Accept, step.S)
		part("U", step.Accept, step.Accept, step.U)
		part("T", step.Accept, start, step.T)
		s.before, s.after = []string{"Two states are left."}, []string{"(R + S U* T)* S U* = " + x.text(step.Regex)}
	}
	x.add(s)
}
