package repl

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"
)

// enterRawMode has the terminal pass on each key, and mark pastes, until leave is
// called. If the process is told to end meanwhile, it puts the terminal back first.
func enterRawMode() (leave func(), err error) {
	fd := int(os.Stdin.Fd())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	before, err := term.MakeRaw(fd)
	if err != nil {
		signal.Stop(signals)
		return nil, fmt.Errorf("cannot use the terminal: %w", err)
	}
	fmt.Print(startPasteMarks)
	restore := func() {
		fmt.Print(stopPasteMarks)
		_ = term.Restore(fd, before) // if the terminal is gone, there is nothing to put back
	}
	go func() {
		if received, ok := <-signals; ok {
			const killedBySignal = 128
			restore()
			os.Exit(killedBySignal + int(received.(syscall.Signal)))
		}
	}()
	return func() {
		restore()
		signal.Stop(signals)
		close(signals)
	}, nil
}
