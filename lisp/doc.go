// Package lisp is a small Lisp: lexically scoped, with one namespace and proper
// tail calls. It has values, a reader, a printer and an evaluator. It has no
// built-in functions of its own, and knows nothing of automata.
//
// # How a form is evaluated
//
// The reader turns text into lists. The compiler walks a list once: it expands
// macros, gives each local variable a slot in a frame, and returns a Go closure
// for each expression. To evaluate the form is to call the outermost closure.
// This is the method of Feeley and Lapalme, "Using closures for code generation"
// (1987). A call in tail position returns to a loop in its caller, which makes
// the call, so that it takes no stack.
//
// # An order in which to read it
//
// These files are the whole language:
//
//	value.go       the values
//	token.go       text to tokens
//	reader.go      tokens to lists
//	printer.go     lists to text
//	interp.go      Run and Eval, the way in
//	compile.go     lists to closures
//	forms.go       the table of special forms
//	control.go     if, cond, loops, prog and try
//	scope.go       local variables, and how functions capture them
//	lambda.go      functions and their parameters
//	let.go         let and its relatives
//	define.go      define and setq
//	call.go        compiling a call
//	apply.go       making a call, and tail calls
//	macro.go       macros
//	quasiquote.go  templates for macros
//	unwind.go      how errors and return leave the calls under way
//
// The rest can wait until it is needed:
//
//	builtin.go, signature.go, arg.go  functions written in Go, and their arguments
//	globals.go, library.go            the user's names, and the library's
//	errors.go, fail.go, suggest.go    error messages
//	limits.go, heap.go                stopping a program that runs away
//	table.go, pretty.go               hash tables; printing over several lines
//
// The programs in testdata show what each part does, and assert it.
package lisp
