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

func rewritten(m *automata.Machine, f format.Format) *automata.Machine {
	return read(must(written(m, f, format.WriteOptions{})), f)
}

// A reading is a text, and what reading it must give: the language of a regex, and
// one warning that contains some words, or none.
type reading struct{ text, pattern, warning string }

func checkReadings(t *testing.T, f format.Format, opts format.ReadOptions, readings []reading) {
	t.Helper()
	for _, c := range readings {
		for _, text := range []string{c.text, strings.ReplaceAll(c.text, "\n", "\r\n")} {
			m, warnings, err := format.Read(ctx, text, f, opts)
			switch {
			case err != nil:
				t.Errorf("%q: %v", text, err)
			case !equivalent(m, nfaOf(c.pattern)):
				t.Errorf("%q is not read as %s", text, c.pattern)
			case c.warning == "" && warnings != nil:
				t.Errorf("%q draws the warnings %v", text, warnings)
			case c.warning != "" && (len(warnings) != 1 || !strings.Contains(warnings[0].Error(), c.warning)):
				t.Errorf("%q draws the warnings %v, want %q", text, warnings, c.warning)
			}
		}
	}
}

// A refusal is a text, and some words of the error that it must give.
type refusal struct{ text, want string }

func checkRefusals(t *testing.T, f format.Format, opts format.ReadOptions, refusals []refusal) {
	t.Helper()
	for _, c := range refusals {
		_, _, err := format.Read(ctx, c.text, f, opts)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: got %v, want %q", c.text, err, c.want)
		}
	}
}

func names(all ...string) *[]string { return &all }

var plainly format.ReadOptions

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

var samples = []struct {
	format        format.Format
	text, pattern string
}{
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
