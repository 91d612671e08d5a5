package lisp

import (
	"fmt"
	"slices"
	"strings"
)

// A Doc is the help for a name. For a built-in, it is also the declaration.
type Doc struct {
	Name string
	// Params is the signature after the name: X is required, [X] optional, X...
	// any number, :key X a required option and [:key X] an optional one. Where X
	// is 'a|'b, those are the choices.
	Params string
	// Help is a one-line summary, and maybe further lines.
	Help    string
	Example string
	Topic   string
}

// Signature returns the form of a call.
func (d *Doc) Signature() string { return "(" + strings.TrimSpace(d.Name+" "+d.Params) + ")" }

// Summary returns the first line of the help.
func (d *Doc) Summary() string {
	first, _, _ := strings.Cut(d.Help, "\n")
	return first
}

// Keywords lists the options that a call takes, with their colons.
func (d *Doc) Keywords() (keywords []string) {
	for _, option := range parseSignature(d.Params).options {
		keywords = append(keywords, option.name)
	}
	return keywords
}

// Choices lists the symbols that an option, named with its colon, takes.
func (d *Doc) Choices(keyword string) []string {
	return parseSignature(d.Params).option(keyword).choices
}

// DocOfValue returns the help of a function or macro, or nil.
func DocOfValue(v Value) *Doc {
	switch v := v.(type) {
	case *Builtin:
		return &v.Doc
	case *Closure:
		return v.doc()
	case *Macro:
		return v.expander.doc()
	}
	return nil
}

// A Builtin is a function written in Go.
type Builtin struct {
	Doc
	Run func(Call) Value
	// Op, if set, is what the evaluator may do in place of Run on two Ints.
	Op IntOp
	// First tells how the first argument is passed.
	First Passing

	signature *signature
}

// A Passing is a way to hand an argument to a built-in.
type Passing uint8

// The ways.
const (
	Evaluated Passing = iota
	Named             // a bare name is passed as a symbol
	Postponed         // a call is passed as a *Pending, and not made
)

// A Pending is a call whose function and arguments have been evaluated.
type Pending struct {
	Function Value
	Args     []Value
}

func (*Pending) Type() string     { return "call" }
func (*Builtin) Type() string     { return "function" }
func (b *Builtin) String() string { return "function " + b.Name }

type signature struct {
	positional []parameter // if variadic, the last repeats
	required   int
	variadic   bool
	options    []parameter
}

type parameter struct {
	name     string
	choices  []string
	required bool
}

func parseSignature(params string) *signature {
	s := &signature{}
	for words := strings.Fields(params); len(words) > 0; words = words[1:] {
		p := parameter{name: strings.Trim(words[0], "[]."), required: !strings.HasPrefix(words[0], "[")}
		isOption := strings.HasPrefix(p.name, ":") && len(words) > 1
		if isOption {
			words = words[1:]
		}
		if strings.Contains(words[0], "|") {
			p.choices = strings.Split(strings.ReplaceAll(strings.Trim(words[0], "[]"), "'", ""), "|")
		}
		switch {
		case isOption:
			s.options = append(s.options, p)
			continue
		case strings.HasSuffix(words[0], "..."):
			s.variadic = true
		case p.required:
			s.required++
		}
		s.positional = append(s.positional, p)
	}
	return s
}

func (s *signature) option(name string) parameter {
	if i := slices.IndexFunc(s.options, func(p parameter) bool { return p.name == name }); i >= 0 {
		return s.options[i]
	}
	return parameter{}
}

// A Call is one call of a built-in, checked against its signature. Its slices
// belong to the evaluator, and last only as long as the call.
type Call struct {
	*Interp
	Builtin *Builtin
	Args    []Value // without the options
	options []Value // keywords and their values in turn
}

// Bind checks arguments against a built-in's signature.
func (in *Interp) Bind(b *Builtin, args []Value) Call {
	if b.signature == nil {
		b.signature = parseSignature(b.Params)
	}
	s, c := b.signature, Call{Interp: in, Builtin: b, Args: args}
	if s.options != nil {
		if i := slices.IndexFunc(args, func(v Value) bool { return TypeOf(v) == "keyword" }); i >= 0 {
			c.Args, c.options = args[:i], args[i:]
		}
	}
	if len(c.Args) < s.required || len(c.Args) > len(s.positional) && !s.variadic {
		c.Fail(wrongCount(len(c.Args), s.required, len(s.positional), s.variadic, &b.Doc))
	}
	if s.options != nil {
		c.checkOptions()
	}
	return c
}

func wrongCount(got, least, most int, variadic bool, doc *Doc) string {
	wanted := fmt.Sprint(least)
	if variadic {
		wanted, most = "at least "+wanted, least
	} else if most > least {
		wanted += fmt.Sprint(" to ", most)
	}
	if wanted += " argument"; most != 1 {
		wanted += "s"
	}
	return fmt.Sprintf("wanted %s, got %d; the call is %s", wanted, got, doc.Signature())
}

func (c Call) checkOptions() {
	for i := 0; i < len(c.options); i += 2 {
		key, isKeyword := c.options[i].(Keyword)
		switch name := Brief(c.options[i]); {
		case !isKeyword || c.Builtin.signature.option(name).name == "":
			keywords := c.Builtin.Keywords()
			c.Fail(fmt.Sprintf("wanted an option (%s), got %s", strings.Join(keywords, " "), name) + Suggest(name, slices.Values(keywords)))
		case i+1 == len(c.options):
			c.Fail("the option " + name + " has no value")
		case (Call{Builtin: c.Builtin, options: c.options[:i]}).Option(":" + string(key)).Given:
			c.Fail("the option " + name + " is given twice")
		}
	}
	for _, option := range c.Builtin.signature.options {
		if option.required && !c.Option(option.name).Given {
			c.Fail("the option " + option.name + " is missing; the call is " + c.Builtin.Signature())
		}
	}
}

