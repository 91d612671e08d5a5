package builtins

// This file marks a class's answers to an assignment, and writes the reports.

import (
	"context"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"falisp/lisp"
	"falisp/lisp/internal/grading"
	"falisp/lisp/internal/view"
)

// A Tallier is a Console that can show how much of a long job is done.
type Tallier interface {
	// Tally tells that some of a total of things are done. A total of 0 ends the job.
	Tally(done, total int, noun string)
}

// eachStudent visits the students of a class, and shows how far it has got.
func eachStudent(c call, class *grading.Class, noun string, visit func(i int, s *grading.Student)) {
	tally := func(int, int, string) {}
	if console, ok := c.rt.console.(Tallier); ok {
		tally = console.Tally
	}
	defer tally(0, 0, "")
	for i, s := range class.Students {
		c.Poll()
		tally(i, len(class.Students), noun)
		visit(i, s)
	}
}

// markClass finds and marks the answers. outputs are the files and folders that c will write.
func markClass(c call, source *lisp.Source, asOneSubmission bool, outputs ...string) *grading.Class {
	questions := readAssignment(c, source)
	search := grading.Search{
		Files:      c.rt.files,
		Roots:      submissionRoots(c),
		Own:        slices.DeleteFunc(append(outputs, source.Name), func(name string) bool { return name == "" }),
		Extensions: slices.Concat(formatNames(), regexExtensions),

		IsOneSubmission: asOneSubmission,
	}
	var plain []grading.Question
	for _, q := range questions {
		plain = append(plain, q.Question)
	}
	class := try(grading.FindClass(c.Context(), plain, search)).or(c)
	if asOneSubmission && !class.AsOneSubmission() {
		how := `:gradescope "FOLDER"`
		if c.Here().Source == nil {
			how = "--gradescope=FOLDER"
		}
		c.Fail("a results.json is for one submission, but these are the files of several students; " +
			how + " writes one for each")
	}
	eachStudent(c, class, "student", func(_ int, s *grading.Student) {
		for i, q := range questions {
			var answers []grading.Answer
			for _, file := range s.Files[i] {
				answers = append(answers, q.mark(c, file))
			}
			s.Results = append(s.Results, grading.NewResult(s.SetAsideNotes(answers, q.Question)))
		}
	})
	return class
}

// noteStrays is for output that has only students in it.
func noteStrays(c call, class *grading.Class) {
	for _, remark := range class.OwnRemarks() {
		c.rt.console.Note(remark)
	}
}

func reportClass(c call, source *lisp.Source) lisp.Value {
	var pages, results string
	if c.isSet(":feedback") {
		pages = outputName(c.Option(":feedback"), "a folder's name")
	}
	printsResults := c.Option(":gradescope").Value == lisp.T
	if c.isSet(":gradescope") && !printsResults {
		results = outputName(c.Option(":gradescope"), "t, or the name of a .json file or a folder,")
	}
	if printsResults && c.isSet(":csv") {
		c.Fail("the CSV and the results.json cannot both be printed; give the results.json a file's name")
	}
	isOne := printsResults || extension(results) == "json"
	class := markClass(c, source, isOne, pages, results)
	if pages != "" {
		writeFeedback(c, class, pages)
	}
	if results != "" {
		writeResults(c, class, results, isOne)
	}
	switch {
	case printsResults:
		return c.write(class.Gradescope(class.Students[0]))
	case c.isSet(":csv"):
		noteStrays(c, class)
		return c.write(class.Sheet().CSV())
	}
	return c.show(class.Report(), c.rt.console.Width())
}

func outputName(option lisp.Arg, wanted string) string {
	name := lisp.As[lisp.String](option, wanted)
	if name == "" {
		option.Reject(wanted)
	}
	return string(name)
}

// writeFeedback makes a few pages ahead on other goroutines, since laying out their
// pictures takes far longer than marking does.
func writeFeedback(c call, class *grading.Class, folder string) {
	c.Check(c.rt.files.MakeFolder(folder))
	ctx, cancel := context.WithCancel(c.Context())
	defer cancel()
	names := class.FileNames()
	var pages []func() (string, error)
	eachStudent(c, class, "page", func(i int, _ *grading.Student) {
		for len(pages) < min(i+2*runtime.GOMAXPROCS(0), len(names)) {
			pages = append(pages, startPage(ctx, class.Feedback(class.Students[len(pages)])))
		}
		c.Check(c.rt.files.WriteString(filepath.Join(folder, names[i]+".html"), try(pages[i]()).or(c)))
		pages[i] = nil
	})
}

// startPage starts to write a page, and returns a function that waits for it.
func startPage(ctx context.Context, d *view.Document) func() (string, error) {
	page := sync.OnceValues(func() (string, error) { return d.Page(ctx) })
	go func() {
		defer func() { _ = recover() }() // page panics again for the one that waits
		_, _ = page()
	}()
	return page
}

// writeResults writes one submission's results to a file, or each student's under a folder.
func writeResults(c call, class *grading.Class, to string, isFile bool) {
	names := class.FileNames()
	eachStudent(c, class, "file", func(i int, s *grading.Student) {
		file := to
		if !isFile {
			file = filepath.Join(to, names[i], "results.json")
		}
		c.Check(c.rt.files.MakeFolder(filepath.Dir(file)))
		c.Check(c.rt.files.WriteString(file, class.Gradescope(s)))
	})
}

func classResults(c call, source *lisp.Source) lisp.Value {
	class := markClass(c, source, false)
	noteStrays(c, class)
	return listOf(c, class.Students, func(s *grading.Student) lisp.Value {
		var results []lisp.Value
		for i, r := range s.Results {
			files := lisp.ListOf(r.Answers, func(a grading.Answer) lisp.Value { return marksValue(a.Marks) })
			results = append(results, plist(
				field{"question", nameValue(class.Questions[i].Name)},
				field{"points", pointsValue(r.Earned())},
				field{"verdict", lisp.Symbol(r.Verdict())},
				field{"files", files}))
		}
		return plist(
			field{"student", lisp.String(s.Name)},
			field{"total", pointsValue(s.Total())},
			field{"answers", lisp.List(results...)},
			field{"unmatched", lisp.ListOf(s.Strays, func(s grading.Stray) lisp.Value { return lisp.String(s.File) })})
	})
}

func pointsValue(p grading.Points) lisp.Value {
	if whole := lisp.Int(p.Number()); float64(whole) == p.Number() {
		return whole
	}
	return lisp.Float(p.Number())
}
