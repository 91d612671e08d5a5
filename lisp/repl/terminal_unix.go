//go:build unix

package repl

import (
	"os"
	"os/signal"
	"syscall"
	"time"
)

func enableEscapes() bool { return true }

// suspend stops this process group, as the terminal does on Ctrl-Z, and returns
// when it goes on. Where no shell could resume it, the system ignores the signal.
func suspend() {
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
