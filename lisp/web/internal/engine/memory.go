package engine

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"maps"
	"path"
	"slices"
	"sync"
	"testing/fstest"
)

// maxStored is the size of all files together. The page keeps a second copy of them.
const maxStored = 64 << 20

var (
	errFull      = fmt.Errorf("the page's files would take more than %d MiB; remove some", maxStored>>20)
	errIsFolder  = errors.New("it is a folder")
	errNotFolder = errors.New("a part of its path is a file")
)

// A memory is the host.Files of a page. There is one tree, whose root is also the current
// folder. Writing a file makes the folders above it.
type memory struct {
	mu      sync.Mutex // a read that was stopped may still be under way
	tree    fstest.MapFS
	size    int
	changed map[string]bool // by programs, since the page was last told
}

func newMemory() *memory { return &memory{tree: fstest.MapFS{}, changed: map[string]bool{}} }

// keyOf returns a name as io/fs wants it.
func keyOf(name string) string { return path.Join(".", path.Clean("/"+name)) }

func lookUp[Result any](m *memory, name string, find func(key string) (Result, error)) (Result, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	result, err := find(keyOf(name))
	if errors.Is(err, fs.ErrNotExist) {
		err = &fs.PathError{Op: "open", Path: name, Err: missing{}}
	}
	return result, err
}

// missing is fs.ErrNotExist, with advice.
type missing struct{}

func (missing) Error() string {
	return "the page has no such file; drop it on the page, or add it under Files"
}
func (missing) Unwrap() error { return fs.ErrNotExist }

func (m *memory) Open(name string) (fs.File, error)          { return lookUp(m, name, m.tree.Open) }
func (m *memory) Stat(name string) (fs.FileInfo, error)      { return lookUp(m, name, m.tree.Stat) }
func (m *memory) ReadDir(name string) ([]fs.DirEntry, error) { return lookUp(m, name, m.tree.ReadDir) }
func (m *memory) Home() string                               { return "" }

func (m *memory) Replace(name string, write func(io.Writer) error) error {
	content := &boundedBuffer{data: []byte{}}
	if err := write(content); err != nil {
		return err
	}
	if err := m.store(keyOf(name), &fstest.MapFile{Data: content.data}); err != nil {
		return &fs.PathError{Op: "write", Path: name, Err: err}
	}
	m.changed[keyOf(name)] = true
	return nil
}

type boundedBuffer struct{ data []byte }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if len(b.data)+len(p) > maxStored {
		return 0, errFull
	}
	b.data = append(b.data, p...)
	return len(p), nil
}

func (m *memory) MakeFolder(name string) error {
	if err := m.store(keyOf(name), &fstest.MapFile{Mode: fs.ModeDir}); err != nil && err != errIsFolder {
		return &fs.PathError{Op: "mkdir", Path: name, Err: err}
	}
	return nil
}

func (m *memory) Remove(name string) error {
	if !m.forget(name) {
		return &fs.PathError{Op: "remove", Path: name, Err: fs.ErrNotExist}
	}
	m.changed[keyOf(name)] = true
	return nil
}

func (m *memory) store(key string, file *fstest.MapFile) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if !fs.ValidPath(key) {
		return fs.ErrInvalid
	}
	for folder := path.Dir(key); folder != "."; folder = path.Dir(folder) {
		if above := m.tree[folder]; above != nil && !above.Mode.IsDir() {
			return errNotFolder
		}
	}
	size := m.size + len(file.Data)
	if old, err := m.tree.Stat(key); err == nil {
		if old.IsDir() {
			return errIsFolder
		}
		if file.Mode.IsDir() {
			return fs.ErrExist
		}
		size -= int(old.Size())
	}
	if size > maxStored {
		return errFull
	}
	m.tree[key], m.size = file, size
	return nil
}

// put stores a file that comes from the page.
func (m *memory) put(name string, data []byte) error {
	if err := m.store(keyOf(name), &fstest.MapFile{Data: data}); err != nil {
		return fmt.Errorf("cannot keep %s: %w", name, err)
	}
	return nil
}

// forget removes a file, and reports whether there was one.
func (m *memory) forget(name string) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	file := m.tree[keyOf(name)]
	if file == nil || file.Mode.IsDir() {
		return false
	}
	m.size -= len(file.Data)
	delete(m.tree, keyOf(name))
	return true
}

// takeChanges yields each file that programs have changed since it was last called. One that is gone has nil data.
func (m *memory) takeChanges() iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for _, key := range slices.Sorted(maps.Keys(m.changed)) {
			delete(m.changed, key)
			var data []byte
			if file := m.tree[key]; file != nil {
				data = file.Data
			}
			if !yield(key, data) {
				return
			}
		}
	}
}