// Fail ends the call with an error that names the built-in.
func (c Call) Fail(message string) { c.Interp.Fail(c.Builtin.Name + ": " + message) }

// FailIn is Fail for a fault at an offset in one of the call's strings.
func (c Call) FailIn(text string, offset int, message string) {
	failure := c.newError(c.Builtin.Name + ": " + message)
	failure.pointInto(text, offset)
	panic(failure)
}

// FailAt is Fail for a fault in a list that may be written out in the call.
func (c Call) FailAt(list Value, message string) {
	failure := c.newError(c.Builtin.Name + ": " + message)
	if pos, ok := c.reading.placeOf(list); ok {
		failure.Pos = pos
	}
	panic(failure)
}

// Check fails if err is not nil.
func (c Call) Check(err error) {
	if err != nil {
		panic(c.wrap(c.Builtin.Name+": ", err))
	}
}

// An Arg is an argument, or a part of one. Its methods convert it, and fail the
// call if it is of another type.
type Arg struct {
	Value   Value
	Given   bool
	in      *Interp
	builtin *Builtin
	name    string
}

// Arg returns a positional argument, which may not have been Given.
func (c Call) Arg(i int) Arg {
	positional := c.Builtin.signature.positional
	a := Arg{in: c.Interp, builtin: c.Builtin, name: positional[min(i, len(positional)-1)].name}
	if i < len(c.Args) {
		a.Value, a.Given = c.Args[i], true
	}
	return a
}

// Option returns the value of an option, named with its colon. One that the
// built-in does not take is never Given.
func (c Call) Option(name string) Arg {
	a := Arg{in: c.Interp, builtin: c.Builtin, name: name}
	for i := 0; i+1 < len(c.options); i += 2 {
		if key, _ := c.options[i].(Keyword); string(key) == name[1:] {
			a.Value, a.Given = c.options[i+1], true
		}
	}
	return a
}

// Part returns v as a part of a, so that its faults are reported as a's.
func (a Arg) Part(v Value) Arg {
	a.Value, a.Given = v, true
	return a
}

// Reject fails the call, saying what was wanted in a's place.
func (a Arg) Reject(wanted string) {
	if s := a.builtin.signature; len(s.positional)+len(s.options) > 1 && !s.variadic {
		wanted += " for " + a.name
	}
	Call{Interp: a.in, Builtin: a.builtin}.Fail("wanted " + wanted + ", got " + Describe(a.Value))
}

// Describe names a value in a message.
func Describe(v Value) string {
	switch v.(type) {
	case Formed:
		if strings.HasPrefix(v.Type(), "a") {
			return "an " + v.Type()
		}
		return "a " + v.Type()
	case String, Symbol:
		return "the " + v.Type() + " " + Brief(v)
	}
	return Brief(v)
}

// As returns a's value as a T, or else rejects it.
func As[T Value](a Arg, wanted string) T {
	v, ok := a.Value.(T)
	if !ok {
		a.Reject(wanted)
	}
	return v
}

// Text returns a string.
func (a Arg) Text() string { return string(As[String](a, "a string")) }

// TextOr returns a string, or fallback if none was given.
func (a Arg) TextOr(fallback string) string {
	if !a.Given {
		return fallback
	}
	return a.Text()
}

// Count returns an integer that is not negative.
func (a Arg) Count() int {
	n, ok := a.Value.(Int)
	if _, isBig := a.Value.(Big); isBig || Int(int(n)) != n {
		a.Reject("a smaller integer")
	} else if !ok || n < 0 {
		a.Reject("an integer from 0 up")
	}
	return int(n)
}

// CountOr returns a Count, or fallback if none was given.
func (a Arg) CountOr(fallback int) int {
	if !a.Given {
		return fallback
	}
	return a.Count()
}

// Each calls visit on each item of a list.
func (a Arg) Each(visit func(Value)) {
	rest := a.Value
	for cell := range Cells(rest) {
		a.in.Poll()
		visit(cell.Car)
		rest = cell.Cdr
	}
	if rest != nil {
		a.Reject("a list")
	}
}

// Items returns the items of a list.
func (a Arg) Items() (items []Value) {
	a.Each(func(v Value) { items = append(items, v) })
	return items
}

// Function returns something that can be called.
func (a Arg) Function() Value {
	if TypeOf(a.Value) != "function" {
		Call{Interp: a.in, Builtin: a.builtin}.Fail("wanted a function for " + a.name + ", got " + Describe(a.Value) + a.in.quoteHint(a.Value))
	}
	return a.Value
}

// Choice returns one of the symbols that an option's signature lists, or
// fallback if none was given.
func (a Arg) Choice(fallback string) string {
	if !a.Given {
		return fallback
	}
	return a.OneOf(a.builtin.signature.option(a.name).choices)
}

// OneOf returns a symbol, keyword or string that is one of choices.
func (a Arg) OneOf(choices []string) string {
	name := strings.Trim(Brief(a.Value), `":`)
	if !slices.Contains(choices, name) {
		Call{Interp: a.in, Builtin: a.builtin}.Fail(fmt.Sprintf("wanted one of %s for %s, got %s%s",
			strings.Join(choices, ", "), a.name, Describe(a.Value), Suggest(name, slices.Values(choices))))
	}
	return name
}
