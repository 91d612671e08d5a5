package lisp

import (
	"iter"
	"math/big"
)

// A Value is anything that a Lisp program handles. Go's nil is Lisp's nil: the
// empty list, and the only false value.
type Value interface {
	// Type names the value's type for people, such as "integer".
	Type() string
}

type (
	// An Int is an integer that fits 64 bits.
	Int int64
	// A Big is an integer that does not. It is never changed once made.
	Big struct{ *big.Int }
	// A Float is finite.
	Float float64
	// A String is UTF-8 text.
	String string
	// A Symbol is a name.
	Symbol string
	// A Keyword, written :name, evaluates to itself.
	Keyword string
	// A Pair is never changed once a program can see it, so no list has a cycle.
	Pair struct{ Car, Cdr Value }

	void struct{}
)

// T is the usual true value.
const T = Symbol("t")

// Void is the result of what is done only for its effect. Prompts do not show it.
var Void Value = void{}

func (Int) Type() string     { return "integer" }
func (Big) Type() string     { return "integer" }
func (Float) Type() string   { return "float" }
func (String) Type() string  { return "string" }
func (Symbol) Type() string  { return "symbol" }
func (Keyword) Type() string { return "keyword" }
func (*Pair) Type() string   { return "list" }
func (void) Type() string    { return "void" }

// TypeOf is v.Type, for nil too.
func TypeOf(v Value) string {
	if v == nil {
		return "list"
	}
	return v.Type()
}

// Bool returns t or nil.
func Bool(b bool) Value {
	if b {
		return T
	}
	return nil
}

// Integer returns n as an Int if it fits, and otherwise as a Big.
func Integer(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Big{n}
}

// List returns the list of items.
func List(items ...Value) Value { return ListOnto(items, nil) }

// ListOnto returns the list of items that goes on with tail.
func ListOnto(items []Value, tail Value) Value {
	for i := len(items) - 1; i >= 0; i-- {
		tail = &Pair{items[i], tail}
	}
	return tail
}

// ListOf returns the list of what convert makes of each item.
func ListOf[T any](items []T, convert func(T) Value) Value {
	var list ListBuilder
	for _, item := range items {
		list.Add(convert(item))
	}
	return list.Onto(nil)
}

// A ListBuilder makes a list from the front. Its zero value is ready to use.
type ListBuilder struct {
	first, last *Pair
	length      int
	block       *[blockSize]Pair
}

// The pairs of a long list are made in blocks, which are several times faster both to
// make and to collect. A short list has none, since one pair keeps its whole block alive.
const blockSize, shortList = 255, 4 * 255

// Add puts v at the end.
func (b *ListBuilder) Add(v Value) {
	var next *Pair
	if b.length < shortList {
		next = new(Pair)
	} else {
		if b.length%blockSize == 0 {
			b.block = new([blockSize]Pair)
		}
		next = &b.block[b.length%blockSize]
	}
	next.Car = v
	b.length++
	if b.first == nil {
		b.first = next
	} else {
		b.last.Cdr = next
	}
	b.last = next
}

// Onto ends the list with tail, and returns it.
func (b *ListBuilder) Onto(tail Value) Value {
	if b.first == nil {
		return tail
	}
	b.last.Cdr = tail
	return b.first
}

// Cells yields the pairs of a list, as far as there are any.
func Cells(list Value) iter.Seq[*Pair] {
	return func(yield func(*Pair) bool) {
		for p, ok := list.(*Pair); ok; p, ok = p.Cdr.(*Pair) {
			if !yield(p) {
				return
			}
		}
	}
}

// Items returns the items of v, and whether it is a list that ends in nil.
func Items(v Value) (items []Value, proper bool) {
	for p := range Cells(v) {
		items = append(items, p.Car)
		v = p.Cdr
	}
	return items, v == nil
}

// Equal reports whether a and b have the same structure and atoms.
func (in *Interp) Equal(a, b Value) bool { return in.equal(a, b, 0) }

func (in *Interp) equal(a, b Value, depth int) bool {
	for a != b {
		in.descend(depth)
		switch x := a.(type) {
		case Big:
			y, ok := b.(Big)
			return ok && x.Cmp(y.Int) == 0
		case Formed:
			y, ok := b.(Formed)
			return ok && in.equal(identity(x), identity(y), depth)
		case *Column:
			y, ok := b.(*Column)
			ok = ok && x.Len == y.Len
			for i := 0; ok && i < x.Len; i++ {
				ok = in.equal(x.At(i), y.At(i), depth+1)
			}
			return ok
		case *Pair:
			y, ok := b.(*Pair)
			if !ok || !in.equal(x.Car, y.Car, depth+1) {
				return false
			}
			a, b = x.Cdr, y.Cdr
		default:
			return false
		}
	}
	return true
}

// identity returns what Equal compares in v's place. That is its form, unless the form
// depends on settings: then v gives a fixed one by a method Identity.
func identity(v Formed) Value {
	if fixed, ok := v.(interface{ Identity() Value }); ok {
		return fixed.Identity()
	}
	return v.Form()
}
