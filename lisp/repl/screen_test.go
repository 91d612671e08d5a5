//go:build linux

package repl

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/mattn/go-runewidth"
	"golang.org/x/sys/unix"
)

// A tty is a program on a pseudo-terminal, and a model of that terminal's screen.
type tty struct {
	t       *testing.T
	cmd     *exec.Cmd
	file    *os.File
	folder  string
	history string
	ended   chan struct{}

	mu  sync.Mutex
	raw []byte
}

// start runs a command on a terminal of some width, in a new folder.
func start(t *testing.T, columns uint16, env []string, argv ...string) *tty {
	term := &tty{t: t, cmd: exec.Command(argv[0], argv[1:]...), folder: t.TempDir(), ended: make(chan struct{})}
	term.history = filepath.Join(term.folder, "state", "falisp", "history")
	term.cmd.Dir = term.folder
	term.cmd.Env = append([]string{"TERM=xterm", "PATH=" + os.Getenv("PATH"), "XDG_STATE_HOME=" + filepath.Join(term.folder, "state")}, env...)
	var err error
	if term.file, err = pty.StartWithSize(term.cmd, &pty.Winsize{Cols: columns, Rows: min(columns, 24)}); err != nil {
		t.Fatal(err)
	}
	go func() {
		defer close(term.ended)
		for buffer := make([]byte, 4096); ; {
			n, err := term.file.Read(buffer)
			term.mu.Lock()
			term.raw = append(term.raw, buffer[:n]...)
			term.mu.Unlock()
			if err != nil {
				return
			}
		}
	}()
	t.Cleanup(func() {
		_ = syscall.Kill(-term.cmd.Process.Pid, syscall.SIGKILL)
		_ = term.cmd.Wait()
		term.file.Close()
	})
	return term
}

func (term *tty) written() string {
	term.mu.Lock()
	defer term.mu.Unlock()
	return string(term.raw)
}

var output = regexp.MustCompile(`(?s)\x1b\[([?0-9;]*)([A-Za-z])|.`)

// screen returns all that the terminal has shown, with ▮ at the cursor.
func (term *tty) screen() string {
	rows, row, column := [][]string{nil}, 0, 0
	put := func(text string) {
		for len(rows[row]) <= column {
			rows[row] = append(rows[row], " ")
		}
		rows[row][column] = text
	}
	for _, match := range output.FindAllStringSubmatch(term.written(), -1) {
		n, _ := strconv.Atoi(match[1])
		switch text := match[0]; {
		case match[2] == "A":
			row = max(row-n, 0)
		case match[2] == "C":
			column += n
		case match[2] == "J" || match[2] == "K":
			if rows[row] = rows[row][:min(column, len(rows[row]))]; match[2] == "J" {
				rows = rows[:row+1]
			}
		case match[2] != "":
		case text == "\r":
			column = 0
		case text == "\n":
			if row++; row == len(rows) {
				rows = append(rows, nil)
			}
		default:
			for range runewidth.StringWidth(text) {
				put(text)
				text, column = "", column+1
			}
		}
	}
	if column < len(rows[row]) {
		put("▮" + rows[row][column])
	} else {
		put("▮")
	}
	var lines []string
	for _, cells := range rows {
		lines = append(lines, strings.TrimRight(strings.Join(cells, ""), " "))
	}
	return strings.Join(lines, "\n")
}

func (term *tty) await(what string, done func() bool) {
	term.t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			term.t.Fatalf("no %q on the screen:\n%s", what, term.screen())
		}
	}
}

// expect waits for text to be on the screen.
func (term *tty) expect(text string) {
	term.t.Helper()
	term.await(text, func() bool { return strings.Contains(term.screen(), text) })
}

// press types keys, and then waits for text.
func (term *tty) press(keys, text string) {
	term.t.Helper()
	if _, err := term.file.WriteString(keys); err != nil {
		term.t.Fatal(err)
	}
	term.expect(text)
}

// status waits for the program to end, and checks that it left the terminal as it found it.
func (term *tty) status() int {
	term.t.Helper()
	_ = term.cmd.Wait()
	<-term.ended
	modes, err := unix.IoctlGetTermios(int(term.file.Fd()), unix.TCGETS)
	written := term.written()
	if err != nil || modes.Lflag&(unix.ECHO|unix.ICANON) != unix.ECHO|unix.ICANON || strings.LastIndex(written, startPasteMarks) > strings.LastIndex(written, stopPasteMarks) {
		term.t.Errorf("the terminal was not restored (%v)", err)
	}
	return term.cmd.ProcessState.ExitCode()
}
