package lisp

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"
)

// An Interp holds a program's definitions and runs its forms, one at a time.
//
// It has two sets of globals. The library's hold the built-ins and the prelude,
// and library code sees only those. Each of the user's starts as a copy of the
// library's, so a user's definition never changes what the library does.
type Interp struct {
	Limits Limits

	library, user map[Symbol]*global
	docs          map[Symbol]*Doc // of the library's public names
	files         []*libraryFile
	definitions   map[Symbol]definition // the index of files

	ctx         context.Context
	attention   atomic.Bool // the context is done, or it is time to look at the heap
	alarm       *time.Timer // sets attention; nil outside a Run
	heap        heapWatch
	heapWasFull bool // in an earlier Run

	machine
	assignments int
}

// libraryNames is roughly how many there are, so that their maps need not grow.
const libraryNames = 256

// New returns an interpreter that has the special forms and no built-ins.
func New() *Interp {
	in := &Interp{
		Limits:  DefaultLimits,
		ctx:     context.Background(),
		library: make(map[Symbol]*global, libraryNames),
		user:    map[Symbol]*global{},
		docs:    make(map[Symbol]*Doc, libraryNames),
	}
	for name, form := range specialForms {
		in.docs[name] = &form.Doc
	}
	return in
}

// Run calls action, which may use Eval, Apply and all else that can fail, and
// returns its failure as an *Error. Cancelling ctx stops it. Runs do not nest.
func (in *Interp) Run(ctx context.Context, action func() Value) (result Value, err error) {
	callAttention := func() { in.attention.Store(true) }
	in.ctx = ctx
	in.attention.Store(ctx.Err() != nil)
	in.alarm = time.AfterFunc(lookEvery, callAttention)
	stopWatching := context.AfterFunc(ctx, callAttention)

	switch reason := catch(func() { result = action() }).(type) {
	case nil:
	case *Error:
		err = reason
	default:
		err = in.newError(fmt.Sprintf("internal error, please report it: %v", reason))
	}

	stopWatching()
	in.alarm.Stop()
	in.heap.restore()
	in.ctx, in.alarm, in.heap, in.machine = context.Background(), nil, heapWatch{}, machine{}
	return result, err
}

// Context returns the context of the current Run.
func (in *Interp) Context() context.Context { return in.ctx }

// Eval returns the value of a form, among the user's globals.
func (in *Interp) Eval(form Form) Value {
	site, outer := in.site, in.reading
	if form.Pos.Source == nil {
		form.Pos = in.Here()
	}
	in.reading = form
	result := in.evalTop(in.newCompiler(form, ""), expr{form.Value, form.Pos})
	in.site, in.reading = site, outer
	return result
}

// CallAs calls any function of the library, whatever the user has defined, and
// blames form for its errors. Nothing in form or args is evaluated.
func (in *Interp) CallAs(form Form, name Symbol, args []Value) Value {
	site, outer := in.site, in.reading
	in.reading = form
	if form.Pos.Source != nil {
		in.site = &form.Pos
	}
	result := in.Apply(in.libraryGlobal(name).value, args...)
	in.site, in.reading = site, outer
	return result
}

// evalTop runs the parts of a progn in turn, so that one may define a macro
// that the next uses.
func (in *Interp) evalTop(c *compiler, x expr) (result Value) {
	c.fn = &function{}
	x = c.expand(x)
	if list, ok := x.value.(*Pair); ok && list.Car == Symbol("progn") {
		c.nest(x)
		for _, part := range c.items(x)[1:] {
			result = in.evalTop(c, part)
		}
		in.compiling--
		return result
	}
	c.fn.body = c.compile(x, false)
	return in.Apply(&Closure{function: c.fn})
}
