package regex

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"falisp/automata/alphabet"
)

// An ebnfParser reads micro-syntax as compiler courses write it.
type ebnfParser struct{ *scanner }

func (p ebnfParser) union() *Regex {
	operands := []*Regex{p.concat()}
	for p.peek() == '|' {
		p.next()
		operands = append(operands, p.concat())
	}
	return Union(operands...)
}

func endsEBNFTerm(c rune) bool { return c == endOfPattern || strings.ContainsRune("|)]}", c) }

func (p ebnfParser) concat() *Regex {
	operands := []*Regex{p.operand()}
	for !endsEBNFTerm(p.peek()) {
		if p.peek() == ',' {
			p.next()
		}
		operands = append(operands, p.operand())
	}
	return Concat(operands...)
}

func isNameChar(c rune) bool {
	return c == '_' || c == '-' || unicode.IsLetter(c) || unicode.IsDigit(c)
}

func (p ebnfParser) operand() *Regex {
	if endsEBNFTerm(p.peek()) {
		p.missingOperand()
	}
	start := p.at
	switch c := p.next(); {
	case c == '(':
		return p.bracketed(p.union, ')')
	case c == '[':
		return Optional(p.bracketed(p.union, ']'))
	case c == '{':
		return Star(p.bracketed(p.union, '}'))
	case c == '<':
		return p.name(start)
	case c == 'ε' || c == '@':
		return emptyWord
	case c == '∅':
		return emptySet
	case c == '\'' || c == '"':
		return p.literalOrRange(start, p.quoted(c))
	case !unicode.IsLetter(c) && c != '_':
		p.fail(start, fmt.Sprintf("ebnf syntax has no %c operator; characters go in quotes, as in %q", c, c))
	}
	rest := strings.TrimLeftFunc(p.pattern[start:], isNameChar)
	p.at = len(p.pattern) - len(rest)
	return p.named(alphabet.Symbol(p.pattern[start:p.at]))
}

// literalOrRange finishes 'abc' or 'a'..'z' after its first quoted text.
func (p ebnfParser) literalOrRange(start int, low []rune) *Regex {
	if p.peek() != '…' && !strings.HasPrefix(p.pattern[p.at:], "..") {
		return Literal(alphabet.Spell(string(low)))
	}
	for p.peek() == '.' || p.peek() == '…' {
		p.next()
	}
	var high []rune
	if c := p.peek(); c == '\'' || c == '"' {
		high = p.quoted(p.next())
	}
	if len(low) != 1 || len(high) != 1 || low[0] > high[0] {
		p.fail(start, "a range runs from one quoted character up to another, as in 'a'..'z'")
	}
	return Symbol(alphabet.Chars(alphabet.Range{Lo: low[0], Hi: high[0]}))
}

// quoted reads text with Go's escapes, up to the twin of the quote just taken.
func (p ebnfParser) quoted(quote rune) []rune {
	open := p.at - 1
	var text []rune
	for {
		at := p.at
		c := p.next()
		switch {
		case c == quote:
			return text
		case c == endOfPattern:
			p.fail(open, `this quote is never closed; a backslash is written \\`)
		case c != '\\':
		case strings.IndexAny(p.pattern[p.at:], `'"`) == 0:
			c = p.next()
		default:
			value, _, rest, err := strconv.UnquoteChar(p.pattern[at:], byte(quote))
			if err != nil {
				p.fail(at, `this backslash starts no escape; a backslash is written \\`)
			}
			c, p.at = value, len(p.pattern)-len(rest)
		}
		text = append(text, c)
	}
}
