// Package arbitrary draws random regexes, machines and words for property tests.
package arbitrary

import (
	"strconv"

	"pgregory.net/rapid"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

// Letters are the symbols of Word, DFA and NFA.
var Letters = []alphabet.Symbol{"a", "b", "c"}

// Word draws a short word of Letters.
func Word(t *rapid.T) alphabet.Word {
	return rapid.SliceOfN(rapid.SampledFrom(Letters), 0, 7).Draw(t, "word")
}

// AllWords lists the words of Letters up to a length, shortest first and then
// alphabetically.
func AllWords(length int) []alphabet.Word {
	words := []alphabet.Word{{}}
	for i := 0; len(words[i]) < length; i++ {
		for _, letter := range Letters {
			words = append(words, append(append(alphabet.Word{}, words[i]...), letter))
		}
	}
	return words
}

// Regex draws a regex with every operator, over the given classes.
func Regex(t *rapid.T, classes []alphabet.Class) *regex.Regex {
	var draw func(depth int) *regex.Regex
	draw = func(depth int) *regex.Regex {
		switch kind := rapid.IntRange(0, 19).Draw(t, "kind"); {
		case kind == 19:
			return regex.EmptySet()
		case kind == 18:
			return regex.EmptyWord()
		case depth == 0 || kind >= 15:
			return regex.Symbol(rapid.SampledFrom(classes).Draw(t, "class"))
		case kind >= 13:
			return regex.Star(draw(depth - 1))
		case kind == 12:
			return regex.Plus(draw(depth - 1))
		case kind == 11:
			return regex.Optional(draw(depth - 1))
		case kind == 10:
			least := rapid.IntRange(0, 2).Draw(t, "least")
			mosts := rapid.SampledFrom([]int{regex.Unbounded, least, least + 2})
			return regex.Repeat(draw(depth-1), least, mosts.Draw(t, "most"))
		case kind%2 == 0:
			return regex.Union(draw(depth-1), draw(depth-1))
		}
		return regex.Concat(draw(depth-1), draw(depth-1))
	}
	return draw(rapid.IntRange(0, 4).Draw(t, "depth"))
}

// LetterClasses are each of Letters, and a class that overlaps two of them.
func LetterClasses() []alphabet.Class {
	overlapping := alphabet.Chars(alphabet.Range{Lo: 'b', Hi: 'c'})
	return []alphabet.Class{alphabet.Of("a"), alphabet.Of("b"), alphabet.Of("c"), overlapping}
}

// DFA draws a partial DFA over Letters, which may have useless states.
func DFA(t *rapid.T, maxStates int) *automata.Machine {
	b, states := start(t, maxStates)
	for _, letter := range Letters[:rapid.IntRange(1, len(Letters)).Draw(t, "letters")] {
		label := b.Label(alphabet.Of(letter))
		for _, from := range states {
			if to := rapid.IntRange(0, len(states)).Draw(t, "to"); to < len(states) {
				b.Move(from, label, states[to])
			}
		}
	}
	return build(t, b)
}

// NFA draws a machine over LetterClasses, with empty moves and maybe two starts.
func NFA(t *rapid.T, maxStates int) *automata.Machine {
	b, states := start(t, maxStates)
	state := rapid.SampledFrom(states)
	b.Start(state.Draw(t, "start"))
	classes := LetterClasses()
	for range rapid.IntRange(0, 3*len(states)).Draw(t, "moves") {
		label := automata.Epsilon
		if i := rapid.IntRange(0, len(classes)).Draw(t, "label"); i < len(classes) {
			label = b.Label(classes[i])
		}
		b.Move(state.Draw(t, "from"), label, state.Draw(t, "to"))
	}
	return build(t, b)
}

func start(t *rapid.T, maxStates int) (*automata.Builder, []automata.State) {
	b := new(automata.Builder)
	states := make([]automata.State, rapid.IntRange(1, maxStates).Draw(t, "states"))
	for i := range states {
		states[i] = b.State("q" + strconv.Itoa(i))
		if rapid.Bool().Draw(t, "accepts") {
			b.Accept(states[i])
		}
	}
	b.Start(states[0])
	return b, states
}

func build(t *rapid.T, b *automata.Builder) *automata.Machine {
	m, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return m
}
