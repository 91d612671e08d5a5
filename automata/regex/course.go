package regex

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"falisp/automata/alphabet"
)

// A courseParser reads the Paper and Textbook syntaxes, which differ mainly in
// what + means.
type courseParser struct {
	*scanner
	textbook bool

	sawBar            bool
	plusBeforeOperand bool
	classEscape       rune // a letter such as the d of \d, which POSIX reads as a class
	lookalike         rune // a symbol that looks like an operator
}

// lookalikes come from Japanese keyboards and from typeset text. Their meanings
// are in the same order.
const (
	lookalikes        = "（）｜＊＋．＜＞∗∣⋅・∘ØΛɛ⁺"
	lookalikeMeanings = "()|*+.<>*|...∅εε+"
)

func (p *courseParser) notes() []string {
	var notes []string
	if p.plusBeforeOperand && !p.sawBar {
		notes = append(notes, `+ was read as "one or more"; if it means union, add :syntax 'textbook`)
	}
	if c := p.classEscape; c != 0 {
		notes = append(notes, fmt.Sprintf(`\%c was read as the letter %c; if it means a class, add :syntax 'posix`, c, c))
	}
	if c := p.lookalike; c != 0 {
		meant := []rune(lookalikeMeanings)[slices.Index([]rune(lookalikes), c)]
		notes = append(notes, fmt.Sprintf(`%c was read as a symbol; if it means %c, type that, and otherwise write \%[1]c`, c, meant))
	}
	return notes
}

func (p *courseParser) isUnion(c rune) bool { return c == '|' || c == '∪' || c == '+' && p.textbook }

func isDot(c rune) bool { return c == '.' || c == '·' }

func startsOperand(c rune) bool { return c != endOfPattern && !strings.ContainsRune("|∪+*?{).·", c) }

func (p *courseParser) union() *Regex {
	operands := []*Regex{p.concat()}
	for p.isUnion(p.peek()) {
		p.next()
		p.sawBar = true
		operands = append(operands, p.concat())
	}
	return Union(operands...)
}

func (p *courseParser) concat() *Regex {
	const wildcard = `. means concatenation here, and needs an operand on each side; for "any character", add :syntax 'posix`
	if p.peek() == '.' {
		p.fail(p.at, wildcard)
	}
	operands := []*Regex{p.repetition()}
	for {
		if c := p.peek(); isDot(c) {
			dot := p.at
			if p.next(); c == '.' && !startsOperand(p.peek()) {
				p.fail(dot, wildcard)
			}
		} else if !startsOperand(c) {
			return Concat(operands...)
		}
		operands = append(operands, p.repetition())
	}
}

func (p *courseParser) repetition() *Regex {
	for r := p.operand(); ; r = p.shallow(r) {
		switch c := p.peek(); {
		case c == '*':
			p.next()
			r = Star(r)
		case p.textbook && (c == '?' || c == '{'):
			p.fail(p.at, fmt.Sprintf(`textbook syntax has no %c operator; use :syntax 'paper, or \%c for the character`, c, c))
		case c == '+' && !p.textbook:
			p.next()
			p.plusBeforeOperand = p.plusBeforeOperand || startsOperand(p.peek())
			r = Plus(r)
		case c == '?':
			p.next()
			r = Optional(r)
		case c == '{':
			r = p.counted(r)
		default:
			return r
		}
	}
}

// counted reads {m}, {m,} or {m,n} after r.
func (p *courseParser) counted(r *Regex) *Regex {
	const malformed = `a count is written {3}, {3,} or {3,5}; write \{ for the character`
	open := p.at
	inside, _, closed := strings.Cut(p.pattern[open+1:], "}")
	count := func(text string) int {
		text = strings.TrimSpace(text)
		if !closed || text == "" || strings.Trim(text, "0123456789") != "" {
			p.fail(open, malformed)
		}
		n, err := strconv.Atoi(text)
		if err != nil || n > MaxRepeat {
			p.fail(open, fmt.Sprintf("a count is at most %d", MaxRepeat))
		}
		return n
	}
	low, high, isRange := strings.Cut(inside, ",")
	least := count(low)
	most := least
	if isRange && strings.TrimSpace(high) == "" {
		most = Unbounded
	} else if isRange {
		if most = count(high); most < least {
			p.fail(open, fmt.Sprintf("the count {%d,%d} runs backwards", least, most))
		}
	}
	p.at += len(inside) + len("{}")
	return Repeat(r, least, most)
}

func (p *courseParser) operand() *Regex {
	if !startsOperand(p.peek()) {
		p.missingOperand()
	}
	start := p.at
	c := p.next()
	switch c {
	case '(':
		return p.bracketed(p.union, ')')
	case '[':
		return p.class(start)
	case '<':
		return p.name(start)
	case '@', 'ε', 'ϵ', 'λ':
		return emptyWord
	case '∅':
		return emptySet
	case '!':
		if p.textbook {
			return emptyWord
		}
	case ']', '}', '>':
		p.fail(start, fmt.Sprintf(`this %c closes nothing; write \%c for the character`, c, c))
	case '\\':
		switch c = p.next(); c {
		case endOfPattern:
			p.fail(start, "nothing follows this backslash")
		case 'e':
			return emptyWord
		case '0':
			return emptySet
		case 'd', 'w', 's', 'p', 'D', 'W', 'S', 'P':
			p.classEscape = c
		}
	default:
		if strings.ContainsRune(lookalikes, c) {
			p.lookalike = c
		}
	}
	return Symbol(alphabet.Of(alphabet.Symbol(c)))
}

// name reads the <name> that opens at start.
func (s *scanner) name(start int) *Regex {
	name, size, ok := alphabet.ScanName(s.pattern[start:])
	if !ok {
		s.fail(start, `this < starts no <name>; write \< for the character`)
	}
	if s.at = start + size; s.pattern[start:s.at] == "<@>" {
		return emptyWord
	}
	return s.named(name)
}

// class reads the [class] that opens at start.
func (p *courseParser) class(start int) *Regex {
	if strings.HasPrefix(p.pattern[p.at:], "^") {
		p.next()
	}
	for first := p.at; ; {
		at := p.at
		switch p.next() {
		case endOfPattern:
			p.fail(start, "this [ is never closed by a ]")
		case '\\':
			p.next()
		case '[':
			const longest = len("[:^xdigit:]")
			if ahead := p.pattern[at:min(at+longest, len(p.pattern))]; strings.HasPrefix(ahead, "[:") {
				p.at += strings.Index(ahead, ":]") + 1
			}
		case ']':
			if at == first {
				continue
			}
			class, err := alphabet.ParseClass(p.pattern[start:p.at])
			if err != nil {
				p.fail(start, err.Error())
			}
			return Symbol(class)
		}
	}
}
