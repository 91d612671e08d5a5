// Package transcript runs the lisp and console blocks of Markdown pages, and compares
// what they print with what the pages show.
package transcript

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"falisp/lisp"
	"falisp/lisp/session"
	"falisp/scripts/testenv"
)

var update = flag.Bool("update", false, "rewrite the expected outputs in transcripts, docs and lectures")

// Golden compares text with a file's, or with -update rewrites the file.
func Golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		testenv.Write(t, filepath.Dir(path), filepath.Base(path), got)
	}
	gotLines := strings.Split(got+"\n(the end)", "\n")
	wantLines := strings.Split(testenv.Read(t, path)+"\n(the end)", "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s:%d is stale; -update rewrites it\n got: %s\nwant: %s",
				path, i+1, gotLines[i], wantLines[i])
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

// A Player runs cells in one session.
type Player struct {
	screen
	Session *session.Session
}

// NewPlayer returns a Player with a new session.
func NewPlayer(t *testing.T) *Player {
	p := new(Player)
	s, err := session.New(&p.screen, session.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p.Session = s
	return p
}

// Run returns what a cell shows, with label before its value.
func (p *Player) Run(input string, label func(*session.Cell) string) (string, *lisp.Error) {
	p.Reset()
	cell := p.Session.Execute(context.Background(), input)
	if p.Len() > 0 && !strings.HasSuffix(p.String(), "\n") {
		p.WriteString("\n")
	}
	if prefix := label(cell); cell.Err != nil {
		p.Note(cell.Err.Report())
	} else if cell.Value != lisp.Void {
		text := session.Present(cell, 79-len(prefix)).Text(context.Background())
		p.Note(prefix + strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", len(prefix))))
	}
	return p.String(), cell.Err
}

var (
	fenced   = regexp.MustCompile("(?ms)^```(lisp|console)\n(.*?)^```$")
	cellText = regexp.MustCompile(`(?m)^In \[\d*\]: (.*(?:\n +\.\.\.: .*)*)`)
	moreText = regexp.MustCompile(`\n +\.\.\.: `)
	command  = regexp.MustCompile(`(?m)^\$ (.*)`)
)

func (p *Player) replayCells(block string) string {
	var cells []string
	for _, match := range cellText.FindAllStringSubmatch(block, -1) {
		input, prompt := moreText.ReplaceAllString(match[1], "\n"), fmt.Sprintf("In [%d]: ", p.Session.Next())
		shown, _ := p.Run(input, func(cell *session.Cell) string { return fmt.Sprintf("Out[%d]: ", cell.Number) })
		typed := strings.ReplaceAll(input, "\n", fmt.Sprintf("\n%*s", len(prompt), "...: "))
		cells = append(cells, prompt+typed+"\n"+shown)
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

// Check replays the pages that some patterns match. Each page is one session, in an
// empty folder.
func Check(t *testing.T, patterns ...string) {
	var pages []string
	for _, pattern := range patterns {
		absolute, _ := filepath.Abs(pattern)
		matches, _ := filepath.Glob(absolute)
		if matches == nil {
			t.Fatalf("no page matches %s", pattern)
		}
		pages = append(pages, matches...)
	}
	if slices.ContainsFunc(pages, func(page string) bool {
		return strings.Contains(testenv.Read(t, page), "```console")
	}) {
		testenv.Program(t, "sh")
		t.Setenv("PATH", filepath.Dir(testenv.Falisp(t))+string(os.PathListSeparator)+os.Getenv("PATH"))
	}
	for _, page := range pages {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Chdir(t.TempDir())
			Golden(t, page, fenced.ReplaceAllStringFunc(testenv.Read(t, page), NewPlayer(t).replay))
		})
	}
}

func (p *Player) replay(block string) string {
	switch parts := fenced.FindStringSubmatch(block); {
	case parts[1] == "console":
		return "```console\n" + replayCommands(parts[2]) + "```"
	case strings.HasPrefix(parts[2], "In ["):
		return "```lisp\n" + p.replayCells(parts[2]) + "```"
	}
	return block // it shows no output
}
