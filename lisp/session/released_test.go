package session

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"falisp/scripts/testenv"
)

// releasedFolder holds what the release wrote. No flag rewrites it.
const releasedFolder = "testdata/released"

// printedBy runs cells that must succeed, and returns what they print.
func printedBy(t *testing.T, cells ...string) string {
	t.Helper()
	console := new(quietConsole)
	s, err := New(console, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, input := range cells {
		if cell := s.Execute(context.Background(), input); cell.Err != nil {
			t.Fatal(cell.Err.Report())
		}
	}
	return console.String()
}

func TestReleasedScriptsPrintTheSameValues(t *testing.T) {
	t.Chdir(releasedFolder)
	for _, name := range []string{"values", "session"} {
		got := strings.Split(printedBy(t, "%load "+name+".lisp"), "\n")
		want := strings.Split(testenv.Read(t, name+".out"), "\n")
		if len(got) != len(want) {
			t.Fatalf("%s.lisp prints %d lines, want %d", name, len(got), len(want))
		}
		for i := range want {
			if got[i] != want[i] {
				t.Errorf("%s.out:%d\n got: %s\nwant: %s", name, i+1, got[i], want[i])
			}
		}
	}
}

func TestReleasedFilesHaveTheSameLanguage(t *testing.T) {
	t.Chdir(releasedFolder)
	opened := 0
	for _, defaults := range releasedUnder {
		for _, name := range []string{"dfa", "nfa", "named", "classes", "starts", "carets", "scanner"} {
			files, _ := filepath.Glob(name + ".*")
			for _, file := range files {
				if filepath.Ext(file) == ".syms" {
					continue
				}
				compare := fmt.Sprintf("(print (counterexample %s (read-automaton %q)))", name, file)
				if got := printedBy(t, "%load machines.lisp", defaults, compare); got != "nil\n" {
					t.Errorf("%s, after %s: the languages differ on %s", file, defaults, got)
				}
				opened++
			}
		}
		got := printedBy(t, defaults, `(print (words (read-automaton "regex.lisp") :limit 2))`)
		if want := "((a ^ Σ ! x) (a a ^ Σ ! x))\n"; got != want {
			t.Errorf("regex.lisp, after %s: got %s, want %s", defaults, got, want)
		}
	}
	if opened < 40 {
		t.Errorf("only %d files were opened", opened)
	}
}

// releasedUnder lists the forms that are run before a file is opened.
var releasedUnder = []string{"nil", "(set-defaults :syntax 'textbook :alphabet '(x y))"}

func TestTheReleasedNotebookRunsAgain(t *testing.T) {
	var notebook struct {
		Cells []struct {
			Source  string
			Outputs []struct {
				Type string `json:"output_type"`
				Text string
				Data map[string]string
			}
		}
	}
	if err := json.Unmarshal([]byte(testenv.Read(t, releasedFolder, "session.ipynb")), &notebook); err != nil {
		t.Fatal(err)
	}
	console := new(quietConsole)
	s, err := New(console, Options{})
	if err != nil || len(notebook.Cells) != 10 {
		t.Fatal(err, len(notebook.Cells))
	}
	for _, saved := range notebook.Cells {
		console.Reset()
		cell := s.Execute(context.Background(), saved.Source)
		failed := false
		for _, output := range saved.Outputs {
			var got, want string
			switch output.Type {
			case "error":
				failed = true
			case "stream":
				got, want = console.String(), output.Text
			case "execute_result":
				got, want = Present(cell, 0).Text(context.Background()), output.Data["text/plain"]
			}
			if got != want {
				t.Errorf("%s gives %s, want %s", saved.Source, got, want)
			}
		}
		if failed != (cell.Err != nil) {
			t.Errorf("%s: the error is %v", saved.Source, cell.Err)
		}
	}
}
