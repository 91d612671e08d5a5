package builtins

import (
	"context"
	"slices"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/lisp"
)

func (rt *Runtime) operationBuiltins() []lisp.Builtin {
	unary := func(name, help, example string, op func(context.Context, *automata.Machine, automata.Options) (*automata.Machine, error)) lisp.Builtin {
		return Declare(name, "M", help, example, func(c lisp.Call) lisp.Value {
			return machine{try(op(c.Context(), rt.machineArg(c, c.Arg(0)), rt.options())).or(c)}
		})
	}
	overAlphabet := func(name, help, example string, op func(context.Context, *automata.Machine, []alphabet.Class, automata.Options) (*automata.Machine, error)) lisp.Builtin {
		return Declare(name, "M [:alphabet SYMBOLS]", help+"\nThe alphabet is M's own, and any further SYMBOLS.", example, func(c lisp.Call) lisp.Value {
			return machine{try(op(c.Context(), rt.machineArg(c, c.Arg(0)), alphabetArg(c, c.Option(":alphabet")), rt.options())).or(c)}
		})
	}
	joining := func(name, help, example string, op func(context.Context, []*automata.Machine, automata.Options) (*automata.Machine, error)) lisp.Builtin {
		return Declare(name, "M MORE...", help, example, func(c lisp.Call) lisp.Value {
			return machine{try(op(c.Context(), rt.machineArgs(c), rt.options())).or(c)}
		})
	}
	product := func(name, help, example string, op func(context.Context, *automata.Machine, *automata.Machine, automata.Options) (*automata.Machine, error)) lisp.Builtin {
		return Declare(name, "A B MORE...", help+"\nmembers gives the states that each of its states pairs.", example, func(c lisp.Call) lisp.Value {
			machines := rt.machineArgs(c)
			for _, next := range machines[1:] {
				machines[0] = try(op(c.Context(), machines[0], next, rt.options())).or(c)
			}
			return machine{machines[0]}
		})
	}
	return []lisp.Builtin{
		joining("union", "An NFA for the words that any of the machines accepts.", `(words (union "a" "bb"))`, automata.Union),
		joining("concat", "An NFA for a word of each machine, one after another.", `(words (concat "a|b" "c"))`, automata.Concat),
		product("intersect", "The product DFA for the words that all the machines accept.", `(words (intersect "a*b*" "(ab)*"))`, automata.Intersect),
		product("difference", "The product DFA for the words that A accepts and no other does.", `(words (difference "a{0,3}" "aa"))`, automata.Difference),
		overAlphabet("complement", "A complete DFA for the words that M rejects.", `(words (complement "a*" :alphabet '(a b)) :limit 3)`, automata.Complement),
		overAlphabet("complete", "M with a move for every state and symbol. The new ones go to a state called dead.", `(complete (minimize "ab"))`, automata.Complete),
		unary("star", "An NFA for any number of M's words, one after another.", `(words (star "ab") :limit 3)`, automata.Star),
		unary("reversal", "An automaton for M's words read backwards. It starts from M's accepting states.", `(words (reversal "abc"))`, automata.Reverse),
		unary("trim", "M without its unreachable and dead states.", `(trim (thompson "a|b∅"))`, automata.Trim),
		unary("remove-epsilon", "M without empty moves. Each state takes over the moves of its closure.", `(trim (remove-epsilon "a*b"))`, automata.RemoveEpsilon),
		Declare("substitute", "M SYMBOL R...", "An NFA for M's words with SYMBOL replaced by any word of R.\nFurther symbols and their regexes or automata may follow, or all may come as one list of (SYMBOL R).",
			`(accepts? (substitute "<letter><digit>*" 'letter "[A-Z]" 'digit "[0-9]") "R2")`, rt.substitute),
		Declare("from-words", "LIST", "The minimal DFA that accepts just the words in LIST.\nEach is a string of characters, or a list of symbols.",
			`(from-words '("tap" "top" "taps" "tops"))`, rt.fromWords),
	}
}

func (rt *Runtime) substitute(c lisp.Call) lisp.Value {
	pairs := c.Args[1:]
	if list, ok := pairs[0].(*lisp.Pair); ok && len(pairs) == 1 {
		pairs = nil
		c.Arg(1).Part(list).Each(func(pair lisp.Value) { pairs = append(pairs, c.Arg(1).Part(pair).Items()...) })
	}
	if len(pairs)%2 != 0 {
		c.Fail("each symbol needs a replacement after it")
	}
	m, replacements := rt.machineArg(c, c.Arg(0)), map[alphabet.Symbol]*automata.Machine{}
	for pair := range slices.Chunk(pairs, 2) {
		symbol := alphabet.Symbol(nameArg(c.Arg(1).Part(pair[0]), "a symbol"))
		if replacements[symbol] = rt.machineArg(c, c.Arg(1).Part(pair[1])); m.Partition().Find(symbol) == alphabet.NoAtom {
			rt.note(lisp.Brief(pair[0]) + " is not in the alphabet, so nothing is replaced")
		}
	}
	return machine{try(automata.Substitute(c.Context(), m, replacements, rt.options())).or(c)}
}

func (rt *Runtime) fromWords(c lisp.Call) lisp.Value {
	items := c.Arg(0).Items()
	if !slices.ContainsFunc(items, func(v lisp.Value) bool { return lisp.TypeOf(v) != "string" }) {
		texts := make([]string, len(items))
		for i, item := range items {
			texts[i] = string(item.(lisp.String))
		}
		return machine{try(automata.FromStrings(c.Context(), texts, rt.options())).or(c)}
	}
	words := make([]alphabet.Word, len(items))
	for i, item := range items {
		words[i] = wordArg(c, c.Arg(0).Part(item), false)
	}
	return machine{try(automata.FromWords(c.Context(), words, rt.options())).or(c)}
}
