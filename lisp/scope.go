package lisp

import (
	"unicode/utf8"

	"falisp/lisp/internal/background"
)

// A variable is a slot in the frames of one function. If another function
// captures it, the slot holds a box. That is settled before any code runs.
type variable struct {
	name  Symbol
	owner *function
	slot  int
	boxed bool

	body *body // that defines it; nil if no define does
	// tentative tells that its define is inside another form, and so may not run.
	tentative bool
	// onlyBranches tells that all its defines are branches, which set a global that the user has.
	onlyBranches bool
}

// A box holds a captured variable, so that all who see it share it.
type box struct{ value Value }

func (*box) Type() string { return "box" }

// bind starts a new lifetime of v.
func (v *variable) bind(frame []Value, value Value) {
	if v.boxed {
		value = &box{value}
	}
	frame[v.slot] = value
}

func (v *variable) get(frame []Value) Value {
	if v.boxed {
		return frame[v.slot].(*box).value
	}
	return frame[v.slot]
}

func (v *variable) set(frame []Value, value Value) {
	if v.boxed {
		frame[v.slot].(*box).value = value
	} else {
		frame[v.slot] = value
	}
}

// A scope is the list of variables in view, innermost first.
type scope struct {
	*variable
	outer *scope
}

func (fn *function) newVariable(name Symbol) *variable {
	fn.frameSize++
	return &variable{name: name, owner: fn, slot: fn.frameSize - 1}
}

// declare brings a new variable into view.
func (c *compiler) declare(name Symbol) *variable {
	v := c.fn.newVariable(name)
	c.scope = &scope{v, c.scope}
	return v
}

// restore takes variables out of view again, as in: defer c.restore(c.scope).
func (c *compiler) restore(s *scope) { c.scope = s }

// find returns the variable in view that has a name, or nil.
func (s *scope) find(name Symbol) *variable {
	for ; s != nil; s = s.outer {
		if s.name == name {
			return s.variable
		}
	}
	return nil
}

// beyond returns a compiler that sees what the variable in view with a name hides.
func (c *compiler) beyond(name Symbol) *compiler {
	outside := *c
	for outside.scope.name != name {
		outside.scope = outside.scope.outer
	}
	outside.scope = outside.scope.outer
	return &outside
}

func (s *scope) names() (names []string) {
	for ; s != nil; s = s.outer {
		if utf8.ValidString(string(s.name)) { // and so not hidden
			names = append(names, string(s.name))
		}
	}
	return names
}

// local returns the current function's variable for a name, or nil for a global.
func (c *compiler) local(name Symbol) *variable {
	if v := c.scope.find(name); v != nil {
		return c.fn.reach(v)
	}
	return nil
}

// reach returns fn's own slot for v, capturing it through each function between.
func (fn *function) reach(v *variable) *variable {
	if v.owner == fn {
		return v
	}
	background.Yield()
	outer := fn.outer.reach(v)
	for _, captured := range fn.captures {
		if captured.outer == outer {
			return captured.inner
		}
	}
	inner := fn.newVariable(v.name)
	outer.boxed, inner.boxed = true, true
	fn.captures = append(fn.captures, capture{outer, inner})
	return inner
}

// These names are not UTF-8, so no program can spell them.
const (
	hiddenLoop  Symbol = "\xffloop"
	hiddenProg  Symbol = "\xffprog"
	hiddenScope Symbol = "\xffscope"
)
