package lisp

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

// Limits bound what a program may use. Passing one is an ordinary error.
type Limits struct {
	Depth       int // calls under way at once, tail calls apart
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
	if in.attention.Load() {
		in.attend()
	}
}

func (in *Interp) attend() {
	if in.loading {
		return
	}
	in.attention.Store(false)
	if err := in.ctx.Err(); err != nil {
		in.attention.Store(true)
		in.Check(err)
	}
	// What filled the heap may have been a construction that has since ended.
	if in.heapFull.Swap(false) && heapBytes() > in.heapLimit.Load() {
		in.failHeap()
	}
}

func (in *Interp) failHeap() {
	in.Fail(fmt.Sprintf("the program's data would pass the heap limit, %d MiB", in.Limits.Heap) + HowToRaise("heap"))
}

// Reserve fails unless one new object of this many bytes is within reason: it
// is built by copying, so it may take a quarter of the heap.
func (in *Interp) Reserve(bytes int) {
	if in.Poll(); bytes>>20 >= in.Limits.Heap/4+1 {
		in.failHeap()
	}
}

// FitInteger fails if an integer of this many bits is beyond the limit.
func (in *Interp) FitInteger(bits int) {
	if bits > in.Limits.IntegerBits {
		in.Fail(fmt.Sprintf("the integer would pass the integer-bits limit, %d", in.Limits.IntegerBits) + HowToRaise("integer-bits"))
	}
}

// SetLimits changes the limits, also while a program runs.
func (in *Interp) SetLimits(limits Limits) {
	in.Limits = limits
	in.heapLimit.Store(int64(limits.Heap) << 20)
}

// watchHeap looks at the heap from time to time until stop is called. A heap
// that is already over the limit may stay so, or nothing could run to empty it.
func (in *Interp) watchHeap() (stop func()) {
	const interval, slack = 10 * time.Millisecond, 64 << 20
	in.SetLimits(in.Limits)
	var stopped atomic.Bool
	timer := time.AfterFunc(interval, func() {
		tolerated := int64(0)
		if in.heapWasFull.Load() {
			runtime.GC()
			tolerated = heapBytes() + slack
			in.heapWasFull.Store(tolerated > in.heapLimit.Load())
		}
		for ; !stopped.Load(); time.Sleep(interval) {
			// Garbage counts until it is collected, so collect before judging.
			if limit := max(in.heapLimit.Load(), tolerated); heapBytes() > limit+limit/8 {
				if runtime.GC(); heapBytes() > limit && !stopped.Load() {
					in.heapWasFull.Store(true)
					in.heapFull.Store(true)
					in.attention.Store(true)
				}
			}
		}
	})
	return func() {
		stopped.Store(true)
		timer.Stop()
	}
}

func heapBytes() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}
