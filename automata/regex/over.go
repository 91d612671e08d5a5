package regex

import (
	"slices"
	"unicode"

	"falisp/automata/alphabet"
)

// Over returns r for a declared alphabet: a negated class such as [^a] keeps only
// the symbols of that alphabet. It also returns the classes of r that have other
// symbols, in order of first mention.
func (r *Regex) Over(declared []alphabet.Class) (over *Regex, foreign []alphabet.Class) {
	replacements := map[alphabet.Class]*Regex{}
	over = r.replaceSymbols(func(symbol *Regex) *Regex {
		if replacements[symbol.class] == nil {
			inside, whole := partsWithin(symbol.class, declared)
			replacements[symbol.class] = symbol
			if isNegated(symbol.class) {
				replacements[symbol.class] = Union(inside...)
			} else if !whole {
				foreign = append(foreign, symbol.class)
			}
		}
		return replacements[symbol.class]
	})
	return over, foreign
}

func isNegated(c alphabet.Class) bool {
	ranges := c.Ranges()
	return len(ranges) > 0 && ranges[len(ranges)-1].Hi == unicode.MaxRune
}

// partsWithin returns the parts of c that some classes hold, and whether that is all of c.
func partsWithin(c alphabet.Class, classes []alphabet.Class) (inside []*Regex, whole bool) {
	partition := alphabet.Split(append(slices.Clone(classes), c))
	held, parts := slices.Concat(partition.Parts()[:len(classes)]...), partition.Parts()[len(classes)]
	for _, atom := range parts {
		if slices.Contains(held, atom) {
			inside = append(inside, Symbol(partition.Atoms()[atom]))
		}
	}
	return inside, len(inside) == len(parts)
}
