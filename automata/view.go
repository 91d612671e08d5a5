package automata

import (
	"cmp"
	"slices"
)

// ViewOrder returns all states in the order in which tables and sets should show
// them to people. That is the order of the rows as they were typed (see
// Builder.Row), and every operation that keeps the states' names keeps it too.
// For any other machine, it is state order.
func (m *Machine) ViewOrder() []State { return m.InViewOrder(slices.Collect(m.States())) }

// InViewOrder returns a copy of states, sorted as ViewOrder has them.
func (m *Machine) InViewOrder(states []State) []State { return m.names.inViewOrder(states) }

func (n names) inViewOrder(states []State) []State {
	sorted := slices.Clone(states)
	if n.places == nil {
		slices.Sort(sorted)
	} else {
		slices.SortFunc(sorted, func(s, t State) int { return cmp.Compare(n.places[s], n.places[t]) })
	}
	return sorted
}

// placesOf returns the place of each of count states, when those in first come
// first and the rest follow in state order. A repeat in first is ignored.
func placesOf(first []State, count int) []int32 {
	order := newStateSet(count)
	order.Reset(first...)
	for s := range State(count) {
		order.Add(s)
	}
	if slices.IsSorted(order.List) {
		return nil
	}
	places := make([]int32, count)
	for place, s := range order.List {
		places[s] = int32(place)
	}
	return places
}
