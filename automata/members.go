package automata

import (
	"sync"

	"falisp/automata/internal/flat"
)

// An origin tells which states of the previous stage each state of a machine
// stands for. It works them out on demand, because few callers ask. The answer
// has one list for each machine of that stage: two for a product.
type origin func(State) []memberList

// A memberList is some states of a machine, with all that it takes to name them.
type memberList struct {
	names  names
	states []State
}

// Members returns the names of the states of the previous stage that s stands
// for. In a machine with no previous stage, a state stands for itself.
//
// Trim and the edits are not stages: they keep the members, and a state that they
// add has none. After Complete, Complement or RemoveEpsilon, a state stands for itself.
func (m *Machine) Members(s State) []string {
	if m.origin == nil {
		return []string{m.Name(s)}
	}
	members := []string{}
	for _, list := range m.origin(s) {
		members = append(members, list.names.ofAll(list.states)...)
	}
	return members
}

// ViewMembers is Members in the ViewOrder of the previous stage.
func (m *Machine) ViewMembers(s State) []string {
	if m.origin == nil {
		return m.Members(s)
	}
	members := []string{}
	for _, list := range m.origin(s) {
		members = append(members, list.names.ofAll(list.names.inViewOrder(list.states))...)
	}
	return members
}

// originIn returns the origin whose members are states of one machine.
func originIn(previous names, members func(State) []State) origin {
	return func(s State) []memberList { return []memberList{{previous, members(s)}} }
}

// originOfGroups returns the origin of count states, each of which is a group
// of the previous stage. groups gives the group of each state of that stage.
func originOfGroups(previous names, groups []State, count int) origin {
	lists := sync.OnceValue(func() *stateLists { return flat.ListGroups(groups, count) })
	return originIn(previous, func(group State) []State { return lists().At(group) })
}

// pick returns the origin under which state i stands for what states[i] does now.
func (o origin) pick(states []State) origin {
	if o == nil {
		return nil
	}
	return func(s State) []memberList { return o(states[s]) }
}

// extended returns o for a machine that has gained states after its first count.
func (o origin) extended(count int) origin {
	if o == nil {
		return nil
	}
	return func(s State) []memberList {
		if int(s) >= count {
			return nil
		}
		return o(s)
	}
}
