package lisp

import "slices"

// A body is the forms of a function, a let, a loop, a prog or a try. What they
// define is local to it, and in view throughout, so that functions can call each
// other. That includes a define inside a progn, an if, a when or the like. As such a
// define may not run, its name keeps its outer meaning until it does.
type body struct{ _ byte } // only its address matters, and an empty struct has none of its own

// body compiles the forms of a new body.
func (c *compiler) body(xs []expr, tail bool) code {
	inner := *c
	inner.inBody = new(body)
	return inner.block(xs, tail)
}

// block compiles forms that run in order, in the current body. It declares what they
// define, unless the body has: it has not if the block is, say, an argument of a call.
func (c *compiler) block(xs []expr, tail bool) code {
	if c.scope == nil { // at top level, definitions are global
		return c.sequence(xs, tail)
	}
	defer c.restore(c.scope)
	var defined []*variable
	c.eachDefined(xs, inBlock, func(name Symbol, where position) {
		if v := c.scope.find(name); v != nil && (v.body == c.inBody || where == asBranch) {
			v.onlyBranches = v.onlyBranches && where == asBranch
			return // the define sets v
		}
		v := c.declare(name)
		v.boxed, v.body, v.tentative = true, c.inBody, where != inBlock
		v.onlyBranches = where == asBranch
		defined = append(defined, v)
	})
	run := c.sequence(xs, tail)
	if defined == nil {
		return run
	}
	return func(frame []Value) Value {
		for _, v := range defined {
			v.bind(frame, unbound{})
		}
		return run(frame)
	}
}

// A position is where a define stands.
type position uint8

const (
	inBlock       position = iota
	inNestedBlock          // in a progn, when, unless or cond
	asBranch               // of an if, and or or, where it sets a variable that exists already
)

// eachDefined finds the names that some forms define for the body that they are in.
func (c *compiler) eachDefined(xs []expr, where position, found func(Symbol, position)) {
	for _, x := range xs {
		if !c.hasTwoMeanings(x) {
			x = c.expand(x)
		} else if c.in.Try(func() { x = c.expand(x) }) != nil {
			continue // it may yet be a call of a user's function
		}
		c.nest(x)
		switch c.head(x) {
		case "define":
			if items := c.items(x); len(items) > 1 {
				found(c.definedName(items[1]), where)
			}
		case "if", "and", "or":
			c.eachDefined(c.items(x)[1:], asBranch, found)
		case "progn", "when", "unless":
			c.eachDefined(c.items(x)[1:], inNestedBlock, found)
		case "cond":
			for _, clause := range c.items(x)[1:] {
				if _, ok := clause.value.(*Pair); ok {
					c.eachDefined(c.items(clause), inNestedBlock, found)
				}
			}
		}
		c.in.compiling--
	}
}

// definedName returns the name in (define name …) or (define (name …) …).
func (c *compiler) definedName(target expr) Symbol {
	if list, ok := target.value.(*Pair); ok {
		return c.name(c.car(target, list))
	}
	return c.name(target)
}

func compileDefine(c *compiler, x expr, args []expr, _ bool) code {
	name := c.definedName(args[0])
	var value code
	if list, ok := args[0].value.(*Pair); ok {
		value = c.lambda(name, expr{list.Cdr, args[0].pos}, args[1:])
	} else if len(args) != 2 {
		c.fail(x, "define: wanted a name and one value; a function is (define (NAME PARAM...) BODY...)")
	} else if c.head(args[1]) == "lambda" && len(c.items(args[1])) > 1 {
		parts := c.items(args[1])
		value = c.lambda(name, parts[1], parts[2:])
	} else {
		value = c.compile(args[1], false)
	}
	assign := c.assign(args[0], name, value)
	if v := c.scope.find(name); v == nil || !v.onlyBranches {
		return discard(assign)
	}
	v, g, assignGlobal := c.local(name), c.global(name), c.assignGlobal(args[0], name, value)
	return discard(func(frame []Value) Value {
		if v.get(frame) == (unbound{}) && g.own {
			return assignGlobal(frame)
		}
		return assign(frame)
	})
}

func compileDefun(c *compiler, _ expr, args []expr, _ bool) code {
	name := c.name(args[0])
	return discard(c.assignGlobal(args[0], name, c.lambda(name, args[1], args[2:])))
}

func compileDefmacro(c *compiler, _ expr, args []expr, _ bool) code {
	name := c.definedName(args[0])
	var expander code
	if list, ok := args[0].value.(*Pair); ok {
		expander = c.lambda(name, expr{list.Cdr, args[0].pos}, args[1:])
	} else {
		expander = c.lambda(name, args[1], args[2:])
	}
	macro := func(frame []Value) Value { return &Macro{expander(frame).(*Closure)} }
	return discard(c.assignGlobal(args[0], name, macro))
}

func compileSetq(c *compiler, x expr, args []expr, _ bool) code {
	if len(args)%2 != 0 {
		c.fail(x, "setq: the last name has no value")
	}
	var assignments []code
	for pair := range slices.Chunk(args, 2) {
		assignments = append(assignments, c.update(pair[0], c.name(pair[0]), c.compile(pair[1], false)))
	}
	return func(frame []Value) (value Value) {
		for _, assignment := range assignments {
			value = assignment(frame)
		}
		return value
	}
}

// update is assign, but passes by a variable whose define has not run.
func (c *compiler) update(x expr, name Symbol, value code) code {
	inner := c.assign(x, name, value)
	if v := c.scope.find(name); v == nil || !v.tentative {
		return inner
	}
	v, outer := c.local(name), c.beyond(name).update(x, name, value)
	return func(frame []Value) Value {
		if v.get(frame) == (unbound{}) {
			return outer(frame)
		}
		return inner(frame)
	}
}

// assign sets the variable in view that has a name, or else the global.
func (c *compiler) assign(x expr, name Symbol, value code) code {
	v := c.local(name)
	if v == nil {
		return c.assignGlobal(x, name, value)
	}
	return func(frame []Value) Value {
		result := value(frame)
		v.set(frame, result)
		return result
	}
}

func (c *compiler) assignGlobal(x expr, name Symbol, value code) code {
	if specialFormNamed(name) != nil {
		c.fail(x, string(name)+" is a special form, so it cannot be redefined")
	}
	in, g, byUser := c.in, c.global(name), c.topic == ""
	return func(frame []Value) Value {
		g.value = value(frame)
		g.own = true
		if byUser {
			in.assignments++
		}
		return g.value
	}
}

func discard(run code) code {
	return func(frame []Value) Value {
		run(frame)
		return Void
	}
}
