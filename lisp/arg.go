package lisp

import (
	"fmt"
	"slices"
	"strings"
)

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
	a.fail("wanted " + wanted + ", got " + Describe(a.Value))
}

func (a Arg) fail(message string) { Call{Interp: a.in, Builtin: a.builtin}.Fail(message) }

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
		a.fail("wanted a function for " + a.name + ", got " + Describe(a.Value) + a.in.quoteHint(a.Value))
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
		a.fail(fmt.Sprintf("wanted one of %s for %s, got %s%s",
			strings.Join(choices, ", "), a.name, Describe(a.Value), Suggest(name, slices.Values(choices))))
	}
	return name
}
