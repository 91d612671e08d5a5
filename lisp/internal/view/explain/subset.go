package explain

import (
	"fmt"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/lisp/internal/view"
)

// Subset explains the construction of dfa from nfa, which filled log.
func Subset(nfa, dfa *automata.Machine, log *automata.Log) *view.Document {
	d := newExplanation("The subset construction on " + Summary(nfa))
	d.Add(closureTable(nfa, dfa, log))
	d.Add(workList(nfa, dfa, log))
	d.Add(machineSection("The DFA", dfa, fmt.Sprintf(
		"It has %s. A state accepts if its set holds an accepting state of the NFA.", Count(dfa.NumStates(), "state"))))
	d.Last().Figures[0].Change = func(g *draw.Graph) { NoteMembers(g, dfa) }
	return d
}

func closureTable(nfa, dfa *automata.Machine, log *automata.Log) view.Section {
	rows, omitted := firstOf[automata.ClosureFound](log, maxRows)
	sortByView(nfa, rows, func(row automata.ClosureFound) automata.State { return row.State })
	t := view.NewTable("", "ε-closure")
	for _, class := range first(dfa.Alphabet(), maxRows) {
		t.Header = append(t.Header, "goto "+classText(class))
	}
	for _, row := range rows {
		cells := []string{markedName(nfa, row.State), set(nfa, row.Closure)}
		for _, targets := range first(row.Goto, maxRows) {
			cells = append(cells, set(nfa, targets))
		}
		t.Add(cells...)
	}
	return view.Section{
		Heading: "Closures and gotos",
		Before: text("A state's ε-closure is where empty moves lead from it. Its goto on a symbol is where that " +
			"symbol leads, with any empty moves before and after."),
		Table:   t,
		After:   append(leftOut(omitted, "state"), leftOut(len(dfa.Alphabet())-maxRows, "symbol")...),
		Figures: []view.Figure{{Caption: "NFA", Machine: nfa}},
	}
}

// viewPlaces returns where each state stands in m's tables.
func viewPlaces(m *automata.Machine) []int {
	places := make([]int, m.NumStates())
	for place, s := range m.ViewOrder() {
		places[s] = place
	}
	return places
}

// sortByView puts some rows in the order of m's tables.
func sortByView[Row automata.Step](m *automata.Machine, rows []Row, stateOf func(Row) automata.State) {
	place := viewPlaces(m)
	slices.SortFunc(rows, func(a, b Row) int { return place[stateOf(a)] - place[stateOf(b)] })
}

// isNamedBySets reports whether a DFA's states are called by their sets, as {1,3} is.
func isNamedBySets(dfa *automata.Machine) bool {
	return strings.HasPrefix(dfa.Name(0), "{") || dfa.Name(0) == "∅"
}

// setAndName writes a set, and its name if that is something else.
func setAndName(dfa *automata.Machine, s automata.State, joint string) string {
	if isNamedBySets(dfa) {
		return members(dfa, s)
	}
	return members(dfa, s) + joint + name(dfa, s)
}

func workList(nfa, dfa *automata.Machine, log *automata.Log) view.Section {
	rows, omitted := firstOf[automata.SubsetExpanded](log, maxRows)
	start := "Start from the ε-closure of the start, " + setAndName(dfa, 0, ", and call it ") + "."
	work := view.Section{
		Heading: "The work list",
		Before: text(start + " For each set and symbol, join the gotos of the set's members. " +
			"A set that is new joins the list."),
		Table: view.NewTable("state", "set", "symbol", "goes to", "state", ""),
		After: leftOut(omitted, "set"),
	}
	if isNamedBySets(dfa) {
		work.Table.Header = []string{"state", "symbol", "goes to", ""}
	}
	work.Reveal(0, start, subsetFigures(nfa, dfa, nil)...)
	for i, row := range rows {
		from := len(work.Table.Rows)
		addWorkRows(work.Table, dfa, row)
		about := "Take " + setAndName(dfa, row.State, ", which is ") + ", and try each symbol."
		work.Reveal(from, about, subsetFigures(nfa, dfa, rows[:i+1])...)
	}
	reachable := slices.IndexFunc(rows, func(row automata.SubsetExpanded) bool { return !row.Reachable })
	if reachable >= 0 {
		work.After = append(work.After, fmt.Sprintf("Of the %s, the first %d can be reached from the start.",
			Count(dfa.NumStates(), "set"), reachable))
	}
	return work
}

// addWorkRows adds a line for each symbol that a set was tried with. In a large
// alphabet, it passes over those that lead nowhere.
func addWorkRows(t *view.Table, dfa *automata.Machine, row automata.SubsetExpanded) {
	const smallAlphabet = 6
	head := []string{markedName(dfa, row.State), members(dfa, row.State)}
	if !row.Reachable {
		head[0] += " (unreachable)"
	}
	add := func(cells ...string) {
		cells = append(head, cells...)
		if isNamedBySets(dfa) { // the second and the fifth would repeat a set
			cells = append(cells, "", "")
			cells = []string{cells[0], cells[2], cells[3], cells[5]}
		}
		t.Add(cells...)
		head = []string{"", ""}
	}
	edges, isNew := first(row.Edges, maxRows), newTargets(row.Known)
	for label := range automata.Label(len(dfa.Alphabet())) {
		if len(edges) == 0 || edges[0].Label != label {
			if len(dfa.Alphabet()) <= smallAlphabet {
				add(labelText(dfa, label), "∅", "-")
			}
			continue
		}
		to := edges[0].To
		edges = edges[1:]
		add(labelText(dfa, label), members(dfa, to), name(dfa, to), isNew(to))
	}
	if more := leftOut(len(row.Edges)-maxRows, "symbol"); more != nil {
		add("", more[0])
	} else if head[0] != "" {
		add("any", "∅", "-")
	}
}

// subsetFigures shows the current set in the NFA, and the DFA so far.
func subsetFigures(nfa, dfa *automata.Machine, done []automata.SubsetExpanded) []view.Figure {
	current := automata.State(max(len(done)-1, 0))
	return []view.Figure{
		{Caption: "NFA", Machine: nfa, Change: highlightNamed(nfa, dfa.Members(current))},
		{Caption: "DFA", Machine: dfa, Change: func(g *draw.Graph) {
			NoteMembers(g, dfa)
			showRows(g, dfa, len(done))
		}},
	}
}

// highlightNamed highlights the states of m that have some names.
func highlightNamed(m *automata.Machine, names []string) func(*draw.Graph) {
	return func(g *draw.Graph) {
		for _, name := range names {
			if s, ok := m.Lookup(name); ok {
				g.Nodes[s].Mark = draw.Highlighted
			}
		}
	}
}

// showRows shows a machine that is built state by state, once count states have
// their moves. The last of them is highlighted, or the start if there is none.
func showRows(g *draw.Graph, m *automata.Machine, count int) {
	markAll(g, draw.Hidden)
	current := automata.State(max(count-1, 0))
	for s := range automata.State(count) {
		how := draw.Plain
		if s == current {
			how = draw.Highlighted
		}
		g.Nodes[s].Mark = draw.Plain
		for _, e := range m.Edges(s) {
			g.Nodes[e.To].Mark = draw.Plain
			g.MarkEdge(int(s), int(e.To), how)
		}
	}
	g.Nodes[current].Mark = draw.Highlighted
}
