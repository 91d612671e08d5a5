// Package background lets a caller stop waiting for work that cannot be stopped.
package background

import "context"

// Do runs action, and returns when it has ended or ctx is done. After an error,
// action may still be running, so its results must not be looked at.
func Do(ctx context.Context, action func()) error {
	done := make(chan func(), 1)
	go func() {
		defer func() {
			if failure := recover(); failure != nil {
				done <- func() { panic(failure) }
			}
		}()
		action()
		done <- func() {}
	}()
	select {
	case finish := <-done:
		finish()
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
