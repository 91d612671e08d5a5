package repl

import (
	"context"
	"os"

	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

// enableEscapes asks the console to obey escape sequences, and reports whether it will.
func enableEscapes() bool {
	for _, file := range []*os.File{os.Stdout, os.Stderr} {
		var mode uint32
		handle := windows.Handle(file.Fd())
		if windows.GetConsoleMode(handle, &mode) != nil {
			continue
		}
		if windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) != nil {
			return false
		}
	}
	return true
}

// restoreWithoutEcho has no echo to turn off: Windows echoes only while a program reads.
func restoreWithoutEcho(state *term.State) error { return term.Restore(keyboardFile(), state) }

// untilResized never learns of a new size, so the editor meets it at the next key.
func untilResized(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithCancel(ctx)
}

// stopProcess does nothing: Windows has no job control.
func stopProcess() {}
