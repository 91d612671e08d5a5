package builtins

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/regex"
	"falisp/lisp"
	"falisp/lisp/internal/background"
)

// An expression is a regex as a Lisp value.
type expression struct{ *regex.Regex }

func (expression) Type() string { return "regex" }

func (e expression) Form() lisp.Value {
	return lisp.List(lisp.Symbol("regex"), lisp.String(e.String()))
}

const syntaxOption = "[:syntax 'paper|'textbook|'posix|'ebnf]"

func (rt *Runtime) regexBuiltins() []lisp.Builtin {
	return []lisp.Builtin{
		Declare("regex", "TEXT "+syntaxOption, "A regular expression, from text or from an S-expression.\n"+
			"In paper syntax, the default, | is union, . is concatenation and <name> is one symbol. In textbook syntax, + is union. "+
			"posix is Go's syntax. An S-expression has (or …), (seq …), (star r), (plus r), (opt r), @, symbols and strings.",
			`(regex "(0+1)*1" :syntax 'textbook)`, func(c lisp.Call) lisp.Value { return expression{rt.regexArg(c, c.Arg(0), chosenSyntax(c))} }),
		Declare("regex->string", "R "+syntaxOption, "A regex as text that parses back.", `(regex->string (regex "a+|b?") :syntax 'textbook)`, func(c lisp.Call) lisp.Value {
			syntax := regex.Syntax(c.Option(":syntax").Choice(string(regex.Paper)))
			return lisp.String(try(rt.regexArg(c, c.Arg(0), syntaxChoice{}).Text(syntax)).or(c))
		}),
		Declare("regex->sexp", "R", "A regex as an S-expression.", `(regex->sexp "<letter>.(<letter>|<digit>)*")`,
			func(c lisp.Call) lisp.Value { return sexpOf(c, rt.regexArg(c, c.Arg(0), syntaxChoice{})) }),
		rt.explainable(Declare("to-regex", "M [:order STATES]", "A regex for M's language, by eliminating states.\n"+
			"The states in :order go first. For the rest, it chooses an order that keeps the result short.",
			`(to-regex (minimize "a(b|c)*"))`, nil), rt.toRegex),
	}
}

// A syntaxChoice tells how to read a regex's text.
type syntaxChoice struct {
	syntax      regex.Syntax // the default is Paper
	explicit    bool         // the user named it, and so needs no notes on other syntaxes
	definitions regex.Definitions
}

func chosenSyntax(c lisp.Call) syntaxChoice {
	return syntaxChoice{syntax: regex.Syntax(c.Option(":syntax").Choice("")), explicit: c.Option(":syntax").Given}
}

// regexArg returns a regex, or makes one of text or an S-expression.
func (rt *Runtime) regexArg(c lisp.Call, a lisp.Arg, choice syntaxChoice) (r *regex.Regex) {
	if text, ok := a.Value.(lisp.String); ok {
		parsed, notes, err := rt.parse(c, string(text), choice)
		if bad := (*regex.Error)(nil); errors.As(err, &bad) {
			c.FailIn(bad.Pattern, bad.Offset, advice(c, bad.Message))
		}
		for _, note := range notes {
			if !choice.explicit || choice.syntax == regex.POSIX {
				rt.note("in " + lisp.Brief(text) + ", " + advice(c, note))
			}
		}
		r = try(parsed, err).or(c)
	} else {
		r = (&sexpReader{rt: rt, c: c, a: a, definitions: choice.definitions}).read(a.Value, 0)
	}
	if rt.fitRegex(c, r.Size()); r.Height() > regex.MaxNesting {
		c.Fail(regexTooDeep)
	}
	return r
}

// parse reads a long text on another goroutine, so that Ctrl-C need not wait for it.
func (rt *Runtime) parse(c lisp.Call, text string, choice syntaxChoice) (r *regex.Regex, notes []string, err error) {
	const long = 50_000
	check(c, rt.options().CheckPattern(text))
	syntax, opts := cmp.Or(choice.syntax, regex.Paper), regex.ParseOptions{Definitions: choice.definitions, Token: choice.definitions != nil}
	if len(text) < long || opts.Definitions != nil { // definitions call back into the interpreter
		return regex.ParseWith(text, syntax, opts)
	}
	c.Check(background.Do(c.Context(), func() { r, notes, err = regex.ParseWith(text, syntax, opts) }))
	return r, notes, err
}

