package format

import (
	"fmt"
	"slices"
	"strings"

	"falisp/automata"
)

// Mata's and VATA's explicit NFAs are a header, %Key lines in any order, and
// moves written "source symbol target".

// vataEpsilon is VATA's empty move. Mata declares its own with %Epsilon.
const vataEpsilon = "()"

var (
	mataEscaper   = strings.NewReplacer(`"`, `\"`, `\`, `\\`)
	mataUnescaper = strings.NewReplacer(`\"`, `"`, `\\`, `\`)
)

func readMata(r *reader, text string) {
	// %Epsilon may come after the moves that use it.
	var epsilons, tokens []string
	if strings.Contains(text, "%Epsilon") {
		for line := range r.lines(text) {
			if tokens = r.splitMata(line, tokens[:0]); len(tokens) > 0 && tokens[0] == "%Epsilon" {
				epsilons = append(epsilons, tokens[1:]...)
			}
		}
		r.line = 0
	}
	label := func(token string) automata.Label {
		if token == vataEpsilon || slices.Contains(epsilons, token) {
			return automata.Epsilon
		}
		return r.symbol(r.unquoteMata(token))
	}
	header, starts := "", false
	tokens = tokens[:0]
	for line := range r.lines(text) {
		if tokens = r.splitMata(line, tokens); len(tokens) == 0 {
			continue
		} else if last := len(tokens) - 1; tokens[last] == `\` { // the line goes on
			tokens = tokens[:last]
			continue
		}
		switch first := tokens[0]; {
		case first[0] == '@' && header != "":
			r.fail("a second automaton starts here; put each in its own file")
		case first[0] == '@':
			if header = first; !slices.Contains([]string{"@NFA", "@NFA-explicit", "@DFA", "@DFA-explicit"}, header) {
				r.fail(quote(header) + " is not supported; only @NFA-explicit and @NFA are")
			}
		case header == "":
			r.fail("wanted the header @NFA-explicit or @NFA, but found " + quote(line))
		case first[0] == '%':
			r.mataKey(first, tokens[1:], label)
			starts = starts || first == "%Initial" && len(tokens) > 1
		case len(tokens) != 3:
			r.fail(fmt.Sprintf("a move is a source, a symbol and a target, but this line has %d parts", len(tokens)))
		default:
			r.move(r.State(r.unquoteMata(first)), label(tokens[1]), r.State(r.unquoteMata(tokens[2])))
		}
		tokens = tokens[:0]
	}
	if len(tokens) > 0 {
		r.fail(`the last line ends in \, but nothing follows`)
	}
	if r.line = 0; !starts {
		r.fail("there is no initial state: no %Initial line names one")
	}
}

func (r *reader) mataKey(key string, values []string, label func(string) automata.Label) {
	var apply func(automata.State)
	switch key {
	case "%Initial":
		apply = r.Start
	case "%Final":
		apply = r.Accept
	case "%States", "%States-enum":
		apply = func(automata.State) {}
	case "%Alphabet", "%Alphabet-enum":
		for _, value := range values {
			label(value)
		}
		return
	case "%Alphabet-auto", "%States-auto", "%Epsilon", "%Name":
		return
	default:
		r.warn(quote(key) + " is not known, and was ignored")
		return
	}
	for _, value := range values {
		if strings.ContainsAny(value[:1], "!&|(") {
			r.fail("formulas are not supported: " + key + " takes a list of states")
		}
		apply(r.State(r.unquoteMata(value)))
		r.tick()
	}
}

// splitMata appends a line's tokens, quotes and all, up to any comment.
func (r *reader) splitMata(line string, tokens []string) []string {
	for i := 0; i < len(line) && line[i] != '#'; i++ {
		start := i
		switch line[i] {
		case ' ', '\t':
			continue
		case '"':
			for i++; i < len(line) && line[i] != '"'; i++ {
				if line[i] == '\\' {
					i++
				}
			}
			if i >= len(line) {
				r.fail("a quote is never closed")
			}
		default:
			for i+1 < len(line) && line[i+1] != ' ' && line[i+1] != '\t' {
				i++
			}
		}
		tokens = append(tokens, line[start:i+1])
	}
	return tokens
}

func (r *reader) unquoteMata(token string) string {
	if token[0] != '"' {
		return token
	}
	if token == `""` {
		r.fail("a state or a symbol cannot be empty")
	}
	return mataUnescaper.Replace(token[1 : len(token)-1])
}

func (w *writer) mataToken(name string) string {
	if strings.ContainsAny(name, "\n\r\x00") {
		w.fail("this format has no way to write " + quote(name))
	}
	if strings.ContainsAny(name, " \t\"\\#%@!&|()") {
		return `"` + mataEscaper.Replace(name) + `"`
	}
	return name
}

func writeMata(w *writer, format Format) {
	m, symbols := w.m, spellOut(w.m)
	for _, spellings := range symbols {
		for i, symbol := range spellings {
			spellings[i] = w.mataToken(symbol)
		}
	}
	alphabet := slices.Compact(slices.Concat(symbols...))
	list := func(key string, states []automata.State) {
		w.put(key)
		for _, s := range states {
			w.put(" ", w.mataToken(m.Name(s)))
		}
		w.line()
	}
	header, suffix, empty := "@NFA", "", []string{vataEpsilon}
	if format == Mata {
		header, suffix = "@NFA-explicit", "-enum"
		for empty[0] = "eps"; slices.Contains(alphabet, empty[0]); {
			empty[0] += "_"
		}
	}
	w.line(header)
	w.line(strings.Join(append([]string{"%Alphabet" + suffix}, alphabet...), " "))
	list("%States"+suffix, slices.Collect(m.States()))
	list("%Initial", m.Starts())
	list("%Final", m.Accepting())
	if format == Mata && m.HasEmptyMoves() {
		w.line("%Epsilon ", empty[0])
	}
	for s := range m.Rows() {
		source := w.mataToken(m.Name(s))
		for _, e := range m.Edges(s) {
			spellings, target := empty, w.mataToken(m.Name(e.To))
			if e.Label != automata.Epsilon {
				spellings = symbols[e.Label]
			}
			for _, symbol := range spellings {
				w.line(source, " ", symbol, " ", target)
			}
		}
	}
}
