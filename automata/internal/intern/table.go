// Package intern numbers things, such as sets or pairs of states, from 0 in order
// of arrival, and gives a thing the same number when it comes again.
//
// Its hash table uses open addressing with linear probing. It holds only hashes and
// numbers, and the caller keeps the things in whatever form is most compact. Things
// with equal hashes are compared, so a collision costs time and changes no result.
package intern

import (
	"math/bits"
	"slices"

	"falisp/automata/internal/tuning"
)

// Multiplier is an odd number whose bits look random: 2^64 over the golden ratio.
const Multiplier = 0x9E3779B97F4A7C15

// Mix scrambles x so that every bit of it affects every bit of the result.
func Mix(x uint64) uint64 {
	x = (x ^ x>>32) * Multiplier
	x = (x ^ x>>29) * 0xBF58476D1CE4E5B9
	return x ^ x>>32
}

// A Table numbers things that are kept elsewhere. The zero Table is empty.
type Table[ID ~int32] struct {
	slots    []slot // a power of two long, and at most five eighths full
	count    int
	hashMask uint32
	// prefetched sums what Prefetch loads, or the compiler would leave the loads out.
	prefetched uint32
}

type slot struct {
	hash      uint32
	idPlusOne int32 // 0 in a free slot
}

// Count returns how many things have a number.
func (t *Table[ID]) Count() int { return t.count }

// Bytes returns the memory that the table holds.
func (t *Table[ID]) Bytes() int { return 8 * len(t.slots) }

// Intern returns the number of the thing that has this hash and satisfies same. If
// there is none, it returns a new number, and the caller must keep the thing.
func (t *Table[ID]) Intern(fullHash uint64, same func(ID) bool) (id ID, isNew bool) {
	if 8*t.count >= 5*len(t.slots) {
		t.Reserve(t.count + 1)
	}
	hash := uint32(fullHash) & t.hashMask
	last := uint32(len(t.slots) - 1)
	for i := hash & last; ; i = (i + 1) & last {
		s := &t.slots[i]
		if s.idPlusOne == 0 {
			t.count++
			*s = slot{hash, int32(t.count)}
			return ID(s.idPlusOne - 1), true
		}
		if s.hash == hash && same(ID(s.idPlusOne-1)) {
			return ID(s.idPlusOne - 1), false
		}
	}
}

// Prefetch brings the slots of some hashes into the cache. The loads do not depend
// on each other, so they overlap, as those of one Intern after another would not.
func (t *Table[ID]) Prefetch(hashes []uint64) {
	last := uint32(len(t.slots) - 1)
	var sum uint32
	for _, hash := range hashes {
		sum += t.slots[uint32(hash)&last].hash
	}
	t.prefetched = sum
}

// PrefetchFor is for a loop that is about to intern hashes[i]. Now and then it prefetches the next ones.
func (t *Table[ID]) PrefetchFor(hashes []uint64, i int) {
	const count = 64
	if i%count == 0 {
		t.Prefetch(hashes[i:min(i+count, len(hashes))])
	}
}

// Reset empties the table, for up to count new things. It takes time for those alone.
func (t *Table[ID]) Reset(count int) {
	size := slotsFor(count)
	t.slots, t.count = slices.Grow(t.slots[:0], size)[:size], 0
	t.hashMask = uint32(tuning.Current.HashMask)
	clear(t.slots)
}

func slotsFor(count int) int { return max(1<<bits.Len(uint(count+count*3/5)), 16) }

// Reserve makes room for a number of things. A small table grows fourfold,
// because moving its slots costs more than the room does.
func (t *Table[ID]) Reserve(count int) {
	const smallTable = 1 << 20
	old := t.slots
	size := slotsFor(count)
	if size <= smallTable && old != nil {
		size *= 2
	}
	t.slots = make([]slot, size)
	clear(t.slots) // or a probe would fault on each new page twice: to read it, and to write it
	t.hashMask = uint32(tuning.Current.HashMask)
	last := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.idPlusOne == 0 {
			continue
		}
		i := s.hash & last
		for t.slots[i].idPlusOne != 0 {
			i = (i + 1) & last
		}
		t.slots[i] = s
	}
}
