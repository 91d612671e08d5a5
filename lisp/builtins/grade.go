package builtins

import (
	"os"
	"strings"

	"falisp/automata"
	"falisp/automata/alphabet"
	"falisp/lisp"
)

func (rt *Runtime) gradeBuiltins() []lisp.Builtin {
	const options = "[:require 'dfa|'minimal] " + syntaxOption + " " + readingOptions
	const example = `(write-automaton (minimize "a*b") "ann.jff") `
	return []lisp.Builtin{
		Declare("grade", "KEY FILES "+options, "Checks submissions against a key, and gives a list of keywords and values for each.\n"+
			"KEY is an automaton, a regex or a file. FILES is a file or folder, or a list of them. :verdict is correct, wrongly-accepts or wrongly-rejects "+
			"(with a shortest :word), not-dfa, not-minimal or error (with a :message).",
			example+`(grade "a+b" "ann.jff" :syntax 'paper)`, func(c lisp.Call) lisp.Value { return listOf(c, rt.grade(c), marks.value) }),
		Declare("grade-report", "KEY FILES [:csv t] "+options, "Prints what grade finds, as a table or as CSV.",
			example+`(grade-report "a*b" "ann.jff")`, func(c lisp.Call) lisp.Value {
				if c.Option(":csv").Value != nil {
					return rt.write(c, gradeCSV(rt.grade(c)))
				}
				return rt.display(c, gradeTable(rt.grade(c), rt.console.Width()))
			}),
	}
}

// A verdict is the outcome of one submission.
type verdict string

const (
	correct        verdict = "correct"
	wronglyAccepts verdict = "wrongly-accepts"
	wronglyRejects verdict = "wrongly-rejects"
	notDFA         verdict = "not-dfa"
	notMinimal     verdict = "not-minimal"
	broken         verdict = "error"
)

// marks are what grading found out about one file.
type marks struct {
	file            string
	verdict         verdict
	word            alphabet.Word // if the language is wrong
	message         string        // if it is broken
	states, minimum int           // states is 0 if the file could not be read
	deterministic   bool
	warnings        []string
}

func (m marks) hasWord() bool { return m.verdict == wronglyAccepts || m.verdict == wronglyRejects }

func (m marks) value() lisp.Value {
	fields := []field{{"file", lisp.String(m.file)}, {"verdict", lisp.Symbol(m.verdict)}}
	if m.hasWord() {
		fields = append(fields, field{"word", wordValue(m.word)})
	} else if m.verdict == broken {
		fields = append(fields, field{"message", lisp.String(m.message)})
	}
	if m.states > 0 {
		fields = append(fields, field{"states", lisp.Int(m.states)}, field{"minimum", lisp.Int(m.minimum)}, field{"deterministic", lisp.Bool(m.deterministic)})
	}
	return plist(append(fields, field{"warnings", lisp.ListOf(m.warnings, stringValue)})...)
}

func (rt *Runtime) grade(c lisp.Call) (all []marks) {
	// One runaway submission should not hold up the class.
	const submissionStates, submissionMiB, timesTheKey, statesPerMiB = 500_000, 128, 4, 4096
	require := c.Option(":require").Choice("")
	for _, option := range []string{":labels", ":zero", ":encoding"} {
		c.Option(option).Choice("") // a mistake here is the grader's, and not each student's
	}
	key := try(automata.Minimize(c.Context(), rt.gradingKey(c), automata.Hopcroft, rt.options())).or(c)
	defer func(usual bounds) { rt.bounds = usual }(rt.bounds)
	if b := &rt.bounds; !b.chosen {
		b.states = min(b.states, max(submissionStates, timesTheKey*key.NumStates()))
		b.memory = min(b.memory, max(submissionMiB, b.states/statesPerMiB))
	}
	for _, file := range submissions(c) {
		m := marks{file: file, minimum: key.NumStates()}
		if failure := c.Try(func() { rt.mark(c, &m, key, require) }); failure != nil {
			if m.verdict, m.message = broken, strings.TrimPrefix(failure.Message, c.Builtin.Name+": "); failure.Pos.Source != nil && failure.Pos.Source.Name == file {
				m.message = failure.Error()
			}
		}
		all = append(all, m)
	}
	return all
}

func (rt *Runtime) mark(c lisp.Call, m *marks, key *automata.Machine, require string) {
	if info, err := os.Stat(m.file); err == nil && info.IsDir() {
		c.Fail(m.file + ": the folder has no files in it")
	} else if err == nil && !info.Mode().IsRegular() {
		c.Fail(m.file + ": it is not a readable file") // a pipe would block the rest
	}
	v, warnings := rt.readAutomaton(c, m.file)
	submitted, opts := machineIn(v), rt.options()
	m.states, m.deterministic = submitted.NumStates(), submitted.IsDeterministic()
	for _, warning := range warnings {
		m.warnings = append(m.warnings, warning.Error())
	}
	switch witness := try(automata.Counterexample(c.Context(), submitted, key, opts)).or(c); {
	case witness != nil && witness.InFirst:
		m.verdict, m.word = wronglyAccepts, witness.Word
	case witness != nil:
		m.verdict, m.word = wronglyRejects, witness.Word
	case require != "" && !m.deterministic:
		m.verdict = notDFA
	case require == "minimal" && m.states > m.minimum && !onlyExtraIsDead(c, submitted, m.minimum, opts):
		m.verdict = notMinimal
	default:
		m.verdict = correct
	}
}

// onlyExtraIsDead reports whether a DFA has one extra state, and that is the dead
// state that courses with complete DFAs ask for.
func onlyExtraIsDead(c lisp.Call, dfa *automata.Machine, minimum int, opts automata.Options) bool {
	if dfa.NumStates() != minimum+1 {
		return false
	}
	live := try(automata.Trim(c.Context(), dfa, opts)).or(c)
	reachable := try(automata.Subset(c.Context(), dfa, opts)).or(c) // of a DFA, just its reachable states
	return reachable.NumStates() == minimum+1 && live.NumStates() == minimum && len(live.Accepting()) > 0
}
