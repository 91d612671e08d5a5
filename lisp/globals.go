package lisp

import "slices"

// A global is a variable outside every function. Compiled code points straight at it.
type global struct {
	value Value
	own   bool // the user has set it
}

// unbound is the value of a variable that has none yet.
type unbound struct{}

func (unbound) Type() string { return "unbound" }

// userGlobal returns the variable that a name means outside every function.
func (in *Interp) userGlobal(name Symbol) *global {
	if in.user[name] == nil {
		in.user[name] = &global{value: in.libraryValue(name)}
	}
	return in.user[name]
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
	for _, doc := range in.LibraryDocs() {
		names = append(names, doc.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// DocOf returns the help for a name as the user now has it, or nil.
func (in *Interp) DocOf(name Symbol) *Doc {
	if g := in.user[name]; g != nil && g.own {
		return DocOfValue(g.value)
	}
	return in.libraryDoc(name)
}
