package format

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
)

// A JFLAP file is XML. Versions 4, 6 and 7 list states and transitions under a
// <type>; version 8 nests <structure> elements (jflap8.go). Both are turned into
// the same states and edges, whose labels jflap_label.go interprets.

// otherJFLAPTypes names what JFLAP saves besides the types that are read.
var otherJFLAPTypes = map[string]string{
	"pda":           "a pushdown automaton",
	"turing":        "a Turing machine",
	"turingbb":      "a Turing machine with building blocks",
	"block_tm":      "a Turing machine with building blocks",
	"mealy":         "a Mealy machine",
	"mealy_machine": "a Mealy machine",
	"moore":         "a Moore machine",
	"moore_machine": "a Moore machine",
	"lsystem":       "an L-system",
	"grammar":       "a grammar",
	"regex":         "a regular expression",
}

func nameOfJFLAPType(kind string) string {
	return cmp.Or(otherJFLAPTypes[kind], "not a finite automaton") + " (JFLAP type " + quote(kind) + ")"
}

func readJFLAP(r *reader, text string) {
	root := r.parseXML(text)
	r.line = root.line
	if root.name != "structure" {
		r.fail("this is not a JFLAP file: its root is " + quote(root.name) + ", not structure")
	}
	j := &jflapReader{reader: r, states: map[string]namedState{}, inner: map[automata.State]int{}}
	switch kind := strings.TrimSpace(root.textOf("type")); {
	case kind == "" && root.attribute("type") != "":
		j.readVersion8(root)
	case kind == "fa":
		j.readAutomaton(root)
	case kind == "re":
		r.jflapRegex(root)
	case kind == "grammar":
		r.jflapGrammar(root)
	default:
		r.failf("this is %s, which is not supported; only the types fa, re and grammar are", nameOfJFLAPType(kind))
	}
}

type jflapReader struct {
	*reader
	states map[string]namedState  // by id
	inner  map[automata.State]int // how many states have been added inside each state's edges
}

type jflapEdge struct {
	line     int
	from, to namedState
	read     string
}

func (j *jflapReader) readAutomaton(root *element) {
	if wrapped := root.all("automaton"); wrapped != nil { // versions 6 and 7
		root = wrapped[0]
	}
	var initial namedState
	byLabels := j.opts.Handwork && hasSetLabels(root.all("state"))
	if byLabels {
		j.warn("the labels of the states are read as the sets that they stand for")
	}
	for _, e := range root.all("state") {
		j.line = e.line
		name := e.attribute("name")
		if label := strings.TrimSpace(e.textOf("label")); byLabels && label != "" {
			name = "{" + strings.Join(membersOf(label), ",") + "}"
		}
		s := j.addState(e.attribute("id"), name)
		if e.has("final") {
			j.accept(s.state)
		}
		if e.has("initial") {
			if initial.name != "" {
				j.warnf("%s and %s are both initial; the later one counts", quote(initial.name), quote(s.name))
			}
			initial = s
			j.starts = []automata.State{s.state}
		}
	}
	j.requireStart(root)
	var edges []jflapEdge
	hasEmptyMove := map[namedState]bool{}
	for _, e := range root.all("transition") {
		j.line = e.line
		from := j.stateWithID("the transition's <from>", e.textOf("from"))
		to := j.stateWithID("the transition's <to>", e.textOf("to"))
		edge := jflapEdge{e.line, from, to, j.shortText(e, "read")}
		edges = append(edges, edge)
		hasEmptyMove[from] = hasEmptyMove[from] || edge.read == "" && from != to
	}
	for _, edge := range edges {
		label := j.parseLabel(edge.read)
		if _, isRange := parseJFLAPRange(edge.read); isRange && hasEmptyMove[edge.to] && !j.opts.AsIntended {
			label.warning = "the empty moves from " + edge.to.name + " are followed here, but JFLAP's usual " +
				"simulator does not follow them after a range, so it may reject words that falisp accepts"
		}
		j.addEdge(edge, label)
	}
}

// hasSetLabels reports whether states are labelled as JFLAP's own conversion does it, as in 0,1,3.
// Only a state that rejects, such as a trap, may lack a label.
func hasSetLabels(states []*element) bool {
	isState := regexp.MustCompile(`^(\pL?\d+|\pL|∅)$`).MatchString
	unlabelled := 0
	for _, e := range states {
		members := membersOf(strings.TrimSpace(e.textOf("label")))
		if len(members) == 0 && !e.has("final") && !e.has("initial") {
			unlabelled++
		} else if len(members) == 0 || slices.ContainsFunc(members, func(name string) bool { return !isState(name) }) {
			return false
		}
	}
	return len(states) > 0 && unlabelled <= 1
}

