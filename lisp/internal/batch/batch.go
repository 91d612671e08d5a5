// Package batch gathers small writes into few large ones, without ever holding
// output back for long.
package batch

import (
	"sync"
	"time"
)

const (
	maxBytes = 64 << 10
	maxDelay = 30 * time.Millisecond
)

// A Writer passes on what it is given when it has much, or has had it a while.
// After a failure, every call returns that error. It is safe for concurrent use.
type Writer struct {
	mu      sync.Mutex
	send    func([]byte) error
	pending []byte
	err     error
}

// NewWriter returns a Writer that calls send, which must not keep its argument.
// A write is never split between two calls.
func NewWriter(send func([]byte) error) *Writer { return &Writer{send: send} }

func (w *Writer) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	first := len(w.pending) == 0
	w.pending = append(w.pending, p...)
	if len(w.pending) >= maxBytes {
		w.flush()
	} else if first {
		time.AfterFunc(maxDelay, func() { _ = w.Flush() }) // the next call reports any failure
	}
	if w.err != nil {
		return 0, w.err
	}
	return len(p), nil
}

// Flush passes on all that is waiting.
func (w *Writer) Flush() error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.flush()
	return w.err
}

func (w *Writer) flush() {
	if w.err == nil && len(w.pending) > 0 {
		w.err = w.send(w.pending)
	}
	w.pending = w.pending[:0]
}
