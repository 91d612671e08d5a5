package session

import (
	"context"
	"strings"
	"testing"

	"falisp/scripts/testenv"
)

func TestEditOffersTheDefinition(t *testing.T) {
	const typed = "(define m (automaton '((p (a p))) ; a loop\n :start 'p :accept '(p)))"
	for _, c := range []struct {
		cells []string
		want  string
	}{
		{[]string{"(define m 1)", typed + " (define n 2)"}, typed},
		{[]string{"(define (m x) (if x (m nil) 1))"}, "(define (m x) (if x (m nil) 1))"},
		{[]string{typed, "(define m (with-accept m nil))"},
			"(define m (automaton '((p (a p))) :start 'p :accept nil))"},
		{[]string{"'(a b)", "(define m _)"}, "(define m '(a b))"},
	} {
		cell := sessionWith(t, c.cells...).Execute(context.Background(), "%edit m")
		if got := strings.Fields(cell.NextInput); strings.Join(got, " ") != strings.Join(strings.Fields(c.want), " ") {
			t.Errorf("after %q: got %q, %v", c.cells, cell.NextInput, cell.Err)
		}
	}
	cell := sessionWith(t, "(define machine 1)").Execute(context.Background(), "%edit machin")
	if cell.Err == nil || !strings.Contains(cell.Err.Message, "did you mean machine?") {
		t.Errorf("got %v", cell.Err)
	}
}

func TestACellThatLacksItsBracketsIsAnError(t *testing.T) {
	for input, want := range map[string]string{
		"minimize d": "(minimize d)", "minimize(d)": "(minimize d)", `accepts? d "000"`: `(accepts? d "000")`,
		`accepts?(minimize(d), "f(x), y")`: `(accepts? (minimize d) "f(x), y")`, "defaults()": "(defaults)",
		"define e (star d)": "(define e (star d))", "d = (star d)": "(define d (star d))",
	} {
		cell := sessionWith(t, `(define d (subset "0*"))`).Execute(context.Background(), input)
		if cell.Err == nil || !strings.HasSuffix(cell.Err.Message, want) {
			t.Errorf("%s: got %v, want %s", input, cell.Err, want)
		}
	}
}

func TestSaveKeepsTheDefaultsAndResetForgetsThem(t *testing.T) {
	t.Chdir(t.TempDir())
	console := new(quietConsole)
	s, err := New(console, Options{Syntax: "textbook"})
	if err != nil {
		t.Fatal(err)
	}
	const question = `(print (words "Σ+ε"))`
	for _, input := range []string{"(set-defaults :alphabet '(0 1))", question, "%save s.lisp",
		"%save s.ipynb", "%reset"} {
		if cell := s.Execute(context.Background(), input); cell.Err != nil {
			t.Fatal(cell.Err)
		}
	}
	if got := printedBy(t, "%load s.lisp"); got != "(nil (0) (1))\n" {
		t.Errorf("the script prints %s", got)
	}
	if !strings.Contains(testenv.Read(t, "s.ipynb"), "(set-defaults :syntax 'textbook)") {
		t.Error("the notebook lacks the command line's syntax")
	}
	console.Reset()
	s.Execute(context.Background(), "(print (take 4 (defaults)))")
	if got := console.String(); got != "(:syntax textbook :alphabet nil)\n" {
		t.Errorf("after %%reset, the defaults are %s", got)
	}
}

func TestABlockCommentMayTakeSeveralLines(t *testing.T) {
	var in Input
	for i, line := range []string{"#| a (\n", "b\n", "c |#\n"} {
		in.Add(line)
		if in.Complete() != (i == 2) {
			t.Errorf("after %q, Complete is %v", in.Text(), in.Complete())
		}
	}
}
