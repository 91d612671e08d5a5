package stdlib

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"falisp/lisp"
)

// Lists declares the functions on lists.
func Lists() []lisp.Builtin {
	return []lisp.Builtin{
		Declare("cons", "X LIST", "The list with X in front.", "(cons 'a '(b c))",
			func(c lisp.Call) lisp.Value { return &lisp.Pair{Car: c.Args[0], Cdr: c.Args[1]} }),
		accessor("car", "The first item of a list, or nil."),
		accessor("cdr", "A list without its first item."),
		accessor("cadr", "The second item."),
		accessor("cddr", "A list without its first two items."),
		accessor("caddr", "The third item."),
		accessor("caar", "The first item of the first item."),
		accessor("cdar", "The first item, without its own first."),
		accessor("cadar", "The second item of the first item."),
		Declare("list", "X...", "The list of its arguments.", "(list 1 'a \"b\")",
			func(c lisp.Call) lisp.Value { return lisp.List(c.Args...) }),
		Declare("append", "LIST...", "The lists, joined.", "(append '(a b) '(c))", appendLists),
		Declare("length", "LIST", "The number of items in a list, or of characters in a string.",
			"(length '(a b c))",
			length),
		Declare("reverse", "LIST", "The list, backwards. For an automaton, see reversal.",
			"(reverse '(a b c))",
			func(c lisp.Call) (reversed lisp.Value) {
				c.Arg(0).Each(func(v lisp.Value) { reversed = &lisp.Pair{Car: v, Cdr: reversed} })
				return reversed
			}),
		Declare("sort", "LIST [LESS]",
			"The list in order. Equal items keep their places.\n"+
				"Without LESS, numbers come first, then names and strings, then lists.",
			"(sort '(3 1 2) >)",
			sortList),
		Declare("null", "X", "Whether X is nil.", "(null '())", isNil),
		Declare("atom", "X", "Whether X is anything but a pair.", "(atom 'a)", func(c lisp.Call) lisp.Value {
			_, isPair := c.Args[0].(*lisp.Pair)
			return lisp.Bool(!isPair)
		}),
	}
}

func isNil(c lisp.Call) lisp.Value { return lisp.Bool(c.Args[0] == nil) }

// accessor declares car, cdr, or a chain of them, which its name spells.
func accessor(name, help string) lisp.Builtin {
	return Declare(name, "LIST", help, "("+name+" '((a b) c d))", func(c lisp.Call) lisp.Value {
		v := c.Args[0]
		for i := len(name) - 2; i > 0 && v != nil; i-- {
			pair, ok := v.(*lisp.Pair)
			if !ok {
				c.Arg(0).Part(v).Reject("a list")
			}
			v = pair.Cdr
			if name[i] == 'a' {
				v = pair.Car
			}
		}
		return v
	})
}

func appendLists(c lisp.Call) lisp.Value {
	if len(c.Args) == 0 {
		return nil
	}
	var list lisp.ListBuilder
	last := len(c.Args) - 1
	for i := range last {
		c.Arg(i).Each(list.Add)
	}
	return list.Onto(c.Args[last])
}

func length(c lisp.Call) lisp.Value {
	if text, ok := c.Args[0].(lisp.String); ok {
		return lisp.Int(utf8.RuneCountInString(string(text)))
	}
	var n lisp.Int
	c.Arg(0).Each(func(lisp.Value) { n++ })
	return n
}

func sortList(c lisp.Call) lisp.Value {
	items := c.Arg(0).Items()
	order := func(a, b lisp.Value) int { return compare(c, a, b, 0) }
	if c.Arg(1).Given {
		less := c.Arg(1).Function()
		// A stable sort asks only whether one item goes before another.
		order = func(a, b lisp.Value) int {
			c.Poll()
			if c.Apply(less, a, b) != nil {
				return -1
			}
			return 0
		}
	}
	slices.SortStableFunc(items, order)
	return lisp.List(items...)
}

// compare is the order that sort uses when it is given none.
func compare(c lisp.Call, a, b lisp.Value, depth int) int {
	const number, text, list = 0, 1, 2
	rank := func(v lisp.Value) int {
		switch v.(type) {
		case lisp.Int, lisp.Big, lisp.Float:
			return number
		case lisp.String, lisp.Symbol, lisp.Keyword:
			return text
		case nil, *lisp.Pair:
			if depth < lisp.MaxNesting {
				return list
			}
		}
		c.Fail("there is no natural order for " + lisp.Describe(v) + "; give a function that compares")
		return 0
	}
	for {
		c.Poll()
		switch kind := rank(a); {
		case kind != rank(b):
			return cmp.Compare(kind, rank(b))
		case kind == number:
			return compareNumbers(a, b)
		case kind == text:
			return strings.Compare(PlainText(c, a), PlainText(c, b))
		case a == nil && b == nil:
			return 0
		case a == nil:
			return -1
		case b == nil:
			return 1
		}
		x, y := a.(*lisp.Pair), b.(*lisp.Pair)
		if order := compare(c, x.Car, y.Car, depth+1); order != 0 {
			return order
		}
		a, b = x.Cdr, y.Cdr
	}
}
