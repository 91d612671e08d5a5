package explain

import (
	"fmt"
	"strconv"
	"strings"

	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp/internal/view"
)

// Kleene explains how the tables of paths for m gave r and filled log.
func Kleene(m *automata.Machine, r *regex.Regex, style regex.Style, log *automata.Log) *view.Document {
	d := newExplanation("From " + Summary(m) + " to a regex, by Kleene's tables of paths")
	m = addPreparation(d, log)
	numbering := text("R(i,j,k) matches the paths from state i to state j that pass through no state above k.")
	var numbers []string
	for s := range automata.State(min(m.NumStates(), maxRows)) {
		if number := strconv.Itoa(int(s) + 1); number != m.Name(s) {
			numbers = append(numbers, name(m, s)+" is "+number)
		}
	}
	if numbers != nil {
		numbering = append(numbering, "Number the states from 1: "+strings.Join(numbers, ", ")+".")
	}
	d.Add(view.Section{Heading: "The paths", Before: numbering, Figures: picture(m, nil)})

	tables, omitted := firstOf[automata.PathsAllowed](log, maxRounds)
	for _, table := range tables {
		d.Add(pathsSection(m, table, style))
	}
	d.Last().After = append(d.Last().After, leftOut(omitted, "table")...)

	var wanted []string
	for _, start := range m.Starts() {
		for _, accept := range m.Accepting() {
			wanted = append(wanted, fmt.Sprintf("R(%d,%d,%d)", start+1, accept+1, m.NumStates()))
		}
	}
	about := "No state accepts, so the result is"
	if wanted != nil {
		about = "The paths from the start to acceptance are " +
			brief(strings.Join(wanted, " "+unionSign(style)+" ")) + ":"
	}
	d.Add(view.Section{Heading: "The regex", Before: text(about, "  "+regexText(r, style)), Figures: picture(m, nil)})
	return d
}

func pathsSection(m *automata.Machine, table automata.PathsAllowed, style regex.Style) view.Section {
	k := table.K
	s := view.Section{
		Heading: fmt.Sprintf("k = %d", k),
		Before:  text("These are the single moves, and ε from each state to itself."),
		Table:   view.NewTable("", "regex"),
		After:   leftOut(m.NumStates()*m.NumStates()-maxRows, "regex"),
		Figures: picture(m, nil),
	}
	if k > 0 {
		s.Before = text(fmt.Sprintf("Paths may now pass through state %d. After simplifying,", k),
			fmt.Sprintf("  R(i,j,%d) = R(i,j,%d) %s R(i,%[1]d,%[2]d) R(%[1]d,%[1]d,%[2]d)* R(%[1]d,j,%[2]d)",
				k, k-1, unionSign(style)))
		s.Figures = picture(m, highlight(automata.State(k-1)))
	}
	for i, row := range table.Paths {
		for j, paths := range row {
			if len(s.Table.Rows) < maxRows {
				s.Table.Add(fmt.Sprintf("R(%d,%d,%d)", i+1, j+1, k), regexText(paths, style))
			}
		}
	}
	return s
}
