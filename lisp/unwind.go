package lisp

// There is one way to leave the calls under way: panic with the reason. An error
// panics with an *Error, and a return with the *exit of its prog. Whatever can stop
// the unwinding (try, prog, Read and Run) calls catch, and panics again with any
// reason that is not its own. So compiled code never checks for an error.

// catch runs action, and returns what it panicked with, or nil.
func catch(action func()) (reason any) {
	defer func() { reason = recover() }()
	action()
	return nil
}

// catchError is catch for an *Error alone.
func catchError(action func()) *Error {
	reason := catch(action)
	failure, isError := reason.(*Error)
	if reason != nil && !isError {
		panic(reason)
	}
	return failure
}

// A checkpoint is what must be put back after some calls have been unwound.
type checkpoint struct {
	top, calls, height, compiling int
	site                          *Pos
}

func (in *Interp) checkpoint() checkpoint {
	return checkpoint{in.top, len(in.calls), in.height, in.compiling, in.site}
}

func (in *Interp) rewind(to checkpoint) {
	// What the abandoned frames held may be what filled the heap.
	if end := min(in.top, len(in.stack)); to.top < end {
		clear(in.stack[to.top:end])
	}
	in.calls = in.calls[:to.calls]
	in.top, in.height, in.compiling, in.site = to.top, to.height, to.compiling, to.site
}

// Try runs action, and returns the error that ended it unless that is Final.
func (in *Interp) Try(action func()) *Error {
	before := in.checkpoint()
	failure := catchError(action)
	if failure != nil && failure.Final {
		panic(failure)
	}
	in.rewind(before)
	return failure
}
