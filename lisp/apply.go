package lisp

import (
	"cmp"
	"context"
	"fmt"

	"falisp/lisp/internal/background"
)

// code is a compiled expression. Its argument holds the variables of the
// function that it is part of.
type code func(frame []Value) Value

// tailCall is what code returns to have its caller make machine.pending.
type tailCall struct{}

func (*tailCall) Type() string { return "tail call" }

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
	in.top = base + n
	if in.top > len(in.stack) {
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
		in.height += height
		if background.OneThread {
			background.Yield()
		}
		if in.height > 2*maxHeight {
			in.Fail("built-ins call each other deeper than the fixed limit")
		}
		var result Value
		if s := fn.signature; s != nil && s.options == nil && s.takes(len(args)) {
			result = fn.Run(Call{Interp: in, Builtin: fn, Args: args}) // there is nothing more to check
		} else {
			result = fn.Run(in.Bind(fn, args))
		}
		in.height -= height
		return result
	case *Macro:
		const hint = "; a macro must be defined before the code that uses it"
		in.Fail(fn.expander.name + " is a macro, not a function" + hint)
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
	height := in.height
	in.height = 0
	// The call polls for itself, so it is never abandoned.
	in.Check(background.Do(context.Background(), func() { result = in.enter(c, args, 0) }))
	in.height = height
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
