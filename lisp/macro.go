package lisp

import (
	"fmt"
	"maps"
)

// A Macro rewrites forms before they are compiled.
type Macro struct{ expander *Closure }

func (*Macro) Type() string     { return "macro" }
func (m *Macro) String() string { return "macro " + m.expander.name }

// macro returns the macro that x is a call of, or nil.
func (c *compiler) macro(x expr) *Macro {
	name := c.head(x)
	if name == "" || c.meanings[name] == asUsersFunction {
		return nil
	}
	macro, _ := c.global(name).value.(*Macro)
	return macro
}

// expandOnce rewrites a call of a macro. The compiler may look at a call more than
// once, but the macro runs only the first time.
func (c *compiler) expandOnce(x expr, macro *Macro) expr {
	call := macroCall{macro, x.value.(*Pair)}
	expansion, done := c.expansions[call]
	if !done {
		var args []Value
		for _, arg := range c.items(x)[1:] {
			args = append(args, arg.value)
		}
		c.in.site = c.site(x)
		expansion = c.in.Apply(macro.expander, args...)
		c.expansions[call] = expansion
	}
	return expr{expansion, x.pos}
}

type macroCall struct {
	macro *Macro
	form  *Pair
}

// expand rewrites x until it is no call of a macro.
func (c *compiler) expand(x expr) expr {
	for count := 0; ; count++ {
		macro := c.macro(x)
		if macro == nil {
			return x
		}
		if count == MaxNesting {
			const message = "the macro %s still expands after the fixed nesting limit, %d times"
			c.fail(x, fmt.Sprintf(message, macro.expander.name, MaxNesting))
		}
		x = c.expandOnce(x, macro)
	}
}

// Expand returns a form with the macro at its head, if any, expanded.
func (in *Interp) Expand(v Value) Value {
	return in.newCompiler(Form{}, "").expand(expr{v, in.Here()}).value
}

// A user's function wins over a name of the library, even if it is defined after the
// code that calls it was compiled. For most names that is free, since a call looks at
// the global each time. But a macro, or a built-in that takes an argument unevaluated,
// changes how its call is compiled. Such a call is compiled in both meanings, and
// chooses when it runs. Calls of the same name inside it follow that choice, so that
// nesting does not double the work again.

// A meaning is what the compiler takes such a name to be.
type meaning uint8

const (
	undecided meaning = iota
	asInLibrary
	asUsersFunction
)

// hasTwoMeanings reports whether x is such a call.
func (c *compiler) hasTwoMeanings(x expr) bool {
	name := c.head(x)
	if name == "" || c.topic != "" || c.meanings[name] != undecided {
		return false
	}
	switch v := c.global(name).value.(type) {
	case *Macro:
		return v.expander.inLibrary()
	case *Builtin:
		return v.First != Evaluated
	}
	return false
}

func (c *compiler) bothMeanings(x expr, tail bool) code {
	g := c.global(c.head(x))
	original := g.value
	special, specialFailure := c.assuming(asInLibrary, x, tail)
	ordinary, ordinaryFailure := c.assuming(asUsersFunction, x, tail)
	if specialFailure != nil && ordinaryFailure != nil {
		panic(specialFailure)
	}
	return func(frame []Value) Value {
		if g.value != original && TypeOf(g.value) == "function" {
			return ordinary(frame)
		}
		return special(frame)
	}
}

// assuming compiles x with one meaning of its head. If that fails, the code fails.
func (c *compiler) assuming(m meaning, x expr, tail bool) (compiled code, failure *Error) {
	inner := *c
	inner.meanings = map[Symbol]meaning{c.head(x): m}
	maps.Copy(inner.meanings, c.meanings)
	failure = c.in.Try(func() { compiled = inner.compile(x, tail) })
	if failure != nil {
		compiled = func([]Value) Value { panic(failure) }
	}
	return compiled, failure
}
