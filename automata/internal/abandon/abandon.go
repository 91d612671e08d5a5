// Package abandon lets work give up from deep inside, so that it reads straight through.
// The exported function that started the work turns that into an ordinary error.
package abandon

// A Reason is what abandoned work panics with.
type Reason struct{ Err error }

// If abandons the work, unless err is nil.
func If(err error) {
	if err != nil {
		panic(Reason{err})
	}
}

// Recover must be deferred. It sets *err if the work was abandoned, and lets any other panic go on.
func Recover(err *error) {
	switch caught := recover().(type) {
	case nil:
	case Reason:
		*err = caught.Err
	default:
		panic(caught)
	}
}
