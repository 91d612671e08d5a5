package repl

// A terminal sends its special keys as escape sequences. This file reads each
// sequence to its end by its shape alone, and only then asks what it means, so
// that no part of an unknown one is taken for text. The shapes are those of
// ECMA-48, and the few in which rxvt and the Linux console depart from it.

import (
	"context"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// controlSequenceIntroducer is one character that stands for Escape and [.
const controlSequenceIntroducer = '\u009b'

const (
	// If nothing follows an escape character this soon, it was the Escape key.
	afterEscape = 200 * time.Millisecond
	// A slow connection may split a sequence that has surely begun.
	withinSequence = time.Second
)

// peekRune returns the next character and its size, which is 0 if none comes in time.
func (in *input) peekRune(ctx context.Context, patience time.Duration) (r rune, size int) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for !utf8.FullRune(in.buffered) {
		if in.fill(ctx) != nil {
			return 0, 0
		}
	}
	return utf8.DecodeRune(in.buffered)
}

// nextInSequence takes the next character of a sequence. It returns 0 where the
// sequence breaks off: at a pause, or at a key such as Ctrl-C, which it leaves.
func (in *input) nextInSequence(ctx context.Context) rune {
	r, size := in.peekRune(ctx, withinSequence)
	if r < ' ' || r > '~' {
		return 0
	}
	in.take(size)
	return r
}

// altKeys are the keys that mean something with Alt, which sends Escape before them.
var altKeys = map[rune]key{
	'b': readline.MetaBackward, 'f': readline.MetaForward, 'd': readline.MetaDelete,
	readline.CharBackspace: readline.MetaBackspace, readline.CharCtrlH: readline.MetaBackspace,
	readline.CharEnter: keyNewline, readline.CharCtrlJ: keyNewline,
}

// readEscape reads what follows an escape character.
func (in *input) readEscape(ctx context.Context) key {
	r, size := in.peekRune(ctx, afterEscape)
	alt := false
	for r == readline.CharEsc { // some terminals send Alt-Left as Escape and then Left
		in.take(size)
		r, size = in.peekRune(ctx, afterEscape)
		alt = true
	}
	k, known := altKeys[unicode.ToLower(r)]
	if !known && r < ' ' {
		return keyNone
	}
	in.take(size)
	switch {
	case known:
		return k
	case r == '[':
		k = in.readControlSequence(ctx)
	case r == 'O' || r == 'N':
		k = in.readSingleShift(ctx)
	case strings.ContainsRune("]P^_X", r) && in.pending(): // with nothing behind it, it is a key with Alt
		in.skipControlString(ctx)
		return keyNone
	default:
		return keyNone
	}
	if alt {
		return byWord(k)
	}
	return k
}

// readParameters reads a sequence's numbers, and the character that ends it.
func (in *input) readParameters(ctx context.Context) (parameters string, final rune) {
	const longest = 64 // no key has more, so the rest need not be kept
	for {
		r := in.nextInSequence(ctx)
		endsRxvtKey := r == '$' && strings.Trim(parameters, "0123456789") == ""
		if r == 0 || r >= '@' || endsRxvtKey {
			return parameters, r
		}
		if len(parameters) < longest {
			parameters += string(r)
		}
	}
}

// readControlSequence reads what follows Escape and [.
func (in *input) readControlSequence(ctx context.Context) key {
	parameters, final := in.readParameters(ctx)
	number, modifiers, _ := strings.Cut(parameters, ";")
	switch {
	case parameters == "" && final == '[': // F1 to F5 on the Linux console
		in.nextInSequence(ctx)
		return keyNone
	case parameters == "" && final == 'M': // a mouse's button, column and row
		in.take(min(3, len(in.buffered)))
		return keyNone
	case final == '~' || final == '$':
		return modified(lookUp(numberedKeys, number), modifiers)
	case final == '^' || final == '@': // rxvt, with Ctrl
		return byWord(lookUp(numberedKeys, number))
	case 'a' <= final && final <= 'd' && parameters == "": // rxvt, with Shift
		return letteredKeys[unicode.ToUpper(final)]
	}
	return lettered(parameters, final)
}

// readSingleShift reads what follows Escape and O.
func (in *input) readSingleShift(ctx context.Context) key {
	parameters, final := in.readParameters(ctx)
	switch {
	case 'a' <= final && final <= 'd': // rxvt, with Ctrl
		return byWord(letteredKeys[unicode.ToUpper(final)])
	case final == 'M': // on the keypad
		return readline.CharEnter
	}
	return lettered(parameters, final)
}

// skipControlString skips a terminal's answer to some program's question. It ends
// with a bell, or with Escape and \, which is read next as a key with no meaning.
func (in *input) skipControlString(ctx context.Context) {
	for {
		r, size := in.peekRune(ctx, afterEscape)
		if r < ' ' && r != readline.CharBell {
			return
		}
		in.take(size)
		if r == readline.CharBell {
			return
		}
	}
}

var (
	letteredKeys = map[rune]key{
		'A': readline.CharPrev, 'B': readline.CharNext, 'C': readline.CharForward, 'D': readline.CharBackward,
		'H': readline.CharLineStart, 'F': readline.CharLineEnd,
	}
	numberedKeys = map[string]key{
		"1": readline.CharLineStart, "7": readline.CharLineStart, "4": readline.CharLineEnd, "8": readline.CharLineEnd,
		"3": keyDelete, "200": keyPaste,
	}
)

func lookUp[Name comparable](keys map[Name]key, name Name) key {
	if k, ok := keys[name]; ok {
		return k
	}
	return keyNone
}

// lettered returns a key such as 1;5C, which older terminals send as 5C.
func lettered(parameters string, final rune) key {
	return modified(lookUp(letteredKeys, final), strings.TrimPrefix(parameters, "1;"))
}

// modified applies xterm's number for the keys held down: one more than a set of bits.
func modified(k key, modifiers string) key {
	const alt, ctrl, meta = 2, 4, 8
	if n, err := strconv.Atoi(modifiers); err == nil && (n-1)&(alt|ctrl|meta) != 0 {
		return byWord(k)
	}
	return k
}

// byWord returns what a key does with Ctrl or Alt.
func byWord(k key) key {
	switch k {
	case readline.CharBackward:
		return readline.MetaBackward
	case readline.CharForward:
		return readline.MetaForward
	case keyDelete:
		return readline.MetaDelete
	}
	return k
}
