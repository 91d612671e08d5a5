package host

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// OS is the operating system's Files.
type OS struct{}

func (OS) Open(name string) (fs.File, error)          { return os.Open(name) }
func (OS) Stat(name string) (fs.FileInfo, error)      { return os.Stat(name) }
func (OS) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }
func (OS) MakeFolder(name string) error               { return os.MkdirAll(name, 0o777) }

func (OS) Home() string {
	home, _ := os.UserHomeDir() // which is "" after an error
	return home
}

// Replace writes a new file beside the old one, and then renames it.
func (OS) Replace(name string, write func(io.Writer) error) error {
	mode := fs.FileMode(0o666)
	old, err := os.Stat(name)
	if err == nil {
		// Opening the old file asks whether it may be changed.
		file, err := os.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if !old.Mode().IsRegular() { // a device or a pipe cannot be replaced
			return cmp.Or(write(file), file.Close())
		}
		_ = file.Close() // nothing was written
		name, err = filepath.EvalSymlinks(name)
		if err != nil {
			return err
		}
		mode = old.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(name), fmt.Sprintf(".falisp-%x.tmp", rand.Uint64()))
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	defer file.Close() // in case write panics
	if old != nil {
		_ = file.Chmod(mode) // where the file system has modes at all
	}
	if err := write(file); err != nil {
		return err
	}
	if err := cmp.Or(file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(temporary, name)
}
