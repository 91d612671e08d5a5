// A right-linear grammar is an NFA written another way. Its variables are the states,
// the production A → aB is a move from A to B on a, and A → ε makes A accept. A production
// with several terminals is a chain of moves. Both directions take linear time.

package automata

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"falisp/automata/alphabet"
)

// A Grammar is a right-linear grammar.
type Grammar struct {
	Start       string
	Productions []Production
}

// A Production rewrites the variable Head as Terminals and then, unless it is
// "", the variable Next.
type Production struct {
	Head      string
	Terminals []alphabet.Class
	Next      string
}

// ToGrammar returns m's grammar, whose variables are its states: A → aB for each
// move, and A → ε for each accepting state. The start's productions come first.
func ToGrammar(ctx context.Context, m *Machine, opts Options) (Grammar, error) {
	return perform(ctx, opts, func(j *job) Grammar { return j.toGrammar(m) })
}

func (j *job) toGrammar(m *Machine) Grammar {
	const bytesPerProduction = 128
	j.fitMemory(bytesPerProduction * (m.NumMoves() + m.NumStates()))
	m = m.WithOneStart()
	start := m.starts[0]
	g := Grammar{Start: m.Name(start), Productions: make([]Production, 0, m.NumMoves()+len(m.Accepting()))}
	add := func(s State) {
		j.spend(10 * len(m.Edges(s)))
		for _, e := range m.Edges(s) {
			p := Production{Head: m.Name(s), Next: m.Name(e.To)}
			if e.Label != Epsilon {
				p.Terminals = []alphabet.Class{m.labels[e.Label]}
			}
			g.Productions = append(g.Productions, p)
		}
		if m.IsAccepting(s) {
			g.Productions = append(g.Productions, Production{Head: m.Name(s)})
		}
	}
	add(start)
	for s := range m.States() {
		if s != start {
			add(s)
		}
	}
	return g
}

// FromGrammar returns an NFA for g's language. Its states are g's variables,
// and where they are needed, states inside productions and one called "end".
func FromGrammar(ctx context.Context, g Grammar, opts Options) (*Machine, error) {
	if g.Start == "" || slices.ContainsFunc(g.Productions, func(p Production) bool { return p.Head == "" }) {
		return nil, errors.New("the grammar needs a start variable, and each production a head")
	}
	return perform(ctx, opts, func(j *job) *Machine { return j.fromGrammar(g) })
}

func (j *job) fromGrammar(g Grammar) *Machine {
	var b Builder
	b.Start(b.State(g.Start))
	for _, p := range g.Productions {
		b.State(p.Head)
		if p.Next != "" {
			b.State(p.Next)
		}
		j.spend(10)
	}
	fresh := func(name string) State {
		s, _ := b.FreshState(name, "_")
		return s
	}
	end := noState
	inner := map[string]int{} // how many states are inside the productions of each head
	for _, p := range g.Productions {
		from, to := b.State(p.Head), end
		switch {
		case p.Next != "":
			to = b.State(p.Next)
		case len(p.Terminals) == 0:
			b.Accept(from)
			continue
		case end == noState:
			end = fresh("end")
			to = end
			b.Accept(end)
		}
		last := Epsilon
		for i, terminal := range p.Terminals {
			if i > 0 {
				inner[p.Head]++
				via := fresh(p.Head + "_" + strconv.Itoa(inner[p.Head]))
				b.Move(from, last, via)
				from = via
			}
			j.fit(b.NumStates(), b.bytes())
			j.spend(10)
			last = b.Label(terminal)
		}
		b.Move(from, last, to)
	}
	m, err := b.Build()
	if err != nil {
		j.fail(err)
	}
	return m
}
