package explain

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// nameWithKind adds a lexer's kind to the name of an accepting state.
func nameWithKind(m *automata.Machine, s automata.State) string {
	if kind := m.Kind(s); kind != "" {
		return name(m, s) + " (" + visible(kind) + ")"
	}
	return name(m, s)
}

func listingMark(m *automata.Machine, s automata.State) string {
	switch start, accept := m.IsStart(s), m.IsAccepting(s); {
	case start && accept:
		return "start+accept:"
	case start:
		return "start:"
	case accept:
		return "accept:"
	}
	return ""
}

// Listing yields the lines of the paper's listing of m: its rows, and then the
// states without moves that start, accept, or appear nowhere else.
func Listing(m *automata.Machine) iter.Seq[string] {
	const maxLabelWidth = 24 // so that one long class does not push every arrow aside
	return func(yield func(string) bool) {
		labels := []string{"*epsilon*"}
		for _, class := range m.Alphabet() {
			labels = append(labels, classText(class))
		}
		markWidth, nameWidth, labelWidth := len("accept:"), 0, 0
		isTarget := make([]bool, m.NumStates())
		for s := range m.States() {
			markWidth = max(markWidth, len(listingMark(m, s)))
			nameWidth = max(nameWidth, runewidth.StringWidth(nameWithKind(m, s)))
			for _, e := range m.Edges(s) {
				isTarget[e.To] = true
				labelWidth = max(labelWidth, min(runewidth.StringWidth(labels[e.Label+1]), maxLabelWidth))
			}
		}
		head := func(s automata.State) string {
			return runewidth.FillRight(listingMark(m, s), markWidth+1) + runewidth.FillRight(nameWithKind(m, s), nameWidth)
		}
		for s := range m.Rows() {
			left := head(s)
			for _, e := range m.Edges(s) {
				if !yield(left + " === " + runewidth.FillRight(labels[e.Label+1], labelWidth) + " ==> " + name(m, e.To)) {
					return
				}
				left = strings.Repeat(" ", markWidth+1+nameWidth)
			}
		}
		for s := range m.States() {
			if len(m.Edges(s)) == 0 && (listingMark(m, s) != "" || !isTarget[s]) && !yield(strings.TrimRight(head(s), " ")) {
				return
			}
		}
	}
}

// liveText writes a DFA's state as a name, and an NFA's states as a set.
func liveText(m *automata.Machine, states []automata.State) string {
	if m.IsDeterministic() {
		return name(m, states[0])
	}
	return wholeSet(m.Names(states))
}

// Trace yields the lines of the paper's trace of a run that filled log.
func Trace(m *automata.Machine, word alphabet.Word, outcome automata.Outcome, log *automata.Log) iter.Seq[string] {
	return func(yield func(string) bool) {
		steps, omitted := automata.StepsOf[automata.SymbolRead](log)
		fromWidth, symbolWidth := 0, 0
		for _, step := range steps {
			fromWidth = max(fromWidth, runewidth.StringWidth(liveText(m, step.From)))
			symbolWidth = max(symbolWidth, runewidth.StringWidth(symbolText(step.Symbol)))
		}
		if !yield("Start state is " + liveText(m, m.EpsilonClosure(m.Starts())) + ".") {
			return
		}
		for _, step := range steps {
			if !yield(runewidth.FillRight(liveText(m, step.From), fromWidth) + " === " +
				runewidth.FillRight(symbolText(step.Symbol), symbolWidth) + " ==> " + liveText(m, step.To)) {
				return
			}
		}
		slices.Values(append(leftOut(omitted, "step"), verdict(m, word, outcome)...))(yield)
	}
}

// verdict words how a run ended.
func verdict(m *automata.Machine, word alphabet.Word, outcome automata.Outcome) (lines []string) {
	at := liveText(m, outcome.Live)
	if outcome.Accepted {
		return []string{"Accepted at the state of " + at + "."}
	}
	if outcome.Read < len(word) {
		symbol, why := word[outcome.Read], ""
		if m.Partition().Find(symbol) == alphabet.NoAtom {
			why = ", which is not in the alphabet"
		}
		lines = append(lines, fmt.Sprintf("No move from %s on %s%s.", at, symbolText(symbol), why))
	}
	return append(lines, "Rejected at the state of "+at+".")
}

// markedName writes a state as a transition table does.
func markedName(m *automata.Machine, s automata.State) string {
	marks := []rune("   ")
	if m.IsStart(s) {
		marks[0] = '→'
	}
	if m.IsAccepting(s) {
		marks[1] = '*'
	}
	return string(marks) + nameWithKind(m, s)
}

// TransitionTable returns a table of up to maxRows of m's states, with a column
// for each symbol. → marks a start state, and * an accepting one.
func TransitionTable(m *automata.Machine, maxRows int) *Table {
	t := &Table{Header: []string{""}}
	for _, class := range m.Alphabet() {
		t.Header = append(t.Header, classText(class))
	}
	if m.HasEmptyMoves() {
		t.Header = append(t.Header, "ε")
	}
	for s := range automata.State(min(m.NumStates(), maxRows)) {
		targets := make([][]automata.State, len(t.Header)-1)
		for _, e := range m.Edges(s) {
			column := (int(e.Label) + len(targets)) % len(targets) // Epsilon comes last
			targets[column] = append(targets[column], e.To)
		}
		row := []string{markedName(m, s)}
		for _, states := range targets {
			if slices.Sort(states); states == nil && m.IsDeterministic() {
				row = append(row, "-")
			} else {
				row = append(row, liveText(m, states))
			}
		}
		t.add(row...)
	}
	if more := m.NumStates() - maxRows; more > 0 {
		t.add("… " + Count(more, "more state"))
	}
	return t
}

// Tuple yields the lines of m as a textbook's 5-tuple.
func Tuple(m *automata.Machine) iter.Seq[string] {
	return func(yield func(string) bool) {
		var symbols []string
		for _, class := range m.Alphabet() {
			symbols = append(symbols, classText(class))
		}
		start := wholeSet(m.Names(m.Starts()))
		if len(m.Starts()) == 1 {
			start = name(m, m.Starts()[0])
		}
		for _, line := range []string{"M = (Q, Σ, δ, " + start + ", F), where", "Q = " + wholeSet(m.Names(slices.Collect(m.States()))),
			"Σ = " + wholeSet(symbols), "F = " + wholeSet(m.Names(m.Accepting()))} {
			if !yield(line) {
				return
			}
		}
		for s := range m.States() {
			edges := slices.Clone(m.Edges(s))
			slices.SortStableFunc(edges, func(a, b automata.Edge) int { return int(a.Label - b.Label) })
			for len(edges) > 0 {
				label := edges[0].Label
				var targets []automata.State
				for ; len(edges) > 0 && edges[0].Label == label; edges = edges[1:] {
					targets = append(targets, edges[0].To)
				}
				if slices.Sort(targets); !yield(fmt.Sprintf("δ(%s, %s) = %s", name(m, s), labelText(m, label), liveText(m, targets))) {
					return
				}
			}
		}
	}
}
