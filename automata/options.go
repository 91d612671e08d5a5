package automata

import (
	"cmp"
	"context"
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

// A job is one running operation. Its checks abandon the operation by panicking
// with an abort, which perform recovers, so that algorithms read straight through.
type job struct {
	Options
	ctx    context.Context
	work   int
	states int
}

type abort struct{ err error }

// perform runs an operation as a job.
func perform[T any](ctx context.Context, opts Options, operation func(*job) T) (result T, err error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case abort:
			err = failure.err
		default:
			panic(failure)
		}
	}()
	j := &job{Options: opts.WithDefaults(), ctx: ctx}
	j.poll()
	return operation(j), nil
}

func (j *job) fail(err error) { panic(abort{err}) }

// quiet returns j without its log, for work that is not the operation's subject.
func (j *job) quiet() *job {
	inner := *j
	inner.Log = nil
	return &inner
}

// pollInterval is the work between looks at the context: about a millisecond's.
const pollInterval = 1 << 15

// spend counts work, in moves looked at, and stops a cancelled job.
func (j *job) spend(work int) {
	if j.work += work; j.work >= pollInterval {
		j.poll()
	}
}

func (j *job) poll() {
	j.work = 0
	if err := j.ctx.Err(); err != nil {
		j.fail(err)
	}
	if j.Progress != nil && j.states > 0 {
		j.Progress(j.states)
	}
}

// fit stops a job that has grown past its limits.
func (j *job) fit(states, bytes int) {
	if j.states = states; states > j.MaxStates {
		j.fail(&LimitError{StateLimit, j.MaxStates})
	}
	j.fitMemory(bytes)
}

func (j *job) fitMemory(bytes int) {
	if bytes > j.MaxMemory {
		j.fail(&LimitError{MemoryLimit, j.MaxMemory})
	}
}

// maxOverlap bounds the splitting of an alphabet, which cannot be interrupted.
const maxOverlap = 4_000_000

func checkOverlap(classes []alphabet.Class) error {
	if alphabet.Overlap(classes) > maxOverlap {
		return fmt.Errorf("the %d classes of characters cut each other into more pieces than the fixed limit, %d", len(classes), maxOverlap)
	}
	return nil
}

func (j *job) fitAlphabet(classes []alphabet.Class) {
	if err := checkOverlap(classes); err != nil {
		j.fail(err)
	}
}

func (j *job) split(classes []alphabet.Class) *alphabet.Partition {
	j.fitAlphabet(classes)
	return alphabet.Split(classes)
}

func (j *job) fitRegex(size int) {
	if size > j.MaxRegexSize {
		j.fail(&LimitError{RegexSizeLimit, j.MaxRegexSize})
	}
}
