package stdlib

import (
	"fmt"
	"slices"
	"strings"

	"falisp/lisp"
)

// Core declares the functions on types, functions and errors.
func (l *Library) Core() []lisp.Builtin {
	return []lisp.Builtin{
		Declare("equal", "A B",
			"Whether A and B have the same structure and contents.\n"+
				"To compare the languages of two automata, see equivalent?.",
			"(equal '(a 1) (list 'a 1))",
			func(c lisp.Call) lisp.Value { return lisp.Bool(c.Equal(c.Args[0], c.Args[1])) }),
		Declare("eq", "A B", "Whether A and B are the same atom, or the very same list or object.",
			"(list (eq 'a 'a) (eq (list 1) (list 1)))",
			func(c lisp.Call) lisp.Value {
				a, b := c.Args[0], c.Args[1]
				return lisp.Bool(a == b || lisp.TypeOf(a) == "integer" && c.Equal(a, b))
			}),
		Declare("not", "X", "t if X is nil, and otherwise nil.", "(not nil)", isNil),
		Declare("type-of", "X", "The name of X's type.", `(type-of (thompson "a"))`,
			func(c lisp.Call) lisp.Value { return lisp.Symbol(lisp.TypeOf(c.Args[0])) }),
		TypeTest("list?", "a list, nil included", "nil", "list"),
		TypeTest("symbol?", "a symbol", "'a", "symbol"),
		TypeTest("keyword?", "a keyword", ":start", "keyword"),
		TypeTest("string?", "a string", `"a"`, "string"),
		TypeTest("number?", "an integer or a float", "1.5", "integer", "float"),
		TypeTest("integer?", "an integer", "1.5", "integer"),
		TypeTest("function?", "a function", "car", "function"),
		Declare("apply", "FUNCTION X MORE...", "Calls FUNCTION. The last argument is a list of further ones.",
			"(apply + 1 '(2 3))",
			func(c lisp.Call) lisp.Value {
				last := len(c.Args) - 1
				return c.Apply(c.Arg(0).Function(), slices.Concat(c.Args[1:last], c.Arg(last).Items())...)
			}),
		Declare("eval", "FORM", "The value of FORM, among the global names.", "(eval '(+ 1 2))",
			func(c lisp.Call) lisp.Value { return c.Eval(lisp.Form{Value: c.Args[0]}) }),
		Declare("macroexpand", "FORM", "FORM with the macro at its head expanded.", "(macroexpand '(de f (x) x))",
			func(c lisp.Call) lisp.Value { return c.Expand(c.Args[0]) }),
		Declare("gensym", "", "A new symbol, for a macro's own variables.",
			"(symbol? (gensym))",
			func(lisp.Call) lisp.Value {
				l.gensyms++
				return lisp.Symbol(fmt.Sprintf("generated symbol %d", l.gensyms))
			}),
		Declare("error", "MESSAGE X...", "Stops with an error. Each X is printed after MESSAGE.",
			`(try (error "no move from" 'q0) (catch e e))`,
			func(c lisp.Call) lisp.Value {
				words := []string{PlainText(c, c.Args[0])}
				for _, v := range c.Args[1:] {
					words = append(words, lisp.Brief(v))
				}
				c.Blame("", strings.Join(words, " "))
				return nil
			}),
	}
}

// TypeTest declares a function that tells whether a value has one of some types.
func TypeTest(name, what, example string, types ...string) lisp.Builtin {
	return Declare(name, "X", "Whether X is "+what+".", "("+name+" "+example+")", func(c lisp.Call) lisp.Value {
		return lisp.Bool(slices.Contains(types, lisp.TypeOf(c.Args[0])))
	})
}
