package automata

import "math/bits"

// mix scrambles x so that every bit of it affects every bit of the result.
func mix(x uint64) uint64 {
	x = (x ^ x>>32) * 0x9E3779B97F4A7C15
	x = (x ^ x>>29) * 0xBF58476D1CE4E5B9
	return x ^ x>>32
}

// An idTable numbers things that are kept elsewhere, from 0 in order of
// arrival. It is open-addressed, and holds no pointer for the collector to trace.
type idTable struct {
	slots  []idSlot // a power of two long, and at most half full
	count  int
	warmth uint32 // only so that warm's loads are not optimised away
}

type idSlot struct {
	hash uint32
	next State // the id plus one, or 0 in a free slot
}

// intern returns the id of the thing that has this hash and satisfies same. If
// there is none, it returns a new id, and the caller must keep the thing.
func (t *idTable) intern(hash uint64, same func(State) bool) (id State, isNew bool) {
	if 2*t.count >= len(t.slots) {
		t.reserve(t.count + 1)
	}
	mask := uint32(len(t.slots) - 1)
	for i := uint32(hash) & mask; ; i = (i + 1) & mask {
		switch slot := &t.slots[i]; {
		case slot.next == 0:
			t.count++
			*slot = idSlot{uint32(hash), State(t.count)}
			return slot.next - 1, true
		case slot.hash == uint32(hash) && same(slot.next-1):
			return slot.next - 1, false
		}
	}
}

// lookAhead is how many states are worked on before their slots are wanted.
const lookAhead = 32

// warm brings the slots of some hashes into the cache. The loads do not depend on
// each other, so they overlap, as those of one intern after another would not.
func (t *idTable) warm(hashes []uint64) {
	mask := uint32(len(t.slots) - 1)
	for _, hash := range hashes {
		t.warmth += t.slots[uint32(hash)&mask].hash
	}
}

// reserve makes room for a number of things. A small table grows fourfold,
// because moving its slots costs more than the room does.
func (t *idTable) reserve(count int) {
	const small = 1 << 20
	old, size := t.slots, 1<<bits.Len(uint(2*count))
	if size <= small && old != nil {
		size *= 2
	}
	t.slots = make([]idSlot, max(size, 16))
	mask := uint32(len(t.slots) - 1)
	for _, slot := range old {
		if slot.next != 0 {
			i := slot.hash & mask
			for t.slots[i].next != 0 {
				i = (i + 1) & mask
			}
			t.slots[i] = slot
		}
	}
}

func (t *idTable) bytes() int { return 8 * len(t.slots) }
