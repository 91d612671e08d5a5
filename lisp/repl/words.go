package repl

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/chzyer/readline"
)

// inWord reports whether a character belongs to a word. Beyond ASCII, all but
// spaces and punctuation do: accents, and symbols such as ∅, go with the letters.
func inWord(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsLetter(r) || unicode.IsDigit(r)
	}
	return !unicode.IsSpace(r) && !unicode.IsPunct(r)
}

func betweenWords(r rune) bool { return !inWord(r) }
func inLine(r rune) bool       { return r != '\n' }

// back returns where the characters of a kind begin that stand just before an index.
func (b *buffer) back(index int, kind func(rune) bool) int {
	for index > 0 && kind(b.text[index-1]) {
		index--
	}
	return index
}

// forward returns where the characters of a kind end that start at an index.
func (b *buffer) forward(index int, kind func(rune) bool) int {
	for index < len(b.text) && kind(b.text[index]) {
		index++
	}
	return index
}

// lineAround returns the ends of the line that an index is in.
func (b *buffer) lineAround(index int) (start, end int) {
	return b.back(index, inLine), b.forward(index, inLine)
}

func (b *buffer) wordStart() int     { return b.back(b.back(b.cursor, betweenWords), inWord) }
func (b *buffer) wordEnd() int       { return b.forward(b.forward(b.cursor, betweenWords), inWord) }
func (b *buffer) nextWordStart() int { return b.forward(b.forward(b.cursor, inWord), betweenWords) }

func (b *buffer) insert(text string) {
	added := []rune(text)
	b.set(slices.Concat(b.text[:b.cursor], added, b.text[b.cursor:]), b.cursor+len(added))
}

// A clipboard holds what the latest run of killing keys removed.
type clipboard struct {
	text    []rune
	growing bool // the last key was one of that run
}

// killTarget returns the index up to which a key removes text, if it is such a key.
// At the end of its line, Ctrl-K removes just the line break, and so does Ctrl-U at the start.
func (b *buffer) killTarget(k key) (index int, kills bool) {
	lineStart, lineEnd := b.lineAround(b.cursor)
	switch k {
	case readline.CharCtrlW, readline.MetaBackspace:
		return b.wordStart(), true
	case readline.MetaDelete:
		return b.wordEnd(), true
	case readline.CharKill:
		return min(max(lineEnd, b.cursor+1), len(b.text)), true
	case readline.CharCtrlU:
		return max(min(lineStart, b.cursor-1), 0), true
	}
	return 0, false
}

// kill moves the text between the cursor and an index to the clipboard.
func (b *buffer) kill(index int, into *clipboard) {
	start, end := min(index, b.cursor), max(index, b.cursor)
	if start < end && !into.growing {
		*into = clipboard{growing: true}
	}
	into.text = slices.Concat(b.text[start:b.cursor], into.text, b.text[b.cursor:end])
	b.set(slices.Concat(b.text[:start], b.text[end:]), start)
}
