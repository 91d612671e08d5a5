package explain

import (
	"fmt"
	"slices"

	"falisp/automata"
	"falisp/automata/draw"
)

// Subset explains the construction of dfa from nfa, which filled log.
func Subset(nfa, dfa *automata.Machine, log *automata.Log) *Explanation {
	e := &Explanation{title: "The subset construction on " + Summary(nfa)}
	e.add(closureTable(nfa, dfa, log))
	rows, omitted := firstOf[automata.SubsetExpanded](log, maxRows)
	start := fmt.Sprintf("Start from the ε-closure of the start, %s, and call it %s.", braces(dfa.Members(0)), name(dfa, 0))
	work := section{heading: "The work list", after: leftOut(omitted, "set"),
		before: []string{start + " For each set and symbol, join the gotos of the set's members. A set that is new joins the list."},
		table:  &Table{Header: []string{"state", "set", "symbol", "goes to", "state", ""}}}
	work.slides = []section{work.reveal(0, 0, start, subsetFigures(nfa, dfa, nil)...)}
	for i, row := range rows {
		from := len(work.table.Rows)
		addWorkRows(work.table, dfa, row)
		text := fmt.Sprintf("Take %s, which is %s, and try each symbol.", name(dfa, row.State), braces(dfa.Members(row.State)))
		work.slides = append(work.slides, work.reveal(from, len(work.table.Rows), text, subsetFigures(nfa, dfa, rows[:i+1])...))
	}
	if unreachable := slices.IndexFunc(rows, func(row automata.SubsetExpanded) bool { return !row.Reachable }); unreachable >= 0 {
		work.after = append(work.after, fmt.Sprintf("Of the %s, the first %d can be reached from the start.", Count(dfa.NumStates(), "set"), unreachable))
	}
	e.add(work)
	last := result("The DFA", dfa, fmt.Sprintf("It has %s. A state accepts if its set holds an accepting state of the NFA.", Count(dfa.NumStates(), "state")))
	last.figures[0].change = func(g *draw.Graph) { NoteMembers(g, dfa) }
	e.add(last)
	return e
}

func closureTable(nfa, dfa *automata.Machine, log *automata.Log) section {
	rows, omitted := firstOf[automata.ClosureFound](log, maxRows)
	t := &Table{Header: []string{"", "ε-closure"}}
	shown := min(len(dfa.Alphabet()), maxRows)
	for _, class := range dfa.Alphabet()[:shown] {
		t.Header = append(t.Header, "goto "+classText(class))
	}
	for _, row := range rows {
		cells := []string{markedName(nfa, row.State), set(nfa, row.Closure)}
		for _, targets := range row.Goto[:shown] {
			cells = append(cells, set(nfa, targets))
		}
		t.add(cells...)
	}
	return section{heading: "Closures and gotos", table: t, figures: []figure{{caption: "NFA", machine: nfa}},
		after:  append(leftOut(omitted, "state"), leftOut(len(dfa.Alphabet())-shown, "symbol")...),
		before: []string{"A state's ε-closure is where empty moves lead from it. Its goto on a symbol is where that symbol leads, with any empty moves before and after."}}
}

// addWorkRows adds a line for each symbol that a set was tried with. In a large
// alphabet, it passes over those that lead nowhere.
func addWorkRows(t *Table, dfa *automata.Machine, row automata.SubsetExpanded) {
	const smallAlphabet = 6
	head := []string{markedName(dfa, row.State), braces(dfa.Members(row.State))}
	if !row.Reachable {
		head[0] += " (unreachable)"
	}
	add := func(cells ...string) {
		t.add(append(head, cells...)...)
		head = []string{"", ""}
	}
	edges, known := row.Edges[:min(len(row.Edges), maxRows)], automata.State(row.Known)
	for label := range automata.Label(len(dfa.Alphabet())) {
		if len(edges) == 0 || edges[0].Label != label {
			if len(dfa.Alphabet()) <= smallAlphabet {
				add(labelText(dfa, label), "∅", "-")
			}
			continue
		}
		to, status := edges[0].To, "seen"
		if edges = edges[1:]; to >= known {
			known, status = to+1, "new"
		}
		add(labelText(dfa, label), braces(dfa.Members(to)), name(dfa, to), status)
	}
	if more := leftOut(len(row.Edges)-maxRows, "symbol"); more != nil {
		add("", more[0])
	} else if head[0] != "" {
		add("any", "∅", "-")
	}
}

// subsetFigures shows the current set in the NFA, and the DFA so far.
func subsetFigures(nfa, dfa *automata.Machine, done []automata.SubsetExpanded) []figure {
	current := automata.State(max(len(done)-1, 0))
	return []figure{{"NFA", nfa, func(g *draw.Graph) {
		for _, member := range dfa.Members(current) {
			if s, ok := nfa.Lookup(member); ok {
				g.Nodes[s].Mark = draw.Highlighted
			}
		}
	}}, {"DFA", dfa, func(g *draw.Graph) {
		markAll(g, draw.Hidden)
		NoteMembers(g, dfa)
		for _, row := range done {
			how := draw.Plain
			if g.Nodes[row.State].Mark = how; row.State == current {
				how = draw.Highlighted
			}
			for _, e := range row.Edges {
				g.Nodes[e.To].Mark = draw.Plain
				g.MarkEdge(int(row.State), int(e.To), how)
			}
		}
		g.Nodes[current].Mark = draw.Highlighted
	}}}
}
