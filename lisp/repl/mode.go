package repl

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"
)

// A mode is what the terminal does with the keys that are pressed.
type mode int

const (
	// ordinary is the mode that falisp found.
	ordinary mode = iota
	// silent does not echo. What is typed while a cell runs then shows only once, at the next prompt.
	silent
	// raw passes on each key, and marks pastes.
	raw
)

// A modeSwitch changes the terminal's mode. If the process is told to end in any
// mode but the ordinary one, it puts the terminal back first.
type modeSwitch struct {
	current mode
	found   *term.State
	signals chan os.Signal
}

func keyboardFile() int { return int(os.Stdin.Fd()) }

func (s *modeSwitch) set(wanted mode) (err error) {
	if wanted == s.current {
		return nil
	}
	if s.current == ordinary {
		s.found, err = term.GetState(keyboardFile())
		if err != nil {
			return fmt.Errorf("cannot use the terminal: %w", err)
		}
		s.restoreOnSignals()
	}
	if s.current == raw {
		sendToScreen(stopPasteMarks)
	}
	s.current = wanted
	switch wanted {
	case raw:
		_, err = term.MakeRaw(keyboardFile())
		sendToScreen(startPasteMarks)
	case silent:
		err = restoreWithoutEcho(s.found)
	case ordinary:
		err = term.Restore(keyboardFile(), s.found)
		signal.Stop(s.signals)
		close(s.signals)
	}
	if err != nil {
		return fmt.Errorf("cannot use the terminal: %w", err)
	}
	return nil
}

// returnTo sets an earlier mode. If the terminal is gone, there is nothing to put back.
func (s *modeSwitch) returnTo(earlier mode) { _ = s.set(earlier) }

func (s *modeSwitch) restoreOnSignals() {
	const killedBySignal = 128
	signals, found := make(chan os.Signal, 1), s.found
	signal.Notify(signals, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	s.signals = signals
	go func() {
		if received, ok := <-signals; ok {
			sendToScreen(stopPasteMarks)
			_ = term.Restore(keyboardFile(), found)
			os.Exit(killedBySignal + int(received.(syscall.Signal)))
		}
	}()
}

// suspend gives the terminal back to the shell, as Ctrl-Z does, until the shell lets falisp go on.
func (s *modeSwitch) suspend() error {
	before := s.current
	s.returnTo(ordinary)
	stopProcess()
	return s.set(before)
}