func (j *jflapReader) addState(id, name string) namedState {
	if _, taken := j.states[id]; taken || id == "" {
		j.fail("each state needs an id of its own, and this one has " + quote(id))
	}
	name = cmp.Or(name, "q"+id)
	s := j.freshState(name, "_"+id)
	if s.name != name {
		j.warnOfSharedName(name, s.name)
	}
	j.states[id] = s
	j.row(s.state)
	return s
}

func (r *reader) warnOfSharedName(name, newName string) {
	r.warnf("two states are called %s; they stay separate, and the later one is now %s", quote(name), quote(newName))
}

func (j *jflapReader) stateWithID(what, id string) namedState {
	id = strings.TrimSpace(id)
	s, ok := j.states[id]
	if !ok {
		j.failf("%s is %s, but no state has that id", what, quote(id))
	}
	return s
}

func (j *jflapReader) requireStart(root *element) {
	if j.lacksStart() {
		j.line = root.line
		j.fail("there is no initial state; in JFLAP, right-click a state and choose Initial")
	}
}

func (j *jflapReader) addEdge(e jflapEdge, label jflapLabel) {
	j.line = e.line
	isLong := func(word []alphabet.Class) bool { return len(word) > 1 }
	if j.opts.Handwork && slices.ContainsFunc(label.words, isLong) {
		j.failf("the edge %s → %s reads the word %s, but a DFA's move reads one symbol; "+
			"for several symbols, draw an edge for each, or give :labels 'intended", e.from.name,
			e.to.name, quote(e.read))
	}
	if label.warning != "" {
		j.warnf("the edge %s → %s reads %s: %s", e.from.name, e.to.name, quote(e.read), label.warning)
	}
	for _, word := range label.words {
		j.addPath(e, word)
	}
	for _, m := range label.languages {
		j.addCopy(e, m)
	}
}

// innerState adds a state that lies inside an edge.
func (j *jflapReader) innerState(e jflapEdge) automata.State {
	j.inner[e.from.state]++
	return j.freshState(e.from.name+"~"+strconv.Itoa(j.inner[e.from.state]), "~").state
}

// addPath makes an edge read a word, a symbol at a time.
func (j *jflapReader) addPath(e jflapEdge, word []alphabet.Class) {
	at, last := e.from.state, automata.Epsilon
	for i, class := range word {
		if i > 0 {
			via := j.innerState(e)
			j.move(at, last, via)
			at = via
		}
		last = j.builder.Label(class)
	}
	j.move(at, last, e.to.state)
}

// addCopy makes an edge read the words of a DFA. Where it can, it uses the
// edge's own ends and no empty move, so that a DFA stays a DFA.
func (j *jflapReader) addCopy(e jflapEdge, dfa *automata.Machine) {
	start, returnsToStart := dfa.Starts()[0], false
	for s := range dfa.States() {
		for _, edge := range dfa.Edges(s) {
			returnsToStart = returnsToStart || edge.To == start
		}
	}
	copies := make([]automata.State, dfa.NumStates())
	for s := range dfa.States() {
		switch {
		case s == start && !returnsToStart:
			copies[s] = e.from.state
		case dfa.IsAccepting(s) && len(dfa.Edges(s)) == 0:
			copies[s] = e.to.state
		default:
			copies[s] = j.innerState(e)
		}
	}
	if returnsToStart {
		j.move(e.from.state, automata.Epsilon, copies[start])
	}
	for s := range dfa.States() {
		for _, edge := range dfa.Edges(s) {
			j.move(copies[s], j.builder.Label(dfa.Alphabet()[edge.Label]), copies[edge.To])
		}
		if dfa.IsAccepting(s) && copies[s] != e.to.state {
			j.move(copies[s], automata.Epsilon, e.to.state)
		}
	}
}

// shortText returns a label, each character of which may become a state.
func (r *reader) shortText(e *element, name string) string {
	const longestLabel = 1 << 16
	text := e.textOf(name)
	if len(text) > longestLabel {
		r.failf("this <%s> is longer than the fixed limit, %d bytes", name, longestLabel)
	}
	return text
}

func classesOf(text string) (classes []alphabet.Class) {
	for _, symbol := range alphabet.Spell(text) {
		classes = append(classes, alphabet.Of(symbol))
	}
	return classes
}
