package alphabet

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// AnyChar returns the class of all characters.
func AnyChar() Class { return Chars(Range{0, unicode.MaxRune}) }

// IsNegated reports whether c reaches the last code point, as [^a] does. Such a
// class is meant as "all characters but these".
func (c Class) IsNegated() bool {
	last, _ := utf8.DecodeLastRuneInString(c.bounds)
	return last == unicode.MaxRune
}

// Without returns the symbols of c that other lacks. That may be the zero Class.
func (c Class) Without(other Class) Class {
	switch {
	case c == other:
		return Class{}
	case c.IsName() || other.IsName():
		return c
	}
	excluded := Chars(slices.Concat(gaps(c.Ranges()), other.Ranges())...)
	return Chars(gaps(excluded.Ranges())...)
}
