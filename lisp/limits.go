package lisp

import (
	"fmt"
	"time"

	"falisp/lisp/internal/background"
)

// Limits bound what a program may use. Passing one is an ordinary error.
type Limits struct {
	Depth       int // calls under way at once; tail calls do not count
	Heap        int // MiB of live data and stack
	IntegerBits int
}

// DefaultLimits are those of a new interpreter.
var DefaultLimits = Limits{Depth: 250_000, Heap: 1536, IntegerBits: 1 << 22}

// HowToRaise ends the message of every limit that has a setting.
func HowToRaise(limit string) string {
	return fmt.Sprintf("; raise it with (set-limit '%s N) or --max-%s N", limit, limit)
}

// Poll stops a program that was interrupted or has filled the heap. Every loop
// that can run long calls it.
func (in *Interp) Poll() {
	if background.OneThread {
		background.Yield()
	}
	if in.attention.Load() {
		in.attend()
	}
}

// lookEvery is how often a running program's heap is looked at.
const lookEvery = 10 * time.Millisecond

func (in *Interp) attend() {
	if in.loading {
		return
	}
	in.attention.Store(false)
	if err := in.ctx.Err(); err != nil {
		in.attention.Store(true)
		in.Check(err)
	}
	if in.alarm != nil {
		defer in.alarm.Reset(lookEvery)
		in.checkHeap()
	}
}

// descend is Poll for a function that recurses into lists, and is now at a depth.
func (in *Interp) descend(depth int) {
	if depth > MaxNesting {
		in.Fail(tooDeep)
	}
	in.Poll()
}

// Reserve fails unless one new object of this many bytes is within reason: it
// is built by copying, so it may take a quarter of the heap.
func (in *Interp) Reserve(bytes int) {
	in.Poll()
	if bytes>>20 > in.Limits.Heap/4 {
		in.failHeap()
	}
}

// FitInteger fails if an integer of this many bits is beyond the limit.
func (in *Interp) FitInteger(bits int) {
	if bits > in.Limits.IntegerBits {
		message := fmt.Sprintf("the integer would pass the integer-bits limit, %d", in.Limits.IntegerBits)
		in.Fail(message + HowToRaise("integer-bits"))
	}
}

// SetLimits changes the limits, also while a program runs.
func (in *Interp) SetLimits(limits Limits) { in.Limits = limits }
