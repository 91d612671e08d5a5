package lisp

import (
	"fmt"

	"falisp/lisp/internal/background"
)

// A compiler turns one top-level form into code, expanding its macros and
// resolving its variables.
type compiler struct {
	in     *Interp
	form   Form
	topic  string // set only for the library
	fn     *function
	scope  *scope
	inBody *body
	depth  int // of the expression in its function

	expansions map[macroCall]Value
	meanings   map[Symbol]meaning // of the calls around the expression
}

func (in *Interp) newCompiler(form Form, topic string) *compiler {
	return &compiler{in: in, form: form, topic: topic, expansions: map[macroCall]Value{}}
}

// An expr is a value to compile, and where it or the nearest form around it stands.
type expr struct {
	value Value
	pos   Pos
}

// site returns the place to blame for x. Library code has none.
func (c *compiler) site(x expr) *Pos {
	if c.topic != "" || x.pos.Source == nil {
		return nil
	}
	return &x.pos
}

func (c *compiler) fail(x expr, message string) {
	if name, ok := x.value.(Symbol); ok && hasSquareBracket(string(name)) {
		message += squareBracketHint
	}
	c.in.failAt(c.site(x), message)
}

// nest counts one more level of recursion; the caller takes it off again.
func (c *compiler) nest(x expr) {
	c.in.compiling++
	if c.in.compiling > MaxNesting {
		const message = "the code nests deeper than the fixed nesting limit, %d; does a macro expand for ever?"
		c.fail(x, fmt.Sprintf(message, MaxNesting))
	}
	c.in.Poll()
}

// car returns the item in one of the pairs of x.
func (c *compiler) car(x expr, cell *Pair) expr {
	item := expr{cell.Car, x.pos}
	if place, ok := c.form.cells[cell]; ok {
		item.pos.Offset = int(place.car)
	} else if pos, ok := c.form.placeOf(cell.Car); ok {
		item.pos = pos
	}
	return item
}

// items returns the items of a list.
func (c *compiler) items(x expr) (items []expr) {
	rest := x.value
	for cell := range Cells(rest) {
		items = append(items, c.car(x, cell))
		rest = cell.Cdr
	}
	if rest != nil {
		c.fail(x, "wanted a list here, got "+Describe(x.value))
	}
	return items
}

// head returns the name that x starts with, unless a local variable has it.
func (c *compiler) head(x expr) Symbol {
	if list, ok := x.value.(*Pair); ok {
		return c.globalName(list.Car)
	}
	return ""
}

// globalName returns v if it is a name that no local variable has.
func (c *compiler) globalName(v Value) Symbol {
	if name, ok := v.(Symbol); ok && c.scope.find(name) == nil {
		return name
	}
	return ""
}

func (c *compiler) global(name Symbol) *global {
	if c.topic != "" {
		return c.in.libraryGlobal(name)
	}
	return c.in.userGlobal(name)
}

// compile returns the code of x. In tail position, it may return a tailCall.
func (c *compiler) compile(x expr, tail bool) code {
	c.nest(x)
	c.depth++
	compiled := c.dispatch(x, tail)
	c.depth--
	c.in.compiling--
	return c.yielding(compiled)
}

// yielding keeps deeply nested code from overflowing a browser's stack.
func (c *compiler) yielding(run code) code {
	const usualDepth = 8
	if !background.OneThread || c.depth < usualDepth {
		return run
	}
	return func(frame []Value) Value {
		background.Yield()
		return run(frame)
	}
}

func (c *compiler) dispatch(x expr, tail bool) code {
	switch v := x.value.(type) {
	case Symbol:
		if v != T {
			return c.reference(x, v)
		}
	case *Pair:
		if c.hasTwoMeanings(x) {
			return c.bothMeanings(x, tail)
		}
		if macro := c.macro(x); macro != nil {
			return c.compile(c.expandOnce(x, macro), tail)
		}
		items := c.items(x)
		form := specialFormNamed(c.head(x))
		if form == nil {
			return c.call(x, items[0], items[1:], tail)
		}
		if s := form.signature; !s.takes(len(items) - 1) {
			c.fail(x, form.Name+": "+s.wrongCount(len(items)-1, &form.Doc))
		}
		return form.compile(c, x, items[1:], tail)
	}
	return constant(x.value)
}

func constant(v Value) code { return func([]Value) Value { return v } }

func (c *compiler) compileAll(xs []expr) []code {
	codes := make([]code, len(xs))
	for i, x := range xs {
		codes[i] = c.compile(x, false)
	}
	return codes
}

func (c *compiler) reference(x expr, name Symbol) code {
	in, site := c.in, c.site(x)
	if v := c.local(name); v != nil {
		undefined := func([]Value) Value {
			in.failAt(site, Brief(name)+" is used before its definition")
			return nil
		}
		if c.scope.find(name).tentative {
			undefined = c.beyond(name).reference(x, name)
		}
		return func(frame []Value) Value {
			if !v.boxed {
				return frame[v.slot]
			}
			value := v.get(frame)
			if _, missing := value.(unbound); missing {
				return undefined(frame)
			}
			return value
		}
	}
	g, inView := c.global(name), c.scope
	return func([]Value) Value {
		if _, missing := g.value.(unbound); missing {
			in.failAt(site, in.Undefined(name, inView.names()...))
		}
		return g.value
	}
}

// sequence compiles forms that run in order, and gives the last one's value.
func (c *compiler) sequence(xs []expr, tail bool) code {
	if len(xs) == 0 {
		return constant(nil)
	}
	effects, last := c.compileAll(xs[:len(xs)-1]), c.compile(xs[len(xs)-1], tail)
	if len(effects) == 0 {
		return last
	}
	return func(frame []Value) Value {
		for _, effect := range effects {
			effect(frame)
		}
		return last(frame)
	}
}

// name returns x as the name of a variable.
func (c *compiler) name(x expr) Symbol {
	name, ok := x.value.(Symbol)
	if x.value == nil || name == T {
		c.fail(x, Brief(x.value)+" is a constant, so it cannot name a variable")
	} else if !ok {
		c.fail(x, "wanted a name here, got "+Describe(x.value))
	}
	return name
}
