package grading

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"falisp/lisp/internal/view"
)

// sizes returns the cells for the states, the minimum and determinism.
func (m Marks) sizes() []string {
	if m.States == 0 {
		return []string{"", strconv.Itoa(m.Minimum), ""}
	}
	deterministic := "no"
	if m.Deterministic {
		deterministic = "yes"
	}
	return []string{strconv.Itoa(m.States), strconv.Itoa(m.Minimum), deterministic}
}

// outcome words the verdict.
func (m Marks) outcome() string {
	text := strings.NewReplacer("-dfa", " a DFA", "-", " ").Replace(string(m.Verdict))
	switch {
	case m.HasWord() && len(m.Word) == 0:
		return text + " the empty word"
	case m.HasWord():
		return text + " " + view.OneLine(m.Word.String())
	}
	return text
}

// remarks returns the error and the warnings, each with the file's name.
func (m Marks) remarks() (lines []string) {
	if m.Verdict == Broken && strings.Contains(m.Message, m.File) {
		lines = append(lines, view.OneLine(m.Message))
	} else if m.Verdict == Broken {
		lines = append(lines, view.OneLine(m.File+": "+m.Message))
	}
	for _, warning := range m.Warnings {
		lines = append(lines, view.OneLine(m.File+": warning: "+warning))
	}
	return lines
}

// Report returns a row for each file, and below them the remarks and a count.
func Report(all []Marks) *view.Document {
	s := view.Section{Table: view.NewTable("file", "verdict", "states", "minimum", "DFA")}
	passed := 0
	for _, m := range all {
		s.Table.Add(append([]string{view.OneLine(m.File), m.outcome()}, m.sizes()...)...)
		s.Lines = append(s.Lines, m.remarks()...)
		if m.Verdict == Correct {
			passed++
		}
	}
	s.Lines = append(s.Lines, fmt.Sprintf("%d of %d correct.", passed, len(all)))
	return view.Of(s)
}

// Sheet returns a row for each file, for a spreadsheet.
func Sheet(all []Marks) *view.Table {
	t := view.NewTable("file", "verdict", "word", "states", "minimum", "deterministic", "message", "warnings")
	for _, m := range all {
		word := ""
		if m.HasWord() {
			word = `"` + m.Word.String() + `"` // the quotes keep a spreadsheet from turning 0011 into a number
		}
		t.Add(slices.Concat(
			[]string{m.File, string(m.Verdict), word}, m.sizes(),
			[]string{m.Message, strings.Join(m.Warnings, "; ")})...)
	}
	return t
}
