package lisp

// call compiles a call of a function: x is (head args...).
func (c *compiler) call(x, head expr, args []expr, tail bool) code {
	// Most calls are of a global, which is faster to fetch than to evaluate.
	g := &global{value: unbound{}}
	if name := c.globalName(head.value); name != "" && name != T {
		g = c.global(name)
	}
	known, _ := g.value.(*Builtin)
	if c.meanings[c.head(x)] == asUsersFunction {
		known = nil
	}
	var operands []code
	if known != nil && known.First != Evaluated && len(args) > 0 {
		operands = append(operands, c.unevaluated(args[0], known.First))
		args = args[1:]
	}
	operator := c.compile(head, false)
	operands = append(operands, c.compileAll(args)...)
	in, site, height := c.in, c.site(x), c.depth+2
	if kind := TypeOf(head.value); kind != "symbol" && kind != "list" && kind != "function" {
		// It fails only if it runs, so that an unknown form around it is reported first.
		return func([]Value) Value {
			const hint = "; a list of data needs a ' before it"
			in.failAt(site, "wanted a function to call, got "+Describe(head.value)+hint)
			return nil
		}
	}
	general := func(frame []Value) Value {
		fn, base := g.value, in.top
		if _, missing := fn.(unbound); missing {
			fn = operator(frame)
		}
		values := in.reserve(base, len(operands))
		for i, operand := range operands {
			values[i] = operand(frame)
		}
		in.site = site
		var result Value
		if closure, ok := fn.(*Closure); !ok {
			result = in.call(fn, values, height)
		} else if tail {
			in.pending, in.pendingArgs, result = closure, values, (*tailCall)(nil)
		} else {
			result = in.enter(closure, values, height)
		}
		in.top = base
		return result
	}
	if known == nil || known.Op == 0 || len(operands) != 2 {
		return general
	}
	return c.arithmetic(known, g, site, c.operand(args[0], operands[0]), c.operand(args[1], operands[1]), general)
}

// An operand is code that may be just a constant or a variable, which is faster
// to fetch than to call.
type operand struct {
	run      code
	constant Value
	variable *variable
}

func (c *compiler) operand(x expr, run code) *operand {
	switch v := x.value.(type) {
	case Int:
		return &operand{run: run, constant: v}
	case Symbol:
		return &operand{run: run, variable: c.local(v)}
	}
	return &operand{run: run}
}

// arithmetic compiles a call of a built-in that has an Op, for as long as the
// global still holds that built-in. If Go inlined it, Go would not inline the small
// functions that its code calls.
//
//go:noinline
func (c *compiler) arithmetic(known *Builtin, g *global, site *Pos, left, right *operand, general code) code {
	in, op := c.in, known.Op
	return func(frame []Value) Value {
		if current, _ := g.value.(*Builtin); current != known {
			return general(frame)
		}
		a, b := left.constant, right.constant
		if v := left.variable; v != nil && !v.boxed {
			a = frame[v.slot]
		} else if a == nil {
			a = left.run(frame)
		}
		if b == nil {
			b = right.run(frame)
		}
		if m, ok := a.(Int); ok {
			if n, ok := b.(Int); ok {
				// A sum or difference that might overflow is left to the built-in.
				switch {
				case op < OpAdd:
					return Bool(op&outcome(m, n) != 0)
				case op == OpAdd && isSmall(m) && isSmall(n):
					return m + n
				case op == OpSubtract && isSmall(m) && isSmall(n):
					return m - n
				}
			}
		}
		in.site = site
		return in.Apply(known, a, b)
	}
}

// isSmall is true of numbers whose sums and differences all fit an Int.
func isSmall(n Int) bool { return -1<<62 <= n && n < 1<<62 }

// unevaluated compiles the first argument of a built-in that takes it specially.
func (c *compiler) unevaluated(x expr, passing Passing) code {
	if name, ok := x.value.(Symbol); ok && passing == Named && c.scope.find(name) == nil {
		return constant(name)
	}
	x = c.expand(x)
	if _, isList := x.value.(*Pair); passing == Named || !isList || specialFormNamed(c.head(x)) != nil {
		return c.compile(x, false)
	}
	parts := c.compileAll(c.items(x))
	return func(frame []Value) Value {
		values := make([]Value, len(parts))
		for i, part := range parts {
			values[i] = part(frame)
		}
		return &Pending{values[0], values[1:]}
	}
}

// An IntOp is an operation on two Ints.
type IntOp uint8

// The operations that are worth a short cut. A comparison is the set of the
// outcomes that satisfy it, such as OpLess|OpEqual.
const (
	OpLess IntOp = 1 << iota
	OpEqual
	OpGreater
	OpAdd
	OpSubtract
)

func outcome(a, b Int) IntOp {
	if a < b {
		return OpLess
	} else if a > b {
		return OpGreater
	}
	return OpEqual
}
