package regex

import (
	"errors"
	"fmt"
	"iter"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"falisp/automata/alphabet"
)

func parsePOSIX(s *scanner) (*Regex, []string) {
	// regexp/syntax would read all of a very deep pattern before it refused it.
	depth := 0
	for i := range unescaped(s.pattern) {
		if s.pattern[i] == ')' {
			depth--
		} else if s.pattern[i] == '(' {
			if depth++; depth > MaxNesting {
				s.fail(i, tooDeep)
			}
		}
	}
	re, err := syntax.Parse(s.pattern, syntax.Perl)
	if bad := (*syntax.Error)(nil); errors.As(err, &bad) {
		s.fail(describePOSIXError(s.pattern, bad))
	}
	p := &posixConverter{scanner: s}
	if marked := p.markReferences(); p.references != nil {
		if re, err = syntax.Parse(marked, syntax.Perl); err != nil {
			s.fail(0, "with its {names} in brackets, the regex nests too deeply or is too large")
		}
	}
	return p.convert(re, true, true), p.notes
}

// markReferences returns the pattern with each defined {name} as an empty named
// group, which convert replaces with the definition.
func (p *posixConverter) markReferences() string {
	var marked strings.Builder
	copied := 0
	for i := range unescaped(p.pattern) {
		opener := strings.IndexByte("{<", p.pattern[i])
		if opener < 0 || p.Definitions == nil || i < copied || i > 1 && p.pattern[i-2] == '\\' && strings.Contains("pPx", p.pattern[i-1:i]) {
			continue
		}
		inside := p.pattern[i+1:]
		name := inside[:len(inside)-len(strings.TrimLeftFunc(inside, isNameChar))]
		if name == "" || unicode.IsDigit(rune(name[0])) || !strings.HasPrefix(inside[len(name):], "}>"[opener:opener+1]) {
			continue
		}
		switch r := p.definition(alphabet.Symbol(name)); {
		case r != nil && p.pattern[i] == '<':
			p.note(fmt.Sprintf("<%s> was read as plain characters; write {%s}, or add :syntax 'paper", name, name))
		case r == nil && p.pattern[i] == '{':
			p.note(fmt.Sprintf("{%s} has no definition, so it was read as plain characters", name))
		case r != nil:
			if p.references == nil {
				p.references = map[string]*Regex{}
			}
			group := fmt.Sprintf("definition_at_%d", i)
			fmt.Fprintf(&marked, "%s(?P<%s>)", p.pattern[copied:i], group)
			p.references[group], copied = r, i+len(name)+len("{}")
		}
	}
	return marked.String() + p.pattern[copied:]
}

// unsupportedPOSIX names the constructs that regexp/syntax only calls invalid.
var unsupportedPOSIX = []struct {
	name     string
	prefixes []string
}{
	{"look-ahead", []string{"(?=", "(?!"}},
	{"look-behind", []string{"(?<=", "(?<!"}},
	{"an atomic group", []string{"(?>"}},
	{"a back-reference", []string{`\1`, `\2`, `\3`, `\4`, `\5`, `\6`, `\7`, `\8`, `\9`, `\k`}},
	{"a single byte", []string{`\C`}},
	{"possessive repetition", []string{"*+", "++", "?+"}},
}

func describePOSIXError(pattern string, bad *syntax.Error) (offset int, message string) {
	switch bad.Code {
	case syntax.ErrMissingParen:
		return unbalanced(pattern), "this ( is never closed by a )"
	case syntax.ErrUnexpectedParen:
		return unbalanced(pattern), "this ) closes nothing"
	case syntax.ErrTrailingBackslash:
		return len(pattern) - 1, "nothing follows this backslash"
	case syntax.ErrMissingBracket:
		return len(pattern) - len(bad.Expr), "this [ is never closed by a ]"
	case syntax.ErrNestingDepth:
		return 0, "the regex nests deeper than posix syntax's fixed nesting limit, 1000"
	case syntax.ErrLarge:
		return 0, "the regex is too large for posix syntax; paper syntax takes larger ones"
	}
	offset = locate(pattern, bad)
	if bad.Code == syntax.ErrInvalidRepeatSize {
		return offset, fmt.Sprintf("invalid count %s: in posix syntax, counts run upwards and multiply to at most 1000", bad.Expr)
	}
	for _, construct := range unsupportedPOSIX {
		for _, prefix := range construct.prefixes {
			if strings.HasPrefix(bad.Expr, prefix) {
				return offset, fmt.Sprintf("%s, %s, is not supported", construct.name, prefix)
			}
		}
	}
	return offset, fmt.Sprintf("%s: %s", bad.Code, bad.Expr)
}

