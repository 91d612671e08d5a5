package draw

import (
	"reflect"
	"testing"

	"falisp/automata"
	"falisp/automata/alphabet"
)

func TestLabels(t *testing.T) {
	// Each move reads a class in brackets, a symbol, or nothing.
	for want, moves := range map[string][]string{
		"a, b":                 {"b", "a"},
		"0, 1, 2":              {"0", "1", "2"},
		"0-9":                  {"[0-4]", "5", "[6-9]"},
		"0-9, A-Z, _, a-z":     {`[\w]`},
		"ε, letter, a":         {"a", "letter", ""},
		"ε, 'ε'":               {"", "ε"},
		`\n, ' ', ',', '…'`:    {",", " ", "\n", "…"},
		"(, ), *, +":           {"[(-+]"},
		"[ -~]":                {"[ -~]"},
		`"a, b", "a-z", if-x`:  {"a, b", "a-z", "if-x"},
		"<Esc>, <=, <Page Up>": {"<Esc>", "<=", "<Page Up>"},
		`\rho, a[i], it's`:     {`\rho`, "a[i]", "it's"},
		`"\\n", "a\nb", \n`:    {`\n`, "a\nb", "\n"},
		`" a", "\"a", "','"`:   {" a", `"a`, "','"},
		`"[a", "any char"`:     {"[a", "any char"},
		"[^*/]":                {"[^*/]"},
		`[^\n]`:                {`[^\n"]`, `"`},
		"any char":             {"[^a]", "a"},
		"㐀-䶿, 一-鿿, …":          {`[\p{Han}]`},
		"[^㐀-䶿一-鿿…]":           {`[^\p{Han}]`},
		"a-z, 㐀-䶿, 一-鿿, …":     {`[a-z\p{Han}]`},
		`\x{0}, \x{301}, ぁ-ん`:  {"\x00", "\u0301", "[ぁ-ん]"},
	} {
		var b automata.Builder
		p, q := b.State("p"), b.State("q")
		b.Start(p)
		for _, move := range moves {
			label := automata.Epsilon
			if class, err := alphabet.ParseClass(move); err == nil {
				label = b.Label(class)
			} else if move != "" {
				label = b.Label(alphabet.Of(alphabet.Symbol(move)))
			}
			b.Move(p, label, q)
		}
		if got := FromMachine(must(b.Build())).Edges; !reflect.DeepEqual(got, []Edge{{From: 0, To: 1, Label: want}}) {
			t.Errorf("moves on %q gave %v, want the label %s", moves, got, want)
		}
	}
}

func TestNodesAreStates(t *testing.T) {
	m := lexerDFA()
	g := FromMachine(m)
	for s := range m.States() {
		want := Node{Name: m.Name(s), Note: m.Kind(s), Start: m.IsStart(s), Accept: m.IsAccepting(s)}
		if g.Nodes[s] != want {
			t.Errorf("node %d is %v, want %v", s, g.Nodes[s], want)
		}
	}
}
