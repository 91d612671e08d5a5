package lisp

// A hash table keeps its entries in the order in which they were put, and finds them
// through an array of slots, by linear probing. Go's map cannot serve, as it cannot
// compare keys by Equal.

import (
	"fmt"
	"hash/maphash"
	"iter"
)

// A Table is a hash table whose keys are compared by Equal. It keeps them in
// the order in which they were first put.
type Table struct {
	slots   []slot   // a power of two of them, at most three quarters in use
	pages   [][]Pair // the entries; in pages, so that growing never copies them all
	entries int      // removed ones too
	removed int
}

// A slot leads to the entry with a number, counted from 1. An empty slot has 0.
type slot struct{ hash, number uint32 }

const pageSize = 1024

// removedKey is equal to no key that a program can have.
var removedKey Value = unbound{}

func (*Table) Type() string     { return "hash-table" }
func (t *Table) String() string { return fmt.Sprintf("hash-table of %d", t.Len()) }

// Len returns the number of keys.
func (t *Table) Len() int { return t.entries - t.removed }

// probe returns the entry that has key, or else nil and the slot for a new one.
func (t *Table) probe(in *Interp, key Value, hash uint32) (*Pair, *slot) {
	if t.slots == nil {
		t.slots = make([]slot, 8)
	}
	for i := hash; ; i++ {
		s := &t.slots[i&uint32(len(t.slots)-1)]
		if s.number == 0 {
			return nil, s
		}
		if s.hash == hash {
			entry := &t.pages[(s.number-1)/pageSize][(s.number-1)%pageSize]
			if in.Equal(entry.Car, key) {
				return entry, nil
			}
		}
	}
}

// Get returns the value under key.
func (t *Table) Get(in *Interp, key Value) (Value, bool) {
	entry, _ := t.probe(in, key, in.hash(key, 0))
	if entry == nil {
		return nil, false
	}
	return entry.Cdr, true
}

// Put sets the value under key.
func (t *Table) Put(in *Interp, key, value Value) {
	if t.entries > len(t.slots)/4*3 {
		t.grow(in)
	}
	hash := in.hash(key, 0)
	entry, free := t.probe(in, key, hash)
	if entry != nil {
		*entry = Pair{key, value}
		return
	}
	if t.entries%pageSize == 0 {
		t.pages = append(t.pages, make([]Pair, 0, min(t.entries, pageSize)))
	}
	page := &t.pages[len(t.pages)-1]
	*page = append(*page, Pair{key, value})
	t.entries++
	*free = slot{hash, uint32(t.entries)}
}

// grow doubles the slots. If it is interrupted, the table stays as it was.
func (t *Table) grow(in *Interp) {
	slots := make([]slot, 2*len(t.slots))
	mask := uint32(len(slots) - 1)
	for _, s := range t.slots {
		in.Poll()
		if s.number == 0 {
			continue
		}
		i := s.hash & mask
		for slots[i].number != 0 {
			i = (i + 1) & mask
		}
		slots[i] = s
	}
	t.slots = slots
}

// Remove forgets key. Once most entries are removed ones, it makes the table anew.
func (t *Table) Remove(in *Interp, key Value) {
	entry, _ := t.probe(in, key, in.hash(key, 0))
	if entry == nil {
		return
	}
	*entry = Pair{Car: removedKey}
	t.removed++
	if t.removed > t.Len()+8 {
		var compact Table
		for entry := range t.all() {
			in.Poll()
			compact.Put(in, entry.Car, entry.Cdr)
		}
		*t = compact
	}
}

func (t *Table) all() iter.Seq[Pair] {
	return func(yield func(Pair) bool) {
		for _, page := range t.pages {
			for _, entry := range page {
				if entry.Car != removedKey && !yield(entry) {
					return
				}
			}
		}
	}
}

// Entries returns the list of (key . value) pairs.
func (t *Table) Entries() Value {
	var list ListBuilder
	for entry := range t.all() {
		list.Add(&entry)
	}
	return list.Onto(nil)
}

var hashSeed = maphash.MakeSeed()

// hash gives the same number for values that are Equal.
func (in *Interp) hash(v Value, depth int) uint32 {
	in.descend(depth)
	combine := func(a, b uint32) uint32 { return uint32(maphash.Comparable(hashSeed, uint64(a)<<32|uint64(b))) }
	var sum uint32
	switch v := v.(type) {
	case Int: // neighbours get neighbouring slots, which the cache holds together
		return uint32(maphash.Comparable(hashSeed, v>>3))<<3 | uint32(v&7)
	case Big:
		return uint32(maphash.Bytes(hashSeed, v.Bytes()))
	case Formed:
		return in.hash(identity(v), depth)
	case *Column:
		for i := range v.Len {
			sum = combine(sum, in.hash(v.At(i), depth+1))
		}
		return sum
	case *Pair:
		var tail Value
		for cell := range Cells(v) {
			sum = combine(sum, in.hash(cell.Car, depth+1))
			tail = cell.Cdr
		}
		return combine(sum, in.hash(tail, depth+1))
	}
	return uint32(maphash.Comparable(hashSeed, v))
}
