// Kleene's method numbers the states from 1. R(i,j,k) is a regex for the paths from state i to
// state j that pass through no state above k. For k = 0, those are the single moves, and the
// empty path if i = j. A path that may use state k too either does not, or goes to k, returns
// there any number of times, and goes on:
//
//	R(i,j,k) = R(i,j,k-1) + R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1)
//
// The answer is the union of R(start,f,n) over the accepting states f.
//
// Source: Kleene (1956), and McNaughton and Yamada (1960), in the form of Hopcroft, Motwani
// and Ullman. Cost: n³ regexes, which may grow fourfold with each k.

package automata

import (
	"fmt"
	"slices"

	"falisp/automata/regex"
)

// MaxKleeneStates is the most states that Kleene's method takes.
const MaxKleeneStates = 200

func (j *job) kleene(m *Machine) *regex.Regex {
	n := m.NumStates()
	if n > MaxKleeneStates {
		j.fail(fmt.Errorf("the kleene method makes %d³ regexes for %[1]d states, and its fixed limit is %d states; "+
			"the other methods take more", n, MaxKleeneStates))
	}
	moves := j.newArcGraph(m)
	paths := j.pathTable(0, n, func(from, to State) *regex.Regex {
		if from == to {
			return regex.SimpleUnion(regex.EmptyWord(), moves.get(from, to))
		}
		return moves.get(from, to)
	})
	for k := range m.States() {
		before, loops := paths, regex.SimpleStar(paths[k][k])
		paths = j.pathTable(int(k)+1, n, func(from, to State) *regex.Regex {
			// R(k,k) has the empty path, so at state k itself the formula is shorter.
			switch {
			case from == k && to == k:
				return loops
			case from == k:
				return regex.SimpleConcat(loops, before[k][to])
			case to == k:
				return regex.SimpleConcat(before[from][k], loops)
			case before[from][k] == regex.EmptySet() || before[k][to] == regex.EmptySet():
				return before[from][to]
			}
			return regex.SimpleUnion(before[from][to], regex.SimpleConcat(before[from][k], loops, before[k][to]))
		})
	}
	var alternatives []*regex.Regex
	for _, start := range m.starts {
		for _, accept := range m.Accepting() {
			alternatives = append(alternatives, paths[start][accept])
		}
	}
	return j.withinNesting(regex.SimpleUnion(alternatives...))
}

// pathTable fills the table for one k. The regex-size limit holds for all of it together.
func (j *job) pathTable(k, states int, entry func(from, to State) *regex.Regex) [][]*regex.Regex {
	paths, size := make([][]*regex.Regex, states), 0
	for from := range State(states) {
		paths[from] = make([]*regex.Regex, states)
		for to := range State(states) {
			r := j.withinNesting(entry(from, to))
			paths[from][to] = r
			size += labelSize(r)
			j.fitRegex(size)
			j.spend(10 + len(r.Operands()))
		}
	}
	record(j, func() PathsAllowed { return PathsAllowed{k, paths} })
	return paths
}

// PathsAllowed is the table of Kleene's method for one K. Paths[i][j] is for the paths
// from state i to state j of the Numbered machine that pass through only its first K states.
type PathsAllowed struct {
	K     int
	Paths [][]*regex.Regex
}

func (s PathsAllowed) size() int { return len(slices.Concat(s.Paths...)) }
