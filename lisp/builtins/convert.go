package builtins

import (
	"fmt"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/lisp"
)

// emptyMove labels an empty move in a row, and is the empty word in an S-expression.
const emptyMove = lisp.Symbol("@")

func isEmptyMove(v lisp.Value) bool {
	name, _ := v.(lisp.Symbol)
	return name == emptyMove || name == "ε" || name == "ϵ" || name == "λ" || name == "*epsilon*"
}

// looksLikeEmptyMove reports whether v is a named symbol that may not be meant as one.
func looksLikeEmptyMove(v lisp.Value) bool {
	return v == lisp.Symbol("eps") || v == lisp.Symbol("epsilon")
}

// nameOf returns the text of an atom that names a state, a symbol or a kind.
func nameOf(v lisp.Value) (name string, ok bool) {
	switch v := v.(type) {
	case lisp.Symbol:
		name = string(v)
	case lisp.String:
		name = string(v)
	case lisp.Big:
		name = v.String()
	case lisp.Int, lisp.Float:
		name = lisp.Brief(v)
	}
	return name, name != ""
}

func nameArg(a lisp.Arg, wanted string) string {
	name, ok := nameOf(a.Value)
	if !ok {
		a.Reject(wanted)
	}
	return name
}

// nameValue is the inverse of nameOf: an integer if the name is one, and
// otherwise a symbol.
func nameValue(name string) lisp.Value {
	if name != "" && name[0] <= '9' {
		if n := lisp.ParseNumber(name); lisp.TypeOf(n) == "integer" {
			if same, _ := nameOf(n); same == name {
				return n
			}
		}
	}
	return lisp.Symbol(name)
}

// letterValue returns a symbol of an alphabet. It is a string if it could be taken
// for the empty move, or is a character that would need bars.
func letterValue(s alphabet.Symbol) lisp.Value {
	v := nameValue(string(s))
	if _, isChar := s.Char(); isEmptyMove(v) || looksLikeEmptyMove(v) || isChar && lisp.Brief(v) != string(s) {
		return lisp.String(s)
	}
	return v
}

// classValue returns a lone symbol as letterValue does, and more as "[a-z]".
func classValue(c alphabet.Class) lisp.Value {
	if s, ok := c.Single(); ok {
		return letterValue(s)
	}
	return lisp.String(c.Bracketed())
}

// classOf is the inverse of classValue.
func classOf(v lisp.Value) (alphabet.Class, error) {
	name, ok := nameOf(v)
	if !ok {
		return alphabet.Class{}, fmt.Errorf("%s is not a symbol", lisp.Describe(v))
	}
	if lisp.TypeOf(v) != "string" || len(name) < len("[a]") || name[0] != '[' || !strings.HasSuffix(name, "]") {
		return alphabet.Of(alphabet.Symbol(name)), nil
	}
	class, err := alphabet.ParseClass(name)
	if err == nil && class.Size() == 0 {
		err = fmt.Errorf("the class %s holds no character", name)
	}
	return class, err
}

// alphabetArg reads a list of symbols and classes, one class, or a string of characters.
func alphabetArg(c lisp.Call, a lisp.Arg) (classes []alphabet.Class) {
	if text, ok := a.Value.(lisp.String); ok {
		if class, err := classOf(text); text != "" && (err != nil || !class.IsName()) {
			return []alphabet.Class{try(class, err).or(c)}
		}
		for _, symbol := range alphabet.Spell(string(text)) {
			classes = append(classes, alphabet.Of(symbol))
		}
		return classes
	}
	a.Each(func(v lisp.Value) {
		if !isEmptyMove(v) {
			classes = append(classes, try(classOf(v)).or(c))
		}
	})
	return classes
}

// wordArg reads a list of symbols, or a string: as characters, or as
// <letter><digit> if names is set.
func wordArg(c lisp.Call, a lisp.Arg, names bool) (word alphabet.Word) {
	const bytesPerSymbol = 16
	if text, ok := a.Value.(lisp.String); ok {
		if c.Reserve(bytesPerSymbol * len(text)); names {
			return try(alphabet.ParseWord(string(text))).or(c)
		}
		return alphabet.Spell(string(text))
	}
	if lisp.TypeOf(a.Value) != "list" {
		a.Reject("a string or a list of symbols")
	}
	a.Each(func(v lisp.Value) { word = append(word, alphabet.Symbol(nameArg(a.Part(v), "symbols"))) })
	return word
}

// wordFor reads a word for a machine. Text such as <a><b> is read as names if m
// has any, and also if it has no < that the text could mean.
func wordFor(c lisp.Call, a lisp.Arg, m *automata.Machine) alphabet.Word {
	if text, ok := a.Value.(lisp.String); ok && strings.HasPrefix(string(text), "<") && strings.HasSuffix(string(text), ">") && m.Partition().Find("<") == alphabet.NoAtom {
		if word, err := alphabet.ParseWord(string(text)); err == nil {
			return word
		}
	}
	return wordArg(c, a, m.HasNamedSymbols())
}

func wordValue(word alphabet.Word) lisp.Value { return lisp.ListOf(word, letterValue) }

func stateValue(m *automata.Machine, s automata.State) lisp.Value { return nameValue(m.Name(s)) }

func statesValue(c lisp.Call, m *automata.Machine, states []automata.State) lisp.Value {
	return listOf(c, states, func(s automata.State) lisp.Value { return stateValue(m, s) })
}

func stateArg(c lisp.Call, a lisp.Arg, m *automata.Machine) automata.State {
	name := nameArg(a, "a state")
	s, ok := m.Lookup(name)
	if !ok {
		const listed = 8
		var known []string
		for s := range automata.State(min(m.NumStates(), listed)) {
			known = append(known, lisp.Brief(stateValue(m, s)))
		}
		if m.NumStates() > listed {
			known = append(known, "…")
		}
		c.Fail(fmt.Sprintf("the automaton has no state %s; it has %s", lisp.Brief(a.Value), strings.Join(known, " ")))
	}
	return s
}

// unquote returns the x of 'x, and any other value as it is.
func unquote(v lisp.Value) (x lisp.Value, wasQuoted bool) {
	if items, _ := lisp.Items(v); len(items) == 2 && items[0] == lisp.Symbol("quote") {
		return items[1], true
	}
	return v, false
}

// eachOrOne visits the items of a list, or a value that is none.
func eachOrOne(a lisp.Arg, visit func(lisp.Arg)) {
	if lisp.TypeOf(a.Value) != "list" {
		visit(a)
		return
	}
	a.Each(func(v lisp.Value) { visit(a.Part(v)) })
}

func statesArg(c lisp.Call, a lisp.Arg, m *automata.Machine) (states []automata.State) {
	eachOrOne(a, func(a lisp.Arg) { states = append(states, stateArg(c, a, m)) })
	return states
}

// machineArg returns an automaton, a lexer's DFA, or the NFA of a regex or a string.
func (rt *Runtime) machineArg(c lisp.Call, a lisp.Arg) *automata.Machine {
	switch a.Value.(type) {
	case machine, scanner:
		return machineIn(a.Value)
	case expression, lisp.String:
		return try(automata.Thompson(c.Context(), rt.regexArg(c, a, syntaxChoice{}), rt.options())).or(c)
	}
	a.Reject("an automaton, a regex or a string")
	return nil
}

// machineArgs returns all the positional arguments as machines.
func (rt *Runtime) machineArgs(c lisp.Call) (machines []*automata.Machine) {
	for i := range c.Args {
		machines = append(machines, rt.machineArg(c, c.Arg(i)))
	}
	return machines
}
