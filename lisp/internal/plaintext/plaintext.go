// Package plaintext has what every message needs in order to speak of a user's text.
package plaintext

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Place returns the line and the column of a byte offset. Both count from 1, and the column counts characters.
func Place(text string, offset int) (line, column int) {
	before := text[:offset]
	lastLine := before[strings.LastIndexByte(before, '\n')+1:]
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(lastLine) + 1
}

// ReplaceControls replaces the characters that would break a line or drive a terminal.
func ReplaceControls(text string, with rune) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return with
		}
		return r
	}, text)
}
