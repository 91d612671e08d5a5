package repl

import (
	"context"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// A key is a character, one of readline's keys, or one of these.
type key = rune

const (
	keyNone key = -100 - iota
	keyDelete
	keyNewline // Alt-Enter: a new line, even in a whole form
	keyPaste
)

const (
	pasteStart, pasteEnd            = "\x1b[200~", "\x1b[201~"
	startPasteMarks, stopPasteMarks = "\x1b[?2004h", "\x1b[?2004l"
)

var unixLineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// readKey returns the next key from a terminal in raw mode, and a paste's text.
func (in *input) readKey(ctx context.Context, limit int) (k key, pasted string, err error) {
	for !utf8.FullRune(in.buffered) {
		if err := in.fill(ctx); err != nil {
			return keyNone, "", err
		}
	}
	r, size := utf8.DecodeRune(in.buffered)
	in.take(size)
	switch {
	case r == utf8.RuneError:
		return keyNone, "", nil
	case r == '\r' && in.pending() && in.buffered[0] == '\n':
		in.take(1)
	case r == controlSequenceIntroducer:
		r = in.readControlSequence(ctx)
	case r == readline.CharEsc:
		r = in.readEscape(ctx)
	}
	if r == keyPaste {
		pasted, err = in.readUntil(ctx, pasteEnd, limit)
	}
	return r, unixLineEnds.Replace(strings.ToValidUTF8(pasted, "")), err
}
