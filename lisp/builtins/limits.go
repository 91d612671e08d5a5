package builtins

import (
	"fmt"
	"slices"

	"falisp/automata"
	"falisp/lisp"
)

// bounds are the limits that the interpreter does not keep itself.
type bounds struct {
	states, regexSize int
	memory, fileSize  int  // in MiB
	chosen            bool // the user has set the states or the memory
}

var defaultBounds = bounds{
	states:    automata.DefaultMaxStates,
	regexSize: automata.DefaultMaxRegexSize,
	memory:    automata.DefaultMaxMemory >> 20,
	fileSize:  512,
}

const fileSizeLimit = "file-size"

// A Limit is a setting that bounds what programs may use.
type Limit struct {
	Name, Help string
	Default    int
	// Below the floor, not even set-limit could run to undo it.
	floor, ceiling int
	field          func(*bounds, *lisp.Limits) *int
}

// Limits lists the limits that users can set.
var Limits = []Limit{
	{string(automata.StateLimit), "states in one automaton", defaultBounds.states, 1, 500_000_000,
		func(b *bounds, _ *lisp.Limits) *int { return &b.states }},
	{string(automata.MemoryLimit), "MiB that one construction holds", defaultBounds.memory, 1, 8191,
		func(b *bounds, _ *lisp.Limits) *int { return &b.memory }},
	{string(automata.RegexSizeLimit), "nodes in a regex, with repetitions written out",
		defaultBounds.regexSize, 1, 2_000_000_000,
		func(b *bounds, _ *lisp.Limits) *int { return &b.regexSize }},
	{"depth", "Lisp calls under way at once", lisp.DefaultLimits.Depth, 16, 2_000_000_000,
		func(_ *bounds, l *lisp.Limits) *int { return &l.Depth }},
	{"heap", "MiB of live data in all", lisp.DefaultLimits.Heap, 16, 1 << 24,
		func(_ *bounds, l *lisp.Limits) *int { return &l.Heap }},
	{"integer-bits", "bits in an integer", lisp.DefaultLimits.IntegerBits, 64, 2_000_000_000,
		func(_ *bounds, l *lisp.Limits) *int { return &l.IntegerBits }},
	{fileSizeLimit, "MiB in a file that is read", defaultBounds.fileSize, 1, 2047,
		func(b *bounds, _ *lisp.Limits) *int { return &b.fileSize }},
}

// SetLimit changes one of Limits.
func (rt *Runtime) SetLimit(limit Limit, value int) error {
	if value < limit.floor || value > limit.ceiling {
		return fmt.Errorf("the %s limit goes from %d to %d, so it cannot be %d",
			limit.Name, limit.floor, limit.ceiling, value)
	}
	limits := rt.Interp.Limits
	*limit.field(&rt.settings.bounds, &limits) = value
	rt.SetLimits(limits)
	if limit.Name == string(automata.StateLimit) || limit.Name == string(automata.MemoryLimit) {
		rt.settings.bounds.chosen = true
	}
	return nil
}

func limitBuiltins() []declaration {
	return []declaration{
		declare("limits", "", "Each limit's name and value.", "(limits)", func(c call) lisp.Value {
			return lisp.ListOf(Limits, func(limit Limit) lisp.Value {
				return lisp.List(lisp.Symbol(limit.Name), lisp.Int(*limit.field(&c.bounds, &c.Interp.Limits)))
			})
		}),
		declare("set-limit", "NAME N", "Changes a limit. Those on memory, heap and file-size are in MiB.",
			"(set-limit 'states 20000000)",
			func(c call) lisp.Value {
				var names []string
				for _, limit := range Limits {
					names = append(names, limit.Name)
				}
				c.Check(c.rt.SetLimit(Limits[slices.Index(names, c.Arg(0).OneOf(names))], c.Arg(1).Count()))
				return lisp.Void
			}),
	}
}
