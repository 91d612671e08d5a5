package stdlib

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"falisp/lisp"
)

// Strings declares the functions on strings and symbols.
func Strings() []lisp.Builtin {
	return []lisp.Builtin{
		Declare("string", "X...", "The text that display would write for each X, joined.",
			`(string 'q 1 "!")`,
			func(c lisp.Call) lisp.Value {
				return joinTexts(c, c.Args, "")
			}),
		Declare("string-append", "STRING...", "The strings, joined.",
			`(string-append "ab" "c")`,
			func(c lisp.Call) lisp.Value {
				for i := range c.Args {
					c.Arg(i).Text()
				}
				return joinTexts(c, c.Args, "")
			}),
		Declare("string-join", "LIST [SEPARATOR]", "The text of each item, joined, with SEPARATOR between.",
			`(string-join '(0 1 1) "")`,
			func(c lisp.Call) lisp.Value {
				return joinTexts(c, c.Arg(0).Items(), c.Arg(1).TextOr(""))
			}),
		Declare("string-split", "STRING [SEPARATOR]", "The parts between each SEPARATOR, or else between spaces.",
			`(string-split "a b  c")`,
			func(c lisp.Call) lisp.Value {
				if !c.Arg(1).Given {
					return stringList(c, strings.FieldsSeq(c.Arg(0).Text()))
				}
				return stringList(c, strings.SplitSeq(c.Arg(0).Text(), c.Arg(1).Text()))
			}),
		Declare("string->list", "STRING", "The characters, each as a string.",
			`(string->list "状態")`,
			func(c lisp.Call) lisp.Value {
				return stringList(c, strings.SplitSeq(c.Arg(0).Text(), ""))
			}),
		Declare("string-length", "STRING", "The number of characters.",
			`(string-length "状態")`,
			func(c lisp.Call) lisp.Value {
				return lisp.Int(utf8.RuneCountInString(c.Arg(0).Text()))
			}),
		Declare("substring", "STRING START [END]", "The characters from START up to END, counting from 0.",
			`(substring "automaton" 0 4)`,
			substring),
		Declare("string-repeat", "STRING N", "N copies of STRING, joined.",
			`(string-repeat "ab" 3)`,
			func(c lisp.Call) lisp.Value {
				text, count := c.Arg(0).Text(), c.Arg(1).Count()
				c.Reserve(int(min(float64(len(text))*float64(count), 1<<62)))
				return lisp.String(strings.Repeat(text, count))
			}),
		Declare("string-search", "PART STRING", "Where PART first occurs in STRING, counting from 0, or nil.",
			`(string-search "ma" "automaton")`,
			func(c lisp.Call) lisp.Value {
				before, _, found := strings.Cut(c.Arg(1).Text(), c.Arg(0).Text())
				if !found {
					return nil
				}
				return lisp.Int(utf8.RuneCountInString(before))
			}),
		stringFunction("string-trim", "STRING without the spaces at its ends.", strings.TrimSpace),
		stringFunction("string-upcase", "STRING in capitals.", strings.ToUpper),
		stringFunction("string-downcase", "STRING in small letters.", strings.ToLower),
		Declare("string<", "A B", "Whether the string A sorts before B.",
			`(string< "ab" "b")`,
			func(c lisp.Call) lisp.Value {
				return lisp.Bool(c.Arg(0).Text() < c.Arg(1).Text())
			}),
		Declare("string=", "A B", "Whether two strings are the same.",
			`(string= "ab" "b")`,
			func(c lisp.Call) lisp.Value {
				return lisp.Bool(c.Arg(0).Text() == c.Arg(1).Text())
			}),
		Declare("string->symbol", "STRING", "The symbol with that name.",
			`(string->symbol "odd name")`,
			func(c lisp.Call) lisp.Value {
				return lisp.Symbol(c.Arg(0).Text())
			}),
		Declare("symbol->string", "SYMBOL", "A symbol's name.", `(symbol->string 'q0)`, func(c lisp.Call) lisp.Value {
			return lisp.String(lisp.As[lisp.Symbol](c.Arg(0), "a symbol"))
		}),
		Declare("string->number", "STRING", "The number that STRING spells, or nil.",
			`(string->number "42")`,
			func(c lisp.Call) lisp.Value {
				text := strings.TrimSpace(c.Arg(0).Text())
				for len(text) > 1 && text[0] == '0' && '0' <= text[1] && text[1] <= '9' {
					text = text[1:]
				}
				return lisp.ParseNumber(text)
			}),
		Declare("number->string", "N [RADIX]", "A number as text; an integer in any RADIX from 2 to 36.",
			`(number->string 13 2)`,
			func(c lisp.Call) lisp.Value {
				if !c.Arg(1).Given {
					return lisp.String(PlainText(c, number(c.Arg(0))))
				}
				if radix := c.Arg(1).Count(); radix < 2 || radix > 36 {
					c.Arg(1).Reject("an integer from 2 to 36")
				}
				return lisp.String(integer(c.Arg(0)).Text(c.Arg(1).Count()))
			}),
		Declare("format", "TEMPLATE X...",
			"TEMPLATE with each ~a filled as display writes an X, and each ~s as print does.\n"+
				"~% is a newline, and ~~ a tilde.",
			`(format "~a has ~s" "it" "two")`,
			fillTemplate),
	}
}

