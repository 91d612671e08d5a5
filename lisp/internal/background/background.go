// Package background runs work on a goroutine of its own, so that the caller can stop
// waiting for it, and lets long work share a browser's only thread.
package background

import "context"

// Do runs action, and returns when it has ended or ctx is done. If action panics, so
// does Do. After an error, action may still be running, so its results must not be
// looked at.
func Do(ctx context.Context, action func()) error {
	done := make(chan any, 1) // what action panicked with, or nil
	go func() {
		defer func() { done <- recover() }()
		action()
	}()
	select {
	case reason := <-done:
		if reason != nil {
			panic(reason)
		}
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
