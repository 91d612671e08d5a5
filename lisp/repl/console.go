// Package repl is falisp's front end for terminals and pipes: the prompt, the
// lecture player, and the running of scripts and commands.
package repl

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/term"

	"falisp/lisp"
	"falisp/lisp/internal/batch"
	"falisp/lisp/session"
)

// The exit statuses.
const (
	Success     = 0
	Failure     = 1
	WrongUsage  = 2
	Interrupted = 130
)

// A console is the process's standard streams, with a session on them.
type console struct {
	session *session.Session
	input   *input
	out     *batch.Writer
	// Each tells whether a stream is a terminal.
	keyboard, screen, errorScreen bool
	// capable tells that terminals take escape sequences; colour, that they may have colour.
	capable, colour bool
	muted           bool // a lecture is skipping ahead
	prompting       bool // a person is typing cells

	// running is the context of the current work, and interrupt ends it.
	running   context.Context
	interrupt context.CancelFunc

	pager   pager
	mode    modeSwitch
	editor  *editor
	draft   string   // what the last cell has put on the next prompt
	answers []string // to programs' questions, oldest first

	states atomic.Int64 // in the current construction

	mu       sync.Mutex // guards the rest, which is about the screen
	midLine  bool       // output has left the cursor after some text
	lastLine string     // that text, if it is short
	progress progress
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// with runs a command on a new console, and returns its exit status.
func with(opts session.Options, run func(*console) int) int {
	c := &console{input: newInput(os.Stdin), running: context.Background(), interrupt: func() {}}
	c.keyboard, c.screen, c.errorScreen = isTerminal(os.Stdin), isTerminal(os.Stdout), isTerminal(os.Stderr)
	c.capable = os.Getenv("TERM") != "dumb" && enableEscapes()
	c.colour = c.capable && os.Getenv("NO_COLOR") == ""
	c.out = batch.NewWriter(c.send)
	var err error
	c.session, err = session.New(c, opts)
	if err != nil {
		fmt.Fprintln(os.Stderr, "falisp:", err)
		return WrongUsage
	}
	defer c.mode.returnTo(ordinary)
	status := run(c)
	if err := c.out.Flush(); err != nil && status == Success {
		fmt.Fprintln(os.Stderr, "falisp:", err)
		return Failure
	}
	return status
}

func (c *console) send(text []byte) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.erase()
	const longestPrompt = 200
	start := bytes.LastIndexByte(text, '\n') + 1
	if start > 0 || !c.midLine {
		c.lastLine = ""
	}
	kept := min(len(text)-start, max(longestPrompt-len(c.lastLine), 0))
	c.midLine, c.lastLine = start < len(text), c.lastLine+string(text[start:start+kept])
	_, err := os.Stdout.Write(text)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write the output: %w", cause.Err)
	}
	return err
}

func (c *console) Write(p []byte) (int, error) {
	switch {
	case c.muted:
		return len(p), nil
	case c.pager.on:
		return len(p), c.writePaged(string(p))
	}
	return c.out.Write(p)
}

// say writes the front end's own text. A failure shows when the command ends.
func (c *console) say(text string) { _, _ = io.WriteString(c, text) }

func (c *console) Display(ctx context.Context, d session.Display) error {
	switch {
	case c.muted:
	case c.pager.lecture && d.Document != nil && d.Document.Stepped:
		c.sayInSteps(d.Document.TextSteps(c.Width(), c.pager.room()))
	case c.pager.lecture:
		c.sayTogether(d.Text(ctx))
	case c.prompting && c.lineEditor() != nil:
		c.sayLong(d.Text(ctx))
	default:
		_, err := io.WriteString(c, d.Text(ctx))
		return cmp.Or(err, ctx.Err())
	}
	return cmp.Or(c.out.Flush(), ctx.Err())
}

// endLine leaves the cursor at the start of a line, with all output written.
func (c *console) endLine() {
	_ = c.out.Flush() // a failure shows at the next write
	c.mu.Lock()
	midLine := c.midLine
	c.mu.Unlock()
	if midLine {
		_, _ = c.out.Write([]byte("\n"))
		_ = c.out.Flush()
		c.pager.rows, c.pager.column = c.pager.rows+1, 0
	}
}

func (c *console) complain(style style, text string) {
	_ = c.out.Flush() // a failure shows at the next write
	if c.screen && c.errorScreen {
		c.endLine()
	}
	if c.errorScreen {
		first, _, _ := strings.Cut(text, "\n")
		text = c.paint(style, first) + text[len(first):]
	}
	if c.pager.on && c.errorScreen && !c.muted {
		skipping := c.pager.skipping
		c.pager.skipping = false // the reader skips output, but not what is wrong with it
		c.sayTogether(text + "\n")
		c.pager.skipping = c.pager.skipping || skipping
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.erase()
	fmt.Fprintln(os.Stderr, text)
}

func (c *console) Note(text string) {
	if !c.muted {
		c.complain(yellow, text)
	}
}

// report shows an error, if there is one, and returns the status that it calls for.
func (c *console) report(err *lisp.Error) int {
	if status, ok := session.ExitStatus(err); ok || err == nil {
		return status
	}
	if session.Interrupted(err) {
		if c.keyboard && c.errorScreen && c.mode.current == ordinary {
			c.mu.Lock()
			c.midLine = c.screen // the terminal has echoed ^C
			c.mu.Unlock()
		}
		c.complain(red, err.Error())
		return Interrupted
	}
	if err.Pos.Source == nil {
		c.complain(red, "falisp: "+err.Report())
	} else {
		c.complain(red, err.Report())
	}
	return Failure
}

func (c *console) Interactive() bool { return c.keyboard }

func (c *console) Width() int {
	if !c.screen {
		return 0
	}
	width, _ := screenSize()
	return width
}

// screenSize stands in the usual size for a terminal that reports none.
func screenSize() (width, height int) {
	width, height, _ = term.GetSize(int(os.Stdout.Fd()))
	return cmp.Or(max(width, 0), 80), cmp.Or(max(height, 0), 24)
}

// interruptible returns a context that Ctrl-C cancels.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(parent, os.Interrupt)
}

// work runs something that may take long, showing its progress.
func (c *console) work(ctx context.Context, action func(context.Context) *lisp.Error) *lisp.Error {
	defer c.showProgress()()
	return action(ctx)
}
