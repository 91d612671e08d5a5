package repl

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"falisp/lisp"
)

// An input is a stream whose reads can be given up without losing anything: a
// read that is under way stays so, and serves whoever asks next.
type input struct {
	stream   io.Reader
	buffered []byte
	arriving chan chunk // set while a read is under way
	lines    int        // read so far
	decoded  bool       // all the rest has been read, and made UTF-8
}

type chunk struct {
	data []byte
	err  error
}

func newInput(stream io.Reader) *input { return &input{stream: stream} }

// fill waits for more bytes.
func (in *input) fill(ctx context.Context) error {
	if in.arriving == nil {
		in.arriving = make(chan chunk, 1)
		go func(arriving chan<- chunk) {
			data := make([]byte, 32<<10)
			n, err := io.ReadAtLeast(in.stream, data, 1)
			arriving <- chunk{data[:n], err}
		}(in.arriving)
	}
	select {
	case <-ctx.Done():
		return ctx.Err()
	case c := <-in.arriving:
		in.arriving, in.buffered = nil, append(in.buffered, c.data...)
		return c.err
	}
}

// pending reports whether more has already been typed.
func (in *input) pending() bool { return len(in.buffered) > 0 }

// putBack makes some text the next to be read.
func (in *input) putBack(text string) { in.buffered = append([]byte(text), in.buffered...) }

func (in *input) take(n int) string {
	taken := string(in.buffered[:n])
	in.buffered = in.buffered[n:]
	return taken
}

// peekUntil returns what comes up to and with a mark. At the end of the stream,
// it returns what there is, or io.EOF.
func (in *input) peekUntil(ctx context.Context, mark string, limit int) ([]byte, error) {
	searched := 0
	for {
		if i := bytes.Index(in.buffered[searched:], []byte(mark)); i >= 0 {
			return in.buffered[:searched+i+len(mark)], nil
		}
		searched = max(len(in.buffered)-len(mark), 0)
		if searched > limit {
			in.buffered = nil
			return nil, inputTooLong(limit)
		}
		err := in.fill(ctx)
		if err == io.EOF && in.pending() {
			return in.buffered, nil
		}
		if err != nil {
			return nil, err
		}
	}
}

// readUntil takes what peekUntil sees, and returns it without the mark.
func (in *input) readUntil(ctx context.Context, mark string, limit int) (string, error) {
	text, err := in.peekUntil(ctx, mark, limit)
	return strings.TrimSuffix(in.take(len(text)), mark), err
}

func inputTooLong(limit int) error {
	return fmt.Errorf("the input is longer than the file-size limit, %d MiB%s", limit>>20, lisp.HowToRaise("file-size"))
}

func (in *input) readLine(ctx context.Context, limit int) (string, error) {
	line, err := in.readUntil(ctx, "\n", limit)
	if err == nil {
		in.lines++
	}
	return strings.TrimSuffix(line, "\r"), err
}
