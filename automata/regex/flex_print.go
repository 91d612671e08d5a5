package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"falisp/automata/alphabet"
)

// A flexPrinter writes patterns that flex accepts. It spells out the bytes of a class
// beyond ASCII, since flex would take the class's characters apart.
type flexPrinter struct {
	out strings.Builder
	err error
}

func (r *Regex) flexText() (string, error) {
	var p flexPrinter
	p.write(r, inUnion)
	if p.err != nil {
		return "", p.err
	}
	return p.out.String(), nil
}

func (p *flexPrinter) write(r *Regex, place binding) {
	switch {
	case p.err != nil:
	case r.op == OpEmptySet:
		p.out.WriteString(`[^\x00-\xFF]`)
	case r.op == OpEmptyWord || r.op == OpRepeat && r.max == 0:
		p.out.WriteString(`""`)
	case r.class.IsName():
		p.err = fmt.Errorf("flex syntax has no named symbols, such as %s; substitute characters for it first",
			r.class.Bracketed())
	case r.op == OpSymbol:
		p.out.WriteString(flexSymbol(r.class))
	case r.op == OpUnion && place > inUnion || r.op == OpConcat && place > inConcat || place == inAtom:
		p.out.WriteByte('(')
		p.write(r, inUnion)
		p.out.WriteByte(')')
	case r.op == OpUnion:
		for i, operand := range r.operands {
			if i > 0 {
				p.out.WriteByte('|')
			}
			p.write(operand, inUnion)
		}
	case r.op == OpConcat:
		for _, operand := range r.operands {
			p.write(operand, inConcat)
		}
	default:
		p.write(r.operands[0], inAtom)
		p.out.WriteString(flexRepetition(r))
	}
}

func flexRepetition(r *Regex) string {
	switch {
	case r.op == OpPlus:
		return "+"
	case r.op == OpOptional:
		return "?"
	case r.op == OpStar || r.min == 0 && r.max == Unbounded: // flex refuses {0,}
		return "*"
	case r.max == Unbounded:
		return fmt.Sprintf("{%d,}", r.min)
	case r.max == r.min:
		return fmt.Sprintf("{%d}", r.min)
	}
	return fmt.Sprintf("{%d,%d}", r.min, r.max)
}

// flexSymbol writes a class of characters as one operand.
func flexSymbol(c alphabet.Class) string {
	set := codeSet(c.Ranges())
	ascii, wide := set.within(0, unicode.MaxASCII), set.within(utf8.RuneSelf, unicode.MaxRune)
	missing := span(0, unicode.MaxASCII).minus(ascii)
	allWide := alphabet.Chars(wide...) == alphabet.Chars(span(utf8.RuneSelf, unicode.MaxRune)...)
	switch {
	case allWide && missing == nil:
		return `(?s:.)`
	case allWide && slices.Equal(missing, span('\n', '\n')):
		return "."
	case allWide:
		return "[^" + flexMembers(missing) + "]"
	case wide == nil:
		return flexBytes(ascii)
	case c.Size() == 1 && unicode.IsGraphic(wide[0].Lo):
		return `"` + string(wide[0].Lo) + `"`
	}
	var forms []string
	if ascii != nil {
		forms = append(forms, flexBytes(ascii))
	}
	for _, e := range encodings[1:] {
		for _, r := range wide.within(e.least, e.most) {
			forms = appendEncoded(forms, r.Lo, r.Hi)
		}
	}
	return "(" + strings.Join(forms, "|") + ")"
}

// appendEncoded writes characters of one length in UTF-8. It cuts the range until
// each byte of the encoding has a range of its own.
func appendEncoded(forms []string, lo, hi rune) []string {
	first, last := []byte(string(lo)), []byte(string(hi))
	for bits := payloadBits; bits < len(first)*payloadBits; bits += payloadBits {
		low := rune(1)<<bits - 1
		switch {
		case lo>>bits == hi>>bits:
		case lo&low != 0:
			return appendEncoded(appendEncoded(forms, lo, lo|low), lo|low+1, hi)
		case hi&low != low:
			return appendEncoded(appendEncoded(forms, lo, hi&^low-1), hi&^low, hi)
		}
	}
	form := ""
	for i := range first {
		form += flexBytes(span(rune(first[i]), rune(last[i])))
	}
	return append(forms, form)
}

// flexBytes writes a set of numbers below 256 as one operand.
func flexBytes(set codeSet) string {
	if len(set) == 1 && set[0].Lo == set[0].Hi {
		if set[0].Lo == ' ' {
			return `" "`
		}
		return flexByte(set[0].Lo, `\"[]{}()<>|*+?./^$%`)
	}
	return "[" + flexMembers(set) + "]"
}

func flexMembers(set codeSet) string {
	const special = `\[]^-:`
	var members strings.Builder
	for _, r := range set {
		members.WriteString(flexByte(r.Lo, special))
		if r.Hi > r.Lo+1 {
			members.WriteByte('-')
		}
		if r.Hi > r.Lo {
			members.WriteString(flexByte(r.Hi, special))
		}
	}
	return members.String()
}

func flexByte(b rune, special string) string {
	switch i := strings.IndexRune(escapedCharacters, b); {
	case i >= 0:
		return `\` + escapeLetters[i:i+1]
	case b < ' ' || b > '~':
		return fmt.Sprintf(`\x%02X`, b)
	case strings.ContainsRune(special, b):
		return `\` + string(b)
	}
	return string(b)
}
