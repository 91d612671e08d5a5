package explain

import (
	"fmt"

	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp/internal/view"
)

// GNFA explains how removing the states of a generalized NFA for m gave r and filled log.
func GNFA(m *automata.Machine, r *regex.Regex, style regex.Style, log *automata.Log) *view.Document {
	d := newExplanation("From " + Summary(m) + " to a regex, through a GNFA")
	x := elimination{Document: d, m: addPreparation(d, log), style: style}
	x.accept = x.m.Accepting()[0]
	start, end := name(x.m, x.m.Starts()[0]), name(x.m, x.accept)
	formula := "R1 R2* R3 " + unionSign(style) + " R4"
	x.follow(log, func(step automata.Step) {
		switch step := step.(type) {
		case automata.EliminationBegun:
			x.arcs = step.Arcs
			x.Add(view.Section{
				Heading: "The GNFA",
				Before: text(fmt.Sprintf("Add a new start state, %s, with an ε arrow to the old start. "+
					"Add a new accepting state, %s, with an ε arrow from each old accepting state. "+
					"Join parallel arrows by union. An arrow that is not listed has the label ∅.", start, end)),
				Table:   x.arcTable(),
				After:   leftOut(len(step.Arcs)-maxRows, "arc"),
				Figures: x.figures(nil, nil),
			})
		case automata.StateEliminated:
			x.arcs = step.Arcs
			s := x.removal("Remove "+name(x.m, step.State), step)
			if s.Table != nil {
				s.Before = text(fmt.Sprintf("Each label R4 becomes %s: R1 leads into %s, R3 leads out of it, "+
					"and its loop is R2 = %s.", formula, name(x.m, step.State), x.text(step.Q)))
				s.Table.Header = []string{"arc", "R4", "R1", "R3", formula}
			}
			x.Add(s)
		}
	})
	d.Add(view.Section{
		Heading: "The regex",
		Before:  text(fmt.Sprintf("Only %s and %s are left. The label between them is", start, end), "  "+x.text(r)),
		Figures: x.figures(nil, nil),
	})
	return d
}
