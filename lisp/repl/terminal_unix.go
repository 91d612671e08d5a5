//go:build unix

package repl

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

func enableEscapes() bool { return true }

// restoreWithoutEcho gives the terminal a state, but with echo off.
func restoreWithoutEcho(state *term.State) error {
	if err := term.Restore(keyboardFile(), state); err != nil {
		return err
	}
	modes, err := unix.IoctlGetTermios(keyboardFile(), getTermios)
	if err != nil {
		return err
	}
	modes.Lflag &^= unix.ECHO | unix.ECHONL
	return unix.IoctlSetTermios(keyboardFile(), setTermios, modes)
}

// untilResized returns a context that ends when the window changes its size.
func untilResized(ctx context.Context) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(ctx, syscall.SIGWINCH)
}

// stopProcess stops this process group, as the terminal does on Ctrl-Z, and returns
// when it goes on. Where no shell could resume it, the system ignores the signal.
func stopProcess() {
	const ignoredAfter = 200 * time.Millisecond
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, syscall.SIGCONT)
	defer signal.Stop(resumed)
	if syscall.Kill(0, syscall.SIGTSTP) == nil {
		select {
		case <-resumed:
		case <-time.After(ignoredAfter):
		}
	}
}
