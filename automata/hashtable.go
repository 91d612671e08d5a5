package automata

// mix scrambles x so that every bit of it affects every bit of the result.
func mix(x uint64) uint64 {
	x = (x ^ x>>32) * 0x9E3779B97F4A7C15
	x = (x ^ x>>29) * 0xBF58476D1CE4E5B9
	return x ^ x>>32
}

// An idTable numbers things that are kept elsewhere, from 0 in order of
// arrival. It is open-addressed, and holds no pointer for the collector to trace.
type idTable struct {
	slots []idSlot // a power of two long, and at most half full
	count int
}

type idSlot struct {
	hash uint32
	next State // the id plus one, or 0 in a free slot
}

// intern returns the id of the thing that has this hash and satisfies same. If
// there is none, it returns a new id, and the caller must keep the thing.
func (t *idTable) intern(hash uint64, same func(State) bool) (id State, isNew bool) {
	if 2*t.count >= len(t.slots) {
		t.grow()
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

func (t *idTable) grow() {
	old := t.slots
	t.slots = make([]idSlot, max(2*len(old), 16))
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
