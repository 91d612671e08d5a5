package builtins

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"falisp/lisp"
)

func writeClassFiles(t testing.TB, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Skip("this file system refuses a name: ", err)
		}
	}
}

type tallyingConsole struct {
	testConsole
	tallies []string
}

func (c *tallyingConsole) Tally(done, total int, noun string) {
	c.tallies = append(c.tallies, fmt.Sprint(done, "/", total, noun))
}

func TestAnAssignmentShowsItsProgress(t *testing.T) {
	writeClassFiles(t, map[string]string{"hw.lisp": `(assignment (q1 "a*"))`, "c/a_q1.txt": "a*", "c/b_q1.txt": "a"})
	console := new(tallyingConsole)
	printed(t, New(console), `(grade "hw.lisp" "c")`)
	if want := []string{"0/2student", "1/2student", "0/0"}; !slices.Equal(console.tallies, want) {
		t.Errorf("got %q", console.tallies)
	}
}

func TestNamesStayTextInReports(t *testing.T) {
	const name = `=<script>"x",&`
	writeClassFiles(t, map[string]string{
		"hw.lisp":                `(assignment ("q1<i>" "a*"))`,
		"c/" + name + "/q1i.csv": ",a\n->*p<u>,q<s>\nq<s>,q<s>\n",
		"c/" + name + "/<em>":    "",
	})
	rt, console := newRuntime()
	printed(t, rt, `(grade-report "hw.lisp" "c" :csv t :feedback "pages" :gradescope "out/results.json")`)
	if !strings.Contains(console.String(), "\n"+`"'=<script>""x"",&",`) {
		t.Errorf("the CSV is %s", console)
	}
	page, err := os.ReadFile("pages/__script__x___.html")
	if err != nil {
		t.Fatal(err)
	}
	for _, tag := range []string{"script", "i", "u", "s", "em"} {
		if strings.Contains(string(page), "<"+tag+">") || !strings.Contains(string(page), "&lt;"+tag+"&gt;") {
			t.Errorf("<%s> is not text on the page", tag)
		}
	}
	var results struct{ Tests []struct{ Name string } }
	data, _ := os.ReadFile("out/results.json")
	if err := json.Unmarshal(data, &results); err != nil || results.Tests[0].Name != "q1<i>" {
		t.Errorf("%v in %s", err, data)
	}
}

func TestAHugeAnswerCostsOnlyItsOwnMark(t *testing.T) {
	writeClassFiles(t, map[string]string{
		"hw.lisp":      `(assignment (q1 "a*") (q2 "b*"))`,
		"c/ann/q1.txt": "",
		"c/ann/q2.txt": "b*",
		"c/bob/q1.txt": "a*",
		"c/bob/q2.txt": strings.Repeat("(", 50_000),
	})
	if err := os.Truncate("c/ann/q1.txt", 17<<20); err != nil {
		t.Fatal(err)
	}
	rt, console := newRuntime()
	printed(t, rt, `(grade-report "hw.lisp" "c" :csv t)`)
	for _, want := range []string{"\nann,0,1,1,error,correct,", "file-size", "\nbob,1,0,1,correct,error,"} {
		if !strings.Contains(console.String(), want) {
			t.Errorf("no %q in %s", want, console)
		}
	}
}

// BenchmarkAssignment marks 300 students' answers to 5 questions, with and without pages.
// Four answers are DFAs of 4 to 16 states with up to 5 slips, and one is a regex.
func BenchmarkAssignment(b *testing.B) {
	keys := []string{"(0|1)*001(0|1)*", "(0|1)*1(0|1)(0|1)", "((0|1){10})*", "(0|1)*1(0|1){3}", "(0|1)*0110(0|1)*"}
	files := map[string]string{"hw.lisp": "(assignment"}
	for i, key := range keys {
		files["hw.lisp"] += fmt.Sprintf(" (q%d %s :points 10)", i, lisp.Brief(lisp.String(key)))
	}
	files["hw.lisp"] += ")"
	random := rand.New(rand.NewPCG(1, 2))
	var script strings.Builder
	for student := range 300 {
		files[fmt.Sprintf("class/s%d_q4.txt", student)] = fmt.Sprintf("(0|1)*0%b(0|1)*", random.IntN(16))
		for q, key := range keys[:4] {
			fmt.Fprintf(&script, `(write-automaton (slip (minimize %q) %d) "class/s%d_q%d.csv")`,
				key, random.IntN(6), student, q)
		}
	}
	writeClassFiles(b, files)
	rt, console := newRuntime()
	printed(b, rt, `(define (any-state m) (nth (random (length (states m))) (states m)))
		(define (slip m n) (if (= n 0) m (slip (set-move m (any-state m) (random 2) (any-state m)) (- n 1))))`)
	printed(b, rt, script.String())
	for _, report := range []struct{ name, option string }{{"table", ""}, {"feedback", `:feedback "pages"`}} {
		b.Run(report.name, func(b *testing.B) {
			for b.Loop() {
				console.Reset()
				printed(b, rt, `(grade-report "hw.lisp" "class" `+report.option+`)`)
				if !strings.HasSuffix(console.String(), " of 1,500 answers correct.\n") {
					b.Fatal(console)
				}
			}
		})
	}
}
