package repl

import (
	"fmt"
	"os"
	"time"

	"github.com/mattn/go-runewidth"

	"falisp/lisp/session"
)

// progress is the line on the terminal that shows that long work is going on.
type progress struct {
	since  time.Time // when the work began, or last had an answer; zero while it is paused
	ticket int       // changes when the work ends
	drawn  bool
}

func (p *progress) erase() {
	if p.drawn {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	}
	p.drawn = false
}

func (c *console) Progress(states int) { c.states.Store(int64(states)) }

// showProgress starts the line, which appears after a second, until stop is called.
func (c *console) showProgress() (stop func()) {
	const delay, interval = time.Second, 100 * time.Millisecond
	if !c.errorScreen || !c.capable {
		return func() {}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.states.Store(0)
	c.progress.since = time.Now()
	ticket := c.progress.ticket
	var tick func()
	tick = func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.progress.ticket != ticket {
			return
		}
		if took := time.Since(c.progress.since); !c.progress.since.IsZero() && took >= delay && !(c.midLine && c.screen) {
			line := fmt.Sprintf("working: %.1f s", took.Seconds())
			if states := c.states.Load(); states > 0 {
				line += ", " + session.Count(int(states), "state")
			}
			width, _ := screenSize()
			fmt.Fprint(os.Stderr, "\r"+c.paint(blue, runewidth.Truncate(line+" (Ctrl-C stops it)", width-3, ""))+"\x1b[K")
			c.progress.drawn = true
		}
		time.AfterFunc(interval, tick)
	}
	time.AfterFunc(delay, tick)
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.progress.erase()
		c.progress.ticket++
	}
}

// pauseProgress hides the line while the program waits for input.
func (c *console) pauseProgress() (resume func()) {
	setSince := func(t time.Time) {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.progress.erase()
		c.progress.since = t
	}
	setSince(time.Time{})
	return func() { setSince(time.Now()) }
}
