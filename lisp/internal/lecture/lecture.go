// Package lecture reads a script as a lecture, and keeps the place in one that is
// being played. Comments are the narration, and each form is a step.
package lecture

import (
	"strconv"
	"strings"

	"falisp/lisp"
	"falisp/lisp/session"
)

// A Lecture is a script, cut into steps.
type Lecture struct {
	Steps []Step
	// Closing is the narration after the last form.
	Closing Narration
}

// A Step is one form, and the comments before it.
type Step struct {
	Narration Narration
	Source    *lisp.Source
	// Code is the form as it was written, and any comment after it on its line.
	Code string
}

// Narration is what the comments between two forms say.
type Narration []Paragraph

// A Paragraph is some neighbouring lines of comments, without their semicolons.
type Paragraph struct {
	Lines []string
	// Heading tells that the lines started with three semicolons or more.
	Heading bool
}

// Parse cuts a script into steps. Text that cannot be read is one last step, which fails when it is run.
func Parse(source *lisp.Source) (l Lecture) {
	end := 0
	for _, form := range session.Forms(source) {
		step := Step{Narration: narrationIn(source.Text[end:form.Start]), Source: form}
		end = len(form.Readable())
		next := lisp.Scan(source.Text, end)
		if next.Kind == lisp.TokenComment && !strings.Contains(source.Text[end:next.Start], "\n") {
			end = next.End
		}
		step.Code = strings.TrimSpace(source.Text[form.Start:end])
		l.Steps = append(l.Steps, step)
	}
	l.Closing = narrationIn(source.Text[end:])
	return l
}

func narrationIn(comments string) (n Narration) {
	gap := true
	for line := range strings.Lines(comments) {
		line = strings.TrimSpace(line)
		text := strings.TrimPrefix(strings.TrimLeft(line, ";；"), " ")
		if text == "" || strings.HasPrefix(line, "#!") {
			gap = true
			continue
		}
		heading := strings.HasPrefix(line, ";;;")
		if gap || heading != n[len(n)-1].Heading {
			n = append(n, Paragraph{Heading: heading})
		}
		last := &n[len(n)-1]
		last.Lines, gap = append(last.Lines, text), false
	}
	return n
}

// Title returns the first line of narration, or "" if the script starts with a form.
func (l Lecture) Title() string {
	first := l.Closing
	if len(l.Steps) > 0 {
		first = l.Steps[0].Narration
	}
	if len(first) == 0 {
		return ""
	}
	return first[0].Lines[0]
}

// A Section starts at a step that has a heading.
type Section struct {
	Title string
	Step  int
}

// Sections lists the sections in order.
func (l Lecture) Sections() (all []Section) {
	for i, step := range l.Steps {
		title := ""
		for _, p := range step.Narration {
			if p.Heading {
				title = p.Lines[len(p.Lines)-1] // the last one, since the lecture's title may come before it
			}
		}
		if title != "" {
			all = append(all, Section{title, i})
		}
	}
	return all
}

// FindSection returns the section that has a number, from 1, or else the first whose title contains some text.
func (l Lecture) FindSection(wanted string) (Section, bool) {
	sections := l.Sections()
	if number, err := strconv.Atoi(wanted); err == nil {
		if number < 1 || number > len(sections) {
			return Section{}, false
		}
		return sections[number-1], true
	}
	for _, s := range sections {
		if wanted != "" && strings.Contains(strings.ToLower(s.Title), strings.ToLower(wanted)) {
			return s, true
		}
	}
	return Section{}, false
}
