package builtins

import (
	"fmt"

	"falisp/lisp"
)

// An Exit is the cause of the error that (exit) ends a program with.
type Exit int

func (e Exit) Error() string { return fmt.Sprintf("the program ends with status %d", int(e)) }

// ExitStatus makes an Exit a lisp.Stop.
func (e Exit) ExitStatus() int { return int(e) }

func exitBuiltin() lisp.Builtin {
	return Declare("exit", "[STATUS]", "Ends the program, with STATUS or 0.", "(when (< 2 1) (exit 1))",
		func(c lisp.Call) lisp.Value {
			status := c.Arg(0).CountOr(0)
			if status > 255 {
				c.Arg(0).Reject("an integer from 0 to 255")
			}
			c.Check(Exit(status))
			return nil
		})
}
