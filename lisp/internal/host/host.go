// Package host says what falisp needs of the place where files are kept. The
// operating system is one such place, and a browser's memory is another.
package host

import (
	"io"
	"io/fs"
)

// Files is the only way by which programs, magics and the grader reach a file.
// Names are paths as the user wrote them.
type Files interface {
	Open(name string) (fs.File, error)
	// Stat follows links.
	Stat(name string) (fs.FileInfo, error)
	// ReadDir lists a folder, sorted by name.
	ReadDir(name string) ([]fs.DirEntry, error)
	// Replace makes a file of what write produces. If anything fails, an old file
	// of that name stays whole.
	Replace(name string, write func(io.Writer) error) error
	// MakeFolder makes a folder and those above it, unless they exist.
	MakeFolder(name string) error
	// Home returns the folder that ~ stands for, or "" if there is none.
	Home() string
}
