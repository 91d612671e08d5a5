package automata

import (
	"cmp"
	"fmt"
	"math"

	"falisp/automata/alphabet"
)

// Options are what every long operation takes beside its context. The zero
// Options has the default limits, and records and reports nothing.
type Options struct {
	MaxStates    int // the most states in one machine
	MaxMemory    int // the most bytes that one construction holds, by its own estimate
	MaxRegexSize int // the most nodes in a regex, with repetitions written out

	// Book chooses the conventions of the constructions that textbooks differ on.
	Book Book
	// Alphabet is the declared alphabet, or nil. A machine that is made from a regex
	// has all its symbols, and a book lists symbols in its order.
	Alphabet []alphabet.Class

	// Log, if set, receives the operation's steps.
	Log *Log
	// Progress, if set, is called often with the number of states made so far.
	Progress func(states int)
}

// The limits that a zero field of Options stands for.
const (
	DefaultMaxStates    = 5_000_000
	DefaultMaxMemory    = 1 << 30
	DefaultMaxRegexSize = 5_000_000
)

// WithDefaults returns opts with the limits that are in force.
func (opts Options) WithDefaults() Options {
	// These ceilings keep every index within an int32.
	opts.MaxStates = min(cmp.Or(opts.MaxStates, DefaultMaxStates), math.MaxInt32/4)
	opts.MaxMemory = int(min(int64(cmp.Or(opts.MaxMemory, DefaultMaxMemory)), 8<<30-1))
	opts.MaxRegexSize = min(cmp.Or(opts.MaxRegexSize, DefaultMaxRegexSize), math.MaxInt32-1)
	return opts
}

// CheckPattern refuses a regex's text that is too long to parse within the
// regex-size limit. Each character, of up to three bytes, may become a node.
func (opts Options) CheckPattern(pattern string) error {
	if limit := opts.WithDefaults().MaxRegexSize; len(pattern)/3 > limit {
		return &LimitError{RegexSizeLimit, limit}
	}
	return nil
}

// A Limit names one of the limits in Options.
type Limit string

// The limits.
const (
	StateLimit     Limit = "states"
	MemoryLimit    Limit = "memory"
	RegexSizeLimit Limit = "regex-size"
)

// A LimitError reports that an operation would pass a limit.
type LimitError struct {
	Limit Limit
	Max   int
}

func (e *LimitError) Error() string {
	switch e.Limit {
	case MemoryLimit:
		return fmt.Sprintf("the construction would pass the memory limit, %d MiB", e.Max>>20)
	case RegexSizeLimit:
		return fmt.Sprintf("the regex would grow past the regex-size limit, %d nodes", e.Max)
	}
	return fmt.Sprintf("the automaton would pass the states limit, %d", e.Max)
}
