package format_test

import (
	"context"
	"encoding/csv"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/format"
	"falisp/automata/internal/arbitrary"
	"falisp/automata/regex"
	_ "falisp/scripts/testenv/seeded"
)

var (
	ctx      = context.Background()
	defaults automata.Options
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

func equivalent(a, b *automata.Machine) bool { return must(automata.Equivalent(ctx, a, b, defaults)) }

func written(m *automata.Machine, f format.Format, opts format.WriteOptions) (string, error) {
	var text strings.Builder
	_, err := format.Write(ctx, &text, m, f, opts)
	return text.String(), err
}

func read(text string, f format.Format) *automata.Machine {
	m, _, err := format.Read(ctx, text, f, format.ReadOptions{})
	return must(m, err)
}

var awkward = []string{"0", "1", "a", "@", "ε", "λ", "[", "]", " ", ",", ";", "\t", "\"", "\\", "#", "%", "*", "→", "-", "=", "<", ">", "&", "{", "}", "∅", "字", "😀",
	"()", "eps", "00101", "a b", "=1+1", "</read>", "{q0,q1}", "->x", "[a-z]", "<x>", "0-9", "sep=", "# x", "%Final"}

// awkwardNFA draws a machine whose names and symbols look like each format's syntax.
func awkwardNFA(t *rapid.T) *automata.Machine {
	var b automata.Builder
	state := func() automata.State { return b.State(rapid.SampledFrom(awkward).Draw(t, "state")) }
	b.Start(state())
	b.Accept(state())
	for range rapid.IntRange(0, 4).Draw(t, "moves") {
		from, label := automata.State(rapid.IntRange(0, b.NumStates()-1).Draw(t, "from")), automata.Epsilon
		if rapid.IntRange(0, 5).Draw(t, "kind") > 0 {
			label = b.Label(alphabet.Of(alphabet.Symbol(rapid.SampledFrom(awkward).Draw(t, "symbol"))))
		}
		to := state()
		b.Move(from, label, to)
		b.Accept(to)
	}
	return must(b.Build())
}

func TestEveryFormatRoundTrips(t *testing.T) {
	for _, f := range format.Formats() {
		t.Run(string(f), rapid.MakeCheck(func(t *rapid.T) {
			for i, m := range []*automata.Machine{arbitrary.NFA(t, 6), arbitrary.DFA(t, 6), awkwardNFA(t)} {
				opts := format.WriteOptions{OpenFst: rapid.Bool().Draw(t, "openfst")}
				text, err := written(m, f, opts)
				if refusal := (*format.Remark)(nil); i == 2 && errors.As(err, &refusal) && (f == format.JFLAP || f == format.ATT) {
					continue // these two cannot hold every symbol, and say so
				}
				var readOptions format.ReadOptions
				if must(format.OpenFstSymbols(m)) != "" {
					readOptions.Zero = format.ZeroIsSymbol
				}
				back, _, readErr := format.Read(ctx, text, f, readOptions)
				if err != nil || readErr != nil || !equivalent(m, back) {
					t.Fatalf("%v, %v, from:\n%s", err, readErr, text)
				}
				for s := range m.States() {
					if _, kept := back.Lookup(m.Name(s)); !kept && f != format.ATT && (f != format.JFLAP || strings.TrimSpace(m.Name(s)) != "") {
						t.Fatalf("the state %q is lost from:\n%s", m.Name(s), text)
					}
				}
			}
		}))
	}
}

func TestTableCellsAreNeverFormulas(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, row := range must(csv.NewReader(strings.NewReader(must(written(awkwardNFA(t), format.CSV, format.WriteOptions{})))).ReadAll()) {
			for _, cell := range row {
				if strings.IndexAny(cell, "=+-@\t") == 0 {
					t.Fatalf("%q starts a formula", cell)
				}
			}
		}
	})
}

// jff returns a file with one edge, from the initial state to a final one.
func jff(label string) string {
	return `<structure><type>fa</type><automaton><state id="0"><initial/></state><state id="7"><final/></state>` +
		"\n<transition><from>0</from><to>7</to><read>" + label + "</read></transition></automaton></structure>"
}

