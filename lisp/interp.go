package lisp

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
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
	unloaded      []librarySource
	loading       bool

	ctx         context.Context
	attention   atomic.Bool // the context is done, or the heap has grown too much
	heapFull    atomic.Bool
	heapWasFull atomic.Bool
	heapLimit   atomic.Int64 // Limits.Heap in bytes, for the watcher

	machine
	assignments int
	compiling   int // how deeply the compiler is nested
}

type global struct {
	value Value
	own   bool // the user has set it
}

// unbound is the value of a variable that has none yet.
type unbound struct{}

func (unbound) Type() string { return "unbound" }

// New returns an interpreter that has the special forms and no built-ins.
func New() *Interp {
	const libraryNames = 256 // roughly, so that the maps need not grow
	in := &Interp{Limits: DefaultLimits, ctx: context.Background(),
		library: make(map[Symbol]*global, libraryNames), user: map[Symbol]*global{}, docs: make(map[Symbol]*Doc, libraryNames)}
	for i := range specialForms {
		in.docs[Symbol(specialForms[i].Name)] = &specialForms[i].Doc
	}
	return in
}

// Install adds built-ins to the library, under one topic of the help.
func (in *Interp) Install(topic string, builtins []Builtin) {
	for i := range builtins {
		b := &builtins[i]
		b.Topic = topic
		in.library[Symbol(b.Name)], in.docs[Symbol(b.Name)] = &global{value: b}, &b.Doc
	}
}

// AddLibrary adds Lisp source to the library. Users see only the functions and
// macros that have a docstring. It is evaluated when a name first needs it, so a
// program that uses only built-ins starts sooner.
func (in *Interp) AddLibrary(topic string, source *Source) {
	in.unloaded = append(in.unloaded, librarySource{topic, source})
}

type librarySource struct {
	topic string
	*Source
}

// loadLibrary may run in the middle of anything, and nothing may stop it half way.
func (in *Interp) loadLibrary() {
	if in.unloaded == nil {
		return
	}
	sources, interrupted, compiling := in.unloaded, in.machine, in.compiling
	in.unloaded, in.machine, in.compiling, in.loading = nil, machine{}, 0, true
	for _, source := range sources {
		forms, err := ReadAll(source.Source)
		in.Check(err)
		for _, form := range forms {
			in.evalTop(&compiler{in: in, form: form, topic: source.topic}, expr{value: form.Value})
		}
	}
	in.machine, in.compiling, in.loading = interrupted, compiling, false
}

// documented returns the help of the library's public names, all of it unless
// that of name is already there.
func (in *Interp) documented(name Symbol) map[Symbol]*Doc {
	if in.docs[name] == nil {
		in.loadLibrary()
	}
	return in.docs
}

// Run calls action, which may use Eval, Apply and all else that can fail, and
// returns its failure as an *Error. Cancelling ctx stops it. Runs do not nest.
func (in *Interp) Run(ctx context.Context, action func() Value) (result Value, err error) {
	in.ctx = ctx
	in.attention.Store(ctx.Err() != nil)
	in.heapFull.Store(false)
	defer context.AfterFunc(ctx, func() { in.attention.Store(true) })()
	defer in.watchHeap()()
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *Error:
			err = failure
		default:
			err = in.newError(fmt.Sprintf("internal error, please report it: %v", failure))
		}
		in.machine, in.compiling, in.ctx = machine{}, 0, context.Background()
	}()
	return action(), nil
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
	result := in.evalTop(&compiler{in: in, form: form}, expr{form.Value, form.Pos})
	in.site, in.reading = site, outer
	return result
}

// CallAs calls a function of the library, whatever the user has defined, and
// blames form for its errors. Nothing in form or args is evaluated.
func (in *Interp) CallAs(form Form, name Symbol, args []Value) Value {
	site, outer := in.site, in.reading
	if in.reading = form; form.Pos.Source != nil {
		in.site = &form.Pos
	}
	result := in.Apply(in.libraryValue(name), args...)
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

// global returns the variable that a name means outside every function.
func (in *Interp) global(name Symbol, inLibrary bool) *global {
	globals := in.user
	if inLibrary {
		globals = in.library
	}
	if globals[name] == nil {
		globals[name] = &global{value: in.libraryValue(name)}
	}
	return globals[name]
}

// libraryValue returns what the library gives the user under a name.
func (in *Interp) libraryValue(name Symbol) Value {
	if in.documented(name)[name] != nil && in.library[name] != nil {
		return in.library[name].value
	}
	return unbound{}
}

// Lookup returns what a global name means to the user.
func (in *Interp) Lookup(name Symbol) (Value, bool) {
	value := in.libraryValue(name)
	if g := in.user[name]; g != nil {
		value = g.value
	}
	if value == (unbound{}) {
		return nil, false
	}
	return value, true
}

// Provide sets a global that does not count among the user's own, unless the
// user has taken the name.
func (in *Interp) Provide(name Symbol, value Value) {
	if g := in.user[name]; g == nil {
		in.user[name] = &global{value: value}
	} else if !g.own {
		g.value = value
	}
}

// Track runs action, and returns a function that puts back the globals that
// action changed.
func (in *Interp) Track(action func()) (undo func()) {
	before := map[*global]global{}
	for _, g := range in.user {
		before[g] = *g
	}
	action()
	changed := map[*global]global{}
	for name, g := range in.user {
		if old, existed := before[g]; existed && old != *g {
			changed[g] = old
		} else if !existed && g.own {
			changed[g] = global{value: in.libraryValue(name)}
		}
	}
	return func() {
		for g, old := range changed {
			*g = old
		}
	}
}

// Assignments counts how often the user has set a global.
func (in *Interp) Assignments() int { return in.assignments }

// Reset forgets the user's definitions.
func (in *Interp) Reset() { clear(in.user) }

// OwnNames lists, sorted, the globals that the user has set.
func (in *Interp) OwnNames() (names []string) {
	for name, g := range in.user {
		if g.own {
			names = append(names, string(name))
		}
	}
	slices.Sort(names)
	return names
}

// Names lists, sorted, every name that means something to the user.
func (in *Interp) Names() []string {
	names := in.OwnNames()
	for name := range in.documented("") {
		names = append(names, string(name))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// LibraryDocs returns the help of the library's public names, sorted by name.
func (in *Interp) LibraryDocs() []*Doc {
	return slices.SortedFunc(maps.Values(in.documented("")), func(a, b *Doc) int { return strings.Compare(a.Name, b.Name) })
}

// DocOf returns the help for a name as the user now has it, or nil.
func (in *Interp) DocOf(name Symbol) *Doc {
	if g := in.user[name]; g != nil && g.own {
		return DocOfValue(g.value)
	}
	return in.documented(name)[name]
}
