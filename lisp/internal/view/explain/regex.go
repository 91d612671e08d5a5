package explain

import (
	"cmp"

	"falisp/automata/regex"
)

// regexText writes a regex in a style, or in Paper syntax if that style cannot.
func regexText(r *regex.Regex, style regex.Style) string {
	const maxShownSize = 600
	if r.Size() > maxShownSize {
		return "(a regex of " + Count(r.Size(), "node") + ")"
	}
	style.Syntax = cmp.Or(style.Syntax, regex.Paper)
	written, err := r.Write(style)
	if err != nil {
		written = r.String()
	}
	return visible(written)
}

func unionSign(style regex.Style) string {
	switch {
	case style.Cup:
		return "∪"
	case style.Syntax == regex.Textbook:
		return "+"
	}
	return "|"
}

// operatorSign writes a node of a regex that is not a symbol.
func operatorSign(op regex.Op, style regex.Style) string {
	if op == regex.OpPlus && style.Syntax == regex.Textbook {
		return "⁺"
	}
	return map[regex.Op]string{
		regex.OpEmptySet: "∅", regex.OpEmptyWord: "ε", regex.OpUnion: unionSign(style), regex.OpConcat: ".",
		regex.OpStar: "*", regex.OpPlus: "+", regex.OpOptional: "?",
	}[op]
}
