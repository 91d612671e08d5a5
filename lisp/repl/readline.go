package repl

import (
	"io"
	"slices"
	"unicode"

	"github.com/chzyer/readline"
)

// A buffer is text being edited by chzyer/readline, which gives the keys for
// single characters, the walk through the history and its search. All work-arounds
// for that library are in this file.
//
// The library never sees the terminal. It is handed one key at a time, and what
// it draws is thrown away, because it mismeasures wide characters, redraws the
// whole line for each character pasted, hangs on a width of 0, erases unfinished
// output, and knows only one line. Nor does it see the keys on which it would end
// the input or stop the parent process, or the history file. The keys for words
// and for killing are in words.go, because the library's words are only ASCII, and
// it keeps only the last piece that was killed.
type buffer struct {
	text   []rune
	cursor int
	// searching tells that a history search for query is under way.
	searching bool
	query     []rune

	library *readline.Instance
	// The library's goroutine is woken through ticks, takes its key from request,
	// and answers on done.
	ticks   *io.PipeWriter
	request request
	done    chan struct{}
}

// A request is a key, and then maybe a change that only the library's goroutine
// can safely make. Either may set the text and the cursor.
type request struct {
	key  key
	then func()
}

func newBuffer() (*buffer, error) {
	reader, writer := io.Pipe()
	b := &buffer{ticks: writer, done: make(chan struct{})}
	nothing := func() error { return nil }
	var err error
	b.library, err = readline.NewEx(&readline.Config{
		Stdin: reader, Stdout: io.Discard, Stderr: io.Discard,
		HistoryLimit: maxHistory + 1, DisableAutoSaveHistory: true, HistorySearchFold: true,
		FuncIsTerminal: func() bool { return false }, FuncGetWidth: func() int { return 80 },
		FuncMakeRaw: nothing, FuncExitRaw: nothing, FuncOnWidthChanged: func(func()) {},
		FuncFilterInputRune: func(rune) (rune, bool) { return b.request.key, true },
		Listener:            readline.FuncListener(b.changed),
	})
	if err != nil {
		return nil, err
	}
	b.library.Terminal.KickRead()
	return b, nil
}

// changed runs in the library's goroutine after each key.
func (b *buffer) changed(text []rune, cursor int, _ rune) ([]rune, int, bool) {
	defer func() { b.done <- struct{}{} }()
	if b.request.then == nil {
		b.text, b.cursor = text, cursor
		return nil, 0, false
	}
	b.request.then()
	return slices.Clone(b.text), b.cursor, true
}

func (b *buffer) send(r request) {
	b.request = r
	_, _ = b.ticks.Write([]byte{'.'}) // the library's end of the pipe never closes
	<-b.done
}

// harmless is a key that ends any search and changes no text.
const harmless = readline.CharLineEnd

// set replaces the text, and ends any search.
func (b *buffer) set(text []rune, cursor int) {
	b.searching = false
	b.send(request{harmless, func() { b.text, b.cursor = text, cursor }})
}

// start empties the buffer, and puts history behind it, oldest first.
func (b *buffer) start(history []string) {
	b.set(nil, 0) // a search must not outlive the history that it points into
	b.send(request{harmless, func() {
		// The library's search panics on an empty history, but it adds the current
		// text as an entry as soon as this returns.
		b.library.ResetHistory()
		for _, entry := range history {
			_ = b.library.SaveHistory(entry) // it has no file to fail on
		}
	}})
}

// editingKeys are the control keys that the library can safely be given.
var editingKeys = []key{
	readline.CharBackward, readline.CharForward, readline.CharTranspose,
	readline.CharBackspace, readline.CharCtrlH, readline.CharDelete,
	readline.CharPrev, readline.CharNext, readline.CharBckSearch, readline.CharFwdSearch, readline.CharBell,
}

// press edits the text as a key does.
func (b *buffer) press(k key) {
	isText := k > 0 && !unicode.IsControl(k)
	switch {
	case !isText && !slices.Contains(editingKeys, k):
		return
	case k == readline.CharDelete && b.cursor == len(b.text): // on an empty line, it would end the input
		return
	case k == readline.CharTranspose && len(b.text) < 2: // it would move the cursor out of the text
		return
	}
	switch {
	case k == readline.CharBckSearch || k == readline.CharFwdSearch:
		if !b.searching {
			b.searching, b.query = true, nil
		}
	case b.searching && isText:
		b.query = append(b.query, k)
	case b.searching && (k == readline.CharBackspace || k == readline.CharCtrlH):
		b.query = b.query[:max(len(b.query)-1, 0)]
	default:
		b.searching = false
	}
	b.send(request{key: k})
}
