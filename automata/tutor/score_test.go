package tutor

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"falisp/automata"
	"falisp/automata/alphabet"
)

func scoreOf(answer, key *automata.Machine) Score {
	return repairMust(ScoreAnswer(context.Background(), answer, key, automata.Options{}))
}

func TestEverythingAndNothingEarnNothing(t *testing.T) {
	trivial := []*automata.Machine{
		repairMachine("p a p, p b p", "p"),
		repairMachine("p a p, p b p", ""),
		repairMachine("p a p, p b q, q a p, q b q", "p q"), // one edit from a key
		repairMachine("p a p, p b q, q a p, q b q", ""),
		repairRegex("[ab]*|x"),
		repairRegex("[a-z]*"),
	}
	for _, key := range []string{
		"[ab]*b", "abb", "a*", "a{40}b", "(ab)*", "[ab]+", "[ab]*ab[ab]*", "([ab][ab])*",
		"[ab]{0,29}|[ab]{31,}", "[ab]?",
	} {
		for _, answer := range trivial {
			if key == "a*" && answer == trivial[4] { // with x, it does not accept all
				continue
			}
			if s := scoreOf(answer, repairRegex(key)); s.Value != 0 || !s.Trivial {
				t.Errorf("against %s, %+v for\n%v", key, s, answer)
			}
		}
	}
}

func TestAlmostEverythingAndAlmostNothingEarnLittle(t *testing.T) {
	for _, key := range []string{"[ab]*abb", "(ab)*", "[ab]*aba[ab]*", "a{9}b*", "a{40}b", "(b*ab*ab*a)*b*"} {
		for _, answer := range []string{"[ab]+", "a{0}", "b", "[ab]{2,}", "[ab]+|x"} {
			if s := scoreOf(repairRegex(answer), repairRegex(key)); s.ByWords > 0.2 || s.Value > 0.25 {
				t.Errorf("%s against %s: %+v", answer, key, s)
			}
		}
	}
}

func TestScoresWorkedByHand(t *testing.T) {
	// The key has 2 states and 4 moves, and one move is wrong: 0.9 × (5/6)².
	s := scoreOf(repairMachine("p a p, p b q, q a q, q b q", "q"), repairRegex("[ab]*b"))
	if s.Value != 0.625 || s.Edits != 1 {
		t.Errorf("one wrong move: %+v", s)
	}
	// The key rejects words of all 13 lengths, and only the empty word is wrong: 0.9 × 12/13.
	s = scoreOf(repairRegex("([ab]*b)?"), repairRegex("[ab]*b"))
	if s.Value != 0.831 {
		t.Errorf("one wrong word: %+v", s)
	}
	// Of the 26 words that the key accepts, one is missed. A class counts by its symbols.
	s = scoreOf(repairRegex("[a-y]"), repairRegex("[a-z]"))
	if math.Abs(s.ByWords-25.0/26) > 1e-12 {
		t.Errorf("a class: %+v", s)
	}
	// The only wrong words are longer than any that are counted.
	s = scoreOf(repairRegex("b+|a{30}"), repairRegex("b+a{0}"))
	if s.Value != 0.9 {
		t.Errorf("a long wrong word: %+v", s)
	}
}

// scoreByListing is the manual's formula, on a list of the words up to length 12.
func scoreByListing(answer, key *automata.Machine) float64 {
	var sums, lengths [2]float64
	words := []alphabet.Word{nil}
	for range 13 {
		var all, wrong [2]float64
		var longer []alphabet.Word
		for _, word := range words {
			side := 0
			if key.Accepts(word) {
				side = 1
			}
			all[side]++
			if answer.Accepts(word) != (side == 1) {
				wrong[side]++
			}
			longer = append(longer, append(alphabet.Word{"a"}, word...), append(alphabet.Word{"b"}, word...))
		}
		smaller := min(all[0], all[1])
		if smaller == 0 {
			smaller = all[0] + all[1]
		}
		for side := range all {
			if all[side] > 0 {
				sums[side] += min(wrong[side]/smaller, 1)
				lengths[side]++
			}
		}
		words = longer
	}
	return max(1-sums[0]/max(lengths[0], 1)-sums[1]/max(lengths[1], 1), 0)
}

func TestScoreFollowsItsFormula(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pick := repairPicker(t)
		toy := repairRandomToy(4, pick)
		key := toy.machine()
		for range 1 + pick(3) {
			toy.next[pick(4)][pick(2)] = pick(4)
		}
		answer := toy.machine()
		s := scoreOf(answer, key)
		if isRight := repairIsRight(answer, nil, key); isRight != (s.Value == 1) || s.Value < 0 {
			t.Fatalf("the answer is right: %v, but %+v", isRight, s)
		}
		if want := scoreByListing(answer, key); math.Abs(s.ByWords-want) > 1e-9 {
			t.Fatalf("%+v, want %v by words, for\n%v\nagainst\n%v", s, want, answer, key)
		}
	})
}