func stringFunction(name, help string, f func(string) string) lisp.Builtin {
	return Declare(name, "STRING", help,
		"("+name+` " Dfa ")`,
		func(c lisp.Call) lisp.Value { return lisp.String(f(c.Arg(0).Text())) })
}

func stringList(c lisp.Call, parts iter.Seq[string]) lisp.Value {
	var list lisp.ListBuilder
	for part := range parts {
		c.Poll()
		list.Add(lisp.String(part))
	}
	return list.Onto(nil)
}

// A textBuilder is a strings.Builder that stays within the heap limit.
type textBuilder struct {
	in   *lisp.Interp
	text strings.Builder
}

func (b *textBuilder) Write(p []byte) (int, error) {
	b.in.Reserve(b.text.Len() + len(p))
	return b.text.Write(p)
}

func (b *textBuilder) add(text string) {
	b.in.Reserve(b.text.Len() + len(text))
	b.text.WriteString(text)
}

// PlainText returns what display writes for v.
func PlainText(c lisp.Call, v lisp.Value) string {
	switch v := v.(type) {
	case lisp.String:
		return string(v)
	case lisp.Symbol:
		return string(v)
	case lisp.Int:
		return strconv.FormatInt(int64(v), 10)
	}
	b := textBuilder{in: c.Interp}
	c.Print(&b, v)
	return b.text.String()
}

func joinTexts(c lisp.Call, items []lisp.Value, separator string) lisp.Value {
	texts, size := make([]string, 0, 8), 0 // a few fit on the stack
	for i, item := range items {
		texts = append(texts, PlainText(c, item))
		size += len(texts[i]) + len(separator)
		c.Reserve(size)
	}
	return lisp.String(strings.Join(texts, separator))
}

func substring(c lisp.Call) lisp.Value {
	text := c.Arg(0).Text()
	size := utf8.RuneCountInString(text)
	start, end := c.Arg(1).Count(), c.Arg(2).CountOr(size)
	if start > end || end > size {
		c.Fail(fmt.Sprintf("the range from %d to %d is not within a string of length %d", start, end, size))
	}
	skip := func(text string, count int) string {
		for range count {
			_, width := utf8.DecodeRuneInString(text)
			text = text[width:]
		}
		return text
	}
	text = skip(text, start)
	return lisp.String(text[:len(text)-len(skip(text, end-start))])
}

func fillTemplate(c lisp.Call) lisp.Value {
	b, rest := textBuilder{in: c.Interp}, c.Args[1:]
	if c.Args[0] == nil || c.Args[0] == lisp.T {
		c.Fail("the template comes first, and the result is a string; to print it, use display")
	}
	template := c.Arg(0).Text()
	for text := template; ; {
		before, after, found := strings.Cut(text, "~")
		b.add(before)
		if !found {
			break
		}
		offset, directive := len(template)-len(after)-1, strings.ToLower(after[:min(1, len(after))])
		switch {
		case directive == "%":
			b.add("\n")
		case directive == "~":
			b.add("~")
		case directive != "a" && directive != "s":
			c.FailIn(template, offset, "wanted ~a, ~s, ~% or ~~")
		case len(rest) == 0:
			c.FailIn(template, offset, "there is no value left for this ~"+directive)
		case directive == "a":
			b.add(PlainText(c, rest[0]))
			rest = rest[1:]
		default:
			c.Print(&b, rest[0])
			rest = rest[1:]
		}
		text = after[1:]
	}
	if len(rest) > 0 {
		c.Fail("the template has no place for " + lisp.Describe(rest[0]))
	}
	return lisp.String(b.text.String())
}
