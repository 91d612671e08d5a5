package builtins

import (
	"context"
	"io"
	"strings"

	"falisp/lisp"
)

// A testConsole keeps all output, notes included, and has no input.
type testConsole struct{ strings.Builder }

func (c *testConsole) Display(ctx context.Context, d Display) error {
	c.WriteString(d.Text(ctx))
	if d.Rich == nil {
		return nil
	}
	_, err := d.Rich(ctx)
	return err
}

func (c *testConsole) Note(text string)                                 { c.WriteString(text + "\n") }
func (c *testConsole) ReadLine(context.Context, string) (string, error) { return "", io.EOF }
func (c *testConsole) Width() int                                       { return 0 }
func (c *testConsole) Progress(int)                                     {}

type failer interface{ Fatal(...any) }

func newRuntime() (*Runtime, *testConsole) {
	console := new(testConsole)
	return New(console), console
}

func evaluate(rt *Runtime, forms string) (lisp.Value, error) {
	return rt.Run(context.Background(), func() lisp.Value {
		return rt.EvalSource(&lisp.Source{Name: "test", Text: forms})
	})
}

// printed returns the value of some forms as print writes it.
func printed(t failer, rt *Runtime, forms string) string {
	var text strings.Builder
	if _, err := rt.Run(context.Background(), func() lisp.Value {
		rt.Print(&text, rt.EvalSource(&lisp.Source{Name: "test", Text: forms}))
		return nil
	}); err != nil {
		t.Fatal(forms, ": ", err)
	}
	return text.String()
}
