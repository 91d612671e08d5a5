package repl

import (
	"strings"

	"falisp/lisp"
	"falisp/lisp/session"
)

// A lecture is a script as a demo plays it.
type lecture struct {
	steps []step
	// closing is the narration after the last form.
	closing []remark
}

// A step is one form, and the comments before it.
type step struct {
	narration []remark
	source    *lisp.Source
	code      string // the form, and any comment after it on its line
}

// A remark is a line of narration. A comment that starts ;;; is a heading.
type remark struct {
	text    string
	heading bool
}

func parseLecture(source *lisp.Source) (l lecture) {
	end := 0
	for _, form := range session.Forms(source) {
		s := step{narration: narrationIn(source.Text[end:form.Start]), source: form}
		end = len(form.Readable())
		if t := lisp.Scan(source.Text, end); t.Kind == lisp.TokenComment && !strings.Contains(source.Text[end:t.Start], "\n") {
			end = t.End
		}
		s.code = strings.TrimSpace(source.Text[form.Start:end])
		l.steps = append(l.steps, s)
	}
	l.closing = narrationIn(source.Text[end:])
	return l
}

// narrationIn reads the comments between two forms, with one empty line between
// paragraphs.
func narrationIn(comments string) (remarks []remark) {
	gap := false
	for line := range strings.Lines(comments) {
		line = strings.TrimSpace(line)
		text := strings.TrimPrefix(strings.TrimLeft(line, ";；"), " ")
		if text == "" || strings.HasPrefix(line, "#!") {
			gap = true
			continue
		}
		r := remark{text, strings.HasPrefix(line, ";;;")}
		if len(remarks) > 0 && (gap || r.heading != remarks[len(remarks)-1].heading) {
			remarks = append(remarks, remark{})
		}
		remarks, gap = append(remarks, r), false
	}
	return remarks
}

// A section starts at a step that has a heading.
type section struct {
	title string
	step  int
}

func (l lecture) sections() (all []section) {
	for i, s := range l.steps {
		title := ""
		for _, r := range s.narration {
			if r.heading {
				title = r.text // the last one, since the lecture's title may come before it
			}
		}
		if title != "" {
			all = append(all, section{title, i})
		}
	}
	return all
}

// title returns the first line of narration.
func (l lecture) title() string {
	if len(l.steps) == 0 || len(l.steps[0].narration) == 0 {
		return ""
	}
	return l.steps[0].narration[0].text
}
