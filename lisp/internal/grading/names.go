package grading

// This file reads the name of a submitted file: whose it is, and what it answers.
//
// Names are compared as runs of letters and runs of digits, in any letter case. So
// Q_01 names the question q1, but q10 and faq1 do not.

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A namePart is a run of letters or of digits, in the form in which it is compared.
type namePart struct {
	text  string
	start int // in the name
	// isGlued tells that no sign stands between it and the part before, as for the 2 of v2.
	isGlued bool
}

func nameParts(name string) (parts []namePart) {
	start, last, isGlued := -1, ' ', false
	for i, r := range name + " " {
		isPart := unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
		turns := unicode.IsDigit(r) != unicode.IsDigit(last) || unicode.IsLower(last) && unicode.IsUpper(r)
		if start >= 0 && (!isPart || turns) {
			parts = append(parts, namePart{comparablePart(name[start:i]), start, isGlued})
			start, isGlued = -1, isPart
		}
		if start < 0 && isPart {
			start = i
		}
		last = r
	}
	return parts
}

// questionWords stand before a question's number, and sheetWords before an assignment's.
var (
	questionWords = []string{"q", "question", "problem", "prob", "p", "exercise", "ex", "task"}
	sheetWords    = []string{"hw", "homework", "assignment", "sheet", "pset", "ps", "lab"}
)

func comparablePart(text string) string {
	text = strings.ToLower(text)
	switch {
	case text == "question":
		return "q"
	case unicode.IsDigit([]rune(text)[0]):
		return "#" + strings.TrimLeft(text, "0") // the mark keeps 1.2 apart from 12
	}
	return text
}

// NameKey returns the same text for two names of questions if file names cannot tell
// them apart. It returns "" for a name that no file can give.
func NameKey(name string) string {
	key := ""
	for _, part := range nameParts(name) {
		key += part.text
	}
	return key
}

// A mention is a run of parts that names a question.
type mention struct{ question, from, to int }

// mentions finds the questions, given by their NameKeys, among some parts.
func mentions(parts []namePart, keys []string) (found []mention) {
	for from := range parts {
		if from > 0 && parts[from].text[0] == '#' {
			word := parts[from-1].text
			if slices.Contains(sheetWords, word) || parts[from].isGlued && !slices.Contains(questionWords, word) {
				continue // the 1 of hw1, s01 or v1
			}
		}
		joined := ""
		for to := from + 1; to <= len(parts); to++ {
			joined += parts[to-1].text
			if question := slices.Index(keys, joined); question >= 0 {
				found = append(found, mention{question, from, to})
			}
		}
	}
	// Where there are questions q1 and q1a, the name q1a gives just the second.
	all := slices.Clone(found)
	found = slices.DeleteFunc(found, func(m mention) bool {
		return slices.ContainsFunc(all, func(other mention) bool {
			return other != m && other.from <= m.from && m.to <= other.to
		})
	})
	// Where there are questions 1 and 2, the name team1_q2 gives just the second.
	announced := slices.DeleteFunc(slices.Clone(found), func(m mention) bool {
		return m.from == 0 || !slices.Contains(questionWords, parts[m.from-1].text)
	})
	if len(announced) > 0 {
		return announced
	}
	return found
}

// questionsIn returns the questions that a name without its extension gives, and the
// text before them. The name is tried first without an ending that matches added.
func questionsIn(stem string, added *regexp.Regexp, keys []string) (questions []int, prefix string) {
	parts := nameParts(added.ReplaceAllString(stem, ""))
	found := mentions(parts, keys)
	if len(found) == 0 {
		parts = nameParts(stem)
		found = mentions(parts, keys)
	}
	if len(found) == 0 {
		return nil, ""
	}
	for _, m := range found {
		if !slices.Contains(questions, m.question) {
			questions = append(questions, m.question)
		}
	}
	from := found[len(found)-1].from
	if from > 0 && parts[from].text[0] == '#' && slices.Contains(questionWords, parts[from-1].text) {
		from--
	}
	if from > 2 && parts[from-1].text[0] == '#' && slices.Contains(sheetWords, parts[from-2].text) {
		from -= 2
	}
	return questions, strings.TrimRight(stem[:parts[from].start], separators)
}

const separators = " _-.,(["

// A platform is a way in which files are named as they are handed in.
type platform struct {
	name  *regexp.Regexp // its groups are the student, the student's number, and the file's own name
	added *regexp.Regexp // what it adds to the name of a file that is sent again

	isCanvas bool
}

// platforms has Moodle, Blackboard and Canvas, and last, the names that students gave.
var platforms = sync.OnceValue(func() []platform {
	const copyNumber = `(\s*\(\d+\))?` // as a browser adds it
	with := func(name, added string) platform {
		return platform{name: regexp.MustCompile("(?s)^" + name + "$"), added: regexp.MustCompile(added + "$")}
	}
	canvas := with(`(\D+?)(?i:_late)?(_\d{3,})_\d{3,}_(.*)`, copyNumber+`(-\d+)?`)
	canvas.isCanvas = true
	return []platform{
		with(`(.+?)(_\d+)_assignsubmission_[a-z]+_(.*)`, copyNumber),
		with(`.+_([^_]+)()_attempt_\d{4}(?:-\d\d){5}_?(.*)`, copyNumber),
		canvas,
		with(`()()(.*)`, copyNumber),
	}
})

// platformOf returns the first platform that a name fits, and the groups of the name. The last fits all.
func platformOf(stem string, among []platform) (platform, []string) {
	i := slices.IndexFunc(among, func(p platform) bool { return p.name.MatchString(stem) })
	return among[i], among[i].name.FindStringSubmatch(stem)
}

// readName returns the questions that a file's name gives, and its student if that is clear.
func (r *roster) readName(stem string) (questions []int, student string) {
	p, groups := platformOf(norm.NFC.String(stem), r.platforms) // macOS may write é as two characters
	questions, prefix := questionsIn(groups[3], p.added, r.keys)
	if len(questions) > 1 {
		prefix = ""
	}
	return questions, cmp.Or(groups[1]+groups[2], prefix)
}
