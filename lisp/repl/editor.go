package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
	"github.com/mattn/go-runewidth"

	"falisp/lisp/session"
)

// errCancelled tells that Ctrl-C threw away what was being typed.
var errCancelled = errors.New("cancelled")

// An editor lets the user edit one whole cell, of any number of lines.
type editor struct {
	*console
	*buffer
	prompt    prompt
	menu      []string // the completions on show
	cursorRow int      // how far below the top of the last picture the cursor is
}

// edit returns the cell that the user enters, or errCancelled or io.EOF.
func (e *editor) edit(ctx context.Context, p prompt, history []string) (cell string, err error) {
	leave, err := enterRawMode()
	if err != nil {
		return "", err
	}
	defer func() { leave() }()
	e.prompt, e.menu, e.cursorRow = p, nil, 0
	e.start(history)
	for {
		if !e.input.pending() {
			e.draw()
		}
		k, pasted, err := e.input.readKey(ctx, e.session.InputLimit())
		e.menu = nil
		switch {
		case ctx.Err() != nil || k == readline.CharInterrupt && !e.searching:
			e.finish("^C")
			return "", errCancelled
		case err != nil || k == readline.CharDelete && len(e.text) == 0:
			e.finish("")
			if err == nil {
				err = io.EOF
			}
			return "", err
		case (k == readline.CharEnter || k == readline.CharCtrlJ) && (p.question || session.InputOf(string(e.text)).Complete()):
			e.finish("")
			return string(e.text), nil
		case k == readline.CharCtrlZ:
			e.finish("")
			leave()
			suspend()
			if leave, err = enterRawMode(); err != nil {
				leave = func() {}
				return "", err
			}
		default:
			e.handle(k, pasted)
		}
	}
}

func (e *editor) handle(k key, pasted string) {
	lineStart, lineEnd := e.lineAround(e.cursor)
	switch {
	case k == readline.CharEnter || k == readline.CharCtrlJ || k == keyNewline:
		if e.input.pending() { // pasted text brings its own indentation
			e.insert("\n")
		} else {
			e.insert("\n" + session.InputOf(string(e.text[:e.cursor])).Indent())
		}
	case k == keyPaste && e.prompt.question: // each line answers one question
		e.input.buffered = append([]byte(strings.ReplaceAll(pasted, "\x1b", "")), e.input.buffered...)
	case k == keyPaste:
		e.insert(withoutPrompts(pasted))
	case k == readline.CharTab && (e.input.pending() || e.prompt.question): // nobody types that fast, so it was pasted
		e.insert("\t")
	case k == readline.CharTab:
		e.complete()
	case k == readline.CharInterrupt:
		e.press(readline.CharBell)
	case k == keyDelete:
		e.press(readline.CharDelete)
	case k == readline.CharCtrlL:
		fmt.Print("\x1b[H\x1b[2J")
		e.cursorRow = 0
	case k == readline.CharLineStart:
		e.set(e.text, lineStart)
	case k == readline.CharLineEnd:
		e.set(e.text, lineEnd)
	case k == readline.CharPrev && lineStart > 0:
		e.moveToLine(lineStart-1, e.cursor-lineStart)
	case k == readline.CharNext && lineEnd < len(e.text):
		e.moveToLine(lineEnd+1, e.cursor-lineStart)
	default:
		e.press(k)
	}
}

// withoutPrompts keeps just the input of a transcript that was copied from a prompt.
func withoutPrompts(pasted string) string {
	if !strings.HasPrefix(pasted, "In [") {
		return pasted
	}
	var input []string
	for line := range strings.SplitSeq(pasted, "\n") {
		if label, rest, _ := strings.Cut(strings.TrimLeft(line, " "), ": "); label == "..." || strings.HasPrefix(label, "In [") {
			input = append(input, rest)
		}
	}
	return strings.Join(input, "\n")
}

// lineAround returns the ends of the line that an index is in.
func (e *editor) lineAround(index int) (start, end int) {
	for start = index; start > 0 && e.text[start-1] != '\n'; start-- {
	}
	for end = index; end < len(e.text) && e.text[end] != '\n'; end++ {
	}
	return start, end
}

func (e *editor) moveToLine(index, column int) {
	start, end := e.lineAround(index)
	e.set(e.text, min(start+column, end))
}

func (e *editor) insert(text string) {
	added := []rune(text)
	e.set(slices.Concat(e.text[:e.cursor], added, e.text[e.cursor:]), e.cursor+len(added))
}

// complete adds what all completions share, or else lists them. A tab that
// completes nothing is a space, so that one in pasted text still parts two words.
func (e *editor) complete() {
	before := string(e.text[:e.cursor])
	start, candidates := e.session.Complete(string(e.text), len(before))
	if len(candidates) == 0 {
		e.insert(" ")
		return
	}
	shared := candidates[0]
	for _, candidate := range candidates {
		for !strings.HasPrefix(candidate, shared) {
			_, size := utf8.DecodeLastRuneInString(shared)
			shared = shared[:len(shared)-size]
		}
	}
	if added := shared[len(before)-start:]; added == "" && len(candidates) == 1 {
		e.insert(" ")
	} else if e.insert(added); len(candidates) > 1 {
		e.menu = candidates
	}
}

// draw replaces the last picture. Of a cell taller than the screen, it shows
// the part around the cursor.
func (e *editor) draw() {
	const maxMenuRows = 10
	width, height := screenSize()
	pic := e.layOut(e.prompt, string(e.text), len(string(e.text[:e.cursor])), width)
	below := columns(e.menu, width, min(maxMenuRows, max(height/2, 1)))
	if query := string(e.query); e.searching {
		if below = []string{"search: " + query}; !strings.Contains(strings.ToLower(string(e.text)), strings.ToLower(query)) {
			below[0] += "  (not found)"
		}
	}
	room := max(height-len(below), 1)
	top := max(min(pic.cursorRow-room/2, len(pic.rows)-room), 0)
	rows := pic.rows[top:min(top+room, len(pic.rows))]
	for _, row := range below {
		rows = append(rows, runewidth.Truncate(row, width-1, ""))
	}
	text := e.erase() + strings.Join(rows, "\r\n") + up(len(rows)-1-(pic.cursorRow-top)) + "\r"
	if e.cursorRow = pic.cursorRow - top; pic.cursorColumn > 0 {
		text += fmt.Sprintf("\x1b[%dC", pic.cursorColumn)
	}
	_, _ = os.Stdout.WriteString(text) // if the terminal is gone, the next read says so
}

func up(rows int) string {
	if rows <= 0 {
		return ""
	}
	return fmt.Sprintf("\x1b[%dA", rows)
}

// erase returns what clears the last picture.
func (e *editor) erase() string { return up(e.cursorRow) + "\r\x1b[J" }

// finish leaves the whole cell on the screen, and the cursor below it.
func (e *editor) finish(mark string) {
	width, _ := screenSize()
	text := e.erase()
	if e.cursorRow = 0; !e.prompt.fleeting || len(e.text) > 0 {
		text += strings.Join(e.layOut(e.prompt, string(e.text), -1, width).rows, "\r\n") + mark + "\r\n"
	}
	_, _ = os.Stdout.WriteString(text)
}
