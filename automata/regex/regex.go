// Package regex parses, simplifies and prints regular expressions, in the
// syntaxes that courses and programmers use.
package regex

import (
	"cmp"
	"math"
	"slices"

	"falisp/automata/alphabet"
)

// An Op is the kind of a Regex node.
type Op uint8

// The kinds of node.
const (
	OpEmptySet  Op = iota // no word
	OpEmptyWord           // the empty word alone
	OpSymbol              // one symbol of a class
	OpUnion               // two or more operands, grouped to the left
	OpConcat              // two or more operands, grouped to the left
	OpStar
	OpPlus
	OpOptional
	OpRepeat // between Bounds copies of one operand
)

// Unbounded is the upper bound of a repetition such as a{2,}.
const Unbounded = -1

// A Regex is an immutable syntax tree. Trees may share subtrees.
type Regex struct {
	op       Op
	nullable bool
	height   int32
	size     int32
	min, max int32
	hash     uint64
	class    alphabet.Class
	operands []*Regex
}

var emptySet, emptyWord = finish(Regex{op: OpEmptySet}), finish(Regex{op: OpEmptyWord})

// EmptySet returns the regex that matches no word.
func EmptySet() *Regex { return emptySet }

// EmptyWord returns the regex that matches only the empty word.
func EmptyWord() *Regex { return emptyWord }

// Symbol returns the regex that matches any one symbol of c.
func Symbol(c alphabet.Class) *Regex {
	if c == (alphabet.Class{}) {
		return emptySet
	}
	return finish(Regex{op: OpSymbol, class: c})
}

// Literal returns the regex that matches only w.
func Literal(w alphabet.Word) *Regex {
	symbols := make([]*Regex, len(w))
	for i, s := range w {
		symbols[i] = Symbol(alphabet.Of(s))
	}
	return Concat(symbols...)
}

// Union returns the regex that matches what any operand does.
func Union(operands ...*Regex) *Regex { return chain(OpUnion, emptySet, operands) }

// Concat returns the regex that matches its operands one after another.
func Concat(operands ...*Regex) *Regex { return chain(OpConcat, emptyWord, operands) }

// Star returns r*.
func Star(r *Regex) *Regex { return finish(Regex{op: OpStar, operands: []*Regex{r}}) }

// Plus returns r+.
func Plus(r *Regex) *Regex { return finish(Regex{op: OpPlus, operands: []*Regex{r}}) }

// Optional returns r?.
func Optional(r *Regex) *Regex { return finish(Regex{op: OpOptional, operands: []*Regex{r}}) }

// Repeat returns r{least,most}; most may be Unbounded. Bounds that no count
// lies between give the empty set.
func Repeat(r *Regex, least, most int) *Regex {
	least = max(least, 0)
	if most != Unbounded && most < least {
		return emptySet
	}
	return finish(Regex{
		op: OpRepeat, operands: []*Regex{r},
		min: saturate(int64(least)), max: saturate(int64(most)),
	})
}

func chain(op Op, identity *Regex, operands []*Regex) *Regex {
	switch len(operands) {
	case 0:
		return identity
	case 1:
		return operands[0]
	}
	return finish(Regex{op: op, operands: slices.Clone(operands)})
}

func saturate(n int64) int32 { return int32(min(n, math.MaxInt32)) }

// finish fills in the fields that summarise a tree.
func finish(r Regex) *Regex {
	const prime = 0x9E3779B97F4A7C15
	r.hash = uint64(r.op) + 1
	for _, c := range r.class.First() {
		r.hash = r.hash*prime + uint64(c)
	}
	size, nullable := int64(0), 0
	for _, operand := range r.operands {
		size += int64(operand.size)
		r.height = max(r.height, operand.height+1)
		r.hash = (r.hash^r.hash>>29)*prime + operand.hash
		if operand.nullable {
			nullable++
		}
	}
	switch r.op {
	case OpEmptyWord, OpStar, OpOptional:
		r.nullable = true
	case OpUnion, OpPlus:
		r.nullable = nullable > 0
	case OpConcat:
		r.nullable = nullable == len(r.operands)
	case OpRepeat:
		r.nullable = nullable > 0 || r.min == 0
		size *= int64(max(r.min, r.max, 1))
	}
	r.size = saturate(size + 1)
	return &r
}

// Op returns the kind of r's root.
func (r *Regex) Op() Op { return r.op }

// Operands returns the root's operands. The slice is read-only.
func (r *Regex) Operands() []*Regex { return r.operands }

// Class returns what an OpSymbol matches.
func (r *Regex) Class() alphabet.Class { return r.class }

// Bounds returns the counts of an OpRepeat.
func (r *Regex) Bounds() (least, most int) { return int(r.min), int(r.max) }

// Nullable reports whether r matches the empty word.
func (r *Regex) Nullable() bool { return r.nullable }

// Size returns the number of nodes in r with repetitions written out, or
// math.MaxInt32 if that is smaller.
func (r *Regex) Size() int { return int(r.size) }

// Height returns how deeply r's operators nest.
func (r *Regex) Height() int { return int(r.height) }

// Equal reports whether r and s are the same tree.
func (r *Regex) Equal(s *Regex) bool {
	return r == s || r.hash == s.hash && r.op == s.op && r.class == s.class && r.min == s.min && r.max == s.max &&
		slices.EqualFunc(r.operands, s.operands, (*Regex).Equal)
}

// Substitute returns r with each named symbol that has a definition replaced by it.
func (r *Regex) Substitute(definitions Definitions) *Regex {
	return r.replaceSymbols(func(symbol *Regex) *Regex {
		if !symbol.class.IsName() {
			return symbol
		}
		return cmp.Or(definitions(symbol.class.First()), symbol)
	})
}

// replaceSymbols returns r with what change gives in place of each OpSymbol.
func (r *Regex) replaceSymbols(change func(symbol *Regex) *Regex) *Regex {
	done := map[*Regex]*Regex{} // shared subtrees stay shared
	var replace func(*Regex) *Regex
	replace = func(r *Regex) *Regex {
		if r.op == OpSymbol {
			return change(r)
		}
		if done[r] == nil && r.operands != nil {
			operands := make([]*Regex, len(r.operands))
			for i, operand := range r.operands {
				operands[i] = replace(operand)
			}
			done[r] = finish(Regex{op: r.op, min: r.min, max: r.max, operands: operands})
		}
		return cmp.Or(done[r], r)
	}
	return replace(r)
}
