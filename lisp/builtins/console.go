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

func consoleBuiltins() []declaration {
	started := time.Now()
	return []declaration{
		declare("print", "X...", "Writes each X readably, on one line, and then a newline.", `(print '(a "b") 3)`,
			func(c call) lisp.Value {
				for i, v := range c.Args {
					if i > 0 {
						c.write(" ")
					}
					c.Print(c.rt.console, v)
				}
				return c.write("\n")
			}),
		declare("display", "X...",
			"Writes each string or symbol as it is, and all else as print does. It adds nothing.",
			`(display "states: " 3 "\n")`,
			func(c call) lisp.Value {
				for _, v := range c.Args {
					c.write(stdlib.PlainText(c.Call, v))
				}
				return lisp.Void
			}),
		declare("newline", "", "Ends the line.", `(display "a") (newline)`,
			func(c call) lisp.Value { return c.write("\n") }),
		declare("pprint", "X", "Writes X readably, in lines that fit the screen.", `(pprint (thompson "a*"))`, pprint),
		declare("read-line", "[PROMPT]", "The next line of input, or nil at its end.",
			`(define (ask) (read-line "Word? "))`,
			func(c call) lisp.Value {
				line, err := c.rt.console.ReadLine(c.Context(), c.Arg(0).TextOr(""))
				if err == io.EOF {
					return nil
				}
				c.check(err)
				return lisp.String(line)
			}),
		declare("read", "STRING", "The first form in STRING, unevaluated.", `(read "(S1 (a S2))")`, readForm),
		declare("arguments", "", "The arguments after the script's name, as strings.", "(arguments)",
			func(c call) lisp.Value { return lisp.ListOf(c.rt.Arguments, stringValue) }),
		declare("clock", "", "The seconds since falisp started, for timing.",
			"(let ((start (clock))) (>= (clock) start))",
			func(call) lisp.Value { return lisp.Float(time.Since(started).Seconds()) }),
	}
}

func pprint(c call) lisp.Value {
	const maxLines = 100_000
	text, whole := lisp.Pretty(c.Args[0], c.rt.width(), maxLines)
	c.write(text + "\n")
	if !whole {
		c.note("the value was cut short; print writes any value whole")
	}
	return lisp.Void
}

func readForm(c call) lisp.Value {
	text := c.Arg(0).Text()
	form, err := c.Reader(&lisp.Source{Text: text}).Read()
	if bad, ok := err.(*lisp.Error); ok && !bad.Final {
		c.FailIn(text, min(bad.Pos.Offset, len(text)), bad.Message)
	} else if err == io.EOF {
		c.Fail("the string has no form in it")
	}
	c.Check(err)
	return form.Value
}
