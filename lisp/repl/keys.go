package repl

import (
	"context"
	"strings"
	"time"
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
	pasteEnd                        = "\x1b[201~"
	startPasteMarks, stopPasteMarks = "\x1b[?2004h", "\x1b[?2004l"
)

// escapedKeys are what follows an escape character.
var escapedKeys = map[string]key{
	"[A": readline.CharPrev, "[B": readline.CharNext, "[C": readline.CharForward, "[D": readline.CharBackward,
	"OA": readline.CharPrev, "OB": readline.CharNext, "OC": readline.CharForward, "OD": readline.CharBackward,
	"[H": readline.CharLineStart, "OH": readline.CharLineStart, "[1~": readline.CharLineStart, "[7~": readline.CharLineStart,
	"[F": readline.CharLineEnd, "OF": readline.CharLineEnd, "[4~": readline.CharLineEnd, "[8~": readline.CharLineEnd,
	"[1;5C": readline.MetaForward, "[1;3C": readline.MetaForward, "f": readline.MetaForward,
	"[1;5D": readline.MetaBackward, "[1;3D": readline.MetaBackward, "b": readline.MetaBackward,
	"d": readline.MetaDelete, "\x7f": readline.MetaBackspace, "\r": keyNewline, "[3~": keyDelete, "[200~": keyPaste,
}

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
	case r == readline.CharEsc:
		if k = escapedKeys[in.readEscape(ctx)]; k == 0 {
			return keyNone, "", nil
		} else if k == keyPaste {
			pasted, err = in.readUntil(ctx, pasteEnd, limit)
		}
		return k, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.ToValidUTF8(pasted, "")), err
	}
	return r, "", nil
}

// readEscape returns the rest of an escape sequence. If that is slow to come,
// the Escape key was pressed alone.
func (in *input) readEscape(ctx context.Context) (sequence string) {
	const patience = 200 * time.Millisecond
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for in.pending() || in.fill(ctx) == nil {
		sequence += in.take(1)
		last := sequence[len(sequence)-1]
		if len(sequence) == 1 && last != '[' && last != 'O' || len(sequence) > 1 && (last < ' ' || last > '?') {
			break
		}
	}
	return sequence
}
