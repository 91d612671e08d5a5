package intern

import (
	"slices"

	"falisp/automata/internal/flat"
)

// Lists numbers lists of states, and keeps them. The zero Lists is empty.
type Lists[S ~int32] struct {
	table Table[S]
	lists flat.Lists[S]
}

// Number returns the number of a list, which is Count if the list is new.
func (l *Lists[S]) Number(list []S) S {
	hash := uint64(len(list))
	for _, s := range list {
		hash = hash*Multiplier + uint64(s)
	}
	id, isNew := l.table.Intern(Mix(hash), func(id S) bool { return slices.Equal(l.lists.At(id), list) })
	if isNew {
		l.lists.Add(list)
	}
	return id
}

// At returns the list that has a number.
func (l *Lists[S]) At(id S) []S { return l.lists.At(id) }

// Count returns the number of different lists.
func (l *Lists[S]) Count() int { return l.table.Count() }

// Bytes returns the memory that the lists and their table hold.
func (l *Lists[S]) Bytes() int { return l.table.Bytes() + l.lists.Bytes() }

// Clear forgets all lists, but keeps their memory for the next ones.
func (l *Lists[S]) Clear() {
	clear(l.table.slots)
	l.table.count = 0
	l.lists.States = l.lists.States[:0]
	l.lists.Ends = l.lists.Ends[:0]
}
