package automata_test

import (
	"context"
	"fmt"
	"log"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/regex"
)

// The paper's pipeline, on its identifier example.
func Example() {
	ctx, opts := context.Background(), automata.Options{}
	r, err := regex.Parse("<letter>.(<letter>|<digit>)*", regex.Paper)
	if err != nil {
		log.Fatal(err)
	}
	nfa, err := automata.Thompson(ctx, r, opts)
	if err != nil {
		log.Fatal(err)
	}
	dfa, err := automata.Minimize(ctx, nfa, automata.Hopcroft, opts)
	if err != nil {
		log.Fatal(err)
	}
	for s := range dfa.Rows() {
		for _, e := range dfa.Edges(s) {
			fmt.Println(dfa.Name(s), dfa.Alphabet()[e.Label], dfa.Name(e.To))
		}
	}
	fmt.Println(dfa.Accepts(alphabet.Word{"letter", "digit"}))
	// Output:
	// S11 letter S12
	// S12 letter S12
	// S12 digit S12
	// true
}

func ExampleBuilder() {
	var b automata.Builder
	even, odd, one := b.State("even"), b.State("odd"), b.Label(alphabet.Of("1"))
	b.Move(even, one, odd)
	b.Move(odd, one, even)
	b.Start(even)
	b.Accept(odd)
	m, err := b.Build()
	if err != nil {
		log.Fatal(err)
	}
	r, err := automata.ToRegex(context.Background(), m, nil, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.IsDeterministic(), r)
	// Output: true (11)*1
}

func ExampleLog() {
	ctx := context.Background()
	var steps automata.Log
	nfa, err := automata.Thompson(ctx, regex.Star(regex.Literal(alphabet.Spell("a"))), automata.Options{Log: &steps})
	if err != nil {
		log.Fatal(err)
	}
	rules, _ := automata.StepsOf[automata.RuleApplied](&steps)
	for _, rule := range rules {
		fmt.Println(nfa.Name(rule.Start), nfa.Name(rule.Accept), len(rule.Moves))
	}
	// Output:
	// S1 S2 1
	// S3 S4 4
}

func ExampleMatcher() {
	ctx := context.Background()
	m, err := automata.FromStrings(ctx, []string{"状態", "状況"}, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	matcher, err := automata.NewMatcher(ctx, m, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matcher.MatchString("状態"), matcher.MatchString("状"))
	// Output: true false
}

func ExampleMachine_String() {
	a := regex.Literal(alphabet.Spell("a"))
	nfa, err := automata.Thompson(context.Background(), regex.Star(a), automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(nfa)
	// Output:
	// (S1 (a S2))
	// (S3 (@ S1) (@ S4))
	// (S2 (@ S1) (@ S4))
	// (S4)
	// start: S3
	// accept: S4
}
