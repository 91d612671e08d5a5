// A homomorphism h replaces each symbol by a word. The machine for the words w that have h(w)
// in a language keeps the old states: on a symbol a, it goes wherever the word h(a) led.
// Cost: one run of each word from each state. Substitute, in combine.go, gives the image.

package automata

import (
	"context"
	"fmt"

	"falisp/automata/alphabet"
)

// An Image is the word that a homomorphism puts in the place of a symbol.
type Image struct {
	Symbol alphabet.Symbol
	Word   alphabet.Word
}

// InverseSubstitute returns a machine for the words, over the symbols that have
// an image, whose image m accepts. It is deterministic if m is.
func InverseSubstitute(ctx context.Context, m *Machine, images []Image, opts Options) (*Machine, error) {
	var symbols draft
	for i, image := range images {
		if symbols.label(alphabet.Of(image.Symbol)) != Label(i) {
			return nil, fmt.Errorf("the symbol %s has two images", alphabet.Of(image.Symbol))
		}
	}
	if err := checkAlphabet(symbols.labels); err != nil {
		return nil, err
	}
	return perform(ctx, opts, func(j *job) *Machine {
		out := m.withoutRows()
		out.labels = symbols.labels
		for s := range m.States() {
			var row []Edge
			closure := m.EpsilonClosure([]State{s})
			for label, image := range images {
				live := closure
				for _, symbol := range image.Word {
					live = m.EpsilonClosure(m.Targets(live, symbol))
					j.spend(1 + len(live))
				}
				for _, to := range live {
					row = append(row, Edge{Label(label), to})
				}
			}
			j.spend(len(closure))
			j.addRow(out, row, m.rankOf(closure))
		}
		return out
	})
}
