package builtins

// This file declares the operations that cut, interleave or translate words.

import (
	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/lisp"
)

func binary(name, help, example string, op binaryOperation) declaration {
	return declare(name, "A B", help, example, func(c call) lisp.Value {
		machines := c.machines()
		return c.result(try(op(c.Context(), machines[0], machines[1], c.options())).or(c))
	})
}

func closureBuiltins() []declaration {
	return []declaration{
		unary("prefixes", "An automaton for the beginnings of M's words, the whole words included.",
			`(words (prefixes "abc"))`, automata.Prefixes),
		unary("suffixes", "An automaton for the ends of M's words. It may have several start states.",
			`(words (suffixes "abc"))`, automata.Suffixes),
		unary("factors", "An automaton for the substrings of M's words. It may have several start states.",
			`(words (factors "abc"))`, automata.Factors),
		binary("right-quotient", "An automaton for the words x such that A accepts xy for some word y of B.",
			`(words (right-quotient "abc|abd" "c|bd"))`, automata.RightQuotient),
		binary("left-quotient", "An automaton for the words y such that A accepts xy for some word x of B.",
			`(words (left-quotient "abc|abd" "ab"))`, automata.LeftQuotient),
		binary("shuffle", "An NFA for every way to interleave a word of A with a word of B.",
			`(words (shuffle "ab" "c"))`, automata.Shuffle),
		ofMachine("inverse-substitute", "M PAIRS",
			"An automaton for the words whose image under a homomorphism M accepts.\n"+
				"PAIRS is a list of (SYMBOL WORD), and its symbols are the new alphabet. "+
				"substitute goes the other way.",
			`(words (inverse-substitute "(00|1)*" '((a "01") (b "10"))) :limit 3)`, inverseSubstitute),
	}
}

func inverseSubstitute(c call, m *automata.Machine) lisp.Value {
	var images []automata.Image
	pairs := c.Arg(1)
	pairs.Each(func(pair lisp.Value) {
		parts, _ := lisp.Items(pair)
		if len(parts) != 2 {
			pairs.Part(pair).Reject(`a list of pairs such as (a "01")`)
		}
		image := automata.Image{Symbol: alphabet.Symbol(nameArg(pairs.Part(parts[0]), "a symbol"))}
		word := parts[1]
		if name, isAtom := nameOf(word); isAtom && lisp.TypeOf(word) != "string" {
			word = lisp.List(lisp.String(name)) // one symbol, as in (a b)
		}
		if !isEmptyMove(parts[1]) {
			image.Word = c.wordFor(pairs.Part(word), m)
		}
		images = append(images, image)
	})
	return machineValue(try(automata.InverseSubstitute(c.Context(), m, images, c.options())).or(c))
}
