package format_test

import (
	"strings"
	"testing"

	"falisp/automata/format"
)

var attSamples = []reading{
	{"3 1 5\n1 2 0\n2 2 <eps>\n2\n4\tInfinity\n", "5", ":zero 'symbol"},
	{"0\t1\t0\t0\n1\t2\t@0@\t@0@\n2\t3\t \t \n3\t0.0\n", `0\ `, ""},
	{"", "∅", "the text is empty"},
	{"0\t1\t a\t a\n1\t2\tb \tb \t0.0\n2\n", "< a><b >", ""},
	{"0\t1\ta\ta \n1\n", "a", ""},
	{"0\t1\t@_TAB_@\t@_TAB_@\n1\t2\t@_SPACE_@\t@_SPACE_@\n2\n", `[\t]\ `, ""},
	{"0 1 <epsilon>\n1\n", `<\<epsilon\>>`, `line 1: the label "<epsilon>" is read as a symbol`},
}

func TestATT(t *testing.T) {
	checkReadings(t, format.ATT, plainly, attSamples)
	checkRefusals(t, format.ATT, plainly, []refusal{
		{"0 1 a\n1 2 a b\n", "line 2: transducers are not supported"},
		{"0 1 a 0.5\n", "weights"},
		{"0 1 a\n1 2.5\n", "line 2: weights are not supported"},
		{strings.Repeat("0 1 a\n", 300_000) + strings.Repeat("0 ", 1<<20), "line 300001: the line is longer than"},
		{"q0 q1 a\n", "a state is a number"},
		{"0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n", "wildcard"},
		{"0 1 a a\n1\n--\n0 1 b b\n1\n", "line 3: -- separates several networks"},
	})
}

func TestADoubtfulZeroNamesItsOption(t *testing.T) {
	const printed = "0 1 1 1\n1 2 0 0\n2 3 2 2\n3\n"
	checkReadings(t, format.ATT, plainly, []reading{
		{"0 1 0\n1 2 5\n2\n", "5", ""},
		{"0 0 0\n0 1 1\n1\n", "1", ":zero 'symbol"},
		{"0 0 0\n0 1 <eps>\n1\n", "ε", ":zero 'symbol"},
		{"0 0 0\n0 1 a\n1\n", "a", ":zero 'symbol"},
		{"0 0 0 0\n0 1 1 1\n1\n", "0*1", ""},
		{"0 1 0 0\n1 2 1 1\n2\n", "01", ""},
		{"0 0 0 0\n0 1 1 1\n0 1 2 2\n1\n", "0*[12]", ""},
		{"0 1 0 0\n1 2 a a\n2\n", "0a", ""},
		{"0 1 0 0\n1 2 5 5\n2\n", "05", ":zero 'empty"},
		{"0 1 0 0\n0 2 0 0\n1 2 1 1\n2\n", "01?", ":zero 'empty"},
		{"0 1 0 0\n1\n", "0", ":zero 'empty"},
		{printed, "102", "line 2: the label 0 is read as a symbol"},
	})
	checkReadings(t, format.ATT, format.ReadOptions{Zero: format.ZeroIsEmpty}, []reading{{printed, "12", ""}})
	checkReadings(t, format.ATT, format.ReadOptions{Zero: format.ZeroIsSymbol}, []reading{{printed, "102", ""}})
}

func TestADoubtfulStartNamesItsOption(t *testing.T) {
	const text = "1 0 a a\n0 2 b b\n2\n"
	checkReadings(t, format.ATT, plainly, []reading{
		{text, "ab", "line 1: the start is read as state 1"},
		{"1 0 a\n0 2 b\n2\n", "ab", ""},
		{"1 2 a a\n2\n", "a", ""},
	})
	checkReadings(t, format.ATT, format.ReadOptions{Start: names("0")}, []reading{{text, "b", ""}})
	checkReadings(t, format.ATT, format.ReadOptions{Start: names("1")}, []reading{{text, "ab", ""}})
}

func TestTheSymbolNumberedZeroIsTheEmptyMove(t *testing.T) {
	for _, empty := range []string{"<epsilon>", "eps", "ε", "-"} {
		checkReadings(t, format.ATT, format.ReadOptions{Symbols: "0 2\n" + empty + " 0\r\n\na 1\n"}, []reading{
			{"0 1 a\n1 2 " + empty + "\n2 3 0\n3\n", "a0", ""},
			{"0 1 a 1\n1 2 " + empty + " 0\n2\n", "a", ""},
			{"0 1 7\n1 2 0\n2\n", "7", `line 1: the .syms table beside this file is not used`},
		})
	}
	checkReadings(t, format.ATT, format.ReadOptions{Symbols: "notes"}, []reading{{"0 1 a\n1\n", "a", "not used"}})
}

// A pair is the contents of an .att file and of the .syms file beside it.
type pair struct{ text, table string }

func (p pair) overwritten(pattern string, openFst bool) (pair, error) {
	m, opts := nfaOf(pattern), format.WriteOptions{OpenFst: openFst}
	table, err := format.SymbolsBeside(m, opts, p.text, p.table)
	opts.Symbols = table
	return pair{must(written(m, format.ATT, opts)), table}, err
}

func (p pair) reads(pattern string) bool {
	m, _, err := format.Read(ctx, p.text, format.ATT, format.ReadOptions{Symbols: p.table})
	return err == nil && equivalent(m, nfaOf(pattern))
}

func TestWritingOverAPairKeepsTheLanguage(t *testing.T) {
	patterns := []string{"0|1", "1*2", "1*", "a*", "<eps>|0*", "ε", "∅"}
	for _, first := range patterns {
		for _, second := range patterns {
			for _, openFst := range []bool{true, false} {
				old := must(pair{}.overwritten(first, true))
				p, err := old.overwritten(second, openFst)
				if err != nil || !p.reads(second) || p != must(pair{}.overwritten(second, openFst)) {
					t.Errorf("%s over %s gives %q, %v", second, first, p, err)
				}
			}
		}
	}
}

func TestAnotherToolsTableIsKept(t *testing.T) {
	for _, old := range []pair{{"", "<eps>\t0\n0\t1\n1\t2\n"}, {"0\t1\t0\n0\t1\t1\n1\n", "eps 0\n0 1\n1 2\n"}} {
		for _, pattern := range []string{"1*", "0*1", "1*2"} {
			if p, err := old.overwritten(pattern, true); err != nil || !p.reads(pattern) || p.table != old.table {
				t.Errorf("%s over %q gives %q, %v", pattern, old, p, err)
			}
		}
	}
	for table, want := range map[string]string{"eps 0\nb 1\n": "lacks", "a 0\n": "the empty move", "a 1": "no symbol"} {
		if _, err := (pair{"", table}).overwritten("a*", true); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("beside %q: got %v, want %q", table, err, want)
		}
	}
	spare := pair{"0\t1\ta\n1\n", "<eps>\t0\na\t1\nb\t2\n"}
	if p := must(spare.overwritten("c*", true)); !p.reads("c*") || p.table != spare.table+"c\t3\n" {
		t.Errorf("a table with a spare symbol becomes %q", p.table)
	}
}
