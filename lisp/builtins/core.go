package builtins

import (
	"fmt"
	"slices"
	"strings"

	"falisp/lisp"
)

func (rt *Runtime) coreBuiltins() []lisp.Builtin {
	return []lisp.Builtin{
		Declare("equal", "A B", "Whether A and B have the same structure and contents.\nTo compare the languages of two automata, see equivalent?.", "(equal '(a 1) (list 'a 1))",
			func(c lisp.Call) lisp.Value { return lisp.Bool(c.Equal(c.Args[0], c.Args[1])) }),
		Declare("eq", "A B", "Whether A and B are the same atom, or the very same list or object.", "(list (eq 'a 'a) (eq (list 1) (list 1)))", func(c lisp.Call) lisp.Value {
			return lisp.Bool(c.Args[0] == c.Args[1] || lisp.TypeOf(c.Args[0]) == "integer" && c.Equal(c.Args[0], c.Args[1]))
		}),
		Declare("not", "X", "t if X is nil, and otherwise nil.", "(not nil)", isNil),
		Declare("type-of", "X", "The name of X's type.", `(type-of (thompson "a"))`,
			func(c lisp.Call) lisp.Value { return lisp.Symbol(lisp.TypeOf(c.Args[0])) }),
		typeTest("list?", "a list, nil included", "nil", "list"),
		typeTest("symbol?", "a symbol", "'a", "symbol"),
		typeTest("keyword?", "a keyword", ":start", "keyword"),
		typeTest("string?", "a string", `"a"`, "string"),
		typeTest("number?", "an integer or a float", "1.5", "integer", "float"),
		typeTest("integer?", "an integer", "1.5", "integer"),
		typeTest("function?", "a function", "car", "function"),
		typeTest("regex?", "a regex", `(regex "a*")`, "regex"),
		typeTest("automaton?", "an automaton", `(thompson "a*")`, "automaton"),
		typeTest("lexer?", "a lexer", `(lexer '((A "a")))`, "lexer"),
		Declare("apply", "FUNCTION X MORE...", "Calls FUNCTION. The last argument is a list of further ones.", "(apply + 1 '(2 3))", func(c lisp.Call) lisp.Value {
			last := len(c.Args) - 1
			return c.Apply(c.Arg(0).Function(), slices.Concat(c.Args[1:last], c.Arg(last).Items())...)
		}),
		Declare("eval", "FORM", "The value of FORM, among the global names.", "(eval '(+ 1 2))",
			func(c lisp.Call) lisp.Value { return c.Eval(lisp.Form{Value: c.Args[0]}) }),
		Declare("macroexpand", "FORM", "FORM with the macro at its head expanded.", "(macroexpand '(de f (x) x))",
			func(c lisp.Call) lisp.Value { return c.Expand(c.Args[0]) }),
		Declare("gensym", "", "A new symbol, for a macro's own variables.", "(symbol? (gensym))", func(lisp.Call) lisp.Value {
			rt.gensyms++
			return lisp.Symbol(fmt.Sprintf("generated symbol %d", rt.gensyms))
		}),
		Declare("error", "MESSAGE X...", "Stops with an error. Each X is printed after MESSAGE.", `(try (error "no move from" 'q0) (catch e e))`, func(c lisp.Call) lisp.Value {
			words := []string{plainText(c, c.Args[0])}
			for _, v := range c.Args[1:] {
				words = append(words, lisp.Brief(v))
			}
			c.Blame("", strings.Join(words, " "))
			return nil
		}),
		Declare("exit", "[STATUS]", "Ends the program, with STATUS or 0.", "(when (< 2 1) (exit 1))", func(c lisp.Call) lisp.Value {
			if c.Arg(0).CountOr(0) > 255 {
				c.Arg(0).Reject("an integer from 0 to 255")
			}
			c.Check(Exit(c.Arg(0).CountOr(0)))
			return nil
		}),
	}
}

// An Exit is the cause of the error that (exit) ends a program with.
type Exit int

func (e Exit) Error() string { return fmt.Sprintf("the program ends with status %d", int(e)) }

// ExitStatus makes an Exit a lisp.Stop.
func (e Exit) ExitStatus() int { return int(e) }

func typeTest(name, what, example string, types ...string) lisp.Builtin {
	return Declare(name, "X", "Whether X is "+what+".", "("+name+" "+example+")", func(c lisp.Call) lisp.Value {
		return lisp.Bool(slices.Contains(types, lisp.TypeOf(c.Args[0])))
	})
}
