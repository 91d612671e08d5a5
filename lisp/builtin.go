package lisp

import (
	"fmt"
	"slices"
	"strings"
)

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
	if !s.takes(len(c.Args)) {
		c.Fail(s.wrongCount(len(c.Args), &b.Doc))
	}
	if s.options != nil {
		c.checkOptions()
	}
	return c
}

func (s *signature) wrongCount(got int, doc *Doc) string {
	return wrongCount(got, s.required, len(s.positional), s.variadic, doc)
}

func wrongCount(got, least, most int, variadic bool, doc *Doc) string {
	wanted := fmt.Sprint(least)
	if variadic {
		wanted, most = "at least "+wanted, least
	} else if most > least {
		wanted += fmt.Sprint(" to ", most)
	}
	wanted += " argument"
	if most != 1 {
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
			hint := Suggest(name, slices.Values(keywords))
			c.Fail(fmt.Sprintf("wanted an option (%s), got %s%s", strings.Join(keywords, " "), name, hint))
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

// normalizeChoices checks each option that has a list of choices, and makes it a symbol.
func (c Call) normalizeChoices() {
	for i := 0; i < len(c.options); i += 2 {
		name := Brief(c.options[i])
		if c.Builtin.signature.option(name).choices != nil {
			c.options[i+1] = Symbol(c.Option(name).Choice(""))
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
