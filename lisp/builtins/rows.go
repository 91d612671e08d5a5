package builtins

import (
	"cmp"
	"fmt"
	"slices"

	"falisp/automata"
	"falisp/lisp"
)

// A machine is an automaton as a Lisp value.
type machine struct{ *automata.Machine }

func (machine) Type() string { return "automaton" }

// labelValues returns each label of m, after the empty move.
func labelValues(m *automata.Machine) []lisp.Value {
	labels := []lisp.Value{emptyMove}
	for _, class := range m.Alphabet() {
		labels = append(labels, classValue(class))
	}
	return labels
}

func rowValue(m *automata.Machine, labels []lisp.Value, s automata.State, edges []automata.Edge) lisp.Value {
	return &lisp.Pair{Car: stateValue(m, s), Cdr: lisp.ListOf(edges, func(e automata.Edge) lisp.Value {
		return lisp.List(labels[e.Label+1], stateValue(m, e.To))
	})}
}

func stateList(m *automata.Machine, states []automata.State) lisp.Value {
	return lisp.ListOf(states, func(s automata.State) lisp.Value { return stateValue(m, s) })
}

func startValue(m *automata.Machine) lisp.Value {
	if len(m.Starts()) == 1 {
		return stateValue(m, m.Starts()[0])
	}
	return stateList(m, m.Starts())
}

// Form returns the call that rebuilds m, with just the options that it needs.
func (m machine) Form() lisp.Value {
	rows, labels, accepting := slices.Collect(m.Rows()), labelValues(m.Machine), m.Accepting()
	column := &lisp.Column{Len: len(rows), At: func(i int) lisp.Value { return rowValue(m.Machine, labels, rows[i], m.Edges(rows[i])) }}
	options := []field{{"start", lisp.Quote(startValue(m.Machine))}, {"accept", lisp.Quote(stateList(m.Machine, accepting))}}
	sameStates, sameAlphabet := m.rebuildsAlike()
	if !sameAlphabet {
		options = append(options, field{"alphabet", lisp.Quote(lisp.List(labels[1:]...))})
	}
	if !sameStates {
		options = append(options, field{"states", lisp.Quote(stateList(m.Machine, slices.Collect(m.States())))})
	}
	if len(accepting) > 0 && m.Kind(accepting[0]) != "" {
		slices.SortStableFunc(accepting, func(s, t automata.State) int { return m.Tag(s) - m.Tag(t) })
		options = append(options, field{"kinds", lisp.Quote(lisp.ListOf(accepting, func(s automata.State) lisp.Value {
			return lisp.List(stateValue(m.Machine, s), nameValue(m.Kind(s)))
		}))})
	}
	return lisp.ListOnto([]lisp.Value{lisp.Symbol("automaton"), lisp.Quote(column)}, plist(options...))
}

// preview returns the start of m's form, at a cost that does not grow with m.
func (m machine) preview(rows int) lisp.Value {
	var first []lisp.Value
	labels := labelValues(m.Machine)
	for s := range m.Rows() {
		if first = append(first, rowValue(m.Machine, labels, s, m.Edges(s))); len(first) == rows {
			break
		}
	}
	return lisp.List(lisp.Symbol("automaton"), lisp.Quote(&lisp.Column{Len: len(first), At: func(i int) lisp.Value { return first[i] }}))
}

// rebuildsAlike reports whether the rows alone
// would give m's states, and its alphabet, whole and in their order.
func (m machine) rebuildsAlike() (states, labels bool) {
	mentioned, count, inOrder := make([]bool, m.NumStates()), automata.State(0), true
	mention := func(s automata.State) {
		if !mentioned[s] {
			mentioned[s], inOrder, count = true, inOrder && s == count, count+1
		}
	}
	next, labelsInOrder := automata.Label(0), true
	for s := range m.Rows() {
		mention(s)
		for _, e := range m.Edges(s) {
			if mention(e.To); e.Label >= next {
				labelsInOrder, next = labelsInOrder && e.Label == next, e.Label+1
			}
		}
	}
	if count == 0 { // otherwise, a state in no row would draw a note
		for _, s := range slices.Concat(m.Starts(), m.Accepting()) {
			mention(s)
		}
	}
	if numbered, sorted := m.Numbering(); numbered {
		inOrder = sorted
	}
	return inOrder && int(count) == m.NumStates(), labelsInOrder && int(next) == len(m.Alphabet())
}

