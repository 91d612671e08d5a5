package lisp

import "strings"

func branch(test, then, otherwise code) code {
	return func(frame []Value) Value {
		if test(frame) != nil {
			return then(frame)
		}
		return otherwise(frame)
	}
}

func compileIf(c *compiler, _ expr, args []expr, tail bool) code {
	return branch(c.compile(args[0], false), c.compile(args[1], tail), c.sequence(args[2:], tail))
}

func compileWhen(c *compiler, _ expr, args []expr, tail bool) code {
	return branch(c.compile(args[0], false), c.block(args[1:], tail), constant(nil))
}

func compileUnless(c *compiler, _ expr, args []expr, tail bool) code {
	return branch(c.compile(args[0], false), constant(nil), c.block(args[1:], tail))
}

func compileCond(c *compiler, _ expr, args []expr, tail bool) code {
	tests, bodies := make([]code, len(args)), make([]code, len(args))
	for i, clause := range args {
		if _, ok := clause.value.(*Pair); !ok {
			c.fail(clause, "cond: a clause is (TEST BODY...), but this is "+Brief(clause.value))
		}
		parts := c.items(clause)
		if c.head(clause) == "else" {
			parts[0].value = T
		}
		tests[i] = c.compile(parts[0], false)
		if len(parts) > 1 {
			bodies[i] = c.block(parts[1:], tail)
		}
	}
	return func(frame []Value) Value {
		for i, test := range tests {
			if v := test(frame); v != nil && bodies[i] == nil {
				return v
			} else if v != nil {
				return bodies[i](frame)
			}
		}
		return nil
	}
}

// shortCircuit compiles and, which stops at nil, or or, which stops at all else.
func shortCircuit(stopAtNil bool) formCompiler {
	return func(c *compiler, _ expr, args []expr, tail bool) code {
		if len(args) == 0 {
			return constant(Bool(stopAtNil))
		}
		tests, last := c.compileAll(args[:len(args)-1]), c.compile(args[len(args)-1], tail)
		return func(frame []Value) Value {
			for _, test := range tests {
				if v := test(frame); (v == nil) == stopAtNil {
					return v
				}
			}
			return last(frame)
		}
	}
}

func compileWhile(c *compiler, x expr, args []expr, _ bool) code {
	in, site, test, body := c.in, c.site(x), c.compile(args[0], false), c.body(args[1:], false)
	return func(frame []Value) Value {
		for test(frame) != nil {
			in.site = site
			in.Poll()
			body(frame)
		}
		return Void
	}
}

// loop compiles (dolist (NAME SOURCE [RESULT]) BODY...) or dotimes. each calls
// step on every value from the source, or returns false if that is unfit.
func loop(who, wanted string, each func(source Value, step func(Value)) bool) formCompiler {
	return func(c *compiler, _ expr, args []expr, _ bool) code {
		defer c.restore(c.scope)
		parts, _ := Items(args[0].value)
		if len(parts) < 2 || len(parts) > 3 {
			c.fail(args[0], who+": wanted a name and "+wanted+" in brackets, got "+Describe(args[0].value))
		}
		head := c.items(args[0])
		in, site, source, result := c.in, c.site(head[1]), c.compile(head[1], false), constant(Void)
		if len(head) == 3 {
			result = c.compile(head[2], false)
		}
		v := c.declare(c.name(head[0]))
		c.depth += 2 // for the Go frames of each and step
		body := c.body(args[1:], false)
		c.depth -= 2
		return func(frame []Value) Value {
			from := source(frame)
			fit := each(from, func(item Value) {
				in.site = site
				in.Poll()
				v.bind(frame, item)
				body(frame)
			})
			in.site = site
			if !fit {
				in.Blame(who, "wanted "+wanted+", got "+Describe(from))
			}
			return result(frame)
		}
	}
}

func eachItem(list Value, step func(Value)) bool {
	for cell := range Cells(list) {
		step(cell.Car)
		list = cell.Cdr
	}
	return list == nil
}

func eachCount(count Value, step func(Value)) bool {
	n, ok := count.(Int)
	for i := range n {
		step(i)
	}
	return ok
}

// An exit is one run of a prog. A return panics with it.
type exit struct {
	value Value
	over  bool
}

func (*exit) Type() string { return "exit" }

func compileProg(c *compiler, _ expr, args []expr, _ bool) code {
	return c.let(args[0], false, func() code {
		c.depth += 3 // for the Go frames of let and catch
		in, tag, body := c.in, c.declare(hiddenProg), c.body(args[1:], false)
		c.depth -= 3
		return func(frame []Value) Value {
			e, before := new(exit), in.checkpoint()
			tag.bind(frame, e)
			reason := catch(func() { body(frame) })
			e.over = true
			if reason == e {
				in.rewind(before)
			} else if reason != nil {
				panic(reason)
			}
			return e.value
		}
	})
}

func compileReturn(c *compiler, x expr, args []expr, _ bool) code {
	in, site, tag, value := c.in, c.site(x), c.local(hiddenProg), c.sequence(args, false)
	if tag == nil {
		c.fail(x, "return belongs inside a prog")
	}
	return func(frame []Value) Value {
		result, e := value(frame), tag.get(frame).(*exit)
		if e.over {
			in.failAt(site, "return: its prog has already ended")
		}
		e.value = result
		panic(e)
	}
}

func compileTry(c *compiler, x expr, args []expr, tail bool) code {
	defer c.restore(c.scope)
	clause := args[len(args)-1]
	if c.head(clause) != "catch" || len(c.items(clause)) < 2 {
		c.fail(x, "try: its last form must be (catch NAME HANDLER...)")
	}
	c.depth += 4 // for the Go frames of Try
	in, body, parts := c.in, c.body(args[:len(args)-1], false), c.items(clause)
	c.depth -= 4
	name, _ := c.binding(parts[1])
	message := c.declare(c.name(name))
	handler := c.body(parts[2:], tail)
	return func(frame []Value) (result Value) {
		failure := in.Try(func() { result = body(frame) })
		if failure == nil {
			return result
		}
		text := failure.Message
		if failure.Detail.Source != nil {
			text += "\n" + failure.Detail.Caret()
		}
		message.bind(frame, String(text))
		return handler(frame)
	}
}

func compileAssert(c *compiler, x expr, args []expr, _ bool) code {
	in, site, test, message := c.in, c.site(x), c.compile(args[0], false), c.sequence(args[1:], false)
	return func(frame []Value) Value {
		if test(frame) == nil {
			why := Brief(args[0].value)
			if v := message(frame); TypeOf(v) == "string" {
				why = strings.TrimSpace(string(v.(String)))
			} else if v != nil {
				why = Brief(v)
			}
			in.failAt(site, "assertion failed: "+why)
		}
		return Void
	}
}
