package format

import (
	"cmp"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/draw"
)

// DOT describes a picture, so an automaton is read from it as a person would read
// the picture. A double outline accepts. An arrow with no label that comes from
// nowhere, which is a node that cannot be seen as a state, marks a start.
//
// dot_parse.go parses the text, dot_graph.go finds its nodes and edges, and this
// file gives them their meaning.

func writeDOT(w *writer) {
	w.put(draw.FromMachine(w.m).DOTWith(draw.DOTOptions{Machine: w.m}))
}

type dotReader struct {
	*dotGraph
	isDrawn bool // package draw wrote it, so that its labels follow exact rules
	states  map[*dotNode]automata.State
	symbols *labelReader
}

func readDOT(r *reader, text string) {
	d := &dotReader{dotGraph: r.readDOTGraph(text), states: map[*dotNode]automata.State{}}
	d.symbols = newLabelReader(r)
	d.isDrawn = d.looksDrawn()
	d.edges = d.visibleEdges()
	d.addStates()
	d.dropNotes()
	for _, e := range d.edges {
		d.addMoves(e)
	}
	d.symbols.doubtLookalikes("the symbol")
	r.line = 0
	if r.lacksStart() {
		r.fail(`there is no start state; give :start, or add an arrow such as: start [shape=point]; start -> q0;`)
	}
	if r.lacksAccepting() && !d.isDrawn {
		r.warn("no state accepts; give :accept, or draw an accepting state with shape=doublecircle")
	}
}

func (d *dotReader) looksDrawn() bool {
	isStartMark := func(n *dotNode) bool {
		number, ok := strings.CutPrefix(n.id, "start")
		return ok && d.byID["n"+number] != nil && n.shape == "point" && n.isInvisible()
	}
	return d.graph.ID != "" && d.word(d.graph.ID).text == "automaton" && slices.ContainsFunc(d.nodes, isStartMark)
}

// visibleEdges returns the edges that are not just there for the layout, each
// turned the way in which its arrow points.
func (d *dotReader) visibleEdges() (edges []*dotEdge) {
	for _, e := range d.edges {
		d.line = e.line
		d.spend(e.size()) // many edges may share one long label, and each reads it
		if e.isInvisible() && !d.isDrawn && !e.from.isNowhere() {
			if e.text() != "" {
				d.warnf("the edge %s → %s is invisible, so it is not read as a move", e.from.id, e.to.id)
			}
			continue
		}
		if e.dir != "back" {
			edges = append(edges, e)
		}
		if e.dir == "back" || e.dir == "both" {
			edges = append(edges, &dotEdge{e.dotStyle, e.to, e.from, e.line})
		}
	}
	return edges
}

// text returns an edge's label.
func (e *dotEdge) text() string {
	return cmp.Or(strings.Trim(e.label.shown(""), " \t\r\n"), strings.TrimSpace(e.sideLabel.shown("")))
}

// caption returns a node's label.
func (n *dotNode) caption() string {
	if n.label == nil {
		return n.id
	}
	return n.label.shown(n.id)
}

// isNowhere reports whether a node has no outline to speak of.
func (n *dotNode) isNowhere() bool {
	if n.isInvisible() || n.shape == "point" {
		return true
	}
	hasNoShape := n.shape == "none" || n.shape == "plain" || n.shape == "plaintext" || n.peripheries == "0"
	return !n.accepts() && (hasNoShape || n.color == "white" || n.color == "transparent" || n.color == "none")
}

func (n *dotNode) isNameless() bool { return strings.TrimSpace(n.caption()) == "" }

// findMarks returns the nodes that are not states: the loose ends of arrows that
// mark a start or an accepting state, and text that stands alone.
func (d *dotReader) findMarks() map[*dotNode]bool {
	type use struct{ in, out, labelled bool }
	uses := map[*dotNode]*use{}
	for _, n := range d.nodes {
		uses[n] = &use{}
		d.spend(n.size())
	}
	for _, e := range d.edges {
		text := e.text()
		labelled := text != "" && !(strings.EqualFold(text, "start") && e.from.isNowhere())
		from, to := uses[e.from], uses[e.to]
		from.out, from.labelled = true, from.labelled || labelled
		to.in, to.labelled = true, to.labelled || labelled
	}
	marks := map[*dotNode]bool{}
	for _, n := range d.nodes {
		switch u := uses[n]; {
		case d.isDrawn:
			marks[n] = n.shape == "point"
		case u.labelled || u.in && u.out:
		case u.out:
			marks[n] = n.isNowhere() || n.isNameless()
		default:
			marks[n] = n.isNowhere()
		}
	}
	return marks
}

