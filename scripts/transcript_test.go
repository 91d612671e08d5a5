package scripts_test

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"falisp/lisp"
	"falisp/lisp/session"
	"falisp/scripts/testenv"
)

var update = flag.Bool("update", false, "rewrite the expected outputs in transcripts, docs and lectures")

// golden compares text with a file's, or with -update rewrites the file.
func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		testenv.Write(t, filepath.Dir(path), filepath.Base(path), got)
	}
	gotLines, wantLines := strings.Split(got+"\n(the end)", "\n"), strings.Split(testenv.Read(t, path)+"\n(the end)", "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s:%d is stale; go test ./scripts -update rewrites it\n got: %s\nwant: %s", path, i+1, gotLines[i], wantLines[i])
		}
	}
}

// A screen shows everything as an 80-column terminal would, and has no keyboard.
type screen struct{ strings.Builder }

func (s *screen) Display(ctx context.Context, d session.Display) error {
	_, err := s.WriteString(d.Text(ctx))
	return err
}

func (s *screen) Note(text string)                                 { s.WriteString(text + "\n") }
func (s *screen) ReadLine(context.Context, string) (string, error) { return "", io.EOF }
func (s *screen) Width() int                                       { return 80 }
func (s *screen) Progress(int)                                     {}
func (s *screen) Interactive() bool                                { return false }

// A player runs cells in one session.
type player struct {
	screen
	session *session.Session
}

func newPlayer(t *testing.T) *player {
	p := new(player)
	var err error
	if p.session, err = session.New(&p.screen, session.Options{}); err != nil {
		t.Fatal(err)
	}
	return p
}

// run returns what a cell shows, with label before its value.
func (p *player) run(input string, label func(*session.Cell) string) (string, *lisp.Error) {
	p.Reset()
	cell := p.session.Execute(context.Background(), input)
	if p.Len() > 0 && !strings.HasSuffix(p.String(), "\n") {
		p.WriteString("\n")
	}
	if prefix := label(cell); cell.Err != nil {
		p.Note(cell.Err.Report())
	} else if cell.Value != lisp.Void {
		p.Note(prefix + strings.ReplaceAll(session.Present(cell, 79-len(prefix)).Text(context.Background()), "\n", "\n"+strings.Repeat(" ", len(prefix))))
	}
	return p.String(), cell.Err
}

var (
	fenced   = regexp.MustCompile("(?ms)^```(lisp|console)\n(.*?)^```$")
	cellText = regexp.MustCompile(`(?m)^In \[\d*\]: (.*(?:\n +\.\.\.: .*)*)`)
	moreText = regexp.MustCompile(`\n +\.\.\.: `)
	command  = regexp.MustCompile(`(?m)^\$ (.*)`)
)

func (p *player) replayCells(block string) string {
	var cells []string
	for _, match := range cellText.FindAllStringSubmatch(block, -1) {
		input, prompt := moreText.ReplaceAllString(match[1], "\n"), fmt.Sprintf("In [%d]: ", p.session.Next())
		shown, _ := p.run(input, func(cell *session.Cell) string { return fmt.Sprintf("Out[%d]: ", cell.Number) })
		cells = append(cells, prompt+strings.ReplaceAll(input, "\n", fmt.Sprintf("\n%*s", len(prompt), "...: "))+"\n"+shown)
	}
	return strings.Join(cells, "\n")
}

func replayCommands(block string) (replayed string) {
	for _, match := range command.FindAllStringSubmatch(block, -1) {
		out, _ := exec.Command("sh", "-c", match[1]).CombinedOutput() // a failure shows in the output
		replayed += match[0] + "\n" + string(out)
	}
	return replayed
}

// TestTranscripts runs every lisp and console block of the README, the manual and
// testdata/transcripts. Each page is one session, in an empty folder.
func TestTranscripts(t *testing.T) {
	testenv.Program(t, "sh")
	t.Setenv("PATH", filepath.Dir(testenv.Falisp(t))+string(os.PathListSeparator)+os.Getenv("PATH"))
	for _, pattern := range []string{"README.md", "docs/*.md", "scripts/testdata/transcripts/*.md"} {
		pages, _ := filepath.Glob(filepath.Join(testenv.Root(), pattern))
		for _, page := range pages {
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Chdir(t.TempDir())
				p := newPlayer(t)
				golden(t, page, fenced.ReplaceAllStringFunc(testenv.Read(t, page), func(block string) string {
					switch parts := fenced.FindStringSubmatch(block); {
					case parts[1] == "console":
						return "```console\n" + replayCommands(parts[2]) + "```"
					case strings.HasPrefix(parts[2], "In ["):
						return "```lisp\n" + p.replayCells(parts[2]) + "```"
					}
					return block // the reference's examples have a test of their own
				}))
			})
		}
	}
}

func TestReferenceIsCurrent(t *testing.T) {
	t.Chdir(t.TempDir())
	topics := newPlayer(t).session.Topics()
	var b strings.Builder
	b.WriteString("# Reference\n\nEvery function and special form, as `(help NAME)` describes it. `go test ./scripts -update` generates this page.\n\n" +
		"In a signature, `[X]` is optional and `X...` is any number. `M` is an automaton, a regex, a string in the default syntax, or a lexer.\n\n")
	for _, topic := range topics {
		anchor := strings.NewReplacer(" ", "-", "'", "", ",", "").Replace(strings.ToLower(topic.Name))
		fmt.Fprintf(&b, "- [%s](#%s)\n", topic.Name, anchor)
	}
	prose := strings.NewReplacer("<", `\<`, "*", `\*`, "_", `\_`, "`", "\\`", "~", `\~`, `\`, `\\`, "\n", " ")
	for _, topic := range topics {
		fmt.Fprintf(&b, "\n## %s\n", topic.Name)
		for _, doc := range topic.Docs {
			fmt.Fprintf(&b, "\n### `%s`\n\n`%s`\n\n%s\n\n```lisp\n", doc.Name, doc.Signature(), prose.Replace(doc.Help))
			p := newPlayer(t)
			for _, form := range session.Forms(&lisp.Source{Text: doc.Example}) {
				input := form.Readable()[form.Start:]
				shown, err := p.run(input, func(*session.Cell) string { return "=> " })
				if b.WriteString(input + "\n"); err != nil {
					t.Errorf("%s: %v", doc.Name, err)
				}
				for line := range strings.Lines(shown) {
					b.WriteString(strings.TrimRight("; "+line, " \n") + "\n")
				}
			}
			b.WriteString("```\n")
		}
	}
	golden(t, filepath.Join(testenv.Root(), "docs", "reference.md"), b.String())
}
