package repl

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// How much of the history file's end is offered at the prompt.
const maxHistory, maxHistoryBytes = 2000, 4 << 20

// A history is the entries of this run and of earlier ones. Its file has one a
// line, with \n for a newline and \\ for a backslash. Entries are only ever
// appended, each in one write, so any number of prompts can share the file.
type history struct {
	file    string // "" if there is nowhere to keep one
	entries []string
}

// historyFile returns FALISP_HISTORY, or else a file in the platform's usual folder.
func historyFile() string {
	if file, set := os.LookupEnv("FALISP_HISTORY"); set {
		return file
	}
	folder := os.Getenv("XDG_STATE_HOME")
	home, err := os.UserHomeDir()
	switch {
	case folder != "":
	case err != nil:
		return ""
	case runtime.GOOS == "darwin":
		folder = filepath.Join(home, "Library", "Application Support")
	case runtime.GOOS == "windows":
		folder = cmp.Or(os.Getenv("LOCALAPPDATA"), home)
	default:
		folder = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(folder, "falisp", "history")
}

// loadHistory starts with no entries if the file cannot be read.
func loadHistory(name string) *history {
	h := &history{file: name}
	file, err := os.Open(name)
	if err != nil {
		return h
	}
	defer file.Close()
	_, err = file.Seek(-maxHistoryBytes, io.SeekEnd)
	data, _ := io.ReadAll(io.LimitReader(file, maxHistoryBytes))
	text := string(data)
	if err == nil { // the first line may be only the end of one
		_, text, _ = strings.Cut(text, "\n")
	}
	unescape := strings.NewReplacer(`\\`, `\`, `\n`, "\n")
	for line := range strings.Lines(text) {
		h.remember(unescape.Replace(strings.TrimSuffix(line, "\n")))
	}
	return h
}

func (h *history) remember(entry string) bool {
	if entry == "" || len(h.entries) > 0 && h.entries[len(h.entries)-1] == entry {
		return false
	}
	h.entries = appendRecent(h.entries, entry)
	return true
}

// appendRecent adds an entry, and drops the oldest to stay within maxHistory.
func appendRecent(entries []string, entry string) []string {
	return append(entries[max(len(entries)+1-maxHistory, 0):], entry)
}

// add keeps an entry. After one failure, it leaves the file alone.
func (h *history) add(entry string) (err error) {
	isNew := h.remember(entry)
	if !isNew || h.file == "" {
		return nil
	}
	defer func() {
		if err != nil {
			h.file = ""
		}
	}()
	if err := os.MkdirAll(filepath.Dir(h.file), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(h.file, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(strings.NewReplacer(`\`, `\\`, "\n", `\n`).Replace(entry) + "\n")
	return errors.Join(err, file.Close())
}
