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
	k          *kernel
	out        *batch.Writer
	request    *message
	silent     bool
	allowStdin bool
}

func newConsole(k *kernel) *console {
	c := &console{k: k}
	c.out = batch.NewWriter(func(text []byte) error {
		publish(k, c.request, "stream", stream{"stdout", string(text)})
		// Nothing else holds back a loop that prints faster than clients can read.
		const timePerByte = 200 * time.Nanosecond
		time.Sleep(time.Duration(min(len(text), 1<<16)) * timePerByte)
		return nil
	})
	return c
}

// flush sends what is waiting. Publishing never fails.
func (c *console) flush() { _ = c.out.Flush() }

// begin sends the output so far, and says whose the next is.
func (c *console) begin(request *message, silent, allowStdin bool) {
	c.flush()
	c.request, c.silent, c.allowStdin = request, silent, allowStdin
}

func (c *console) Write(p []byte) (int, error) {
	if c.silent {
		return len(p), nil
	}
	return c.out.Write(p)
}

func (c *console) Display(ctx context.Context, d session.Display) error {
	if c.flush(); !c.silent {
		publish(c.k, c.request, "display_data", displayData{Data: session.BundleOf(ctx, d)})
	}
	return ctx.Err()
}

func (c *console) Note(text string) {
	if c.flush(); !c.silent {
		publish(c.k, c.request, "stream", stream{"stderr", text + "\n"})
	}
}

func (c *console) ReadLine(ctx context.Context, prompt string) (string, error) {
	// The output goes by another socket, and should arrive before the question.
	const headStart, endOfInput = 20 * time.Millisecond, "\x04"
	if !c.allowStdin {
		return "", errors.New("this client takes no input")
	}
	for len(c.k.answers) > 0 { // left over from an interrupted question
		<-c.k.answers
	}
	c.flush()
	time.Sleep(headStart)
	send(c.k, c.k.stdin, c.request, "input_request", inputRequest{Prompt: prompt})
	for {
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case m := <-c.k.answers:
			var reply inputReply
			if m.kind != "input_reply" || json.Unmarshal(m.content, &reply) != nil {
				continue
			} else if reply.Value == endOfInput {
				return "", io.EOF
			}
			return reply.Value, nil
		}
	}
}

func (c *console) Interactive() bool { return c.allowStdin }
func (c *console) Width() int        { return 0 }
func (c *console) Progress(int)      {}