// locate finds the text that bad quotes. It may occur harmlessly before the
// fault, so the place is the first at which a prefix fails in the same way.
func locate(pattern string, bad *syntax.Error) int {
	const maxTries = 100
	for from, tries := 0, 0; tries < maxTries && from < len(pattern); tries++ {
		i := strings.Index(pattern[from:], bad.Expr)
		if i < 0 {
			break
		}
		_, err := syntax.Parse(pattern[:from+i+len(bad.Expr)], syntax.Perl)
		if again := (*syntax.Error)(nil); errors.As(err, &again) && *again == *bad {
			return from + i
		}
		from += i + 1
	}
	return max(strings.Index(pattern, bad.Expr), 0)
}

// unescaped yields the offsets in pattern that are outside classes and do not
// follow a backslash.
func unescaped(pattern string) iter.Seq[int] {
	return func(yield func(int) bool) {
		inClass := false
		for i := 0; i < len(pattern) && (inClass || yield(i)); i++ {
			switch pattern[i] {
			case '\\':
				i++
			case '[', ']':
				inClass = pattern[i] == '['
			}
		}
	}
}

// unbalanced returns the offset of a bracket that has no partner.
func unbalanced(pattern string) int {
	open := []int{0}
	for i := range unescaped(pattern) {
		switch pattern[i] {
		case '(':
			open = append(open, i)
		case ')':
			if open = open[:len(open)-1]; len(open) == 0 {
				return i
			}
		}
	}
	return open[len(open)-1]
}

type posixConverter struct {
	*scanner
	references map[string]*Regex // by the name of the group that marks each
	notes      []string
}

// convert translates re. atStart and atEnd tell that nothing can be matched
// before it or after it, which makes an anchor there always true.
func (p *posixConverter) convert(re *syntax.Regexp, atStart, atEnd bool) *Regex {
	var operands []*Regex
	if classes, ok := alphabet.FromSyntax(re); ok {
		for _, c := range classes {
			operands = append(operands, Symbol(c))
		}
		return Concat(operands...)
	}
	if p.Token && isAnchor(re) {
		p.note("^ and $ are ignored in a rule, which matches wherever the last token ends")
	} else if p.Token && re.Flags&syntax.NonGreedy != 0 && len(re.Sub) == 1 && re.Op != syntax.OpCapture {
		p.note("a lazy repetition such as *? is greedy in a rule, because the longest match wins")
	}
	switch re.Op {
	case syntax.OpBeginLine, syntax.OpBeginText:
		if !atStart {
			p.refuse("an anchor that is not at the start", "^", `\A`)
		}
	case syntax.OpEndLine, syntax.OpEndText:
		if !atEnd {
			p.refuse("an anchor that is not at the end", "$", `\z`)
		}
	case syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		p.refuse("a word boundary", `\b`, `\B`)
	case syntax.OpCapture:
		if r := p.references[re.Name]; r != nil {
			return r
		}
		return p.convert(re.Sub[0], atStart, atEnd)
	case syntax.OpQuest:
		return Optional(p.convert(re.Sub[0], atStart, atEnd))
	case syntax.OpStar:
		return Star(p.convert(re.Sub[0], false, false))
	case syntax.OpPlus:
		return Plus(p.convert(re.Sub[0], false, false))
	case syntax.OpRepeat:
		return Repeat(p.convert(re.Sub[0], false, false), re.Min, re.Max)
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			operands = append(operands, p.convert(sub, atStart, atEnd))
		}
		return Union(operands...)
	case syntax.OpConcat:
		first, last := 0, len(re.Sub)-1
		for first < last && isAnchor(re.Sub[first]) {
			first++
		}
		for last > 0 && isAnchor(re.Sub[last]) {
			last--
		}
		for i, sub := range re.Sub {
			if r := p.convert(sub, atStart && i <= first, atEnd && i >= last); !isAnchor(sub) {
				operands = append(operands, r)
			}
		}
	}
	return Concat(operands...)
}

func (p *posixConverter) note(text string) {
	if !slices.Contains(p.notes, text) {
		p.notes = append(p.notes, text)
	}
}

func isAnchor(re *syntax.Regexp) bool {
	return slices.Contains([]syntax.Op{syntax.OpBeginLine, syntax.OpBeginText, syntax.OpEndLine, syntax.OpEndText}, re.Op)
}

// refuse fails at the first of the spellings that lies inside the pattern, or
// else at one on its edge.
func (p *posixConverter) refuse(construct string, spellings ...string) {
	offset, found := 0, spellings[0]
	for i := range unescaped(p.pattern) {
		for _, spelling := range spellings {
			if offset == 0 && strings.HasPrefix(p.pattern[i:], spelling) {
				offset, found = i, spelling
			}
		}
	}
	p.fail(offset, fmt.Sprintf("%s, %s, is not supported", construct, found))
}
