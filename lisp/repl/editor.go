package repl

import (
	"context"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"

	"falisp/lisp/session"
)

// errCancelled tells that Ctrl-C threw away what was being typed.
var errCancelled = errors.New("cancelled")

// An editor lets the user edit one whole cell, of any number of lines.
type editor struct {
	*console
	*buffer
	prompt    prompt
	clipboard clipboard
	menu      []string // the completions on show
	drawn     picture  // what is on the screen
}

// edit returns the cell that the user enters, or errCancelled or io.EOF.
func (e *editor) edit(ctx context.Context, p prompt, history []string) (cell string, err error) {
	before := e.mode.current
	if err := e.mode.set(raw); err != nil {
		return "", err
	}
	defer e.mode.returnTo(before)
	e.prompt, e.menu, e.drawn, e.clipboard.growing = p, nil, picture{}, false
	e.start(history)
	e.insert(p.draft)
	for {
		e.drawUntilKey(ctx)
		k, pasted, err := e.input.readKey(ctx, e.session.InputLimit())
		e.menu = nil
		switch {
		case ctx.Err() != nil || k == readline.CharInterrupt && !e.searching:
			e.finish("^C")
			return "", errCancelled
		case err != nil:
			e.finish("")
			return "", err
		case k == readline.CharDelete && len(e.text) == 0:
			e.finish("")
			return "", io.EOF
		case isEnter(k) && (p.question || session.InputOf(string(e.text)).Complete()):
			e.finish("")
			return string(e.text), nil
		case k == readline.CharCtrlZ:
			e.finish("")
			if err := e.mode.suspend(); err != nil {
				return "", err
			}
		default:
			e.handle(k, pasted)
		}
	}
}

func isEnter(k key) bool { return k == readline.CharEnter || k == readline.CharCtrlJ }

func (e *editor) handle(k key, pasted string) {
	if target, kills := e.killTarget(k); kills {
		e.kill(target, &e.clipboard)
		return
	}
	e.clipboard.growing = false
	if e.move(k) {
		return
	}
	switch {
	case k == readline.CharCtrlY:
		e.insert(string(e.clipboard.text))
	case isEnter(k) && e.input.pending(): // pasted text brings its own indentation
		e.insert("\n")
	case isEnter(k) || k == keyNewline:
		e.insert("\n" + session.InputOf(string(e.text[:e.cursor])).Indent())
	case k == keyPaste && e.prompt.question: // each line answers one question
		e.input.putBack(strings.ReplaceAll(pasted, "\x1b", ""))
	case k == keyPaste:
		e.insert(withoutPrompts(pasted))
	case k == readline.CharTab && (e.input.pending() || e.prompt.question): // nobody types that fast: it was pasted
		e.insert("\t")
	case k == readline.CharTab:
		e.complete()
	case k == readline.CharInterrupt:
		e.press(readline.CharBell)
	case k == keyDelete:
		e.press(readline.CharDelete)
	case k == readline.CharCtrlL:
		e.clearScreen()
	default:
		e.press(k)
	}
}

// move moves the cursor by words or lines, and reports whether the key is for that.
func (e *editor) move(k key) bool {
	lineStart, lineEnd := e.lineAround(e.cursor)
	switch {
	case k == readline.MetaBackward:
		e.set(e.text, e.wordStart())
	case k == readline.MetaForward:
		e.set(e.text, e.nextWordStart())
	case k == readline.CharLineStart:
		e.set(e.text, lineStart)
	case k == readline.CharLineEnd:
		e.set(e.text, lineEnd)
	case k == readline.CharPrev && lineStart > 0:
		e.moveToLine(lineStart-1, e.cursor-lineStart)
	case k == readline.CharNext && lineEnd < len(e.text):
		e.moveToLine(lineEnd+1, e.cursor-lineStart)
	default:
		return false
	}
	return true
}

func (e *editor) moveToLine(index, column int) {
	start, end := e.lineAround(index)
	e.set(e.text, min(start+column, end))
}

// withoutPrompts keeps just the input of a transcript that was copied from a prompt.
func withoutPrompts(pasted string) string {
	if !strings.HasPrefix(pasted, "In [") {
		return pasted
	}
	var input []string
	for line := range strings.SplitSeq(pasted, "\n") {
		label, rest, _ := strings.Cut(strings.TrimLeft(line, " "), ": ")
		if label == "..." || strings.HasPrefix(label, "In [") {
			input = append(input, rest)
		}
	}
	return strings.Join(input, "\n")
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
	added := shared[len(before)-start:]
	if len(candidates) > 1 {
		e.menu = candidates
	} else if added == "" {
		added = " "
	}
	e.insert(added)
}
