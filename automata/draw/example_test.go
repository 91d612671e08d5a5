package draw_test

import (
	"context"
	"fmt"
	"log"

	"falisp/automata"
	"falisp/automata/draw"
	"falisp/automata/regex"
)

func Example() {
	pattern, err := regex.Parse("a(b|c)*", regex.Paper)
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	nfa, err := automata.Thompson(ctx, pattern, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	dfa, err := automata.Minimize(ctx, nfa, automata.Hopcroft, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	g := draw.FromMachine(dfa)
	g.MarkEdge(0, 1, draw.Highlighted)
	picture, err := draw.Layout(ctx, g)
	if err != nil {
		log.Fatal(err)
	}
	if text, ok := picture.Text(80); ok {
		fmt.Print("In a terminal:\n", text)
	}
	// Output:
	// In a terminal:
	//                  b, c
	//                  ╭─╮
	//                  │ ▼
	//   ╭─────╮      ╔═╧═══╗
	// ─▶│ S11 ├━━a━━▶║ S12 ║
	//   ╰─────╯      ╚═════╝
}
