package explain

import (
	"fmt"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/lisp/internal/view"
)

// Complement explains how the complement of m was made, which filled log.
func Complement(m, complement *automata.Machine, log *automata.Log) *view.Document {
	d := newExplanation("The complement of " + Summary(m))
	stages, _ := automata.StepsOf[automata.StageReached](log)
	dfa, whole := m, stages[len(stages)-1].Machine
	if stages[0].Stage == automata.Determinized {
		dfa = stages[0].Machine
		d.Add(machineSection("First, a DFA", dfa, "An NFA may have an accepting and a rejecting path for one word, so "+
			"swapping its states would not do. The subset construction gives "+Summary(dfa)+"."))
	}
	var symbols []string
	for _, class := range whole.Alphabet() {
		symbols = append(symbols, classText(class))
	}
	about := "The alphabet is " + braces(symbols) + ". Every state already has a move on every symbol."
	var added []automata.State
	if whole.NumStates() > dfa.NumStates() {
		added = append(added, automata.State(dfa.NumStates()))
		about = fmt.Sprintf("The alphabet is %s. A word that meets a missing move is rejected, so the complement must "+
			"accept it. Send every missing move to a new state, %s.", braces(symbols), name(whole, added[0]))
	}
	d.Add(machineSection("A complete DFA", whole, about))
	d.Last().Figures = picture(whole, highlight(added...))
	d.Add(machineSection("The complement", complement, "Swap the accepting and the rejecting states."))
	return d
}

// RemoveEpsilon explains how out was made of m, which filled log.
func RemoveEpsilon(m, out *automata.Machine, log *automata.Log) *view.Document {
	rows, omitted := firstOf[automata.ClosureTaken](log, maxRows)
	sortByView(m, rows, func(row automata.ClosureTaken) automata.State { return row.State })
	work := view.Section{
		Heading: "The closures",
		Before: text("A state's ε-closure is where empty moves lead from it. The state takes over every move that " +
			"reads a symbol from its closure. It accepts if any state of its closure does."),
		Table: view.NewTable("", "ε-closure"),
		After: leftOut(omitted, "state"),
	}
	for _, class := range first(out.Alphabet(), maxRows) {
		work.Table.Header = append(work.Table.Header, classText(class))
	}
	for i, row := range rows {
		cells, targets := []string{markedName(out, row.State), set(m, row.Closure)}, targetsByLabel(out, row.State)
		for label := range automata.Label(len(work.Table.Header) - len(cells)) {
			cells = append(cells, set(out, targets[label]))
		}
		work.Table.Add(cells...)
		work.Reveal(i, fmt.Sprintf("%s takes over the moves of %s.", name(m, row.State), set(m, row.Closure)),
			picture(m, func(g *draw.Graph) { mark(g, draw.Highlighted, row.Closure) })...)
	}
	d := newExplanation("Removing the empty moves of " + Summary(m))
	d.Add(work)
	d.Add(view.Section{
		Heading: "The result",
		Before:  text("It is " + Summary(out) + ". If no word leads to some states any more, trim removes them."),
		Figures: picture(out, nil),
	})
	return d
}
