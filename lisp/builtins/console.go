package builtins

import (
	"cmp"
	"io"
	"time"

	"falisp/lisp"
	"falisp/lisp/internal/stdlib"
)

// defaultWidth stands in for a screen's where there is none.
const defaultWidth = 80

func (rt *Runtime) width() int { return cmp.Or(rt.console.Width(), defaultWidth) }

func (rt *Runtime) consoleBuiltins() []lisp.Builtin {
	started := time.Now()
	return []lisp.Builtin{
		Declare("print", "X...", "Writes each X readably, on one line, and then a newline.", `(print '(a "b") 3)`, func(c lisp.Call) lisp.Value {
			for i, v := range c.Args {
				if i > 0 {
					rt.write(c, " ")
				}
				c.Print(rt.console, v)
			}
			return rt.write(c, "\n")
		}),
		Declare("display", "X...", "Writes each string or symbol as it is, and all else as print does. It adds nothing.", `(display "states: " 3 "\n")`, func(c lisp.Call) lisp.Value {
			for _, v := range c.Args {
				rt.write(c, stdlib.PlainText(c, v))
			}
			return lisp.Void
		}),
		Declare("newline", "", "Ends the line.", `(display "a") (newline)`, func(c lisp.Call) lisp.Value { return rt.write(c, "\n") }),
		Declare("pprint", "X", "Writes X readably, in lines that fit the screen.", `(pprint (thompson "a*"))`, func(c lisp.Call) lisp.Value {
			const maxLines = 100_000
			text, whole := lisp.Pretty(c.Args[0], rt.width(), maxLines)
			if rt.write(c, text+"\n"); !whole {
				rt.note("the value was cut short; print writes any value whole")
			}
			return lisp.Void
		}),
		Declare("read-line", "[PROMPT]", "The next line of input, or nil at its end.", `(define (ask) (read-line "Word? "))`, func(c lisp.Call) lisp.Value {
			line, err := rt.console.ReadLine(c.Context(), c.Arg(0).TextOr(""))
			if err == io.EOF {
				return nil
			}
			check(c, err)
			return lisp.String(line)
		}),
		Declare("read", "STRING", "The first form in STRING, unevaluated.", `(read "(S1 (a S2))")`, func(c lisp.Call) lisp.Value {
			text := c.Arg(0).Text()
			form, err := rt.Reader(&lisp.Source{Text: text}).Read()
			if bad, ok := err.(*lisp.Error); ok && !bad.Final {
				c.FailIn(text, min(bad.Pos.Offset, len(text)), bad.Message)
			} else if err == io.EOF {
				c.Fail("the string has no form in it")
			}
			c.Check(err)
			return form.Value
		}),
		Declare("arguments", "", "The arguments after the script's name, as strings.", "(arguments)",
			func(lisp.Call) lisp.Value { return lisp.ListOf(rt.Arguments, stringValue) }),
		Declare("clock", "", "The seconds since falisp started, for timing.", "(let ((start (clock))) (>= (clock) start))",
			func(lisp.Call) lisp.Value { return lisp.Float(time.Since(started).Seconds()) }),
	}
}
