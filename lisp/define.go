package lisp

import (
	"slices"
	"strings"
)

// lambda compiles a function. A string before the rest of its body is its help.
func (c *compiler) lambda(name Symbol, params expr, body []expr) code {
	fn := &function{name: string(name), params: params.value, topic: c.topic, outer: c.fn}
	if len(body) > 1 && TypeOf(body[0].value) == "string" {
		fn.docstring, body = string(body[0].value.(String)), body[1:]
		if fn.inLibrary() {
			doc := fn.doc()
			c.in.docs[name] = doc
			if doc.Params != describeParams(fn.params) {
				fn.declared = &Builtin{Doc: *doc}
			}
		}
	}
	inner := *c
	inner.fn, inner.depth = fn, 0
	inner.openScope()
	inner.parameters(params)
	fn.body = inner.body(body, true)
	fn.simple = len(fn.variables) == fn.required && fn.captures == nil &&
		!slices.ContainsFunc(fn.variables, func(v *variable) bool { return v.boxed })
	return func(frame []Value) Value {
		closure := &Closure{fn, make([]*box, len(fn.captures))}
		for i, captured := range fn.captures {
			closure.boxes[i] = frame[captured.outer.slot].(*box)
		}
		return closure
	}
}

// openScope makes definitions local even where no variable is in view.
func (c *compiler) openScope() {
	if c.scope == nil {
		c.scope = &scope{variable: &variable{name: hiddenScope}}
	}
}

func isRestMark(v Value) bool { return v == Symbol("&rest") || v == Symbol("&body") }

// parameters declares (a b &optional c (d 1) &rest e), or (a b . e).
func (c *compiler) parameters(params expr) {
	fn, optional, rest := c.fn, false, params.value
	var defaults []expr
	add := func(x expr) {
		name := c.name(x)
		if slices.ContainsFunc(fn.variables, func(v *variable) bool { return v.name == name }) {
			c.fail(x, "the parameter "+Brief(name)+" is named twice")
		}
		fn.variables = append(fn.variables, fn.newVariable(name))
	}
	for cell := range Cells(rest) {
		x := c.car(params, cell)
		if rest = cell.Cdr; isRestMark(x.value) {
			last, ok := rest.(*Pair)
			if !ok || last.Cdr != nil || last.Car == nil {
				c.fail(x, "exactly one name follows "+Brief(x.value))
			}
			rest = last.Car
			break
		}
		switch {
		case x.value == Symbol("&optional"):
			optional = true
		case x.value == Symbol("&key"):
			c.fail(x, "there are no &key parameters; take &rest, or &optional")
		case optional:
			name, value := c.binding(x)
			add(name)
			defaults = append(defaults, value)
		default:
			add(x)
			fn.required++
		}
	}
	if fn.variadic = rest != nil; fn.variadic {
		add(expr{rest, params.pos})
	}
	// A default sees the parameters before it.
	for i, v := range fn.variables {
		if k := i - fn.required; 0 <= k && k < len(defaults) {
			fn.defaults = append(fn.defaults, c.compile(defaults[k], false))
		}
		c.scope = &scope{v, c.scope}
	}
}

// describeParams writes a parameter list as Doc.Params does.
func describeParams(params Value) string {
	var words []string
	before, after := "", ""
	for cell := range Cells(params) {
		name := cell.Car
		if withDefault, ok := name.(*Pair); ok {
			name = withDefault.Car
		}
		if params = cell.Cdr; name == Symbol("&optional") {
			before, after = "[", "]"
		} else if isRestMark(name) {
			before, after = "", "..."
		} else {
			words = append(words, before+Brief(name)+after)
		}
	}
	if params != nil {
		words = append(words, Brief(params)+"...")
	}
	return strings.ToUpper(strings.Join(words, " "))
}

// binding splits name, (name) or (name value).
func (c *compiler) binding(x expr) (name, value expr) {
	if _, isList := x.value.(*Pair); !isList {
		return x, expr{nil, x.pos}
	}
	parts := append(c.items(x), expr{nil, x.pos})
	if len(parts) > 3 {
		c.fail(x, "a binding is (NAME VALUE), but this is "+Brief(x.value))
	}
	return parts[0], parts[1]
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
	return discard(c.assign(args[0], name, value))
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
	return discard(c.assignGlobal(args[0], name, func(frame []Value) Value { return &Macro{expander(frame).(*Closure)} }))
}

func compileSetq(c *compiler, x expr, args []expr, _ bool) code {
	if len(args)%2 != 0 {
		c.fail(x, "setq: the last name has no value")
	}
	var assignments []code
	for pair := range slices.Chunk(args, 2) {
		assignments = append(assignments, c.assign(pair[0], c.name(pair[0]), c.compile(pair[1], false)))
	}
	return func(frame []Value) (value Value) {
		for _, assignment := range assignments {
			value = assignment(frame)
		}
		return value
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
	in, g, counts := c.in, c.global(name), 0
	if c.topic == "" {
		counts = 1
	}
	return func(frame []Value) Value {
		g.value = value(frame)
		g.own, in.assignments = true, in.assignments+counts
		return g.value
	}
}

func discard(run code) code {
	return func(frame []Value) Value {
		run(frame)
		return Void
	}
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
		values, variables = append(values, c.compile(value, false)), append(variables, c.fn.newVariable(c.name(name)))
		if inView = (&scope{variables[len(variables)-1], inView}); sequential {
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

// These names are not UTF-8, so no program can spell them.
const (
	hiddenLoop  Symbol = "\xffloop"
	hiddenProg  Symbol = "\xffprog"
	hiddenScope Symbol = "\xffscope"
)
