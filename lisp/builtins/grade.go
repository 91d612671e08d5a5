package builtins

import (
	"path/filepath"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/automata/format"
	"falisp/lisp"
	"falisp/lisp/internal/grading"
)

func gradeBuiltins() []declaration {
	const options = "[:require 'dfa|'minimal] " + regexOptions + " " + readingOptions
	const example = `(write-automaton (minimize "a*b") "ann.jff") `
	return []declaration{
		declare("grade", "KEY FILES "+options,
			"Checks submissions against a key, and gives a list of keywords and values for each.\n"+
				"KEY is an automaton, a regex or a file. FILES is a file or folder, or a list of them. "+
				":verdict is correct, wrongly-accepts or wrongly-rejects (with a shortest :word), not-dfa, "+
				"not-minimal or error (with a :message).",
			example+`(grade "a+b" "ann.jff" :syntax 'paper)`,
			func(c call) lisp.Value { return listOf(c, grade(c), marksValue) }),
		declare("grade-report", "KEY FILES [:csv t] "+options, "Prints what grade finds, as a table or as CSV.",
			example+`(grade-report "a*b" "ann.jff")`,
			func(c call) lisp.Value {
				if c.isSet(":csv") {
					return c.write(grading.Sheet(grade(c)).CSV())
				}
				return c.show(grading.Report(grade(c)), c.rt.console.Width())
			}),
	}
}

func marksValue(m grading.Marks) lisp.Value {
	fields := []field{{"file", lisp.String(m.File)}, {"verdict", lisp.Symbol(m.Verdict)}}
	if m.HasWord() {
		fields = append(fields, field{"word", wordValue(m.Word)})
	} else if m.Verdict == grading.Broken {
		fields = append(fields, field{"message", lisp.String(m.Message)})
	}
	if m.States > 0 {
		fields = append(fields,
			field{"states", lisp.Int(m.States)},
			field{"minimum", lisp.Int(m.Minimum)},
			field{"deterministic", lisp.Bool(m.Deterministic)})
	}
	return plist(append(fields, field{"warnings", lisp.ListOf(m.Warnings, stringValue)})...)
}

func grade(c call) (all []grading.Marks) {
	require := grading.Requirement(c.Option(":require").Choice(""))
	for _, option := range []string{":labels", ":zero", ":encoding"} {
		c.Option(option).Choice("") // a mistake here is the grader's, and not each student's
	}
	key := try(automata.Minimize(c.Context(), gradingKey(c), automata.Hopcroft, c.options())).or(c)
	if !c.bounds.chosen {
		c.bounds.states, c.bounds.memory = grading.Bounds(key, c.bounds.states, c.bounds.memory)
	}
	var roots []string
	eachOrOne(c.Arg(1), func(a lisp.Arg) { roots = append(roots, a.Text()) })
	for _, file := range try(grading.Submissions(c.Context(), c.rt.files, roots)).or(c) {
		marks := grading.Marks{File: file, Minimum: key.NumStates()}
		failure := c.Try(func() {
			c.Check(grading.CheckReadable(c.rt.files, file))
			v, warnings := readAutomaton(c, file)
			marks.Warnings = warningTexts(warnings)
			c.check(marks.Judge(c.Context(), machineIn(v), key, require, c.options()))
		})
		if failure != nil {
			marks.Verdict, marks.Message = grading.Broken, c.failureIn(file, failure)
		}
		all = append(all, marks)
	}
	return all
}

func warningTexts(warnings []format.Remark) (texts []string) {
	for _, warning := range warnings {
		texts = append(texts, warning.Error())
	}
	return texts
}

// failureIn words an error for the row of the file that caused it.
func (c call) failureIn(file string, failure *lisp.Error) string {
	if failure.Pos.Source != nil && failure.Pos.Source.Name == file {
		return failure.Error()
	}
	return strings.TrimPrefix(failure.Message, c.Builtin.Name+": ")
}

// gradingKey takes a string for a file if it names one or has a format's
// extension, and otherwise for a regex.
func gradingKey(c call) *automata.Machine {
	text, ok := c.Args[0].(lisp.String)
	if !ok {
		return c.machine(c.Arg(0))
	}
	file, files := string(text), c.rt.files
	if files.Exists(file) && !files.IsFolder(file) || slices.Contains(formatNames(), extension(file)) {
		key, warnings := readAutomaton(c, file)
		warnAbout(c, file, warnings)
		return machineIn(key)
	}
	how := c.ownReading()
	how.strict = how.alphabet != nil // a slip in the key would mark a whole class wrongly
	if c.Here().Source == nil {
		how.advise = adviseFlag
	}
	if !strings.ContainsAny(file, "|*+()<") {
		questionKeyName(c, file, how)
	}
	noting := c
	noting.collect = func(note string) {
		if strings.Contains(note, "alphabet") {
			c.Fail(note)
		}
		c.note(note)
	}
	return c.thompson(noting.regex(c.Arg(0), how), c.options())
}

// adviseFlag words an option as the command line has it.
func adviseFlag(option, value string) string {
	return "add --" + option + " " + strings.ReplaceAll(strings.Trim(value, "'()"), " ", ",")
}

// questionKeyName looks at a key that names no file, and has no operator of a regex.
func questionKeyName(c call, file string, how reading) {
	meant := grading.FilesNamed(c.rt.files, file)
	meant = slices.DeleteFunc(meant, func(name string) bool { return !slices.Contains(formatNames(), extension(name)) })
	asRegex := "; if the key is a regex, write it in brackets: (" + file + ")"
	stem := strings.TrimSuffix(file, filepath.Ext(file))
	switch {
	case how.syntax != "" && len(file) < 3: // such as the regex a, beside a submission a.jff
	case len(meant) > 0:
		c.Fail("there is no file " + file + ", but there is " + meant[0] + asRegex)
	case how.syntax != "":
	case c.rt.files.IsFolder(file):
		c.Fail("the key " + file + " is a folder" + asRegex)
	case strings.Contains(file, "/") || len(stem) > 2 && len(extension(file)) > 1:
		c.note("there is no file " + file + ", so the key was read as a regex")
	}
}
