package lisp

import "strings"

// binding splits name, (name) or (name value).
func (c *compiler) binding(x expr) (name, value expr) {
	if name, _ := x.value.(Symbol); strings.Count(string(name), "[") > strings.Count(string(name), "]") {
		c.fail(x, "a binding is (NAME VALUE), but this is "+Brief(x.value))
	}
	if _, isList := x.value.(*Pair); !isList {
		return x, expr{nil, x.pos}
	}
	parts := append(c.items(x), expr{nil, x.pos})
	if len(parts) > 3 {
		c.fail(x, "a binding is (NAME VALUE), but this is "+Brief(x.value))
	}
	return parts[0], parts[1]
}

// let compiles bindings, and then what inside returns in their scope. If they
// are sequential, each value sees the names before it.
func (c *compiler) let(bindings expr, sequential bool, inside func() code) code {
	defer c.restore(c.scope)
	var variables []*variable
	var values []code
	inView := c.scope
	for _, binding := range c.items(bindings) {
		name, value := c.binding(binding)
		values = append(values, c.compile(value, false))
		v := c.fn.newVariable(c.name(name))
		variables = append(variables, v)
		inView = &scope{v, inView}
		if sequential {
			c.scope = inView
		}
	}
	c.scope = inView
	c.openScope()
	body := inside()
	return func(frame []Value) Value {
		for i, v := range variables {
			v.bind(frame, values[i](frame))
		}
		return body(frame)
	}
}

func compileLet(c *compiler, x expr, args []expr, tail bool) code {
	if name, ok := args[0].value.(Symbol); ok && len(args) > 1 {
		return c.namedLet(x, name, args[1], args[2:], tail)
	}
	return c.let(args[0], false, func() code { return c.body(args[1:], tail) })
}

func compileLetStar(c *compiler, _ expr, args []expr, tail bool) code {
	return c.let(args[0], true, func() code { return c.body(args[1:], tail) })
}

// namedLet compiles a call of a local function that can call itself by name.
func (c *compiler) namedLet(x expr, name Symbol, bindings expr, body []expr, tail bool) code {
	defer c.restore(c.scope)
	var params ListBuilder
	var values []expr
	for _, binding := range c.items(bindings) {
		param, value := c.binding(binding)
		params.Add(c.name(param))
		values = append(values, value)
	}
	outside := c.scope
	self := c.declare(name)
	closure := c.lambda(name, expr{params.Onto(nil), bindings.pos}, body)
	// The first values do not see the name, so the call goes by a hidden one.
	c.scope = outside
	alias := c.declare(hiddenLoop)
	start := c.call(x, expr{hiddenLoop, x.pos}, values, tail)
	return func(frame []Value) Value {
		self.bind(frame, nil)
		self.set(frame, closure(frame))
		alias.bind(frame, self.get(frame))
		return start(frame)
	}
}