// advice rewords a hint to add :syntax, for a function that has no such option.
func advice(c lisp.Call, message string) string {
	before, syntax, found := strings.Cut(message, "add :syntax ")
	if !found || c.Builtin.Name != "regex->string" && slices.Contains(c.Builtin.Keywords(), ":syntax") {
		return message
	}
	return before + "write (regex TEXT :syntax " + syntax + ")"
}

var regexTooDeep = fmt.Sprintf("the regex nests deeper than the fixed nesting limit, %d", regex.MaxNesting)

func (rt *Runtime) fitRegex(c lisp.Call, size int) {
	if size > rt.bounds.regexSize {
		check(c, &automata.LimitError{Limit: automata.RegexSizeLimit, Max: rt.bounds.regexSize})
	}
}

type sexpReader struct {
	rt          *Runtime
	c           lisp.Call
	a           lisp.Arg
	nodes       int
	definitions regex.Definitions
}

var sexpOperators = map[regex.Op]lisp.Symbol{regex.OpUnion: "or", regex.OpConcat: "seq", regex.OpStar: "star",
	regex.OpPlus: "plus", regex.OpOptional: "opt", regex.OpRepeat: "repeat", regex.OpEmptySet: "or"}

var unaryOperators = map[lisp.Symbol]func(*regex.Regex) *regex.Regex{"star": regex.Star, "plus": regex.Plus, "opt": regex.Optional}

func (s *sexpReader) read(v lisp.Value, depth int) *regex.Regex {
	s.nodes++
	if s.rt.fitRegex(s.c, s.nodes); depth > regex.MaxNesting {
		s.c.Fail(regexTooDeep)
	}
	switch v := v.(type) {
	case expression:
		if s.definitions != nil {
			return v.Substitute(s.definitions)
		}
		return v.Regex
	case lisp.String:
		s.nodes += len(v)
		s.rt.fitRegex(s.c, s.nodes)
		return regex.Literal(alphabet.Spell(string(v)))
	case *lisp.Pair:
		return s.operation(v, depth+1)
	}
	if isEmptyMove(v) {
		return regex.EmptyWord()
	}
	name := alphabet.Symbol(nameArg(s.a.Part(v), "a regex, a string or an S-expression"))
	if s.definitions != nil {
		if defined := s.definitions(name); defined != nil {
			return defined
		}
	}
	return regex.Symbol(alphabet.Of(name))
}

func (s *sexpReader) operation(form *lisp.Pair, depth int) *regex.Regex {
	args := s.a.Part(form).Items()[1:]
	operands := func() (all []*regex.Regex) {
		for _, arg := range args {
			all = append(all, s.read(arg, depth))
		}
		return all
	}
	operator, _ := form.Car.(lisp.Symbol)
	unary := unaryOperators[operator]
	switch {
	case operator == "or":
		return regex.Union(operands()...)
	case operator == "seq":
		return regex.Concat(operands()...)
	case unary != nil && len(args) == 1:
		return unary(s.read(args[0], depth))
	case operator == "class" && len(args) == 1:
		return regex.Symbol(try(classOf(args[0])).or(s.c))
	case operator == "repeat" && (len(args) == 2 || len(args) == 3):
		least, most := s.a.Part(args[1]).Count(), regex.Unbounded
		if last := args[len(args)-1]; last != nil {
			most = s.a.Part(last).Count()
		}
		if most != regex.Unbounded && most < least {
			s.c.Fail("the counts of " + lisp.Brief(form) + " run backwards")
		}
		return regex.Repeat(s.read(args[0], depth), least, most)
	}
	s.c.Fail(lisp.Brief(form) + ` is none of (or R...), (seq R...), (star R), (plus R), (opt R), (repeat R MIN [MAX]) and (class "[a-z]")` +
		lisp.Suggest(string(operator), slices.Values([]string{"or", "seq", "star", "plus", "opt", "repeat", "class"})))
	return nil
}

func sexpOf(c lisp.Call, r *regex.Regex) lisp.Value {
	switch r.Op() {
	case regex.OpEmptyWord:
		return emptyMove
	case regex.OpSymbol:
		if _, single := r.Class().Single(); !single {
			return lisp.List(lisp.Symbol("class"), classValue(r.Class()))
		}
		return classValue(r.Class())
	case regex.OpRepeat:
		least, most := r.Bounds()
		var bound lisp.Value
		if most != regex.Unbounded {
			bound = lisp.Int(most)
		}
		return lisp.List(sexpOperators[r.Op()], sexpOf(c, r.Operands()[0]), lisp.Int(least), bound)
	}
	return &lisp.Pair{Car: sexpOperators[r.Op()], Cdr: listOf(c, r.Operands(), func(r *regex.Regex) lisp.Value { return sexpOf(c, r) })}
}
