package builtins

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/lexer"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/internal/view"
	"falisp/lisp/internal/view/explain"
)

// A scanner is a lexer as a Lisp value.
type scanner struct{ *lexer.Lexer }

func (scanner) Type() string { return "lexer" }

func (s scanner) Form() lisp.Value {
	rules := s.Rules()
	form := []lisp.Value{lisp.Symbol("lexer"), lisp.Quote(&lisp.Column{Len: len(rules), At: func(i int) lisp.Value {
		if text, err := rules[i].Regex.Text(regex.POSIX); err == nil {
			return lisp.List(nameValue(rules[i].Kind), lisp.String(text))
		}
		return lisp.List(nameValue(rules[i].Kind), lisp.String(rules[i].Regex.String()), lisp.Keyword("syntax"), lisp.Symbol(regex.Paper))
	}})}
	if skipped := s.Skipped(); skipped != nil {
		form = append(form, lisp.Keyword("skip"), lisp.Quote(lisp.ListOf(skipped, nameValue)))
	}
	return lisp.List(form...)
}

func lexerBuiltins() []declaration {
	const example = `(define l (lexer '((NAME "[a-z]+") (NUMBER "\d+") (SPACE " +")) :skip '(SPACE))) `
	return []declaration{
		explained("lexer", "RULES [:skip KINDS] [:define DEFINITIONS] [:syntax 'posix|'paper|'textbook|'ebnf]",
			"A lexer: one minimal DFA for rules (KIND REGEX), in posix syntax by default.\n"+
				"The longest match wins, and then the earliest rule. Tokens of the KINDS in :skip are dropped. A definition (NAME REGEX) is used as "+
				"{NAME} in posix, <NAME> in paper and NAME in ebnf syntax. A rule or definition may end with a :syntax of its own.",
			example+"(state-count l)", buildLexer),
		explained("tokenize", "LEXER TEXT", `The tokens of TEXT, each as (KIND "text" LINE COLUMN).`, example+`(tokenize l "x 42")`, tokenize),
		declare("generate", "LEXER FILE [:main t] [:package NAME]", "Writes LEXER as a scanner in Go or C, as FILE ends in .go or .c.\n"+
			"With :main, it is a program that prints the tokens of its input. :package names a Go scanner's package.",
			example+`(generate l "scanner.c" :main t)`, generate),
	}
}

// A ruleReader reads the (NAME REGEX [:syntax S]) entries of a call of lexer.
type ruleReader struct {
	c       call
	written map[alphabet.Symbol][]lisp.Value
	defined map[alphabet.Symbol]*regex.Regex
	open    []string // the definitions being read, outermost first
}

func (r *ruleReader) entries(a lisp.Arg, what string) (entries [][]lisp.Value) {
	a.Each(func(entry lisp.Value) {
		parts, proper := lisp.Items(entry)
		if named := len(parts) > 1 && proper; named {
			if _, named = nameOf(parts[0]); named && (len(parts) == 2 || len(parts) == 4 && parts[2] == lisp.Keyword("syntax")) {
				entries = append(entries, parts)
				return
			}
		}
		r.c.FailAt(entry, fmt.Sprintf("%s %d, %s, is neither (NAME REGEX) nor (NAME REGEX :syntax S)", what, len(entries)+1, lisp.Brief(entry)))
	})
	return entries
}

func (r *ruleReader) regex(entry []lisp.Value) *regex.Regex {
	option := r.c.Option(":syntax")
	if len(entry) == 4 {
		option = option.Part(entry[3])
		if quoted, _ := lisp.Items(entry[3]); len(quoted) == 2 { // 'paper, inside a quoted list
			option = option.Part(quoted[1])
		}
	}
	// A lexer means the same under any defaults.
	how := reading{definitions: r.definition, fallback: regex.POSIX}
	how.syntax = regex.Syntax(option.Choice(""))
	return r.c.regex(r.c.Arg(0).Part(entry[1]), how).Regex
}

