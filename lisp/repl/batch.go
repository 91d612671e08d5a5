package repl

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"unicode/utf8"

	"falisp/lisp"
	"falisp/lisp/internal/textfile"
	"falisp/lisp/session"
)

// once runs one action under Ctrl-C, and returns the exit status.
func once(opts session.Options, action func(context.Context, *console) *lisp.Error) int {
	return with(opts, func(c *console) int {
		ctx, _ := interruptible() // it lasts until the program ends
		return c.report(c.work(ctx, func(ctx context.Context) *lisp.Error { return action(ctx, c) }))
	})
}

// Script runs a file, which prints only what it prints itself.
func Script(opts session.Options, file string) int {
	return once(opts, func(ctx context.Context, c *console) *lisp.Error { return c.session.RunFile(ctx, file) })
}

// Eval runs some forms, and prints the last one's value.
func Eval(opts session.Options, forms string) int {
	return once(opts, func(ctx context.Context, c *console) *lisp.Error {
		return c.runAndPrint(ctx, &lisp.Source{Name: "-e", Text: forms})
	})
}

// Call calls a function of the library, for a command that is written in Lisp.
func Call(opts session.Options, name lisp.Symbol, args ...lisp.Value) int {
	return once(opts, func(ctx context.Context, c *console) *lisp.Error { return c.session.Call(ctx, name, args...) })
}

func (c *console) runAndPrint(ctx context.Context, source *lisp.Source) *lisp.Error {
	cell := c.session.ExecuteSource(ctx, source)
	if cell.Err != nil {
		return cell.Err
	}
	return c.session.Print(ctx, cell.Value)
}

const stdinName = "stdin"

// pipe prints the value of each form of the input. It goes on after an error,
// but then ends with a failure.
func (c *console) pipe(encoding textfile.Encoding) int {
	ctx, _ := interruptible() // it lasts until the program ends
	status := Success
	for atEnd := false; !atEnd; {
		var pending session.Input
		linesBefore := c.input.lines
		for first := true; !atEnd && (first || !pending.Complete()); first = false {
			line, err := c.pipedLine(ctx, encoding)
			if err == nil && len(pending.Text()) > c.session.InputLimit() {
				err = inputTooLong(c.session.InputLimit())
			}
			if atEnd = err == io.EOF; err != nil && !atEnd {
				return c.report(&lisp.Error{Message: err.Error(), Cause: err})
			}
			pending.Add(line + "\n")
		}
		for _, source := range session.Forms(&lisp.Source{Name: stdinName, Text: pending.Text(), LinesBefore: linesBefore}) {
			err := c.work(ctx, func(ctx context.Context) *lisp.Error { return c.runAndPrint(ctx, source) })
			if result := c.report(err); err != nil && (err.Final || c.out.Flush() != nil) {
				return result
			} else if err != nil {
				status = result
			}
		}
	}
	return status
}

// pipedLine returns the next line. From the first that is not plain UTF-8, it
// decodes all the rest of the input as it would a file.
func (c *console) pipedLine(ctx context.Context, encoding textfile.Encoding) (string, error) {
	in, limit := c.input, c.session.InputLimit()
	if !in.pending() {
		_ = c.out.Flush() // whoever feeds the pipe may be waiting for an answer
	}
	line, err := in.peekUntil(ctx, "\n", limit)
	if err == nil && !in.decoded && (!utf8.Valid(line) || bytes.ContainsAny(bytes.TrimRight(line, "\r\n"), "\x00\r") || encoding != "" && encoding != textfile.UTF8) {
		in.decoded = true
		err = in.decodeRest(ctx, encoding, limit)
	}
	if err != nil {
		return "", err
	}
	return in.readLine(ctx, limit)
}

func (in *input) decodeRest(ctx context.Context, encoding textfile.Encoding, limit int) (err error) {
	for err == nil && len(in.buffered) <= limit {
		err = in.fill(ctx)
	}
	if err != io.EOF {
		return cmp.Or(err, inputTooLong(limit))
	}
	text, err := textfile.Decode(stdinName, in.take(len(in.buffered)), encoding)
	in.buffered = []byte(text)
	return err
}
