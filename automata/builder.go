package automata

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"falisp/automata/alphabet"
)

// A Builder collects named states and moves for one machine. The zero Builder
// is ready to use. Its States and Labels mean something only to itself.
//
// The machine's states are in order of number if all their names are one prefix
// and a number, such as q0, q1, q2, and otherwise in order of first mention.
type Builder struct {
	draft
	keepOrder bool
	rankOf    map[string]rank  // by kind
	byName    map[string]State // nil while byNumber can hold every name
	byNumber  []State          // one more than the state with each number, or 0
}

// maxDenseNumber bounds the table that finds numbered states without hashing.
const maxDenseNumber = 1 << 24

// KeepOrder puts the machine's states in order of first mention, whatever
// their names.
func (b *Builder) KeepOrder() { b.keepOrder = true }

// State returns the state that has a name, adding it if it is new.
func (b *Builder) State(name string) State {
	if b.byName == nil {
		prefix, number, ok := splitNumber(name)
		if len(b.ranks) == 0 {
			b.names.prefix = strings.Clone(prefix)
		}
		if ok && prefix == b.names.prefix && number < maxDenseNumber {
			return b.numberedState(number)
		}
		b.byName = map[string]State{}
		text := []string{}
		for s := range State(len(b.ranks)) {
			text = append(text, b.names.of(s))
			b.byName[text[s]] = s
		}
		b.names = names{text: text}
	}
	s, ok := b.byName[name]
	if !ok {
		name = strings.Clone(name) // or the machine would keep a whole file alive
		s, b.names.text = b.addState(), append(b.names.text, name)
		b.byName[name] = s
	}
	return s
}

func (b *Builder) numberedState(number int) State {
	if number >= len(b.byNumber) {
		b.byNumber = push(b.byNumber, make([]State, number+1-len(b.byNumber))...)
	}
	if b.byNumber[number] == 0 {
		b.byNumber[number] = b.addState() + 1
		b.names.numbers = push(b.names.numbers, int32(number))
	}
	return b.byNumber[number] - 1
}

// NumStates returns the number of states so far.
func (b *Builder) NumStates() int { return len(b.ranks) }

// Label returns the label of a class, adding it to the alphabet if it is new.
func (b *Builder) Label(c alphabet.Class) Label { return b.label(c) }

// Move adds a move. A move that is added twice counts once.
func (b *Builder) Move(from State, label Label, to State) { b.move(from, label, to) }

// Start makes s a start state.
func (b *Builder) Start(s State) { b.starts = append(b.starts, s) }

// Accept makes s an accepting state.
func (b *Builder) Accept(s State) { b.ranks[s] = accepting }

// AcceptAs makes s accept a kind of token. Kinds take precedence in the order
// of their first use, and the states given to Accept have the first.
func (b *Builder) AcceptAs(s State, kind string) {
	if b.rankOf[kind] == rejecting {
		if b.rankOf == nil {
			b.rankOf = map[string]rank{}
		}
		b.kinds = append(b.kinds, kind)
		b.rankOf[kind] = rank(len(b.kinds))
	}
	b.ranks[s] = b.rankOf[kind]
}

// Build returns the machine, and leaves the Builder empty.
func (b *Builder) Build() (*Machine, error) {
	defer func() { *b = Builder{} }()
	switch {
	case len(b.starts) == 0:
		return nil, errors.New("the automaton has no start state")
	case slices.Contains(b.labels, alphabet.Class{}):
		return nil, errors.New("a symbol is empty, or a class holds no character")
	case slices.Contains(b.names.text, ""):
		return nil, errors.New("a state has an empty name")
	}
	if err := checkOverlap(b.labels); err != nil {
		return nil, err
	}
	if order := b.numberOrder(); order != nil && !b.keepOrder {
		b.reorder(order)
	}
	return b.finish(), nil
}

// numberOrder returns the states by number, or nil if they are not numbered.
func (b *Builder) numberOrder() []State {
	order := make([]State, 0, len(b.ranks))
	if b.byName == nil {
		for _, s := range b.byNumber {
			if s != 0 {
				order = append(order, s-1)
			}
		}
		return order
	}
	numbers, ok := b.names.sharedNumbers(len(b.ranks))
	if !ok {
		return nil
	}
	order = slices.AppendSeq(order, upTo(len(b.ranks)))
	slices.SortFunc(order, func(s, t State) int { return cmp.Compare(numbers[s], numbers[t]) })
	return order
}

// A draft is a machine whose moves may come in any order.
type draft struct {
	labels  []alphabet.Class
	labelOf map[alphabet.Class]Label
	moves   []Move
	starts  []State
	ranks   []rank
	kinds   []string
	names   names
}

func (d *draft) addState() State {
	d.ranks = push(d.ranks, rejecting)
	return State(len(d.ranks) - 1)
}

func (d *draft) label(c alphabet.Class) Label {
	label, ok := d.labelOf[c]
	if !ok {
		if d.labelOf == nil {
			d.labelOf = map[alphabet.Class]Label{}
		}
		label = Label(len(d.labels))
		d.labels, d.labelOf[c] = append(d.labels, c), label
	}
	return label
}

func (d *draft) move(from State, label Label, to State) {
	d.moves = push(d.moves, Move{from, label, to})
}

func (d *draft) bytes() int { return 20*len(d.moves) + 12*len(d.ranks) }

// reorder makes order[i] state i.
func (d *draft) reorder(order []State) {
	renamed, ranks := make([]State, len(order)), make([]rank, len(order))
	for i, s := range order {
		renamed[s], ranks[i] = State(i), d.ranks[s]
	}
	for i, move := range d.moves {
		d.moves[i] = Move{renamed[move.From], move.Label, renamed[move.To]}
	}
	for i, s := range d.starts {
		d.starts[i] = renamed[s]
	}
	d.ranks, d.names = ranks, d.names.pick(order)
}

// finish gathers the moves into rows, keeping their order.
func (d *draft) finish() *Machine {
	slices.Sort(d.starts)
	m := &Machine{labels: d.labels, starts: slices.Compact(d.starts), ranks: d.ranks, kinds: d.kinds, names: d.names}
	m.first, m.edges = make([]int32, len(d.ranks)+2), make([]Edge, len(d.moves))
	for _, move := range d.moves {
		if m.first[move.From+2]++; m.first[move.From+2] == 1 {
			m.rows = push(m.rows, move.From)
		}
	}
	accumulate(m.first)
	for _, move := range d.moves {
		m.edges[m.first[move.From+1]] = Edge{move.Label, move.To}
		m.first[move.From+1]++
	}
	m.first = m.first[:len(d.ranks)+1]
	if slices.IsSorted(m.rows) {
		m.rows = nil
	}
	m.dropRepeatedEdges()
	return m
}

// accumulate turns counts into running totals.
func accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

func (m *Machine) dropRepeatedEdges() {
	const shortRow = 32 // up to here, searching a row beats hashing it
	kept := m.edges[:0]
	for s := range m.States() {
		row, start := m.Edges(s), len(kept)
		var seen map[Edge]bool
		if len(row) > shortRow {
			seen = make(map[Edge]bool, len(row))
		}
		for _, e := range row {
			if seen == nil && slices.Contains(kept[start:], e) || seen[e] {
				continue
			}
			if kept = append(kept, e); seen != nil {
				seen[e] = true
			}
		}
		m.first[s] = int32(start)
	}
	m.edges, m.first[m.NumStates()] = kept, int32(len(kept))
}
