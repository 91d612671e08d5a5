package lisp

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A TokenKind is the kind of a Token.
type TokenKind uint8

// The kinds of token.
const (
	TokenEnd TokenKind = iota
	TokenOpen
	TokenClose
	TokenQuote // ' ` , ,@ or #'
	TokenString
	TokenBarred // a |symbol in bars|
	TokenAtom
	TokenComment
)

// A Token is the text from Start up to End. Editors use tokens too, so any text
// at all has them.
type Token struct {
	Kind       TokenKind
	Start, End int
	Unclosed   bool // of a string, a barred symbol or a #| comment
}

// Tokens yields the tokens of text.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := Scan(text, 0); t.Kind != TokenEnd; t = Scan(text, t.End) {
			if !yield(t) {
				return
			}
		}
	}
}

// plain maps the punctuation of Japanese keyboards and of slides to ASCII.
func plain(r rune) rune {
	switch r {
	case '（':
		return '('
	case '）':
		return ')'
	case '“', '”', '„', '＂':
		return '"'
	case '‘', '’', '＇':
		return '\''
	case '；':
		return ';'
	case '\uFEFF', '\u200B': // a byte-order mark, a zero-width space
		return ' '
	}
	return r
}

func isBlank(r rune) bool { return unicode.IsSpace(plain(r)) }

func endsAtom(r rune) bool {
	switch plain(r) {
	case '(', ')', '"', ';', '`', ',':
		return true
	}
	return isBlank(r)
}

// Scan returns the first token at or after an offset.
func Scan(text string, offset int) Token {
	rest := strings.TrimLeftFunc(text[offset:], isBlank)
	start := len(text) - len(rest)
	first, size := utf8.DecodeRuneInString(rest)
	token := func(kind TokenKind, length int) Token {
		if length < 0 {
			length = len(rest)
		}
		return Token{Kind: kind, Start: start, End: start + length}
	}
	switch c := plain(first); {
	case size == 0:
		return token(TokenEnd, 0)
	case c == '(':
		return token(TokenOpen, size)
	case c == ')':
		return token(TokenClose, size)
	case c == ';' || start == 0 && strings.HasPrefix(rest, "#!"):
		return token(TokenComment, strings.IndexByte(rest, '\n'))
	case opensComment(text[:start], rest):
		return scanComment(text, start)
	case strings.HasPrefix(rest, ",@") || strings.HasPrefix(rest, "#'"):
		return token(TokenQuote, 2)
	case c == '\'' || c == '`' || c == ',':
		return token(TokenQuote, size)
	case c == '"':
		return scanQuoted(text, Token{Kind: TokenString, Start: start})
	case c == '|':
		return scanQuoted(text, Token{Kind: TokenBarred, Start: start})
	}
	length := strings.IndexFunc(rest, endsAtom)
	if length > 0 && rest[length] == ',' {
		length = max(length, setLength(rest))
	}
	return token(TokenAtom, length)
}

// setLength returns the length of an atom such as {1,3} or {q0, q1}, whose commas are
// all inside braces, or else 0. A comma with a space or a brace before it is left
// to mean unquote.
func setLength(text string) int {
	const longest = 4096 // so that braces that never close cost little
	depth, previous := 0, ' '
	for i, r := range text {
		joins := depth > 0 && (r == ',' && previous != '{' && previous != ',' || r == ' ' && previous == ',')
		switch {
		case i > longest || depth > 0 && endsAtom(r) && !joins || r == '}' && previous == ',':
			return 0
		case endsAtom(r) && !joins:
			return i
		case r == '{':
			depth++
		case r == '}':
			depth--
		}
		if r != ' ' {
			previous = r
		}
	}
	if depth > 0 {
		return 0
	}
	return len(text)
}

// opensComment reports whether rest starts with the #| of a comment. A name may start
// with #| too: it does after a quote mark. Where no |# follows, it also does at the head
// of a list, or if no space follows.
func opensComment(before, rest string) bool {
	inside, ok := strings.CutPrefix(rest, "#|")
	if !ok || strings.HasSuffix(before, "'") {
		return false
	}
	next, size := utf8.DecodeRuneInString(inside)
	return (size == 0 || isBlank(next)) && !strings.HasSuffix(before, "(") || strings.Contains(inside, "|#")
}

// scanComment finds the end of a #| comment |#, which may have others inside it.
func scanComment(text string, start int) Token {
	depth := 0
	for i := start; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "#|":
			depth++
			i++
		case "|#":
			depth--
			i++
		}
		if depth == 0 {
			return Token{Kind: TokenComment, Start: start, End: i + 1}
		}
	}
	return Token{Kind: TokenComment, Start: start, End: len(text), Unclosed: true}
}

// scanQuoted finds the end of a string or a barred symbol. Only a string that
// opens with a curly or full-width quote may close with one.
func scanQuoted(text string, t Token) Token {
	opener, size := utf8.DecodeRuneInString(text[t.Start:])
	escaped := false
	for i, r := range text[t.Start+size:] {
		if !escaped && (r == opener || opener >= utf8.RuneSelf && plain(r) == '"') {
			t.End = t.Start + size + i + utf8.RuneLen(r)
			return t
		}
		escaped = !escaped && r == '\\'
	}
	t.End, t.Unclosed = len(text), true
	return t
}