// definition reads a definition when it is first used, so they may come in any order.
func (r *ruleReader) definition(name alphabet.Symbol) *regex.Regex {
	const maxChain = 100
	if entry := r.written[name]; entry != nil && r.defined[name] == nil {
		if i := slices.Index(r.open, string(name)); i >= 0 {
			r.c.Fail("a definition cannot use itself, as " + strings.Join(append(r.open[i:], string(name)), " → ") + " does")
		} else if len(r.open) == maxChain {
			r.c.Fail(fmt.Sprintf("definitions use each other deeper than the fixed limit, %d", maxChain))
		}
		r.open = append(r.open, string(name))
		r.defined[name] = r.regex(entry)
		r.open = r.open[:len(r.open)-1]
	}
	return r.defined[name]
}

func buildLexer(c call) work {
	r := ruleReader{c: c, written: map[alphabet.Symbol][]lisp.Value{}, defined: map[alphabet.Symbol]*regex.Regex{}}
	for _, entry := range r.entries(c.Option(":define"), "definition") {
		name, _ := nameOf(entry[0])
		if r.written[alphabet.Symbol(name)] != nil {
			c.Fail(name + " is defined twice")
		}
		r.written[alphabet.Symbol(name)] = entry
	}
	for _, name := range slices.Sorted(maps.Keys(r.written)) {
		r.definition(name) // so that a fault shows even in one that is not used
	}
	var rules []lexer.Rule
	for _, entry := range r.entries(c.Arg(0), "rule") {
		kind, _ := nameOf(entry[0])
		rules = append(rules, lexer.Rule{Kind: kind, Regex: r.regex(entry)})
	}
	var skip []string
	eachOrOne(c.Option(":skip"), func(a lisp.Arg) { skip = append(skip, nameArg(a, "kinds")) })
	l, warnings, err := lexer.New(c.Context(), rules, skip, c.options())
	c.check(err)
	for _, warning := range warnings {
		c.warn(warning)
	}
	return work{scanner{l}, func() lisp.Value {
		nfa, subsets := l.Stages()
		stage := func(name lisp.Symbol, m *automata.Machine) lisp.Value {
			return step("stage", field{"name", name}, field{"automaton", machineValue(m)})
		}
		return lisp.List(stage("joined", nfa), stage(lisp.Symbol(automata.Determinized), subsets), stage("minimized", l.Machine()))
	}, func(regex.Style) *view.Document { return explain.Lexer(l) }}
}

func tokenValue(t lexer.Token) lisp.Value {
	return lisp.List(nameValue(t.Kind), lisp.String(t.Text), lisp.Int(t.Line), lisp.Int(t.Column))
}

func tokenize(c call) work {
	l, text := lisp.As[scanner](c.Arg(0), "a lexer"), c.Arg(1).Text()
	checkScan := func(err error) {
		if bad := (*lexer.ScanError)(nil); errors.As(err, &bad) {
			c.FailIn(text, bad.Offset, bad.Error())
		}
		c.Poll()
		c.Check(err)
	}
	var tokens lisp.ListBuilder
	for token, err := range l.Tokenize(c.Context(), text) {
		checkScan(err)
		tokens.Add(tokenValue(token))
	}
	return work{tokens.Onto(nil), func() lisp.Value {
		var steps lisp.ListBuilder
		for match, err := range l.Trace(c.Context(), text) {
			checkScan(err)
			steps.Add(step("match", field{"token", tokenValue(match.Token)}, field{"skipped", lisp.Bool(match.Skipped)},
				field{"path", c.statesValue(l.Machine(), match.Path)}, field{"overrun", lisp.String(match.Overrun)}))
		}
		return steps.Onto(nil)
	}, func(regex.Style) *view.Document {
		return try(explain.Tokenize(l.Lexer, l.Trace(c.Context(), text))).or(c)
	}}
}

func generate(c call) lisp.Value {
	l, file := lisp.As[scanner](c.Arg(0), "a lexer"), c.Arg(1).Text()
	opts := lexer.GenerateOptions{Main: c.isSet(":main")}
	if name := c.Option(":package"); name.Given {
		opts.Package = nameArg(name, "a name")
	}
	write := map[string]func(lexer.GenerateOptions) (string, error){"go": l.GenerateGo, "c": l.GenerateC}[extension(file)]
	if write == nil {
		c.Arg(1).Reject("a name that ends in .go or .c")
	}
	c.Check(c.rt.files.WriteString(file, try(write(opts)).or(c)))
	return lisp.Void
}
