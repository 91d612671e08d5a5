package format

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

// otherJFLAPTypes names what JFLAP saves besides regular languages.
var otherJFLAPTypes = map[string]string{
	"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine with building blocks",
	"mealy": "a Mealy machine", "moore": "a Moore machine", "lsystem": "an L-system",
}

func readJFLAP(r *reader, text string) {
	root := r.parseXML(text)
	r.line = root.line
	if root.name != "structure" {
		r.fail("this is no JFLAP file: its root is " + quote(root.name) + ", not structure")
	}
	if !root.has("type") && root.attribute("type") != "" {
		r.fail("the layout of JFLAP version 8 is not supported; save the file with JFLAP 7")
	}
	switch kind := strings.TrimSpace(root.textOf("type")); kind {
	case "fa":
		if wrapped := root.all("automaton"); wrapped != nil { // versions 6 and 7
			root = wrapped[0]
		}
		r.jflapTransitions(root, r.jflapStates(root))
	case "re":
		r.jflapRegex(root)
	case "grammar":
		r.jflapGrammar(root)
	default:
		r.fail(fmt.Sprintf("this is %s (JFLAP type %s), which is not supported; only the types fa, re and grammar are",
			cmp.Or(otherJFLAPTypes[kind], "not a finite automaton"), quote(kind)))
	}
}

type jflapState struct {
	state automata.State
	name  string
}

// freshState adds a state, changing its name if that is taken.
func (r *reader) freshState(name, suffix string) jflapState {
	for known := r.NumStates(); ; name += suffix {
		if s := r.State(name); r.NumStates() > known {
			return jflapState{s, name}
		}
	}
}

// jflapStates adds the states, and returns them by id.
func (r *reader) jflapStates(root *element) map[string]jflapState {
	states, start := map[string]jflapState{}, jflapState{}
	for _, e := range root.all("state") {
		r.line = e.line
		id := e.attribute("id")
		if _, taken := states[id]; taken || id == "" {
			r.fail("each state needs an id of its own, and this one has " + quote(id))
		}
		name := cmp.Or(e.attribute("name"), "q"+id)
		s := r.freshState(name, "_"+id)
		if states[id] = s; s.name != name {
			r.warn(fmt.Sprintf("two states are called %s; they stay separate, and the later one is now %s", quote(name), quote(s.name)))
		}
		if e.has("final") {
			r.Accept(s.state)
		}
		if e.has("initial") {
			if start.name != "" {
				r.warn(fmt.Sprintf("%s and %s are both initial; the later one counts", quote(start.name), quote(s.name)))
			}
			start = s
		}
	}
	if r.line = root.line; start.name == "" {
		r.fail("there is no initial state; in JFLAP, right-click a state and choose Initial")
	}
	r.Start(start.state)
	return states
}

func (r *reader) jflapTransitions(root *element, states map[string]jflapState) {
	inner := map[automata.State]int{}
	for _, e := range root.all("transition") {
		r.line = e.line
		end := func(name string) jflapState {
			id := strings.TrimSpace(e.textOf(name))
			s, ok := states[id]
			if !ok {
				r.fail(fmt.Sprintf("the transition's <%s> is %s, but no state has that id", name, quote(id)))
			}
			return s
		}
		from, to, read := end("from"), end("to"), r.shortText(e, "read")
		label := parseJFLAPLabel(read, r.opts.AsIntended)
		if label.warning != "" {
			r.warn(fmt.Sprintf("the edge %s → %s reads %s: %s", from.name, to.name, quote(read), label.warning))
		}
		// A string is read a character at a time, through states of its own.
		for _, classes := range label.alternatives {
			at, last := from.state, automata.Epsilon
			for i, class := range classes {
				if i > 0 {
					inner[from.state]++
					via := r.freshState(from.name+"~"+strconv.Itoa(inner[from.state]), "~").state
					r.move(at, last, via)
					at = via
				}
				last = r.Label(class)
			}
			r.move(at, last, to.state)
		}
	}
}

// shortText returns a label, each character of which may become a state.
func (r *reader) shortText(e *element, name string) string {
	const longestLabel = 1 << 16
	text := e.textOf(name)
	if len(text) > longestLabel {
		r.fail(fmt.Sprintf("this <%s> is longer than the fixed limit, %d bytes", name, longestLabel))
	}
	return text
}

// jflapRegex reads an expression in which only + * ( ) and the empty word are special.
func (r *reader) jflapRegex(root *element) {
	expression := root.textOf("expression")
	if expression == "" {
		r.fail("the regular expression is empty")
	}
	r.line = root.all("expression")[0].line
	check(r.opts.CheckPattern(expression))
	if r.opts.AsIntended {
		expression = strings.ReplaceAll(strings.Join(strings.Fields(expression), ""), "|", "+")
	} else if strings.Contains(expression, "|") || strings.ContainsFunc(expression, unicode.IsSpace) {
		r.warn("JFLAP reads a space or a | in a regular expression as a symbol" + intendedHint)
	}
	var pattern strings.Builder
	for _, c := range expression {
		if !strings.ContainsRune("+*()!λε", c) && c != 'e' && c != '0' {
			pattern.WriteByte('\\')
		}
		pattern.WriteRune(c)
	}
	tree, err := regex.Parse(pattern.String(), regex.Textbook)
	if bad := (*regex.Error)(nil); errors.As(err, &bad) {
		r.fail(fmt.Sprintf("in the regular expression %s, %s", quote(expression), bad.Message))
	}
	r.machine, err = automata.Thompson(r.ctx, tree, r.opts.Options)
	check(err)
}

// jflapGrammar reads productions whose variables are capital letters.
func (r *reader) jflapGrammar(root *element) {
	var g automata.Grammar
	for _, e := range root.all("production") {
		r.line = e.line
		left, right := strings.TrimSpace(e.textOf("left")), r.shortText(e, "right")
		about := "the production " + quote(left+" → "+right)
		alternatives := []string{right}
		if r.opts.AsIntended {
			alternatives = strings.Split(strings.NewReplacer(" ", "", "λ", "", "ε", "").Replace(right), "|")
		} else if strings.ContainsAny(right, " |λε") {
			r.warn(about + " has a space, a |, a λ or an ε, which JFLAP reads as a symbol" + intendedHint)
		}
		for _, right := range alternatives {
			p, symbols := automata.Production{Head: left}, []rune(right)
			if last := len(symbols) - 1; last >= 0 && unicode.IsUpper(symbols[last]) {
				p.Next, symbols = string(symbols[last]), symbols[:last]
			}
			if head := []rune(left); len(head) != 1 || !unicode.IsUpper(head[0]) || strings.ContainsFunc(string(symbols), unicode.IsUpper) {
				r.fail(about + " is not right-linear: one variable goes on the left, and at most one at the very right")
			}
			p.Terminals = classesOf(string(symbols))
			g.Start, g.Productions = cmp.Or(g.Start, left), append(g.Productions, p)
			r.moves += 5 * len(symbols)
			r.tick()
		}
	}
	if g.Start == "" {
		r.fail("the grammar has no production")
	}
	var err error
	r.machine, err = automata.FromGrammar(r.ctx, g, r.opts.Options)
	check(err)
}

func classesOf(text string) (classes []alphabet.Class) {
	for _, symbol := range alphabet.Spell(text) {
		classes = append(classes, alphabet.Of(symbol))
	}
	return classes
}
