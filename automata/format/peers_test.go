package format_test

import (
	"encoding/json"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/automata/format"
	"falisp/scripts/testenv"
)

// records returns the rows of a table of tab-separated values, each by column name.
func records(t *testing.T, folder, name string) (rows []map[string]string) {
	lines := strings.Split(strings.Trim(testenv.Read(t, folder, name), "\n"), "\n")
	for _, line := range lines[1:] {
		row, cells := map[string]string{}, strings.Split(line, "\t")
		for i, column := range strings.Split(lines[0], "\t") {
			row[column] = cells[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func TestJFLAPVerdicts(t *testing.T) {
	folder := testenv.Shared(t, "data", "jflap")
	verdicts := records(t, folder, "VERDICTS.tsv")
	for _, v := range verdicts {
		var word string
		if err := json.Unmarshal([]byte(v["word_json"]), &word); err != nil {
			t.Fatal(err)
		}
		if read(testenv.Read(t, folder, v["file"]), format.JFLAP).Accepts(alphabet.Spell(word)) != (v["jflap71"] == "accept") {
			t.Errorf("%s on %q: JFLAP says %s", v["file"], word, v["jflap71"])
		}
	}
	if len(verdicts) != 771 {
		t.Errorf("there are %d verdicts", len(verdicts))
	}
}

func TestRealJFLAPFilesAreReadOrRefusedByName(t *testing.T) {
	folder := testenv.Shared(t, "data", "jflap")
	for _, source := range records(t, folder, "SOURCES.tsv") {
		m, _, err := format.Read(ctx, testenv.Read(t, folder, source["file"]), format.JFLAP, format.ReadOptions{})
		refusal := map[string]string{"mealy": "Mealy", "pda": "pushdown", "turing": "Turing", "turingbb": "Turing"}[source["type"]]
		if strings.Contains(source["oddities"], "no-initial") {
			refusal = "no initial state"
		}
		if (err != nil) != (refusal != "") || err != nil && !strings.Contains(err.Error(), refusal) {
			t.Errorf("%s: got %v, want %q", source["file"], err, refusal)
		} else if err == nil && !equivalent(m, read(must(written(m, format.JFLAP, format.WriteOptions{})), format.JFLAP)) {
			t.Errorf("%s changes when it is written", source["file"])
		}
	}
}

func TestRealNFASizes(t *testing.T) {
	folder := testenv.Shared(t, "data", "nfa")
	for _, source := range records(t, folder, "SOURCES.tsv") {
		nfa := read(testenv.Read(t, folder, source["file"]), format.Format(filepath.Ext(source["file"])[1:]))
		dfa := must(automata.Subset(ctx, nfa, defaults))
		for column, got := range map[string]int{"states": nfa.NumStates(), "transitions": nfa.NumMoves(), "initial": len(nfa.Starts()),
			"subset_dfa_states": dfa.NumStates(), "min_dfa_live_states": must(automata.Minimize(ctx, dfa, automata.Hopcroft, defaults)).NumStates()} {
			if strconv.Itoa(got) != source[column] {
				t.Errorf("%s: %s is %d, want %s", source["file"], column, got, source[column])
			}
		}
	}
}

var exchanged = []string{"(1|2)*1(2|ε)3?", "<letter>(<letter>|[0-3]|字)*", "ε", "∅"}

func TestExchangeWithOpenFst(t *testing.T) {
	testenv.Program(t, "fstcompile")
	for _, pattern := range exchanged {
		folder, m := t.TempDir(), nfaOf(pattern)
		testenv.Write(t, folder, "m.att", must(written(m, format.ATT, format.WriteOptions{OpenFst: true})))
		symbols, opts := "", format.ReadOptions{}
		if table := must(format.OpenFstSymbols(m)); table != "" {
			testenv.Write(t, folder, "m.syms", table)
			symbols, opts.Zero = " --isymbols=m.syms", format.ZeroIsSymbol
		}
		for _, stages := range []string{"", "| fstrmepsilon | fstdeterminize | fstminimize"} {
			text := testenv.Run(t, folder, "sh", "-c", "fstcompile --acceptor"+symbols+" m.att "+stages+" | fstprint --acceptor"+symbols)
			if back, _, err := format.Read(ctx, text, format.ATT, opts); err != nil || !equivalent(m, back) {
				t.Errorf("%s comes back as %v:\n%s", pattern, err, text)
			}
		}
	}
}

func TestExchangeWithFoma(t *testing.T) {
	foma := testenv.Program(t, "foma")
	for _, pattern := range append(exchanged, `a\ b`) {
		folder, m := t.TempDir(), nfaOf(pattern)
		testenv.Write(t, folder, "m.att", must(written(m, format.ATT, format.WriteOptions{})))
		testenv.Run(t, folder, foma, "-e", "read att m.att", "-e", "minimize net", "-e", "write att back.att", "-s")
		if text := testenv.Read(t, folder, "back.att"); !equivalent(m, read(text, format.ATT)) {
			t.Errorf("%s comes back as:\n%s", pattern, text)
		}
	}
}
