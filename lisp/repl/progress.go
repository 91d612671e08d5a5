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
	tally  string // how much of a job with many parts is done, or ""
}

func (p *progress) erase() {
	if p.drawn {
		fmt.Fprint(os.Stderr, eraseFromRow)
	}
	p.drawn = false
}

func (c *console) Progress(states int) { c.states.Store(int64(states)) }

// Tally takes the place of the count of states until a total of 0 ends it.
func (c *console) Tally(done, total int, noun string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress.tally = ""
	if total > 0 {
		c.progress.tally = fmt.Sprintf("%d of %s", done, session.Count(total, noun))
	}
}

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
		took, paused := time.Since(c.progress.since), c.progress.since.IsZero()
		if !paused && took >= delay && !(c.midLine && c.screen) {
			c.drawProgress(took)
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

// drawProgress leaves the cursor at the line's start, where it stays if a narrower window breaks the line.
func (c *console) drawProgress(took time.Duration) {
	line := fmt.Sprintf("working: %.1f s", took.Seconds())
	if c.progress.tally != "" {
		line += ", " + c.progress.tally
	} else if states := c.states.Load(); states > 0 {
		line += ", " + session.Count(int(states), "state")
	}
	width, _ := screenSize()
	line = runewidth.Truncate(line+" (Ctrl-C stops it)", width-3, "")
	fmt.Fprint(os.Stderr, eraseFromRow+c.paint(blue, line)+"\r")
	c.progress.drawn = true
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
