package explain

import (
	"fmt"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp/internal/view"
)

// Arden explains how solving the equations of m gave r and filled log.
func Arden(m *automata.Machine, r *regex.Regex, style regex.Style, log *automata.Log) *view.Document {
	d := newExplanation("From " + Summary(m) + " to a regex, by solving equations")
	x := elimination{Document: d, m: addPreparation(d, log), style: style}
	x.accept = x.m.Accepting()[0]
	or := " " + unionSign(style) + " "
	unsolved := slices.DeleteFunc(x.m.ViewOrder(), func(s automata.State) bool { return s == x.accept })
	x.follow(log, func(step automata.Step) {
		switch step := step.(type) {
		case automata.EliminationBegun:
			x.arcs = step.Arcs
			x.Add(view.Section{
				Heading: "The equations",
				Before: text("X[q] stands for the words that lead from q to acceptance. It has a term for each move " +
					"out of q, and the term ε if q accepts."),
				Table: x.equations(unsolved),
				After: append(leftOut(len(unsolved)-maxRows, "equation"),
					"Arden's rule says that the smallest solution of X = A X"+or+"B is X = A* B."),
				Figures: picture(m, nil),
			})
		case automata.StateEliminated:
			s := x.solving(step.State, step.Q)
			x.arcs = step.Arcs
			unsolved = slices.DeleteFunc(unsolved, func(other automata.State) bool { return other == step.State })
			s.Before = append(s.Before, "Put that into the other equations:")
			s.Table, s.After = x.equations(unsolved), leftOut(len(unsolved)-maxRows, "equation")
			s.Figures = picture(m, highlightNamed(m, []string{x.m.Name(step.State)}))
			x.Add(s)
		case automata.RegexReadOff:
			if step.R != regex.EmptySet() {
				x.Add(x.solving(x.m.Starts()[0], step.R))
			}
		}
	})
	d.Add(view.Section{
		Heading: "The regex",
		Before:  text("The language is that of the start state, "+x.unknown(x.m.Starts()[0])+":", "  "+x.text(r)),
		Figures: picture(m, nil),
	})
	return d
}

func (x *elimination) unknown(s automata.State) string { return "X[" + name(x.m, s) + "]" }

// terms writes the arcs out of s as terms of its equation, with its loop or without.
func (x *elimination) terms(s automata.State, withLoop bool) []string {
	var loop, others, constant []string
	for _, arc := range x.arcs {
		switch {
		case arc.From != s:
		case arc.To == x.accept:
			constant = append(constant, x.text(arc.Regex))
		case arc.To != s:
			others = append(others, x.factor(arc.Regex)+x.unknown(arc.To))
		case withLoop:
			loop = append(loop, x.factor(arc.Regex)+x.unknown(s))
		}
	}
	return slices.Concat(loop, others, constant)
}

// factor writes a regex that stands before an unknown.
func (x *elimination) factor(r *regex.Regex) string {
	switch r.Op() {
	case regex.OpEmptyWord:
		return ""
	case regex.OpUnion:
		return "(" + x.text(r) + ") "
	}
	return x.text(r) + " "
}

func (x *elimination) sum(terms []string) string {
	if len(terms) == 0 {
		return "∅"
	}
	return strings.Join(terms, " "+unionSign(x.style)+" ")
}

func (x *elimination) equations(states []automata.State) *view.Table {
	t := view.NewTable("unknown", "equals")
	for _, s := range first(states, maxRows) {
		t.Add(x.unknown(s), x.sum(x.terms(s, true)))
	}
	return t
}

// hasBareUnion reports whether the constant term of s is a union, which has no brackets.
func (x *elimination) hasBareUnion(s automata.State) bool {
	return slices.ContainsFunc(x.arcs, func(arc automata.Arc) bool {
		return arc.From == s && arc.To == x.accept && arc.Regex.Op() == regex.OpUnion
	})
}

// solving shows the equation of a state, whose loop is given, with no unknown of its own on the right.
func (x *elimination) solving(s automata.State, loop *regex.Regex) view.Section {
	terms := x.terms(s, false)
	about, solution := "Its own unknown is not on the right, so it is already solved:", x.sum(terms)
	if loop != regex.EmptySet() {
		about = fmt.Sprintf("Arden's rule, with A = %s, gives", x.text(loop))
		if len(terms) > 1 || x.hasBareUnion(s) {
			solution = "(" + solution + ")"
		}
		solution = x.text(regex.Star(loop)) + " " + solution
	}
	return view.Section{Heading: "Solve for " + x.unknown(s), Before: text(about, "  "+x.unknown(s)+" = "+solution)}
}
