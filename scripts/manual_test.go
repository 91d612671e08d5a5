package scripts_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"falisp/lisp"
	"falisp/lisp/session"
	"falisp/scripts/testenv"
	"falisp/scripts/testenv/transcript"
)

// TestTranscripts runs every lisp and console block of the README and the manual.
func TestTranscripts(t *testing.T) { transcript.Check(t, "../README.md", "../docs/*.md") }

func TestReferenceIsCurrent(t *testing.T) {
	t.Chdir(t.TempDir())
	topics := transcript.NewPlayer(t).Session.Topics()
	var b strings.Builder
	b.WriteString("# Reference\n\nEvery function and special form, as `(help NAME)` describes it. " +
		"`go test ./scripts -update` generates this page.\n\n" +
		"In a signature, `[X]` is optional and `X...` is any number. " +
		"`M` is an automaton, a regex, a string in the default syntax, or a lexer.\n\n")
	for _, topic := range topics {
		anchor := strings.NewReplacer(" ", "-", "'", "", ",", "").Replace(strings.ToLower(topic.Name))
		fmt.Fprintf(&b, "- [%s](#%s)\n", topic.Name, anchor)
	}
	prose := strings.NewReplacer("<", `\<`, "*", `\*`, "_", `\_`, "`", "\\`", "~", `\~`, `\`, `\\`, "\n", " ")
	for _, topic := range topics {
		fmt.Fprintf(&b, "\n## %s\n", topic.Name)
		for _, doc := range topic.Docs {
			fmt.Fprintf(&b, "\n### `%s`\n\n`%s`\n\n%s\n\n```lisp\n",
				doc.Name, doc.Signature(), prose.Replace(doc.Help))
			p := transcript.NewPlayer(t)
			for _, form := range session.Forms(&lisp.Source{Text: doc.Example}) {
				input := form.Readable()[form.Start:]
				shown, err := p.Run(input, func(*session.Cell) string { return "=> " })
				b.WriteString(input + "\n")
				if err != nil {
					t.Errorf("%s: %v", doc.Name, err)
				}
				if strings.Contains(shown, ": note: ") {
					t.Errorf("the example of %s draws a note: %s", doc.Name, shown)
				}
				for line := range strings.Lines(shown) {
					b.WriteString(strings.TrimRight("; "+line, " \n") + "\n")
				}
			}
			b.WriteString("```\n")
		}
	}
	transcript.Golden(t, filepath.Join(testenv.Root(), "docs", "reference.md"), b.String())
}
