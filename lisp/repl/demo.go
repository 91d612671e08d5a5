package repl

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"falisp/lisp"
	"falisp/lisp/session"
	"falisp/scripts"
)

// handoutWidth is the width of a lecture that is not played on a screen.
const handoutWidth = 80

const demoKeys = `Enter runs the form that is shown. Or type any form of your own, or
%back (b), %sections (s), %goto N or TITLE (g N), or %quit (q).
`

// ListDemos prints the names and titles of the built-in lectures.
func ListDemos(opts session.Options) int {
	return with(opts, func(c *console) int {
		for _, name := range scripts.Lectures() {
			text, _ := scripts.Source(name)
			c.say(fmt.Sprintf("%-12s %s\n", name, parseLecture(&lisp.Source{Text: text}).title()))
		}
		c.say("\nPlay one with: falisp demo NAME\n")
		return Success
	})
}

// Demo plays a built-in lecture or a file. Without a terminal, it plays straight through.
func Demo(opts session.Options, name string) int {
	return with(opts, func(c *console) int {
		text, builtIn := scripts.Source(name)
		source := &lisp.Source{Name: name + ".lisp", Text: text}
		if !builtIn {
			if _, err := os.Stat(name); os.IsNotExist(err) {
				return c.report(&lisp.Error{Message: fmt.Sprintf("there is no lecture or file %s; the lectures are %s%s",
					name, strings.Join(scripts.Lectures(), ", "), lisp.Suggest(name, slices.Values(scripts.Lectures())))})
			}
			ctx, stop := interruptible()
			var err *lisp.Error
			source, err = c.session.ReadFile(ctx, name)
			if stop(); err != nil {
				return c.report(err)
			}
		}
		p := player{console: c, lecture: parseLecture(source), recent: []func(){c.session.KeepRecent()}}
		if !c.keyboard || !c.screen {
			return p.handout()
		}
		return p.play(c.newTerminal())
	})
}

// A player shows a lecture's steps in turn.
type player struct {
	*console
	lecture
	// undo takes back each step that has run, so its length is the current step.
	undo []func()
	// recent[i] gives _ the value that step i expects, whatever was typed since.
	recent []func()
}

func (p *player) narrate(remarks []remark) {
	for _, r := range remarks {
		if r.heading {
			p.say(p.paintOut(bold, r.text) + "\n" + strings.Repeat("=", runewidth.StringWidth(r.text)) + "\n")
		} else {
			p.say(r.text + "\n")
		}
	}
	if remarks != nil {
		p.say("\n")
	}
}

func (p *player) showForm() {
	width := p.Width()
	if width == 0 {
		width = math.MaxInt
	}
	p.say(strings.Join(p.layOut(p.inPrompt(), p.steps[len(p.undo)].code, -1, width).rows, "\n") + "\n")
}

// runStep runs the current step, and moves on.
func (p *player) runStep() (err *lisp.Error) {
	at := len(p.undo)
	p.recent[at]()
	defer func() { p.recent = append(p.recent[:at+1], p.session.KeepRecent()) }()
	source := p.steps[at].source
	p.undo = append(p.undo, p.session.Undoably(func() {
		err = p.runCell(func(ctx context.Context) *session.Cell { return p.session.ExecuteSource(ctx, source) })
	}))
	p.say("\n")
	return err
}

func (p *player) handout() int {
	for _, s := range p.steps {
		p.narrate(s.narration)
		p.showForm()
		err := p.runStep()
		if status, leave := session.ExitStatus(err); leave {
			return status
		} else if session.Interrupted(err) {
			return Interrupted
		}
	}
	p.narrate(p.closing)
	return Success
}

func (p *player) play(t *terminal) int {
	p.say(p.paintOut(blue, demoKeys) + "\n")
	for narrated := -1; ; {
		at, label := len(p.undo), "[end; Enter leaves] "
		if at != narrated && at == len(p.steps) {
			p.narrate(p.closing)
		} else if at != narrated {
			p.narrate(p.steps[at].narration)
		}
		if narrated = at; at < len(p.steps) {
			p.showForm()
			label = fmt.Sprintf("[%d/%d] ", at+1, len(p.steps))
		}
		input, err := t.read(prompt{text: label, style: blue, fleeting: true})
		if err != nil {
			return p.endOfInput(err)
		}
		status, leave := Success, false
		switch command, argument := p.command(input); command {
		case "":
			if leave = at == len(p.steps); !leave {
				status, leave = session.ExitStatus(p.runStep())
			}
		case "%quit":
			leave = true
		case "%back":
			p.goTo(max(at-1, 0))
			narrated = -1
		case "%sections":
			p.listSections()
		case "%goto":
			if p.goToSection(argument) {
				narrated = -1
			}
		default:
			if status, leave = t.enter(input); command == "%help" {
				p.say(demoKeys)
			}
			p.say("\n")
		}
		if leave {
			return status
		}
	}
}

// command splits what the lecturer typed. A command's first letter stands for
// it, unless the lecture has a variable of that name.
func (p *player) command(input string) (name, argument string) {
	name, argument, _ = strings.Cut(strings.TrimSpace(input), " ")
	for _, long := range []string{"%back", "%sections", "%goto", "%quit"} {
		if name == long[:2] || (name == long[1:2] || name == long[1:]) && !p.session.IsDefined(name) {
			name = long
		}
	}
	return name, strings.TrimSpace(argument)
}

// goTo takes back the definitions of later steps, or runs earlier ones unseen.
func (p *player) goTo(step int) {
	for len(p.undo) > step {
		p.undo[len(p.undo)-1]()
		p.undo = p.undo[:len(p.undo)-1]
	}
	p.say("\n")
	p.muted = true
	for len(p.undo) < step && !session.Interrupted(p.runStep()) {
	}
	p.muted = false
}

func (p *player) listSections() {
	for i, s := range p.sections() {
		p.say(fmt.Sprintf("%2d. %s\n", i+1, s.title))
	}
	if p.sections() == nil {
		p.say("This lecture has no sections; a comment that starts ;;; begins one.\n")
	}
	p.say("\n")
}

func (p *player) goToSection(wanted string) bool {
	number, notNumber := strconv.Atoi(wanted)
	for i, s := range p.sections() {
		if number == i+1 || notNumber != nil && wanted != "" && strings.Contains(strings.ToLower(s.title), strings.ToLower(wanted)) {
			p.goTo(s.step)
			return true
		}
	}
	p.say("Give a section's number, or a part of its title:\n")
	p.listSections()
	return false
}
