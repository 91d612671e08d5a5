package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"time"

	"falisp/lisp/internal/batch"
	"falisp/lisp/session"
)

// A console sends a cell's output to the clients, and asks them for its input.
type console struct {
	k   *kernel
	out *batch.Writer
	// These describe the running cell.
	ctx        context.Context
	request    *message
	silent     bool
	allowStdin bool
}

func newConsole(k *kernel) *console {
	c := &console{k: k}
	c.out = batch.NewWriter(func(text []byte) error {
		output(c, "stream", stream{"stdout", string(text)})
		// A browser takes text more slowly than Jupyter's server, which cannot tell us so.
		const timePerByte = 200 * time.Nanosecond
		time.Sleep(time.Duration(min(len(text), 1<<16)) * timePerByte)
		return nil
	})
	return c
}

// output publishes what the running cell shows, once every client that still reads has room for it.
func output[Content any](c *console, kind string, content Content) {
	_ = c.k.iopub.awaitBacklog(c.ctx, c.k.iopub.patience.backlog) // the cell meets its own interruption
	publish(c.k, c.request, kind, content)
}

// flush sends what is waiting. Publishing never fails.
func (c *console) flush() { _ = c.out.Flush() }

// begin sends the output so far, and says whose the next is.
func (c *console) begin(ctx context.Context, request *message, silent, allowStdin bool) {
	c.flush()
	c.ctx, c.request, c.silent, c.allowStdin = ctx, request, silent, allowStdin
}

func (c *console) Write(p []byte) (int, error) {
	if c.silent {
		return len(p), nil
	}
	return c.out.Write(p)
}

func (c *console) Display(ctx context.Context, d session.Display) error {
	switch {
	case c.silent:
	case d.Rich == nil:
		_, _ = io.WriteString(c, d.Text(ctx)) // publishing never fails
	default:
		c.flush()
		output(c, "display_data", displayData{Data: session.BundleOf(ctx, d)})
	}
	return ctx.Err()
}

func (c *console) Note(text string) {
	if !c.silent {
		c.flush()
		output(c, "stream", stream{"stderr", text + "\n"})
	}
}

// ReadLine asks the client that sent the cell. If that has not yet connected to stdin, it waits.
func (c *console) ReadLine(ctx context.Context, prompt string) (string, error) {
	// The output goes by another socket, and should arrive before the question.
	const headStart, endOfInput = 20 * time.Millisecond, "\x04"
	if !c.allowStdin {
		return "", errors.New("this client takes no input")
	}
	c.flush()
	time.Sleep(headStart)
	if err := c.k.stdin.awaitClient(ctx, string(c.request.identities[0])); err != nil {
		return "", err
	}
	for len(c.k.answers) > 0 { // left over from an interrupted question
		<-c.k.answers
	}
	send(c.k, c.k.stdin, c.request, "input_request", inputRequest{Prompt: prompt})
	for {
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case m := <-c.k.answers:
			var reply inputReply
			err := json.Unmarshal(m.content, &reply)
			switch {
			case err != nil || m.kind != "input_reply":
			case reply.Value == endOfInput:
				return "", io.EOF
			default:
				return reply.Value, nil
			}
		}
	}
}

func (c *console) Interactive() bool { return c.allowStdin }
func (c *console) Width() int        { return 0 }
func (c *console) Progress(int)      {}
