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
	Unclosed   bool // of a string or a barred symbol
}

// Tokens yields the tokens of text.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := Scan(text, 0); t.Kind != TokenEnd && yield(t); {
			t = Scan(text, t.End)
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
	case strings.HasPrefix(rest, ",@") || strings.HasPrefix(rest, "#'"):
		return token(TokenQuote, 2)
	case c == '\'' || c == '`' || c == ',':
		return token(TokenQuote, size)
	case c == '"':
		return scanQuoted(text, Token{Kind: TokenString, Start: start})
	case c == '|':
		return scanQuoted(text, Token{Kind: TokenBarred, Start: start})
	}
	return token(TokenAtom, strings.IndexFunc(rest, endsAtom))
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
