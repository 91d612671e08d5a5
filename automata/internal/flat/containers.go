package flat

import "slices"

// Push is append, but doubles long slices too, which halves the copying and
// the garbage of a construction that grows to millions of states.
func Push[T any](s []T, items ...T) []T {
	if len(s)+len(items) > cap(s) {
		s = append(make([]T, 0, 2*len(s)+len(items)+8), s...)
	}
	if len(items) == 1 { // and so no call to copy
		return append(s, items[0])
	}
	return append(s, items...)
}

// Extend returns s with count more items, for the caller to set. It grows as Push does.
func Extend[T any](s []T, count int) []T {
	if len(s)+count > cap(s) {
		s = append(make([]T, 0, 2*len(s)+count+8), s...)
	}
	return s[:len(s)+count]
}

// Accumulate turns counts into running totals.
func Accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// A Set is a set of states that empties in constant time.
type Set[S ~int32] struct {
	List  []S      // the members, in the order in which they came
	stamp []uint32 // s is a member if stamp[s] == epoch
	epoch uint32
}

// NewSet returns an empty set for the states below count.
func NewSet[S ~int32](count int) *Set[S] { return &Set[S]{stamp: make([]uint32, count), epoch: 1} }

// Has reports whether s is a member.
func (set *Set[S]) Has(s S) bool { return set.stamp[s] == set.epoch }

// Add makes s a member.
func (set *Set[S]) Add(s S) {
	if set.stamp[s] != set.epoch {
		set.stamp[s] = set.epoch
		set.List = append(set.List, s)
	}
}

// Reset makes the set hold just states.
func (set *Set[S]) Reset(states ...S) {
	set.epoch++
	if set.epoch == 0 { // it has wrapped round, so old stamps would count again
		clear(set.stamp)
		set.epoch = 1
	}
	set.List = set.List[:0]
	for _, s := range states {
		set.Add(s)
	}
}

// AppendDistinct appends states to a list, without their repeats. It uses the set as
// scratch, which must then be Reset. It has no branch to mispredict.
func (set *Set[S]) AppendDistinct(list, states []S) []S {
	set.Reset()
	end := len(list)
	list = Extend(list, len(states))
	stamp, epoch := set.stamp, set.epoch
	for _, s := range states {
		list[end] = s
		if stamp[s] != epoch {
			end++
		}
		stamp[s] = epoch
	}
	return list[:end]
}

// Sorted returns a sorted copy of the members.
func (set *Set[S]) Sorted() []S { return slices.Sorted(slices.Values(set.List)) }

// Lists holds lists of states end to end. The zero Lists has none.
type Lists[S ~int32] struct {
	States []S
	Ends   []int32 // list i is States[Ends[i]:Ends[i+1]]
}

// At returns a list.
func (l *Lists[S]) At(i S) []S { return l.States[l.Ends[i]:l.Ends[i+1]] }

// Add appends a copy of a list.
func (l *Lists[S]) Add(list []S) {
	if len(l.Ends) == 0 {
		l.Ends = append(l.Ends, 0)
	}
	l.States = Push(l.States, list...)
	l.Ends = Push(l.Ends, int32(len(l.States)))
}

// Bytes returns the memory that the lists hold.
func (l *Lists[S]) Bytes() int { return 4*len(l.States) + 4*len(l.Ends) }

// ListGroups lists the states of each of count groups, given the group of each state.
// It is a counting sort, so each list is in state order.
func ListGroups[S ~int32](groups []S, count int) *Lists[S] {
	// Group g is counted at g+2, so that ends[g+1] moves from its start to its end.
	ends := make([]int32, count+2)
	for _, g := range groups {
		ends[g+2]++
	}
	Accumulate(ends)
	states := make([]S, len(groups))
	for s, g := range groups {
		states[ends[g+1]] = S(s)
		ends[g+1]++
	}
	return &Lists[S]{states, ends[:count+1]}
}
