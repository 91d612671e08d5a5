package builtins

import (
	"context"
	"fmt"
	"math"

	"falisp/automata"
	"falisp/lisp"
)

func (rt *Runtime) questionBuiltins() []lisp.Builtin {
	ofOne := func(name, help, example string, decide func(context.Context, *automata.Machine, automata.Options) (bool, error)) lisp.Builtin {
		return Declare(name, "M", help, example, func(c lisp.Call) lisp.Value {
			return lisp.Bool(try(decide(c.Context(), rt.machineArg(c, c.Arg(0)), rt.options())).or(c))
		})
	}
	ofTwo := func(name, help, example string, decide func(context.Context, *automata.Machine, *automata.Machine, automata.Options) (bool, error)) lisp.Builtin {
		return Declare(name, "A B", help, example, func(c lisp.Call) lisp.Value {
			machines := rt.machineArgs(c)
			return lisp.Bool(try(decide(c.Context(), machines[0], machines[1], rt.options())).or(c))
		})
	}
	return []lisp.Builtin{
		ofTwo("equivalent?", "Whether A and B accept the same words.", `(equivalent? "(ab)*a" "a(ba)*")`, automata.Equivalent),
		ofTwo("included?", "Whether B accepts every word that A does.", `(included? "(aa)*" "a*")`, automata.Included),
		ofOne("empty?", "Whether M accepts no word.", `(empty? (intersect "a+" "b+"))`, automata.IsEmpty),
		ofOne("finite?", "Whether M accepts finitely many words.", `(finite? "a{2,5}")`, automata.IsFinite),
		Declare("universal?", "M [:alphabet SYMBOLS]", "Whether M accepts every word over its alphabet, and any further SYMBOLS.", `(universal? "(a*b*)*")`, func(c lisp.Call) lisp.Value {
			return lisp.Bool(try(automata.IsUniversal(c.Context(), rt.machineArg(c, c.Arg(0)), alphabetArg(c, c.Option(":alphabet")), rt.options())).or(c))
		}),
		Declare("counterexample", "A B", "A shortest word that just one of A and B accepts, or nil.\nThe result is (:first WORD) or (:second WORD), naming the one that accepts it.",
			`(counterexample "a*b*" "(a|b)*")`, rt.counterexample),
		Declare("words", "M [:limit N]", "M's words, shortest first and then alphabetically.\nWithout a limit, it gives all of a finite language, and the first 20 of any other.",
			`(words "(0|1)*1" :limit 4)`, rt.words),
		Declare("count-words", "M LENGTH", "The exact number of M's words that have a length.", `(count-words "(0|1)*1" 100)`, func(c lisp.Call) lisp.Value {
			count := try(automata.CountWords(c.Context(), rt.machineArg(c, c.Arg(0)), c.Arg(1).Count(), rt.options())).or(c)
			c.FitInteger(count.BitLen())
			return lisp.Integer(count)
		}),
		Declare("pump", "M WORD", "Splits an accepted word into the (X Y Z) of the pumping lemma.\n"+
			"Y is the first loop of the word's run, so X, any number of Ys, and Z is accepted. An NFA is replaced by its minimal DFA.",
			`(pump "a(bc)*d" "abcd")`, func(c lisp.Call) lisp.Value {
				m := rt.machineArg(c, c.Arg(0))
				p := try(automata.Pump(c.Context(), m, wordFor(c, c.Arg(1), m), rt.options())).or(c)
				return lisp.List(wordValue(p.X), wordValue(p.Y), wordValue(p.Z))
			}),
		Declare("access-words", "M", "Each reachable state of a DFA with a shortest word that leads to it, as (STATE WORD).\n"+
			"For a minimal DFA, they stand for the Myhill–Nerode classes. An NFA is replaced by its minimal DFA.",
			`(access-words "(0|1)*01")`, func(c lisp.Call) lisp.Value {
				all := try(automata.AccessWords(c.Context(), rt.machineArg(c, c.Arg(0)), rt.options())).or(c)
				return listOf(c, all, func(a automata.Access) lisp.Value { return lisp.List(nameValue(a.State), wordValue(a.Word)) })
			}),
	}
}

func (rt *Runtime) counterexample(c lisp.Call) lisp.Value {
	machines := rt.machineArgs(c)
	switch witness := try(automata.Counterexample(c.Context(), machines[0], machines[1], rt.options())).or(c); {
	case witness == nil:
		return nil
	case witness.InFirst:
		return plist(field{"first", wordValue(witness.Word)})
	default:
		return plist(field{"second", wordValue(witness.Word)})
	}
}

func (rt *Runtime) words(c lisp.Call) lisp.Value {
	const sample = 20
	m, limit := rt.machineArg(c, c.Arg(0)), c.Option(":limit").CountOr(math.MaxInt)
	if !c.Option(":limit").Given && !try(automata.IsFinite(c.Context(), m, rt.options())).or(c) {
		limit = sample
		rt.note(fmt.Sprintf("the language is infinite, so these are its first %d words; :limit N gives more", sample))
	}
	return listOf(c, try(automata.Words(c.Context(), m, limit, rt.options())).or(c), wordValue)
}