func TestJFLAPLabels(t *testing.T) {
	for _, c := range []struct{ label, inJFLAP, intended, warning string }{
		{"ab", "ab", "ab", ""},
		{"", "ε", "ε", ""},
		{",", ",", ",", ""},
		{"[0-9]", "[0-9]", "[0-9]", ""},
		{"0,1", "0,1", "0|1", "not for a choice"},
		{"a, 0-9, λ", `a,\ 0-9,\ \λ`, "a|[0-9]|ε", "not for a choice"},
		{"0，1,", "0，1,", "0|1", "not for a choice"},
		{"0 | 1", `0\ \|\ 1`, "0|1", "not for a choice"},
		{"[0-9],a", `\[0-9\],a`, "[0-9]|a", "not for a choice"},
		{"a-zA-Z", "a-zA-Z", "[a-zA-Z]", "not for a range"},
		{"0-9", "0-9", "[0-9]", "not for a range"},
		{"λ", `\λ`, "ε", "not for an empty move"},
		{" a", `\ a`, "a", "spaces around it"},
		{" ", `\ `, `\ `, "the space is a symbol"},
		{"[a-zA-Z]", "[a-zA-Z]", "[a-zA-Z]", "JFLAP itself mishandles"},
		{"[", `\[`, `\[`, "JFLAP itself mishandles"},
	} {
		m, warnings, err := format.Read(ctx, jff(c.label), format.JFLAP, format.ReadOptions{})
		if err != nil || !equivalent(m, nfaOf(c.inJFLAP)) || (len(warnings) > 0) != (c.warning != "") {
			t.Errorf("%q is not read as %s: %v, %v", c.label, c.inJFLAP, warnings, err)
		} else if c.warning != "" && (warnings[0].Line != 2 || !strings.Contains(warnings[0].Message, c.warning) || !strings.Contains(warnings[0].Message, "q0 → q7")) {
			t.Errorf("%q: got %v, want %q", c.label, warnings, c.warning)
		}
		if m, _, err = format.Read(ctx, jff(c.label), format.JFLAP, format.ReadOptions{AsIntended: true}); err != nil || !equivalent(m, nfaOf(c.intended)) {
			t.Errorf("%q is not meant as %s: %v", c.label, c.intended, err)
		}
	}
}

var samples = []struct {
	format        format.Format
	text, pattern string
}{
	{format.JFLAP, `<structure><type>fa</type><state id="0"><initial/><final/></state><transition><from>0</from><to>0</to><read>a</read></transition></structure>`, "a*"},
	{format.JFLAP, `<structure><type>fa</type><automaton><state id="0" name="q"><initial/></state><state id="1" name="q"><final/></state><transition><from>0</from><to>1</to><read>a</read></transition></automaton></structure>`, "a"},
	{format.JFLAP, `<structure><type>re</type><expression>(e+!)0*.+λ</expression></structure>`, `e?0*\.|ε`},
	{format.JFLAP, `<structure><type>grammar</type><production><left>S</left><right>abS</right></production><production><left>S</left><right>T</right></production>` +
		`<production><left>T</left><right/></production><production><left>T</left><right>cd</right></production></structure>`, "(ab)*(cd)?"},
	{format.ATT, "3 1 5\n1 2 0\n2 2 <eps>\n2\n4\tInfinity\n", "5"},
	{format.ATT, "0\t1\t0\t0\n1\t2\t@0@\t@0@\n2\t3\t \t \n3\t0.0\n", `0\ `},
	{format.ATT, "", "∅"},
	{format.Mata, "# two starts\n@NFA-explicit\nq0 00 q2\n%Initial q0 \\\n q1\n\n%Final q2\nq1 e q0\nq1 0 q2\n%Epsilon e\n", "<00>|0"},
	{format.VATA, "@NFA\n%States p q\n%Final \"q r\"\n%Initial p\np () q\nq a1 \"q r\"\n", "<a1>"},
	{format.CSV, ",0,1\n->q0,q0,q1\n*q1,-,\n", "0*1"},
	{format.CSV, "Exercise 3, part b\n\nδ ; a ; ε\n→ p ; {p, q} ; ∅\n q ; ; r\nr* ; {} ;\n", "a+"},
	{format.CSV, "Table 1,,\nstate,a,b\n*->p,{p,q},\"{q}\"\nq,,p\n", "(a|(a|b)b)*"},
	{format.CSV, "sep=;\n;;a;b\n→;{p};{p,q};∅\n*;{q, p};∅;∅\n;∅;∅;∅\n", "a"},
	{format.CSV, "Exercise 3, part a, Ann\nstate,0,1\n->0,0,1\n*1,0,1\n→ = start; * = accepting\n", "(0|1)*1"},
	{format.CSV, "*** Quiz ***\n,Input,\n# state,a,\\e\ndead,dead,\n->p,q,\n*q,dead,p\n", "a+"},
	{format.TSV, "\ta,b\n->p\tp,q\n*q\tq,q\n", "(a|b)+"},
	{format.CSV, "```csv\n,a,Ε\n->p,,q\n*q,q,\n```\n", "a*"},
	{format.TSV, "\t\"a, b\"\t0-9\tletter\n→p\tq\tq\tp q\n*q\n", "<letter>*(a|b|[0-9]|<letter>)"},
}

