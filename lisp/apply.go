package lisp

import (
	"cmp"
	"fmt"
	"strings"
)

// code is a compiled expression. Its argument holds the variables of the
// function that it is part of.
type code func(frame []Value) Value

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

// A Macro rewrites forms before they are compiled.
type Macro struct{ expander *Closure }

// A box holds a captured variable, so that all who see it share it.
type box struct{ value Value }

// tailCall is what code returns to have its caller make machine.pending.
type tailCall struct{}

func (*Closure) Type() string     { return "function" }
func (*Macro) Type() string       { return "macro" }
func (*box) Type() string         { return "box" }
func (*tailCall) Type() string    { return "tail call" }
func (c *Closure) String() string { return "function " + c.name }
func (m *Macro) String() string   { return "macro " + m.expander.name }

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

// A machine is the state of a running evaluation.
type machine struct {
	// Frames are stretches of stack, below top. When it fills, a larger one
	// replaces it, and the frames under way stay where they are.
	stack []Value
	top   int
	calls []activation
	// site is the call being made, or nil if that is in the library.
	site *Pos
	// reading is the top-level form being evaluated.
	reading Form
	// height estimates the Go frames on this goroutine's stack.
	height int
	// compiling counts how deeply the compiler is nested.
	compiling int
	// loading tells that a file of the library is being evaluated.
	loading bool

	pending     *Closure
	pendingArgs []Value
}

type activation struct {
	fn   *function
	site *Pos
}

// maxHeight keeps a goroutine's stack far below the size at which Go gives up.
const maxHeight = 200_000

// reserve returns the n slots from base, and makes them the top of the stack.
func (in *Interp) reserve(base, n int) []Value {
	if in.top = base + n; in.top > len(in.stack) {
		in.stack = make([]Value, 2*in.top+64)
	}
	return in.stack[base:in.top]
}

// Apply calls a function.
func (in *Interp) Apply(fn Value, args ...Value) Value {
	const builtinHeight = 40 // generous for the Go frames of any built-in
	site, base := in.site, in.top
	copied := in.reserve(base, len(args))
	copy(copied, args)
	result := in.call(fn, copied, builtinHeight)
	in.site, in.top = site, base
	return result
}

// call calls fn on the arguments at the top of the stack, from code that is
// some Go frames above the last call.
func (in *Interp) call(fn Value, args []Value, height int) Value {
	switch fn := fn.(type) {
	case *Closure:
		return in.enter(fn, args, height)
	case *Builtin:
		// Built-ins such as apply and eval can recurse with no Closure between.
		if in.height += height; in.height > 2*maxHeight {
			in.Fail("built-ins call each other deeper than the fixed limit")
		}
		result := fn.Run(in.Bind(fn, args))
		in.height -= height
		return result
	case *Macro:
		in.Fail(fn.expander.name + " is a macro, not a function; a macro must be defined before the code that uses it")
	}
	in.Blame("", "wanted a function to call, got "+Describe(fn)+in.quoteHint(fn))
	return nil
}

// quoteHint explains why a value that is no function may have been called.
func (in *Interp) quoteHint(v Value) string {
	if name, ok := v.(Symbol); ok {
		if fn, _ := in.Lookup(name); TypeOf(fn) == "function" {
			return "; a function is passed without a quote"
		}
	}
	return ""
}

// enter runs a closure, and then each that is called in its tail.
func (in *Interp) enter(c *Closure, args []Value, height int) Value {
	if in.height > maxHeight || len(in.calls) >= in.Limits.Depth {
		return in.enterDeep(c, args)
	}
	base, level := in.top-len(args), len(in.calls)
	in.calls = append(in.calls, activation{c.function, in.site})
	in.height += height
	for {
		in.Poll()
		frame := in.reserve(base, c.frameSize)
		if !c.simple || len(args) != c.required {
			in.bind(c, frame, args)
		} else if len(args) > 0 && &frame[0] != &args[0] {
			copy(frame, args)
		}
		result := c.body(frame)
		if _, again := result.(*tailCall); !again {
			in.calls, in.height = in.calls[:level], in.height-height
			return result
		}
		c, args = in.pending, in.pendingArgs
		// Within the library, the call that the user made stays on record.
		if in.site != nil || !c.inLibrary() {
			in.calls[level] = activation{c.function, cmp.Or(in.site, in.calls[level].site)}
		}
	}
}

// enterDeep goes on with a fresh goroutine, so that only the limits bound recursion.
func (in *Interp) enterDeep(c *Closure, args []Value) (result Value) {
	if len(in.calls) >= in.Limits.Depth {
		in.Fail(fmt.Sprintf("calls nest deeper than the depth limit, %d", in.Limits.Depth) + HowToRaise("depth"))
	}
	height, done := in.height, make(chan func())
	go func() {
		defer func() {
			if failure := recover(); failure != nil {
				done <- func() { panic(failure) }
			}
		}()
		in.height = 0
		result = in.enter(c, args, 0)
		done <- func() { in.height = height }
	}()
	(<-done)()
	return result
}

// bind fills a frame with arguments and captured variables. The arguments may
// lie in the same slots.
func (in *Interp) bind(c *Closure, frame, args []Value) {
	named := c.required + len(c.defaults)
	// Wrong arguments are the caller's fault, so this call is left out of the backtrace.
	calls := in.calls
	in.calls = calls[:len(calls)-1]
	if c.declared != nil {
		in.Bind(c.declared, args).normalizeChoices()
	}
	if len(args) < c.required || len(args) > named && !c.variadic {
		in.Fail(c.name + ": " + wrongCount(len(args), c.required, named, c.variadic, c.doc()))
	}
	in.calls = calls
	given := min(len(args), named)
	rest := List(args[given:]...)
	copy(frame, args[:given])
	for i, captured := range c.captures {
		frame[captured.inner.slot] = c.boxes[i]
	}
	for i, v := range c.variables {
		switch {
		case i < given:
			v.bind(frame, frame[i])
		case i < named:
			v.bind(frame, c.defaults[i-c.required](frame))
		default:
			v.bind(frame, rest)
		}
	}
}

// A checkpoint is what must be put back after a panic has unwound some calls.
type checkpoint struct{ top, calls, height, compiling int }

func (in *Interp) checkpoint() checkpoint {
	return checkpoint{in.top, len(in.calls), in.height, in.compiling}
}

func (in *Interp) rewind(to checkpoint) {
	clear(in.stack[min(to.top, len(in.stack)):min(max(in.top, to.top), len(in.stack))])
	in.top, in.calls, in.height, in.compiling = to.top, in.calls[:to.calls], to.height, to.compiling
}

// Try runs action, and returns the error that ended it unless that is Final.
func (in *Interp) Try(action func()) *Error {
	before, site := in.checkpoint(), in.site
	failure := catch(action)
	if failure != nil && failure.Final {
		panic(failure)
	}
	in.rewind(before)
	in.site = site
	return failure
}
