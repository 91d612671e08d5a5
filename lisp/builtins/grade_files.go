package builtins

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"falisp/automata"
	"falisp/lisp"
)

// gradingKey takes a string for a file if it names one or has a format's
// extension, and otherwise for a regex.
func (rt *Runtime) gradingKey(c lisp.Call) *automata.Machine {
	text, ok := c.Args[0].(lisp.String)
	if !ok {
		return rt.machineArg(c, c.Arg(0))
	}
	file := string(text)
	info, err := os.Stat(file)
	if err == nil && !info.IsDir() || slices.Contains(formatNames(), extension(file)) {
		key, warnings := rt.readAutomaton(c, file)
		rt.warnAbout(file, warnings)
		return machineIn(key)
	}
	if stem := strings.TrimSuffix(file, filepath.Ext(file)); !c.Option(":syntax").Given && !strings.ContainsAny(file, "|*+()<") {
		if err == nil {
			c.Fail("the key " + file + " is a folder; if it is a regex, name its syntax")
		} else if strings.Contains(file, "/") || len(stem) > 2 && len(extension(file)) > 1 {
			rt.note("there is no file " + file + ", so the key was read as a regex")
		}
	}
	return try(automata.Thompson(c.Context(), rt.regexArg(c, c.Arg(0), chosenSyntax(c)), rt.options())).or(c)
}

// submissions lists the files given, and all but the hidden ones in the folders given.
func submissions(c lisp.Call) (files []string) {
	eachOrOne(c.Arg(1), func(a lisp.Arg) {
		root, before := a.Text(), len(files)
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			files = append(files, root)
			return
		}
		// The separator makes a link to a folder count as the folder.
		c.Check(filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			c.Poll()
			path = filepath.Clean(path)
			switch hidden := path != filepath.Clean(root) && (strings.HasPrefix(filepath.Base(path), ".") || filepath.Base(path) == "__MACOSX"); {
			case hidden && entry != nil && entry.IsDir():
				return fs.SkipDir
			case !hidden && (err != nil || !entry.IsDir()):
				files = append(files, path)
			}
			return nil
		}))
		if len(files) == before {
			files = append(files, root) // to be reported in its own row
		}
	})
	return files
}
