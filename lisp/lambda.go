package lisp

import (
	"slices"
	"strings"
)

// A function is what a lambda expression compiles to.
type function struct {
	name      string // "" at top level
	params    Value  // as written
	docstring string
	topic     string // set only in the library
	// declared checks the calls of a library function whose docstring has a signature.
	declared *Builtin

	variables []*variable // the parameters; they take the frame's first slots
	required  int
	defaults  []code // of the optional parameters
	variadic  bool
	simple    bool // it has only required parameters, none of them captured
	captures  []capture
	frameSize int
	body      code

	outer *function // while it is compiled
}

func (fn *function) inLibrary() bool { return fn.topic != "" }

// A capture links a variable of the enclosing function to its twin in this one.
type capture struct{ outer, inner *variable }

// A Closure is a function with the variables that it captured.
type Closure struct {
	*function
	boxes []*box
}

func (*Closure) Type() string     { return "function" }
func (c *Closure) String() string { return "function " + c.name }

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
		rest = cell.Cdr
		if isRestMark(x.value) {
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
	if rest != nil {
		fn.variadic = true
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
		params = cell.Cdr
		if name == Symbol("&optional") {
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

// doc reads the help from a docstring, whose last part may be "Example: …". In the
// library, its first line may be the signature.
func (fn *function) doc() *Doc {
	help, example, _ := strings.Cut(fn.docstring, "Example:")
	doc := &Doc{Name: fn.name, Params: describeParams(fn.params), Example: strings.TrimSpace(example), Topic: fn.topic}
	if rest, ok := strings.CutPrefix(help, "("+fn.name+" "); ok && fn.inLibrary() {
		doc.Params, help, _ = strings.Cut(rest, ")")
		doc.Params = strings.Join(strings.Fields(doc.Params), " ")
	}
	var lines []string
	for line := range strings.Lines(strings.TrimSpace(help)) {
		lines = append(lines, strings.TrimSpace(line))
	}
	doc.Help = strings.Join(lines, "\n")
	return doc
}
