package automata_test

import (
	"context"
	"fmt"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/internal/arbitrary"
	"falisp/automata/regex"
)

var (
	ctx        = context.Background()
	defaults   automata.Options
	shortWords = arbitrary.AllWords(4)
	methods    = []automata.Method{automata.Hopcroft, automata.Partition, automata.PairTable, automata.Brzozowski}
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func nfaOf(pattern string) *automata.Machine {
	return must(automata.Thompson(ctx, must(regex.Parse(pattern, regex.Paper)), defaults))
}

func minimal(m *automata.Machine) *automata.Machine {
	return must(automata.Minimize(ctx, m, automata.Hopcroft, defaults))
}

func equivalent(a, b *automata.Machine) bool { return must(automata.Equivalent(ctx, a, b, defaults)) }

// listing writes all that tells one machine from another.
func listing(m *automata.Machine) string {
	var b strings.Builder
	fmt.Fprintln(&b, m.Names(m.Starts()), m.Names(m.Accepting()))
	for s := range m.States() {
		fmt.Fprintln(&b, m.Name(s), m.Members(s), m.Edges(s))
	}
	return b.String()
}

func text(word alphabet.Word) string {
	var b strings.Builder
	for _, symbol := range word {
		b.WriteString(string(symbol))
	}
	return b.String()
}
