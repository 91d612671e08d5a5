package lisp

import (
	"maps"
	"slices"
	"strings"
)

type global struct {
	value Value
	own   bool // the user has set it
}

// unbound is the value of a variable that has none yet.
type unbound struct{}

func (unbound) Type() string { return "unbound" }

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
