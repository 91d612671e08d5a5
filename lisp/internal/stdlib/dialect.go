package stdlib

import (
	"slices"
	"strconv"

	"falisp/lisp"
	"falisp/prelude"
)

// A property is one key in one atom's property list.
type property struct{ owner, key lisp.Value }

// Dialect declares the property lists and counters of the paper's Lisp.
func (l *Library) Dialect() []lisp.Builtin {
	propertyOf := func(c lisp.Call) property {
		for i := range 2 {
			if !slices.Contains([]string{"symbol", "keyword", "string"}, lisp.TypeOf(c.Args[i])) {
				lisp.As[lisp.Int](c.Arg(i), "a symbol")
			}
		}
		return property{c.Args[0], c.Args[1]}
	}
	return []lisp.Builtin{
		Declare("put", "SYMBOL PROPERTY VALUE", "Sets a property of SYMBOL, and gives VALUE.",
			"(put 'S11 'mark t) (get 'S11 'mark)",
			func(c lisp.Call) lisp.Value {
				l.properties[propertyOf(c)] = c.Args[2]
				return c.Args[2]
			}),
		Declare("get", "SYMBOL PROPERTY", "A property of SYMBOL, or nil.", "(get 'S11 'colour)",
			func(c lisp.Call) lisp.Value { return l.properties[propertyOf(c)] }),
		Declare("gensymb", "PREFIX", "The next of the symbols PREFIX1, PREFIX2 and so on.",
			"(list (gensymb 'S) (gensymb 'S))",
			func(c lisp.Call) lisp.Value {
				prefix := lisp.As[lisp.Symbol](c.Arg(0), "a symbol")
				l.counters[prefix]++
				return prefix + lisp.Symbol(strconv.Itoa(l.counters[prefix]))
			}),
		Declare("prelude-source", "NAME", "The text of a file of the prelude, such as lists, menu or generator.",
			`(car (string-split (prelude-source 'generator) "\n"))`, func(c lisp.Call) lisp.Value {
				var names []string
				for _, file := range prelude.Files() {
					names = append(names, file.Name)
				}
				return lisp.String(prelude.Files()[slices.Index(names, c.Arg(0).OneOf(names))].Text)
			}),
	}
}
