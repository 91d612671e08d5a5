// Package stdlib is the general library of the Lisp: lists, numbers, strings and
// hash tables. It knows nothing of automata.
package stdlib

import (
	"crypto/sha256"
	"math/rand/v2"

	"falisp/lisp"
)

// A Library is what the general built-ins remember between calls.
type Library struct {
	properties map[property]lisp.Value
	counters   map[lisp.Symbol]int // for gensymb
	gensyms    int
	random     *rand.Rand
}

// Reset forgets all that programs have stored or counted. A new Library needs it.
func (l *Library) Reset() {
	l.properties = map[property]lisp.Value{}
	l.counters = map[lisp.Symbol]int{}
	l.random = rand.New(rand.NewPCG(1990, 1990))
}

// Random returns the source of the numbers that random gives.
func (l *Library) Random() *rand.Rand { return l.random }

// Seeded returns the random numbers that a seed, an integer or a text, stands for.
// Only its spelling counts, so 42 and "42" are the same seed.
func Seeded(c lisp.Call, seed lisp.Arg) *rand.Rand {
	switch seed.Value.(type) {
	case lisp.Int, lisp.Big, lisp.String, lisp.Symbol:
	default:
		seed.Reject("an integer or a string")
	}
	return rand.New(rand.NewChaCha8(sha256.Sum256([]byte(PlainText(c, seed.Value)))))
}

// Declare returns a built-in's one declaration. See lisp.Doc for params.
func Declare(name, params, help, example string, run func(lisp.Call) lisp.Value) lisp.Builtin {
	return lisp.Builtin{Doc: lisp.Doc{Name: name, Params: params, Help: help, Example: example}, Run: run}
}
