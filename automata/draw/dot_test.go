package draw

import (
	"strings"
	"testing"

	"falisp/automata"
	"falisp/automata/alphabet"
)

func TestDOTLosesNothing(t *testing.T) {
	han, err := alphabet.ParseClass(`[\p{Han}]`)
	if err != nil {
		t.Fatal(err)
	}
	var b automata.Builder
	p, q := b.State("p"), b.State("q\x00")
	b.Start(p)
	b.Move(p, b.Label(alphabet.Of("a")), p)
	b.Move(p, b.Label(alphabet.Of("eps")), q)
	b.Move(p, automata.Epsilon, q)
	b.Move(q, b.Label(han), q)
	m := must(b.Build())
	g := FromMachine(m)
	g.Nodes[0].Note = "NAME"
	g.Edges = append(g.Edges, Edge{From: 1, To: 0, Label: strings.Repeat("a, ", 11) + "b"})
	dot := g.DOTWith(DOTOptions{Machine: m})
	for _, want := range []string{
		`n0 [label="p\nNAME", state="p"];`,
		`n1 [label="q\\x{0}", state="q&#0;"];`,
		`n0 -> n0 [label="a"];`,
		`n0 -> n1 [label="ε, eps", symbols="ε, <eps>", shown="ε, eps"];`,
		`…", symbols=` + dotString(han.Bracketed()),
		`n1 -> n0 [label="a, a, a, a, a, a, a, \na, a, a, a, b"];`,
	} {
		if !strings.Contains(dot, want) {
			t.Errorf("want %s in\n%s", want, dot)
		}
	}
	runPeer(t, "m.dot", dot, "dot", "-Tsvg")
}
