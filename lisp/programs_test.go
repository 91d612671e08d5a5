package lisp_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"falisp/lisp"
	"falisp/lisp/internal/stdlib"
	"falisp/prelude"
)

// A boxed value prints as a call, as a regex or an automaton does.
type boxed struct{ content, spelling lisp.Value }

func (*boxed) Type() string           { return "box" }
func (b *boxed) Form() lisp.Value     { return lisp.List(lisp.Symbol("box"), b.content, b.spelling) }
func (b *boxed) Identity() lisp.Value { return lisp.List(lisp.Symbol("box"), b.content) }

// testBuiltins use what the evaluator offers to built-ins and stdlib has no need of.
func testBuiltins() []lisp.Builtin {
	declare := func(name, params string, first lisp.Passing, run func(lisp.Call) lisp.Value) lisp.Builtin {
		return lisp.Builtin{Doc: lisp.Doc{Name: name, Params: params}, First: first, Run: run}
	}
	silent := func(lisp.Call) lisp.Value { return lisp.Void }
	return []lisp.Builtin{
		declare("display", "X...", lisp.Evaluated, silent),
		declare("newline", "", lisp.Evaluated, silent),
		declare("box", "X [SPELLING]", lisp.Evaluated, func(c lisp.Call) lisp.Value {
			return &boxed{c.Args[0], c.Arg(1).Value}
		}),
		declare("help", "NAME", lisp.Named, func(c lisp.Call) lisp.Value {
			doc := c.DocOf(lisp.As[lisp.Symbol](c.Arg(0), "a name"))
			return lisp.List(lisp.String(doc.Signature()), lisp.String(doc.Summary()))
		}),
		declare("steps", "CALL", lisp.Postponed, func(c lisp.Call) lisp.Value {
			return lisp.List(lisp.As[*lisp.Pending](c.Arg(0), "a call").Args...)
		}),
		declare("paint", "X :colour 'red|'green [:coats N]", lisp.Evaluated, func(c lisp.Call) lisp.Value {
			return lisp.List(lisp.Symbol(c.Option(":colour").Choice("")), lisp.Int(c.Option(":coats").CountOr(1)))
		}),
		declare("set-depth", "N", lisp.Evaluated, func(c lisp.Call) lisp.Value {
			c.Limits.Depth = c.Arg(0).Count()
			return nil
		}),
		declare("read", "TEXT", lisp.Evaluated, func(c lisp.Call) lisp.Value {
			forms, err := c.Reader(&lisp.Source{Text: c.Arg(0).Text()}).All()
			c.Check(err)
			return lisp.ListOf(forms, func(form lisp.Form) lisp.Value { return form.Value })
		}),
	}
}

// testLibrary has the two assertions that the programs in testdata use.
const testLibrary = `
(defmacro is (form expected)
  "Asserts that the value of FORM is EXPECTED, which is not evaluated."
  (list compare-values form (list 'quote expected)))

(defun compare-values (got expected)
  (unless (equal got expected) (error "got" got 'wanted expected)))

(defmacro fails (form part)
  "Asserts that FORM, evaluated at top level, fails with a message that has PART in it."
  (list compare-messages (list 'quote form) part))

(defun compare-messages (form part)
  (let ((message (try (eval form) "no error" (catch e e))))
    (unless (string-search part message) (error message))))

(defun varnish (x &rest options)
  "(varnish X :finish 'matt|'gloss
            [:coats N])
   Has options."
  (list (option options :finish) (option options :coats 1)))
`

func newInterp() *lisp.Interp {
	in, library := lisp.New(), new(stdlib.Library)
	library.Reset()
	in.Install("All", slices.Concat(stdlib.Lists(), stdlib.Strings(), stdlib.Tables(),
		library.Numbers(), library.Core(), library.Dialect(), testBuiltins()))
	for _, file := range prelude.Files() {
		in.AddLibrary(file.Topic, &lisp.Source{Name: file.Name, Text: file.Text})
	}
	in.AddLibrary("Tests", &lisp.Source{Name: "tests", Text: testLibrary})
	return in
}

func run(ctx context.Context, in *lisp.Interp, text string) (lisp.Value, error) {
	return in.Run(ctx, func() (result lisp.Value) {
		forms, err := lisp.ReadAll(&lisp.Source{Name: "f", Text: text})
		in.Check(err)
		for _, form := range forms {
			result = in.Eval(form)
		}
		return result
	})
}

