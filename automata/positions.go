// Number the symbols of a regex from 1; these are its positions. For each part of the regex,
// find whether it matches the empty word, and the positions that its words can start and end
// with. From those comes what can follow each position: in R S, the first of S follow the last
// of R, and in R*, the first of R follow its own last.
//
// Glushkov's NFA has a start state and a state for each position, and no empty move. The
// followpos DFA ends the regex with a marker #, and has sets of positions as its states: those
// that may be read next. A set accepts if it holds the marker.
//
// Sources: Glushkov (1961); McNaughton and Yamada (1960), in the form of the Dragon book.
// Cost: up to n² pairs that follow each other for n positions, and for the DFA up to 2^n sets.

package automata

import (
	"context"
	"slices"

	"falisp/automata/alphabet"
	"falisp/automata/internal/flat"
	"falisp/automata/regex"
)

// Glushkov returns the position automaton of r. State 0 starts, and state p is
// entered by reading r's pth symbol.
func Glushkov(ctx context.Context, r *regex.Regex, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		p := j.newPositions(r)
		whole := applyRules[positionSets](p, r)
		p.recordFollowers(len(p.labelAt) - 1)
		p.follow[0] = whole.first
		p.starts = []State{0}
		for from, followers := range p.follow {
			for _, to := range sortedSet(followers) {
				p.move(State(from), p.labelAt[to], to)
			}
			j.spend(len(followers))
		}
		for _, position := range whole.last {
			p.ranks[position] = accepting
		}
		if whole.nullable {
			p.ranks[0] = accepting
		}
		j.fitAlphabet(p.labels)
		return p.finish()
	})
}

// FollowPos returns the DFA that is made directly from r. Each state is named by
// its set of positions, which are its Members too.
func FollowPos(ctx context.Context, r *regex.Regex, opts Options) (*Machine, error) {
	return perform(ctx, opts, func(j *job) *Machine {
		p := j.newPositions(r)
		left := applyRules[positionSets](p, r)
		whole := p.join(regex.OpConcat, left, p.position(Epsilon))
		marker := State(len(p.labelAt) - 1)
		p.recordFollowers(int(marker))

		// The DFA is the subset construction on this NFA, which reads a position's
		// symbol on leaving it.
		p.starts = whole.first
		if p.starts == nil {
			p.starts = []State{0} // no position, and so the empty set
		}
		p.ranks[marker] = accepting
		for from, followers := range p.follow {
			for _, to := range followers {
				p.move(State(from), p.labelAt[from], to)
			}
			j.spend(len(followers))
		}
		j.fitAlphabet(p.labels)
		nfa := p.finish()
		dfa := j.quiet().subset(nfa)
		if whole.first == nil {
			dfa.origin = originIn(nfa.names, func(State) []State { return nil })
		} else if j.book.complete {
			dfa = j.withEmptySet(dfa)
		}
		dfa.names = j.setNames(dfa)
		j.recordRows(dfa)
		return dfa
	})
}

// positions applies the rules for nullable, firstpos, lastpos and followpos. Its
// draft has a state for each position, and a state 0.
type positions struct {
	*job
	draft
	labelAt []Label   // Epsilon for state 0 and for the end marker
	follow  [][]State // maybe with repeats
	pairs   int       // in follow
}

// positionSets are what is known of one part of a regex.
type positionSets struct {
	nullable    bool
	first, last []State // in order
}

func (j *job) newPositions(r *regex.Regex) *positions {
	p := &positions{job: j, draft: j.draftFor(r), labelAt: []Label{Epsilon}, follow: [][]State{nil}}
	p.addState()
	return p
}

// position adds the next position.
func (p *positions) position(label Label) positionSets {
	s := p.addState()
	p.labelAt, p.follow = flat.Push(p.labelAt, label), flat.Push(p.follow, nil)
	return p.annotate(regex.OpSymbol, positionSets{first: []State{s}, last: []State{s}})
}

func (p *positions) leaf(r *regex.Regex) positionSets {
	if r.Op() == regex.OpSymbol {
		return p.position(p.label(r.Class()))
	}
	return p.annotate(r.Op(), positionSets{nullable: r.Nullable()})
}

func (p *positions) join(op regex.Op, r, s positionSets) positionSets {
	if op == regex.OpUnion {
		either := positionSets{r.nullable || s.nullable, append(r.first, s.first...), append(r.last, s.last...)}
		return p.annotate(op, either)
	}
	p.addFollowers(r.last, s.first)
	both := positionSets{r.nullable && s.nullable, r.first, s.last}
	if r.nullable {
		both.first = append(r.first, s.first...)
	}
	if s.nullable {
		both.last = append(r.last, s.last...)
	}
	return p.annotate(op, both)
}

func (p *positions) wrap(op regex.Op, r positionSets) positionSets {
	if op != regex.OpOptional {
		p.addFollowers(r.last, r.first)
	}
	r.nullable = r.nullable || op != regex.OpPlus
	return p.annotate(op, r)
}

func (p *positions) addFollowers(from, followers []State) {
	const bytesPerPair = 32 // here, and as a move
	p.pairs += len(from) * len(followers)
	p.fitMemory(bytesPerPair * p.pairs)
	for _, position := range from {
		p.follow[position] = append(p.follow[position], followers...)
		p.spend(len(followers))
	}
}

func (p *positions) annotate(op regex.Op, sets positionSets) positionSets {
	p.fit(len(p.ranks), p.bytes())
	p.spend(1 + (len(sets.first)+len(sets.last))/64)
	record(p.job, func() NodeAnnotated {
		step := NodeAnnotated{Op: op, Nullable: sets.nullable}
		step.First, step.Last = positionNumbers(sets.first), positionNumbers(sets.last)
		if op == regex.OpSymbol {
			step.Class = p.classAt(sets.first[0])
		}
		return step
	})
	return sets
}

func (p *positions) classAt(position State) alphabet.Class {
	if p.labelAt[position] == Epsilon {
		return alphabet.Class{}
	}
	return p.labels[p.labelAt[position]]
}

func (p *positions) recordFollowers(count int) {
	for position := State(1); int(position) <= count; position++ {
		record(p.job, func() FollowersFound {
			return FollowersFound{int(position), p.classAt(position), positionNumbers(sortedSet(p.follow[position]))}
		})
	}
}

func sortedSet(states []State) []State { return slices.Compact(slices.Sorted(slices.Values(states))) }

func positionNumbers(states []State) []int {
	numbers := make([]int, len(states))
	for i, s := range states {
		numbers[i] = int(s)
	}
	return numbers
}

// NodeAnnotated is one node of the syntax tree. As with RuleApplied, these steps
// spell the regex in reverse Polish form.
type NodeAnnotated struct {
	Op          regex.Op
	Class       alphabet.Class // of an OpSymbol; the zero Class for the end marker
	Nullable    bool
	First, Last []int // positions; an OpSymbol has just its own
}

// FollowersFound lists the positions that can follow one.
type FollowersFound struct {
	Position  int
	Class     alphabet.Class // the zero Class for the end marker
	Followers []int
}

func (s NodeAnnotated) size() int  { return len(s.First) + len(s.Last) }
func (s FollowersFound) size() int { return len(s.Followers) }
