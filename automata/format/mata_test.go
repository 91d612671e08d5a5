package format_test

import (
	"testing"

	"falisp/automata/format"
)

// chain reads a, b and c in turn, so that its language shows which states start and accept.
func chain(keys string) string { return "@NFA-explicit\n" + keys + "\nq0 a q1\nq1 b q2\nq2 c q3\n" }

var mataSamples = []reading{
	{"# two starts\n@NFA-explicit\nq0 00 q2\n%Initial q0 \\\n q1\n\n%Final q2\nq1 e q0\nq1 0 q2\n%Epsilon e\n",
		"<00>|0", ""},
	{"@NFA\n%States p q\n%Final \"q r\"\n%Initial p\np () q\nq a1 \"q r\"\n", "<a1>", ""},
	{chain("%Initial q0\n%Final \\true"), "ε|a|ab|abc", ""},
	{chain("%Initial q0\n%Final \\false"), "∅", ""},
	{chain("%Initial \\true\n%Final q2"), "ε|b|ab", ""},
	{chain("%Initial q0\n%Final q1|q2"), "a|ab", ""},
	{chain("%Initial (q0|\"q1\")\n%Final (q2 | q3)"), "a?bc?", ""},
	{chain("%Initial q0\n%Final q1\n%Final q3"), "a|abc", ""},
	{chain("%Initial q0\n%Final !q0&!q2"), "a|abc", ""},
	{chain("%Initial q0\n%Final (!q0) & ! q1"), "abc?", ""},
	{chain("%Initial q0\n%Final q1#last"), "a", ""},
	{chain("%Initial q0\n%Final q1\\\n q2"), "a|ab", ""},
	{chain("%Initial q0 # not q1\\\n%Final q2"), "ab", ""},
	{chain("%Initial q0\n%Final q3\n%Epsilon a\\\n \"b\""), "c", ""},
	{"@NFA\n%Initial p\n%Final \"q|r\"\np \"#\" \"q|r\"#last\n", "#", ""},
	{"@NFA\n%Initial p\n%Final q\np a q|p\n", "∅", `line 4: "q|p" is read as one name`},
}

func TestMata(t *testing.T) {
	checkReadings(t, format.Mata, plainly, mataSamples)
	checkRefusals(t, format.Mata, plainly, []refusal{
		{"@NFA-bits\n", `"@NFA-bits" is not supported`},
		{"@NFA\n%Initial p\np a\n", "line 3: a move is a source, a symbol and a target"},
		{chain("%Initial q0\n%Final q1&q2"), "line 3: this formula is not supported"},
		{chain("%Initial q0\n%Final !q1 | !q2"), "this formula is not supported"},
		{chain("%Initial q0\n%Final !(q1 & !q2)"), "this formula is not supported"},
		{chain("%Initial q0\n%Final q1 \\true"), "this formula is not supported"},
		{"@NFA\n%Initial p\\\n", "nothing follows"},
		{"@NFA\np a q\n", "no initial state"},
	})
}

func TestStartAndAcceptOptions(t *testing.T) {
	opts := format.ReadOptions{Start: names("q0", "q1"), Accept: names("q2")}
	checkReadings(t, format.Mata, opts, []reading{
		{chain(""), "a?b", ""},
		{chain("%Initial q1 q0"), "a?b", ""},
		{chain("%Final q3"), "a?b", "the file marks other states than :accept names"},
	})
	checkRefusals(t, format.Mata, opts, []refusal{{"@NFA\nq0 a q1\n", `:accept names "q2", but the file has no such`}})
}

func TestMataSymbolsThatEndAlikeStayApart(t *testing.T) {
	const text = "@NFA-explicit\n%Initial p\n%Final q\np a100 q\np b100 p\nq a100 p\n"
	m, _, err := format.Read(t.Context(), text, format.Mata, format.ReadOptions{})
	if err != nil || len(m.Alphabet()) != 2 || m.Edges(0)[0].Label != m.Edges(1)[0].Label {
		t.Errorf("got %v, %v", m, err)
	}
}