func (d *dotReader) addStates() {
	marks, byName := d.findMarks(), map[string]automata.State{}
	for _, n := range d.nodes {
		if marks[n] {
			continue
		}
		d.line = n.line
		name := cmp.Or(d.nameOf(n), n.id, "q")
		s := d.freshState(name, "_"+n.id)
		if s.name != name && !d.isDrawn {
			d.warnOfSharedName(name, s.name)
		}
		d.states[n], byName[s.name] = s.state, s.state
		if n.accepts() {
			d.accept(s.state)
		} else if n.lateLine > 0 {
			d.line = n.lateLine
			d.warnf("%s does not accept, because a default such as node [shape=doublecircle] applies only to "+
				"nodes that are first mentioned after it; give the node that shape itself", quote(name))
		}
	}
	d.find = func(name string) (automata.State, bool) {
		if s, ok := byName[name]; ok {
			return s, true
		}
		s, ok := d.states[d.byID[name]]
		return s, ok
	}
}

// hasRemark reports whether a node shows text that does not say "start".
func (n *dotNode) hasRemark() bool {
	word := strings.TrimSuffix(strings.ToLower(strings.Trim(n.caption(), "_0123456789 :")), " here")
	saysStart := kindOfKeyword(word) == declaresStart || word == "begin" || word == "entry"
	return !n.isInvisible() && n.shape != "point" && !n.isNameless() && !saysStart
}

// dropNotes drops the arrows that come from remarks, if some other arrow marks a start.
func (d *dotReader) dropNotes() {
	var sure, doubtful []*dotEdge
	for _, e := range d.edges {
		_, isFromState := d.states[e.from]
		_, isToState := d.states[e.to]
		switch {
		case isFromState || !isToState:
		case e.from.hasRemark() && e.text() == "":
			doubtful = append(doubtful, e)
		default:
			sure = append(sure, e)
		}
	}
	const toMarkStart = "a start arrow comes from a node with shape=point, and a remark's line has dir=none"
	isNote := map[*dotEdge]bool{}
	for _, e := range doubtful {
		d.line = e.line
		caption, state := quote(e.from.caption()), quote(d.nameOf(e.to))
		switch {
		case e.dir == "none" && len(sure)+len(doubtful) > 1:
			isNote[e] = true
		case sure != nil:
			isNote[e] = true
			d.warnf("the arrow from %s is taken for a remark, so it does not make %s a start state; %s",
				caption, state, toMarkStart)
		case len(doubtful) > 1:
			d.warnf("the arrow from %s is read as making %s a start state; %s", caption, state, toMarkStart)
		}
	}
	d.edges = slices.DeleteFunc(d.edges, func(e *dotEdge) bool { return isNote[e] })
}

func (d *dotReader) nameOf(n *dotNode) string {
	switch {
	case d.isDrawn && n.state != nil:
		return n.state.shown("")
	case d.isDrawn:
		return drawnName(n.caption())
	}
	return strings.Join(strings.Fields(n.caption()), " ")
}

func (d *dotReader) addMoves(e *dotEdge) {
	d.line = e.line
	from, isFromState := d.states[e.from]
	to, isToState := d.states[e.to]
	switch {
	case isFromState && isToState:
		d.row(from)
		for _, label := range d.labelsOf(e) {
			d.move(from, label, to)
		}
	case isToState:
		d.start(to)
	case isFromState && !e.from.accepts():
		d.warnf("the arrow from %s to nowhere is read as marking an accepting state", quote(d.nameOf(e.from)))
		d.accept(from)
	}
}

func (d *dotReader) labelsOf(e *dotEdge) []automata.Label {
	switch text := e.text(); {
	case d.isDrawn && e.symbols != nil && e.shown.shown("") == e.label.shown(""):
		return d.symbols.exact(e.symbols.shown(""))
	case text == "" && e.label.shown("") == " ":
		d.warnf("the edge %s → %s has only a space as its label, and is read as an empty move; "+
			"the symbol is written ' '", e.from.id, e.to.id)
	case text == "":
		d.warnf("the edge %s → %s has no label, and is read as an empty move; "+
			"write label=ε to say so; a start arrow comes from a node with shape=point and no other edges",
			e.from.id, e.to.id)
	case d.isDrawn:
		return d.symbols.drawn(text)
	default:
		return d.symbols.typed(text)
	}
	return []automata.Label{automata.Epsilon}
}