func TestSamples(t *testing.T) {
	for _, c := range samples {
		for _, text := range []string{c.text, strings.ReplaceAll(c.text, "\n", "\r\n")} {
			if m, _, err := format.Read(ctx, text, c.format, format.ReadOptions{}); err != nil || !equivalent(m, nfaOf(c.pattern)) {
				t.Errorf("%q is not %s: %v", text, c.pattern, err)
			}
		}
	}
}

func TestADoubtfulZeroNamesItsOption(t *testing.T) {
	for text, doubtful := range map[string]bool{
		"0 1 0\n1 2 5\n2\n": false, "0 0 0\n0 1 1\n1\n": true, "0 0 0\n0 1 <eps>\n1\n": true, "0 0 0\n0 1 a\n1\n": true,
		"0 0 0 0\n0 1 1 1\n1\n": false, "0 1 0 0\n1 2 5 5\n2\n": true, "0 1 0 0\n1 2 a a\n2\n": false,
	} {
		if _, warnings, err := format.Read(ctx, text, format.ATT, format.ReadOptions{}); err != nil || (warnings != nil) != doubtful {
			t.Errorf("%q: got %v, %v", text, warnings, err)
		}
	}
}

func TestDoubtfulTablesDrawWarnings(t *testing.T) {
	for text, want := range map[string]string{
		",a,?\n->*p,p,p\n":             "line 1: the heading ? is read as a symbol",
		",０\n->*p,p\n":                 "line 1: the heading ０ has full-width characters",
		",a\n->*p,p\n\nBy a student\n": `line 4: "By a student" is taken for a remark`,
		",a\n->*p,p\n->* marks\n":      `line 3: "marks" is read as a state`,
		",a\n->p,*p\n":                 "line 1: no state accepts",
		"a,b\n->*p,p\n":                `line 1: "a" stands above the states`,
		",a,final\n->*1,1,1\n":         "line 1: the heading final is read as a symbol",
	} {
		if _, warnings, err := format.Read(ctx, text, format.CSV, format.ReadOptions{}); err != nil || len(warnings) != 1 || !strings.HasPrefix(warnings[0].Error(), want) {
			t.Errorf("%q: got %v, %v", text, warnings, err)
		}
	}
}

