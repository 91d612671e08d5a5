package stdlib

import "falisp/lisp"

// Tables declares the functions on hash tables.
func Tables() []lisp.Builtin {
	const example = "(define h (make-hash)) (hash-put h '(q0 a) 'q1) "
	table := func(c lisp.Call) *lisp.Table { return lisp.As[*lisp.Table](c.Arg(0), "a hash table") }
	return []lisp.Builtin{
		Declare("make-hash", "", "An empty hash table. Its keys are compared with equal.", "(make-hash)",
			func(lisp.Call) lisp.Value { return new(lisp.Table) }),
		Declare("hash-put", "TABLE KEY VALUE", "Sets the value under KEY.", example+"h", func(c lisp.Call) lisp.Value {
			table(c).Put(c.Interp, c.Args[1], c.Args[2])
			return lisp.Void
		}),
		Declare("hash-get", "TABLE KEY [DEFAULT]", "The value under KEY, or else DEFAULT or nil.",
			example+"(hash-get h '(q0 a))",
			func(c lisp.Call) lisp.Value {
				if v, ok := table(c).Get(c.Interp, c.Args[1]); ok {
					return v
				}
				return c.Arg(2).Value
			}),
		Declare("hash-remove", "TABLE KEY", "Forgets KEY.",
			example+"(hash-remove h '(q0 a)) h",
			func(c lisp.Call) lisp.Value {
				table(c).Remove(c.Interp, c.Args[1])
				return lisp.Void
			}),
		Declare("hash-count", "TABLE", "The number of keys.", example+"(hash-count h)",
			func(c lisp.Call) lisp.Value { return lisp.Int(table(c).Len()) }),
		Declare("hash->list", "TABLE", "The (KEY . VALUE) pairs, in the order in which their keys were first put.",
			example+"(hash->list h)",
			func(c lisp.Call) lisp.Value { return table(c).Entries() }),
	}
}
