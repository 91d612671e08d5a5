package builtins

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"falisp/lisp"
	"falisp/lisp/internal/textfile"
)

const encodingOption = "[:encoding 'utf-8|'utf-16|'shift-jis|'windows-1252|'raw]"

func (rt *Runtime) fileBuiltins() []lisp.Builtin {
	const writeWords = `(write-file "words.txt" "tap\ntop\n") `
	return append(rt.formatBuiltins(),
		Declare("read-file", "FILE "+encodingOption, "A file's text, with \\n for each line end.\nThe encoding is detected unless it is given; raw keeps the bytes as they are.",
			writeWords+`(read-file "words.txt")`, func(c lisp.Call) lisp.Value { return lisp.String(rt.readText(c, c.Arg(0).Text())) }),
		Declare("read-lines", "FILE [:verbatim t] "+encodingOption, "A file's lines, trimmed and without the blank ones, unless :verbatim is given.",
			writeWords+`(read-lines "words.txt")`, rt.readLines),
		Declare("write-file", "FILE STRING", "Replaces a file with STRING, in UTF-8.", writeWords, func(c lisp.Call) lisp.Value {
			c.Check(textfile.WriteString(c.Arg(0).Text(), c.Arg(1).Text()))
			return lisp.Void
		}),
		Declare("load", "FILE "+encodingOption, "Evaluates the forms in a file, and gives the last one's value.\nA script's relative FILE is looked for beside it first.",
			`(write-file "six.lisp" "(* 2 3)") (load "six.lisp")`, rt.load))
}

// extension returns the end of a file's name in small letters, without its dot.
func extension(file string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(file), "."))
}

func (rt *Runtime) readText(c lisp.Call, file string) string {
	return try(textfile.Read(c.Context(), file, textfile.Encoding(c.Option(":encoding").Choice(rt.encoding)), rt.FileSizeLimit())).or(c)
}

// SetEncoding names the encoding of files whose reading names none; "" has it detected.
func (rt *Runtime) SetEncoding(name string) error {
	if rt.encoding = strings.ToLower(name); name != "" && !slices.Contains(textfile.Encodings, rt.encoding) {
		return fmt.Errorf("there is no encoding %q; there are %s", name, strings.Join(textfile.Encodings, ", "))
	}
	return nil
}

// FileSizeLimit returns the most bytes that are read from one file.
func (rt *Runtime) FileSizeLimit() int { return rt.bounds.fileSize << 20 }

// ReadSource reads a script. It is for use within a Run.
func (rt *Runtime) ReadSource(file string) *lisp.Source {
	text, err := textfile.Read(rt.Context(), file, textfile.Encoding(rt.encoding), rt.FileSizeLimit())
	if hint := howToRaise(err); hint != "" {
		rt.Fail(err.Error() + hint)
	}
	rt.Check(err)
	return &lisp.Source{Name: file, Text: text}
}

// EvalSource evaluates each form of a source as it is read, and returns the last
// one's value. It is for use within a Run.
func (rt *Runtime) EvalSource(source *lisp.Source) lisp.Value {
	result := lisp.Void
	for reader := rt.Reader(source); ; {
		form, err := reader.Read()
		if err == io.EOF {
			return result
		}
		rt.Check(err)
		result = rt.Eval(form)
	}
}

func (rt *Runtime) readLines(c lisp.Call) lisp.Value {
	var lines lisp.ListBuilder
	verbatim := c.Option(":verbatim").Value != nil
	for line := range strings.Lines(rt.readText(c, c.Arg(0).Text())) {
		if c.Poll(); verbatim {
			lines.Add(lisp.String(strings.TrimSuffix(line, "\n")))
		} else if line = strings.TrimSpace(line); line != "" {
			lines.Add(lisp.String(line))
		}
	}
	return lines.Onto(nil)
}

func (rt *Runtime) load(c lisp.Call) lisp.Value {
	const maxLoading = 64
	file := c.Arg(0).Text()
	if from := c.Here().Source; from != nil && !filepath.IsAbs(file) {
		if beside := filepath.Join(filepath.Dir(from.Name), file); exists(beside) {
			file = beside
		}
	}
	if rt.loading == maxLoading {
		c.Fail(fmt.Sprintf("files load each other deeper than the fixed limit, %d; does %s load itself?", maxLoading, file))
	}
	rt.loading++
	defer func() { rt.loading-- }()
	return rt.EvalSource(&lisp.Source{Name: file, Text: rt.readText(c, file)})
}

func exists(file string) bool {
	_, err := os.Stat(file)
	return err == nil
}
