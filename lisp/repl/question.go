package repl

import (
	"context"
	"io"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// ReadLine asks for a line on behalf of a program.
func (c *console) ReadLine(ctx context.Context, prompt string) (string, error) {
	if c.muted {
		return "", io.EOF
	}
	c.pager.skipping = false
	c.say(prompt)
	defer c.pager.allRead()
	if err := c.out.Flush(); err != nil {
		return "", err
	}
	defer c.pauseProgress()()
	if c.lineEditor() != nil {
		return c.editAnswer(ctx)
	}
	line, err := c.input.readLine(ctx, c.session.InputLimit())
	if c.keyboard && err == nil {
		c.mu.Lock()
		c.midLine = c.midLine && !c.screen // the terminal has echoed the newline
		c.mu.Unlock()
	} else if prompt != "" && ctx.Err() == nil {
		c.say("\n")
	}
	return line, err
}

// editAnswer edits a line. What the program has printed on it so far is the prompt.
func (c *console) editAnswer(ctx context.Context) (string, error) {
	c.mu.Lock()
	p := prompt{question: true}
	width, _ := screenSize()
	leavesRoom := runewidth.StringWidth(c.lastLine) < width/2+10
	if c.midLine && leavesRoom && !strings.ContainsFunc(c.lastLine, unicode.IsControl) {
		p.text, c.midLine = c.lastLine, false
	}
	c.mu.Unlock()
	c.endLine()
	line, err := c.editor.edit(ctx, p, c.answers)
	if err == errCancelled {
		return "", context.Canceled
	}
	if len(line) > 1 {
		c.answers = appendRecent(c.answers, line)
	}
	return line, err
}
