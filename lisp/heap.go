package lisp

// Only a collection can tell live data from garbage, and collecting a full heap of
// pairs takes seconds. So the aim is to stop a runaway program with few collections.
// The share of new data that outlived the last collection tells at what size the live
// data will have passed the limit. There the program pauses for a collection, and is
// judged by what is left. On the way, while its data keeps growing, it also pauses for
// the other collections, which come further apart than Go would put them.

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"

	"falisp/lisp/internal/background"
)

// A heapWatch is what one Run knows of the heap. Sizes are in bytes.
type heapWatch struct {
	started   bool
	tolerated int64      // a size over the limit that the Run started with
	last      heapSample // taken just after the latest collection
	survival  float64    // the share of new data that outlived that collection
	growing   bool       // Go's own collections are put off
}

type heapSample struct {
	size        int64 // with the garbage
	live        int64 // after the latest collection
	spareStack  int64 // the part of size that Go keeps for stacks, and that collection found unused
	pointers    int64 // the part that a collection has to scan
	allocated   int64 // since the process started
	collections int64
}

func sampleHeap() heapSample {
	stacks, usedStack := metric("/memory/classes/heap/stacks:bytes"), metric("/gc/scan/stack:bytes")
	return heapSample{
		size:        metric("/memory/classes/heap/objects:bytes") + stacks,
		live:        metric("/gc/heap/live:bytes") + usedStack,
		spareStack:  max(stacks-usedStack, 0),
		pointers:    metric("/gc/scan/heap:bytes"),
		allocated:   metric("/gc/heap/allocs:bytes"),
		collections: metric("/gc/cycles/total:gc-cycles"),
	}
}

func metric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// checkHeap fails if the live data has passed the limit.
func (in *Interp) checkHeap() {
	const slack = 64 << 20
	w, limit := &in.heap, int64(in.Limits.Heap)<<20
	// A heap that is already over the limit may stay so, or nothing could run to empty it.
	if in.heapWasFull && !w.started {
		w.tolerated = in.collect().live + slack
		in.heapWasFull = w.tolerated > limit
	}
	w.started = true
	limit = max(limit, w.tolerated)
	now := sampleHeap()
	w.learn(now, limit)
	if now.size-w.last.spareStack <= w.nextCollection(limit) {
		return
	}
	now = in.collect()
	w.learn(now, limit)
	if now.live > limit {
		in.heapWasFull = true
		in.failHeap()
	}
}

func (in *Interp) collect() heapSample {
	in.Check(background.Do(in.ctx, runtime.GC))
	return sampleHeap()
}

func (in *Interp) failHeap() {
	in.Fail(fmt.Sprintf("the program's data would pass the heap limit, %d MiB", in.Limits.Heap) + HowToRaise("heap"))
}

// learn takes in the result of a new collection, if there has been one.
func (w *heapWatch) learn(now heapSample, limit int64) {
	const costly = 32 << 20 // less than this is scanned in no time
	if now.collections == w.last.collections {
		return
	}
	w.survival = min(max(float64(now.live-w.last.live)/float64(now.allocated-w.last.allocated+1), 0.01), 1)
	w.last = now
	if w.survival < 0.1 || now.pointers < max(costly, now.live/3) || now.live > limit {
		w.restore()
		return
	}
	// Go still collects a little later, in case the program does not poll.
	w.growing = true
	usual := usualGCPercent()
	debug.SetGCPercent(max(usual, int(150*w.nextCollection(limit)/now.live)-100))
}

// nextCollection returns the size at which the program has to pause for one.
func (w *heapWatch) nextCollection(limit int64) int64 {
	const spacing = 6 // times the live data
	if w.last.live > limit {
		return limit
	}
	// The more garbage there is, the less sure is the estimate, so it aims higher.
	aim := float64(limit) * (1.02 + (1-w.survival)/2)
	size := w.last.live + int64((aim-float64(w.last.live))/w.survival)
	size = min(max(size, w.last.live+limit/8), 2*limit)
	if w.growing {
		return min(size, spacing*w.last.live)
	}
	return size
}

// restore lets Go collect as it usually does.
func (w *heapWatch) restore() {
	if w.growing {
		debug.SetGCPercent(usualGCPercent())
		w.growing = false
	}
}

var usualGCPercent = sync.OnceValue(func() int { return int(metric("/gc/gogc:percent")) })
