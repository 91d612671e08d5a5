package grading

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"falisp/lisp/internal/host"
)

// Submissions lists the files among roots, and those in the folders among them that
// are not hidden. A folder that is empty or cannot be read is listed too, so that
// it gets a row of its own.
func Submissions(ctx context.Context, files host.Files, roots []string) (found []string, err error) {
	var walk func(folder string)
	walk = func(folder string) {
		entries, err := files.ReadDir(folder)
		if err != nil {
			found = append(found, filepath.Clean(folder))
		}
		for _, entry := range entries {
			switch path := filepath.Join(folder, entry.Name()); {
			case ctx.Err() != nil || isHidden(entry.Name()):
			case entry.IsDir():
				walk(path)
			default:
				found = append(found, path)
			}
		}
	}
	for _, root := range roots {
		before := len(found)
		if info, err := files.Stat(root); err == nil && info.IsDir() {
			walk(root)
		}
		if len(found) == before {
			found = append(found, root)
		}
	}
	return found, ctx.Err()
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") || name == "__MACOSX" }

// CheckReadable refuses what Submissions listed but is no ordinary file. Reading a
// pipe would block the rest.
func CheckReadable(files host.Files, name string) error {
	info, err := files.Stat(name)
	switch {
	case err != nil: // reading it gives the reason
		return nil
	case info.IsDir():
		return errors.New(name + ": the folder has no files in it")
	case !info.Mode().IsRegular():
		return errors.New(name + ": it is not a readable file")
	}
	return nil
}

// FilesNamed lists the files whose name is stem and an extension, in any letter case.
func FilesNamed(files host.Files, stem string) (found []string) {
	folder, base := filepath.Split(stem)
	entries, _ := files.ReadDir(cmp.Or(folder, ".")) // what cannot be listed has no such file
	for _, entry := range entries {
		if name := entry.Name(); strings.EqualFold(strings.TrimSuffix(name, filepath.Ext(name)), base) {
			found = append(found, folder+name)
		}
	}
	return found
}
