// There are four ways from a machine to a regex. Kleene's has a file of its own. The other
// three all remove states from a graph whose arcs read regexes, as eliminate.go describes,
// and differ in which states they add first and keep to the end:
//
//   - Elimination adds none, and keeps the start and one accepting state at a time.
//   - A GNFA (Sipser) adds a new start and a new accepting state, and keeps only those.
//   - Arden's method reads the arcs out of a state as an equation, X = A X + B, and solves it
//     as X = A* B (Arden, 1961). Putting that solution into the other equations is removing the
//     state. The constant terms are arcs to one new state, and the start is solved last.

package automata

import (
	"context"
	"fmt"
	"slices"

	"falisp/automata/regex"
)

// A RegexMethod is a way to find a regex for a machine.
type RegexMethod string

// The methods.
const (
	Elimination RegexMethod = "eliminate"
	GNFA        RegexMethod = "gnfa"
	Arden       RegexMethod = "arden"
	Kleene      RegexMethod = "kleene"
)

// ToRegex is ToRegexBy, with the method of the book in opts. For Paper, that is
// Elimination.
func ToRegex(ctx context.Context, m *Machine, order []State, opts Options) (*regex.Regex, error) {
	return ToRegexBy(ctx, m, opts.Book.RegexMethod(), order, opts)
}

// ToRegexBy returns a regex for m's language. The states in order are dealt with
// first, and then at each turn the one that adds least to the labels. Elimination
// and Arden keep the start state to the end, and Elimination does not remove an
// accepting state for its own sake. Kleene numbers the rest in state order.
func ToRegexBy(ctx context.Context, m *Machine, method RegexMethod, order []State, opts Options) (*regex.Regex, error) {
	return perform(ctx, opts, func(j *job) *regex.Regex {
		if err := checkStates(order, m.NumStates()); err != nil {
			j.fail(fmt.Errorf("in the order, %w", err))
		}
		chosen := m.Names(order)
		arranged := j.arrange(m)
		switch method {
		case Elimination:
			trimmed := j.stage(Trimmed, j.trim(arranged).WithOneStart())
			return j.eliminateStates(trimmed, trimmed.named(chosen))
		case GNFA:
			general := j.stage(Generalized, arranged.withNewStart().withNewEnd())
			return j.throughGNFA(general, general.named(chosen))
		case Arden:
			general := j.stage(Generalized, j.trim(arranged).WithOneStart().withNewEnd())
			return j.solveEquations(general, general.named(chosen))
		case Kleene:
			return j.kleene(j.stage(Numbered, j.withFirst(arranged, arranged.named(chosen))))
		}
		j.fail(fmt.Errorf("there is no method %q; there are %s, %s, %s and %s",
			string(method), Elimination, GNFA, Arden, Kleene))
		return nil
	})
}

// named returns the states that have some names, as far as m has them.
func (m *Machine) named(names []string) (states []State) {
	for _, name := range names {
		if s, ok := m.Lookup(name); ok {
			states = append(states, s)
		}
	}
	return states
}

// withFirst returns m with some states before the others.
func (j *job) withFirst(m *Machine, first []State) *Machine {
	order := newStateSet(m.NumStates())
	order.Reset(slices.Concat(first, m.ViewOrder())...)
	return j.restrict(m, order.List)
}

// withNewEnd returns m with a new last state called "accept", which alone accepts.
// Empty moves lead to it from the old accepting states.
func (m *Machine) withNewEnd() *Machine {
	out, end := m.withoutRows(), State(m.NumStates())
	out.names, out.kinds, out.origin = m.namesWith("accept"), nil, nil
	for s := range m.States() {
		out.edges = append(out.edges, m.Edges(s)...)
		if m.IsAccepting(s) {
			out.edges = append(out.edges, Edge{Epsilon, end})
		}
		out.endRow(rejecting)
	}
	out.endRow(accepting)
	return out
}

// removeAllBut removes every state of m but its start and its one accepting state.
func (g *arcGraph) removeAllBut(m *Machine, order []State) (start, end State) {
	start, end = m.starts[0], m.Accepting()[0]
	record(g.job, func() EliminationBegun { return EliminationBegun{Accept: end, Arcs: g.arcs()} })
	spared := func(s State) bool { return s == start || s == end }
	g.eliminateInOrder(order, spared)
	g.eliminateRest(spared)
	return start, end
}

func (j *job) throughGNFA(general *Machine, order []State) *regex.Regex {
	g := j.newArcGraph(general)
	g.detourFirst = true
	return g.get(g.removeAllBut(general, order))
}

func (j *job) solveEquations(general *Machine, order []State) *regex.Regex {
	g := j.newArcGraph(general)
	g.detourFirst = true
	step := g.readOff(g.removeAllBut(general, order))
	record(j, func() RegexReadOff { return step })
	return j.withinNesting(step.Regex)
}