// TestPrograms runs testdata/*.lisp. A line that starts with ;;; forgets all definitions.
func TestPrograms(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.lisp")
	if paths == nil {
		t.Fatal("there are no programs")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			forms, err := lisp.ReadAll(&lisp.Source{Name: path, Text: string(text)})
			if err != nil {
				t.Fatal(err)
			}
			in, end := newInterp(), 0
			for _, form := range forms {
				if strings.Contains(string(text[end:form.Pos.Offset]), "\n;;;") {
					in = newInterp()
				}
				end = form.End
				if _, err := in.Run(t.Context(), func() lisp.Value { return in.Eval(form) }); err != nil {
					t.Errorf("%s: %s", form.Pos, err.(*lisp.Error).Message)
				}
			}
		})
	}
}

func TestTheAssertionsCanFail(t *testing.T) {
	for _, text := range []string{"(is 1 2)", "(is '(a) (b))", `(fails 1 "x")`, `(fails (error "a") "b")`} {
		if _, err := run(t.Context(), newInterp(), text); err == nil {
			t.Errorf("%s passes", text)
		}
	}
}

func TestReportsShowThePlaceAndTheCalls(t *testing.T) {
	for text, want := range map[string]string{
		"(define (f n) (if (= n 0) (car n) (+ 1 (f (- n 1)))))\n(f 3)": `f:1:27: car: wanted a list, got 0
  (define (f n) (if (= n 0) (car n) (+ 1 (f (- n 1)))))
                            ^
  in f, called at f:1:40 (3 times)
  in f, called at f:2:1`,
		"(define (f a) a)\n(list (f))": `f:2:7: f: wanted 1 argument, got 0; the call is (f A)
  (list (f))
        ^`,
		"(nth -1 nil)": `f:1:1: nth: wanted an integer from 0 up, got -1
  (nth -1 nil)
  ^`,
		`(format "a ~q")`: `f:1:12: format: wanted ~a, ~s, ~% or ~~
  (format "a ~q")
             ^`,
		`(format (string "a ~" 'q))`: `f:1:1: format: wanted ~a, ~s, ~% or ~~
  (format (string "a ~" 'q))
  ^
  a ~q
    ^`,
		"(lambda () (begin 1 oops))\n((lambda () (begin (list oops))))": `f:2:26: oops is not defined
  ((lambda () (begin (list oops))))
                           ^
  in lambda, called at f:2:1`,
	} {
		_, err := run(t.Context(), newInterp(), text)
		if err == nil || err.(*lisp.Error).Report() != want {
			t.Errorf("got\n%v\nwant\n%s", err.(*lisp.Error).Report(), want)
		}
	}
}

func TestAnInterruptIsNeverCaught(t *testing.T) {
	for _, loop := range []string{"(while t)", "(let f () (f))", "(dotimes (i 1000000000000))", "(prog () (while t))"} {
		ctx, cancel := context.WithCancel(t.Context())
		in := newInterp()
		in.Install("Tests", []lisp.Builtin{stdlib.Declare("interrupt", "", "", "", func(lisp.Call) lisp.Value {
			cancel()
			return nil
		})})
		_, err := run(ctx, in, "(try (interrupt) "+loop+" (catch e 'caught))")
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", loop, err)
		}
		cancel()
	}
}

func TestAGoPanicBecomesAnError(t *testing.T) {
	in := newInterp()
	in.Install("Tests", []lisp.Builtin{stdlib.Declare("crash", "", "", "", func(lisp.Call) lisp.Value { panic("oh") })})
	_, err := run(t.Context(), in, "(try (prog () (crash)) (catch e 'caught))")
	if err == nil || !strings.HasSuffix(err.Error(), "internal error, please report it: oh") {
		t.Errorf("got %v", err)
	}
}

func TestTrackUndoesDefinitions(t *testing.T) {
	in := newInterp()
	value := func(text string) string {
		v, err := run(t.Context(), in, text)
		return fmt.Sprint(lisp.Brief(v), " ", err)
	}
	value("(define kept 1)")
	in.Provide("given", lisp.Int(2))
	undo := in.Track(func() { value("(define kept 3) (define list 4) (define new 5)") })
	in.Provide("kept", nil)
	if got := value("`(,kept ,given ,list)"); got != "(3 2 4) <nil>" || in.Assignments() != 4 {
		t.Errorf("got %s after %d assignments", got, in.Assignments())
	}
	undo()
	if got := value("(list kept)"); got != "(1) <nil>" || !slices.Equal(in.OwnNames(), []string{"kept"}) {
		t.Errorf("got %s, and the names %v", got, in.OwnNames())
	}
	in.Reset()
	if _, defined := in.Lookup("kept"); defined {
		t.Error("a definition outlasts Reset")
	}
}
