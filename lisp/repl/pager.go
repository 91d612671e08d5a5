package repl

// Paging keeps output from scrolling away before it has been read. The console
// counts the rows that it has written since the last key, and before the first of
// them would leave the screen, it waits for another. It needs no second screen and
// no other program, so all output stays in the terminal's own scrollback.

import (
	"context"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/chzyer/readline"
	"github.com/mattn/go-runewidth"
)

// A pager is the state of paging on a terminal.
type pager struct {
	on bool
	// lecture tells that all output is paged, and not only one long display.
	lecture bool
	// skipping tells that the reader has asked not to see the rest.
	skipping bool

	// These describe what has been written since the last key.
	rows, column int
	unread       bool // some of it is not blank
}

// allRead notes that the reader has pressed a key.
func (p *pager) allRead() { p.rows, p.column, p.unread, p.skipping = 0, 0, false, false }

// room returns how many rows of output fit on the screen with the prompt that follows them.
func (p *pager) room() int {
	_, height := screenSize()
	if p.lecture {
		return max(height-1, 1)
	}
	return max(height-2, 1) // an empty row comes before this prompt
}

// rowsIn counts the rows that some whole lines take on the screen.
func rowsIn(text string) (rows int) {
	width, _ := screenSize()
	for line := range strings.Lines(text) {
		rows += heightOf(line, width)
	}
	return rows
}

// writePaged writes text, and waits whenever the screen is full.
func (c *console) writePaged(text string) error {
	p := &c.pager
	for text != "" && p.on && !p.skipping {
		if p.column == 0 && p.rows >= p.room() {
			c.pause("more", false)
			continue
		}
		row := p.takeRow(text)
		text = text[len(row):]
		if text != "" && !strings.HasSuffix(row, "\n") { // the terminal breaks the line here
			p.rows, p.column = p.rows+1, 0
		}
		if _, err := c.out.Write([]byte(row)); err != nil {
			return err
		}
	}
	if p.skipping {
		return nil
	}
	_, err := c.out.Write([]byte(text))
	return err
}

// takeRow counts and returns as much of some text as goes on the current row.
func (p *pager) takeRow(text string) string {
	const tabStop = 8
	width, _ := screenSize()
	for at := 0; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		columns := runewidth.RuneWidth(r)
		switch {
		case r == '\n':
			p.rows, p.column = p.rows+1, 0
			return text[:at+size]
		case r == '\t':
			columns = max(min(tabStop-p.column%tabStop, width-1-p.column), 0)
		case r == readline.CharEsc:
			size = max(len(leadingColour().FindString(text[at:])), size)
		}
		if p.column > 0 && p.column+columns > width {
			return text[:at]
		}
		p.column += columns
		p.unread = p.unread || unicode.IsGraphic(r) && !unicode.IsSpace(r)
		at += size
	}
	return text
}

// sayTogether writes some lines, but waits first if they would push unread ones off the screen.
func (c *console) sayTogether(text string) {
	p := &c.pager
	if p.on && p.unread && !p.skipping && p.rows+rowsIn(text) > p.room() {
		c.pause("more", false)
	}
	c.say(text)
}

// sayLong writes a display at the prompt, in pages if it is taller than the screen.
func (c *console) sayLong(text string) {
	c.pager = pager{on: true}
	c.say(text)
	c.pager = pager{}
}

// sayInSteps writes one step of an explanation for each key.
func (c *console) sayInSteps(steps []string) {
	for at := 0; at < len(steps) && !c.pager.skipping; {
		c.sayTogether(steps[at])
		if at == len(steps)-1 || c.pager.skipping {
			return
		}
		if c.pause(fmt.Sprintf("step %d of %d", at+1, len(steps)), at > 0) == goBack {
			at--
		} else {
			at++
		}
	}
}

// A choice is what the reader asks for at a pause.
type choice int

const (
	goOn choice = iota
	goBack
	skipRest
	showRest
)

// pause waits for the reader, and then takes its own question off the screen.
func (c *console) pause(place string, canGoBack bool) choice {
	c.endLine()
	defer c.pauseProgress()()
	keys := "Enter goes on, q skips the rest"
	if canGoBack {
		keys = "Enter goes on, b goes back, q skips the rest"
	}
	width, _ := screenSize()
	question := runewidth.Truncate("["+place+": "+keys+"] ", width-1, "")
	ask := c.chooseByKey
	if c.lineEditor() == nil {
		ask = c.chooseByLine
	}
	chosen := ask(question, canGoBack)
	c.pager.allRead()
	c.pager.skipping, c.pager.on = chosen == skipRest, chosen != showRest
	return chosen
}

// chooseByKey leaves any text for the next prompt, so that nothing is lost of what is typed ahead or pasted.
func (c *console) chooseByKey(question string, canGoBack bool) choice {
	before := c.mode.current
	if err := c.mode.set(raw); err != nil {
		return showRest
	}
	defer c.mode.returnTo(before)
	shown := picture{rows: []string{question}, cursorColumn: runewidth.StringWidth(question)}
	sendToScreen(c.paintOut(blue, question))
	defer func() { sendToScreen(shown.toTop() + eraseFromRow) }()
	for {
		k, pasted, err := c.input.readKey(c.running, c.session.InputLimit())
		switch {
		case err != nil || k == 'q' || k == readline.CharDelete:
			return skipRest
		case k == readline.CharInterrupt:
			c.interrupt()
			return skipRest
		case isEnter(k) || k == ' ' || k == readline.CharNext || k == readline.CharForward:
			return goOn
		case k == 'b' || k == readline.CharPrev || k == readline.CharBackward:
			if canGoBack {
				return goBack
			}
		case k == readline.CharCtrlZ:
			_ = c.mode.suspend() // the next read reports a terminal that is gone
			sendToScreen(c.paintOut(blue, question))
		case k == keyPaste:
			return c.leaveForPrompt(pasteStart + pasted + pasteEnd)
		case k > ' ' && !unicode.IsControl(k):
			return c.leaveForPrompt(string(k))
		}
	}
}

func (c *console) leaveForPrompt(typed string) choice {
	c.input.putBack(typed)
	if c.pager.lecture {
		return skipRest
	}
	return showRest
}

// chooseByLine is for a terminal that cannot pass on single keys.
func (c *console) chooseByLine(question string, canGoBack bool) choice {
	ctx, stop := interruptible(c.running)
	defer stop()
	sendToScreen(question)
	line, err := c.input.readLine(ctx, c.session.InputLimit())
	line = strings.TrimSpace(line)
	switch {
	case err != nil || line == "q":
		return skipRest
	case line == "b" && canGoBack:
		return goBack
	}
	return goOn
}

// stoppable lets Ctrl-C at a pause stop some work, as its signal does at other times.
func (c *console) stoppable(ctx context.Context) (stoppable context.Context, done func()) {
	c.running, c.interrupt = context.WithCancel(ctx)
	return c.running, func() {
		c.interrupt()
		c.running = context.Background()
	}
}
