package lisp

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"

	"falisp/lisp/internal/plaintext"
)

// A Source is a text that forms are read from.
type Source struct {
	Name string
	Text string
	// LinesBefore counts the lines of the named file that come before Text.
	LinesBefore int
	// Only the text from Start up to End is read; the rest shows in errors. An End
	// of 0 stands for the end of the text.
	Start, End int
}

// Readable returns the text up to End.
func (s *Source) Readable() string { return s.Text[:cmp.Or(s.End, len(s.Text))] }

// A Pos is a place in a source. The zero Pos is nowhere.
type Pos struct {
	Source *Source
	Offset int // in bytes
}

// String returns name:line:column, counting from 1 and in characters.
func (p Pos) String() string {
	line, column := plaintext.Place(p.Source.Text, p.Offset)
	return fmt.Sprintf("%s:%d:%d", p.Source.Name, p.Source.LinesBefore+line, column)
}

// Caret returns the line at p, or the part of it near p, and a caret under p.
func (p Pos) Caret() string {
	const widthBefore, widthAfter = 50, 26
	text := p.Source.Text
	before := text[max(strings.LastIndexByte(text[:p.Offset], '\n')+1, p.Offset-8*widthBefore):p.Offset]
	after, _, _ := strings.Cut(text[p.Offset:min(len(text), p.Offset+16*widthAfter)], "\n")
	before, after = printable(before), strings.TrimRight(printable(after), " ")
	room := max(widthBefore, widthBefore+widthAfter-runewidth.StringWidth(after))
	if runewidth.StringWidth(before) > room {
		before = runewidth.TruncateLeft(before, runewidth.StringWidth(before)-room+1, "…")
	}
	indent := runewidth.StringWidth(before)
	after = runewidth.Truncate(after, widthBefore+widthAfter-indent, "…")
	return "  " + before + after + "\n  " + strings.Repeat(" ", indent) + "^"
}

// printable blanks what would move a terminal's cursor.
func printable(text string) string {
	return plaintext.ReplaceControls(strings.ToValidUTF8(text, ""), ' ')
}

// An Error is a fault in a program or its input.
type Error struct {
	Message string
	Pos     Pos
	// Detail is a second place, in a text that is not part of the source.
	Detail Pos
	// Trace lists the innermost calls that were under way.
	Trace []string
	// Cause is the Go error behind this one, if any.
	Cause error
	// Unfinished tells that more text could mend the fault.
	Unfinished bool
	// Final tells that try does not catch it: the program is being stopped.
	Final bool
}

func (e *Error) Error() string {
	if e.Pos.Source == nil {
		return e.Message
	}
	return e.Pos.String() + ": " + e.Message
}

func (e *Error) Unwrap() error { return e.Cause }

// Report returns the error with its source line, a caret and the backtrace.
func (e *Error) Report() string {
	lines := []string{e.Error()}
	for _, p := range []Pos{e.Pos, e.Detail} {
		if p.Source != nil {
			lines = append(lines, p.Caret())
		}
	}
	return strings.Join(append(lines, e.Trace...), "\n")
}
