package lisp

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// Fail ends the evaluation with an error at the current call.
func (in *Interp) Fail(message string) { panic(in.newError(message)) }

func (in *Interp) failAt(site *Pos, message string) {
	in.site = site
	in.Fail(message)
}

// Check fails if err is not nil.
func (in *Interp) Check(err error) {
	if err != nil {
		panic(in.wrap("", err))
	}
}

// A Stop is an error that ends the whole program, and that try does not catch.
type Stop interface {
	error
	ExitStatus() int
}

func (in *Interp) wrap(prefix string, err error) *Error {
	if failure, ok := err.(*Error); ok {
		return failure
	}
	failure := in.newError(prefix + err.Error())
	var stop Stop
	failure.Cause = err
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		failure.Message, failure.Final = "interrupted", true
	} else if errors.As(err, &stop) {
		failure.Final = true
	}
	return failure
}

// Blame is Fail, but names who in the message or, inside the library, the
// function that the user called.
func (in *Interp) Blame(who, message string) {
	// The calls taken off stay in the slice's array, where a try rewinds to them.
	for len(in.calls) > 0 && in.site == nil && in.calls[len(in.calls)-1].fn.inLibrary() {
		call := in.calls[len(in.calls)-1]
		in.calls = in.calls[:len(in.calls)-1]
		who, in.site = call.fn.name, call.site
	}
	if who != "" {
		message = who + ": " + message
	}
	in.Fail(message)
}

// Here returns the innermost place in the user's code that is being evaluated.
func (in *Interp) Here() Pos {
	site := in.site
	for i := len(in.calls) - 1; site == nil && i >= 0; i-- {
		site = in.calls[i].site
	}
	if site == nil {
		return Pos{}
	}
	return *site
}

func (in *Interp) newError(message string) *Error {
	return &Error{Message: message, Pos: in.Here(), Trace: in.backtrace()}
}

// backtrace describes the innermost calls of the user's functions.
func (in *Interp) backtrace() (lines []string) {
	const maxLines, maxRepeats = 5, 1000 // so that an error costs little however deep it is
	for rest := in.calls; len(rest) > 0; {
		call, repeats := rest[len(rest)-1], 0
		if len(lines) == maxLines {
			return append(lines, "  …")
		}
		for ; len(rest) > 0 && rest[len(rest)-1] == call && repeats < maxRepeats; repeats++ {
			rest = rest[:len(rest)-1]
		}
		if call.fn.inLibrary() && call.site == nil || call.fn.name == "" {
			if len(in.calls)-len(rest) > maxLines*maxRepeats {
				break
			}
			continue
		}
		line := "  in " + call.fn.name
		if call.site != nil {
			line += ", called at " + call.site.String()
		}
		if repeats == maxRepeats {
			return append(lines, line+fmt.Sprintf(" (%d times or more)", repeats))
		} else if repeats > 1 {
			line += fmt.Sprintf(" (%d times)", repeats)
		}
		lines = append(lines, line)
	}
	return lines
}

// pointInto moves an error to an offset in text, if text is written as a string
// in the call at fault. Otherwise it shows text as the error's detail.
func (e *Error) pointInto(text string, offset int) {
	if source := e.Pos.Source; source != nil {
		depth := 0
		for t := Scan(source.Text, e.Pos.Offset); t.Kind != TokenEnd; t = Scan(source.Text, t.End) {
			if t.Kind == TokenOpen {
				depth++
			} else if t.Kind == TokenClose {
				depth--
			}
			literal := source.Text[t.Start:t.End]
			if t.Kind == TokenString && literal == `"`+text+`"` && !strings.Contains(text, `\\`) {
				e.Pos.Offset = t.Start + 1 + offset
				return
			}
			if depth <= 0 {
				break
			}
		}
	}
	e.Detail = Pos{&Source{Text: text}, offset}
}
