// Brzozowski's method reverses a machine and determinises it, twice.
//
// Take a DFA whose states are all reachable, and reverse it. No word is then accepted
// from two of its states, so different sets of them accept different words, and the
// subset construction gives a minimal DFA. The first pass makes such a DFA for the
// reversed language, and the second turns the language back.
//
// Source: Brzozowski, "Canonical regular expressions and minimal state graphs for
// definite events" (1962). Cost: the DFA in the middle may be exponentially large.

package automata

import "errors"

func (j *job) brzozowski(m *Machine) *Machine {
	if m.kinds != nil {
		j.fail(errors.New("reversing a machine loses its token kinds, so Brzozowski's method cannot minimise it"))
	}
	for range 2 {
		m = j.stage(Reversed, j.reverse(m))
		m = j.stage(Determinized, j.quiet().subset(m))
	}
	return m
}
