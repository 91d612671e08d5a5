package automata

import (
	"context"
	"iter"
	"slices"
)

// StatesDropped lists the states of Machine that are of no use: no word leads
// to an unreachable one, and none leads from a dead one to acceptance.
type StatesDropped struct {
	Machine           *Machine
	Unreachable, Dead []State
}

func (StatesDropped) size() int { return 0 }

// Trim returns m without its unreachable and dead states. If m accepts no
// word, one start state is left.
func Trim(ctx context.Context, m *Machine, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine { return j.trim(m) })
}

func (j *job) trim(m *Machine) *Machine {
	reachable, alive := j.reachable(m), j.alive(m)
	if !slices.Contains(reachable, false) && !slices.Contains(alive, false) {
		return m
	}
	kept := make([]State, 0, m.NumStates())
	for s := range m.States() {
		if reachable[s] && alive[s] {
			kept = append(kept, s)
		}
	}
	record(j, func() StatesDropped {
		step := StatesDropped{Machine: m}
		for s := range m.States() {
			if !reachable[s] {
				step.Unreachable = append(step.Unreachable, s)
			} else if !alive[s] && (len(kept) > 0 || s != m.starts[0]) {
				step.Dead = append(step.Dead, s)
			}
		}
		return step
	})
	if len(kept) == 0 {
		out := m.withoutRows()
		out.starts = []State{0}
		out.names = m.names.pick(m.starts[:1])
		out.origin = m.origin.pick(m.starts[:1])
		out.endRow(rejecting)
		return out
	}
	return j.restrict(m, kept)
}

// reachable tells for each state whether some word leads to it.
func (j *job) reachable(m *Machine) []bool {
	// Where each state is found from an earlier one, as in a subset DFA, one sweep does.
	reachable := make([]bool, m.NumStates())
	for _, s := range m.starts {
		reachable[s] = true
	}
	for s := range m.States() {
		if !reachable[s] {
			for _, s := range j.breadthFirst(m) {
				reachable[s] = true
			}
			break
		}
		for _, e := range m.Edges(s) {
			reachable[e.To] = true
		}
		j.spend(len(m.Edges(s)))
	}
	return reachable
}

// breadthFirst lists the reachable states, following each row in its order.
func (j *job) breadthFirst(m *Machine) []State {
	seen := make([]bool, m.NumStates())
	order := append(make([]State, 0, m.NumStates()), m.starts...)
	for _, s := range order {
		seen[s] = true
	}
	for i := 0; i < len(order); i++ {
		row := m.Edges(order[i])
		for _, e := range row {
			if !seen[e.To] {
				seen[e.To], order = true, append(order, e.To)
			}
		}
		j.spend(len(row))
	}
	return order
}

// alive tells for each state whether some word leads from it to acceptance.
func (j *job) alive(m *Machine) []bool {
	// Most machines settle in a few sweeps, which are far cheaper than turning
	// the edges round.
	const maxSweeps = 6
	alive := make([]bool, m.NumStates())
	pending := make([]State, 0, m.NumStates())
	for s := State(m.NumStates() - 1); s >= 0; s-- {
		if alive[s] = m.IsAccepting(s); !alive[s] {
			pending = append(pending, s)
		}
	}
	for range maxSweeps {
		before := len(pending)
		pending = slices.DeleteFunc(pending, func(s State) bool {
			j.spend(len(m.Edges(s)))
			alive[s] = slices.ContainsFunc(m.Edges(s), func(e Edge) bool { return alive[e.To] })
			return alive[s]
		})
		if len(pending) == before || len(pending) == 0 {
			return alive
		}
	}
	back := j.transpose(m)
	back.starts = m.Accepting()
	for _, s := range j.breadthFirst(back) {
		alive[s] = true
	}
	return alive
}

// transpose returns m with every edge turned round, and nothing else changed.
func (j *job) transpose(m *Machine) *Machine { return j.transposeRows(m, m.States()) }

// transposeRows is transpose for just the edges out of some states.
func (j *job) transposeRows(m *Machine, rows iter.Seq[State]) *Machine {
	first := make([]int32, m.NumStates()+2)
	for s := range rows {
		for _, e := range m.Edges(s) {
			first[e.To+2]++
		}
		j.spend(len(m.Edges(s)))
	}
	accumulate(first)
	edges := make([]Edge, first[len(first)-1])
	for s := range rows {
		for _, e := range m.Edges(s) {
			edges[first[e.To+1]] = Edge{e.Label, s}
			first[e.To+1]++
		}
		j.spend(len(m.Edges(s)))
	}
	back := m.derive()
	back.first, back.edges = first[:m.NumStates()+1], edges
	back.kinds, back.origin = nil, nil
	return back
}

// restrict returns the part of m that has just the states kept, in that order.
func (j *job) restrict(m *Machine, kept []State) *Machine {
	renamed := slices.Repeat([]State{noState}, m.NumStates())
	for i, s := range kept {
		renamed[s] = State(i)
	}
	return j.project(m, kept, renamed)
}

// project returns the machine whose state i has the name and the row of m's
// kept[i], with each target renamed. Moves to what becomes noState are dropped.
func (j *job) project(m *Machine, kept, renamed []State) *Machine {
	moves := 0
	for _, s := range kept {
		moves += len(m.Edges(s))
	}
	out := m.withoutRows()
	out.starts = nil
	out.names = m.names.pick(kept)
	out.origin = m.origin.pick(kept)
	out.first = make([]int32, 1, len(kept)+1)
	out.edges = make([]Edge, 0, moves)
	out.ranks = make([]rank, 0, len(kept))
	for _, s := range kept {
		for _, e := range m.Edges(s) {
			if to := renamed[e.To]; to != noState {
				out.edges = append(out.edges, Edge{e.Label, to})
			}
		}
		out.endRow(m.ranks[s])
		j.spend(len(m.Edges(s)))
	}
	for _, s := range m.starts {
		if renamed[s] != noState {
			out.starts = append(out.starts, renamed[s])
		}
	}
	slices.Sort(out.starts)
	return out
}