func TestRefusalsGiveTheLineAndTheCause(t *testing.T) {
	for _, c := range []struct {
		format     format.Format
		text, want string
	}{
		{format.JFLAP, "<structure><type>pda</type></structure>", "line 1: this is a pushdown automaton"},
		{format.JFLAP, `<structure type="editor"><structure/></structure>`, "version 8"},
		{format.JFLAP, `<structure><type>fa</type><state id="0"/></structure>`, "no initial state"},
		{format.JFLAP, strings.Replace(jff("a"), "<to>7", "<to>8", 1), `line 2: the transition's <to> is "8"`},
		{format.JFLAP, "<structure>\n<type>fa</typo>", "line 2: the XML is broken"},
		{format.JFLAP, strings.Repeat("<a>", 1000), "nesting limit"},
		{format.JFLAP, "<structure><type>re</type>\n<expression>(a</expression></structure>", "line 2: in the regular expression"},
		{format.JFLAP, "<structure><type>grammar</type><production><left>S</left><right>aSb</right></production></structure>", "not right-linear"},
		{format.ATT, "0 1 a\n1 2 a b\n", "line 2: transducers are not supported"},
		{format.ATT, "0 1 a 0.5\n", "weights"},
		{format.ATT, "0 1 a\n1 2.5\n", "line 2: weights are not supported"},
		{format.JFLAP, jff(strings.Repeat("a", 1<<17)), "line 2: this <read> is longer than"},
		{format.ATT, strings.Repeat("0 1 a\n", 300_000) + strings.Repeat("0 ", 1<<20), "line 300001: the line is longer than"},
		{format.ATT, "q0 q1 a\n", "a state is a number"},
		{format.ATT, "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n", "wildcard"},
		{format.Mata, "@NFA-bits\n", `"@NFA-bits" is not supported`},
		{format.Mata, "@NFA\n%Initial p\np a\n", "line 3: a move is a source, a symbol and a target"},
		{format.Mata, "@NFA\n%Initial p\n%Final !p & !q\n", "formulas"},
		{format.Mata, "@NFA\np a q\n", "no initial state"},
		{format.CSV, ",a\np,p\n", "no start state"},
		{format.CSV, ",0,1\ndead,dead,daed\n->*p,p,p\n", `line 2: the state "daed" has no row`},
		{format.CSV, "state 0 1\n->*p p p\n", "commas, semicolons or tabs"},
		{format.CSV, ",a,a\n->*p,p,p\n", `"a" twice`},
		{format.CSV, "Title\n,a\n→p,q\n", `line 3: the state "q" has no row`},
		{format.CSV, ",a\n→p,p,p\n", "line 2: \"p\" is in column 3"},
		{format.CSV, ",a\n→p,p\np,p\n", "line 3: each row needs a state of its own"},
	} {
		if _, _, err := format.Read(ctx, c.text, c.format, format.ReadOptions{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func TestWritersRefuseToChangeALanguage(t *testing.T) {
	for _, c := range []struct {
		format  format.Format
		pattern string
	}{{format.JFLAP, "<letter>"}, {format.JFLAP, "[^a]"}, {format.ATT, `[\p{Han}]`}, {format.ATT, "<<eps\\>>"}, {format.Mata, `[\n]`}} {
		if text, err := written(nfaOf(c.pattern), c.format, format.WriteOptions{}); err == nil {
			t.Errorf("%s is written as %s:\n%s", c.pattern, c.format, text)
		}
	}
}

func FuzzRead(f *testing.F) {
	formats := format.Formats()
	for _, c := range samples {
		for i := range formats {
			if formats[i] == c.format {
				f.Add(c.text, uint8(i))
			}
		}
	}
	f.Add(jff("0,1-3"), uint8(len(formats)))
	f.Fuzz(func(t *testing.T, text string, which uint8) {
		small := automata.Options{MaxStates: 1000}
		m, _, err := format.Read(ctx, text, formats[int(which)%len(formats)], format.ReadOptions{Options: small, AsIntended: int(which) >= len(formats)})
		if err != nil {
			return
		}
		// Whatever was read is a sound machine.
		if _, err := automata.Minimize(ctx, m, automata.Hopcroft, small); err != nil && !errors.As(err, new(*automata.LimitError)) {
			t.Fatal(err)
		}
	})
}