// A rowReader builds a machine from the arguments of automaton.
type rowReader struct {
	automata.Builder
	rt     *Runtime
	c      lisp.Call
	closed int // the number of states, if :states has listed them all
	labels map[lisp.Value]automata.Label
}

func (rt *Runtime) automaton(c lisp.Call) lisp.Value {
	r := rowReader{rt: rt, c: c, labels: map[lisp.Value]automata.Label{}}
	if listed := c.Option(":states"); listed.Given {
		r.KeepOrder()
		listed.Each(func(v lisp.Value) { r.State(nameArg(listed.Part(v), "states")) })
		r.closed = r.NumStates()
	}
	for _, class := range alphabetArg(c, c.Option(":alphabet")) {
		r.Label(class)
	}
	number := 0
	c.Arg(0).Each(func(row lisp.Value) {
		number++
		if problem := r.row(row); problem != "" {
			c.FailAt(row, fmt.Sprintf("row %d, %s: %s", number, lisp.Brief(row), problem))
		}
		if r.NumStates() > rt.bounds.states {
			check(c, &automata.LimitError{Limit: automata.StateLimit, Max: rt.bounds.states})
		}
	})
	inRows := r.NumStates()
	mark := func(option string, how func(automata.State)) {
		eachOrOne(c.Option(option), func(a lisp.Arg) {
			known := r.NumStates()
			s, problem := r.state(a.Value)
			if problem != "" {
				c.Fail("in " + option + ", " + problem)
			}
			if how(s); r.NumStates() > known && inRows > 0 {
				rt.note(fmt.Sprintf("%s in %s is in no row; if that is meant, give it the row (%[1]s)", lisp.Brief(a.Value), option))
			}
		})
	}
	mark(":start", r.Start)
	mark(":accept", r.Accept)
	r.kinds(c.Option(":kinds"))
	return machine{try(r.Build()).or(c)}
}

func (r *rowReader) state(v lisp.Value) (s automata.State, problem string) {
	name, ok := nameOf(v)
	if !ok {
		return 0, lisp.Brief(v) + " cannot name a state"
	}
	if s = r.State(name); r.closed > 0 && int(s) >= r.closed {
		return 0, lisp.Brief(v) + " is not among the :states"
	}
	return s, ""
}

func (r *rowReader) label(v lisp.Value) (label automata.Label, problem string) {
	if isEmptyMove(v) {
		return automata.Epsilon, ""
	}
	label, known := r.labels[v]
	if !known {
		class, err := classOf(v)
		if err != nil {
			return 0, err.Error()
		}
		if label = r.Label(class); looksLikeEmptyMove(v) {
			r.rt.note(fmt.Sprintf(`%s was read as a symbol; the empty move is @, and the symbol can be written "%[1]s"`, v))
		}
		r.labels[v] = label
	}
	return label, ""
}

func (r *rowReader) row(row lisp.Value) (problem string) {
	items, proper := lisp.Items(row)
	if !proper || items == nil {
		return "a row is (STATE (SYMBOL TARGET)...)"
	}
	from, problem := r.state(items[0])
	for _, move := range items[1:] {
		parts, proper := lisp.Items(move)
		if !proper || len(parts) != 2 {
			return cmp.Or(problem, "a move is (SYMBOL TARGET), with one target, and not "+lisp.Brief(move))
		}
		label, badLabel := r.label(parts[0])
		to, badTarget := r.state(parts[1])
		if problem = cmp.Or(problem, badLabel, badTarget); problem != "" {
			break
		}
		r.Move(from, label, to)
	}
	return problem
}

func (r *rowReader) kinds(pairs lisp.Arg) {
	pairs.Each(func(pair lisp.Value) {
		parts, _ := lisp.Items(pair)
		if len(parts) != 2 {
			pairs.Part(pair).Reject("(STATE KIND)")
		}
		s, problem := r.state(parts[0])
		if problem != "" {
			r.c.Fail("in :kinds, " + problem)
		}
		r.AcceptAs(s, nameArg(pairs.Part(parts[1]), "a kind"))
	})
}
