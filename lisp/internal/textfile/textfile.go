// Package textfile is the one way in and out for text: it reads files in any of
// the encodings that users have, and writes them so that a failure loses nothing.
package textfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"unsafe"

	"falisp/lisp/internal/background"
)

// A TooBigError reports a file that is longer than its reader allows.
type TooBigError struct {
	Name  string
	Limit int // in bytes
}

func (e *TooBigError) Error() string {
	return fmt.Sprintf("%s is longer than the file-size limit, %d MiB", e.Name, e.Limit>>20)
}

// Read returns the decoded text of a file of at most limit bytes. Reading may
// block for ever, so it gives up when ctx is done.
func Read(ctx context.Context, name string, encoding Encoding, limit int) (string, error) {
	var text string
	var failure error
	if err := background.Do(ctx, func() { text, failure = read(name, encoding, limit) }); err != nil {
		return "", err
	}
	return text, failure
}

func read(name string, encoding Encoding, limit int) (string, error) {
	stream, err := os.Open(name)
	if err != nil {
		return "", explain("read", name, err)
	}
	defer stream.Close()
	var size int64
	if info, err := stream.Stat(); err == nil {
		size = info.Size()
	}
	if size > int64(limit) {
		return "", &TooBigError{name, limit}
	}
	data := make([]byte, 0, size+512)
	for {
		n, err := stream.Read(data[len(data):cap(data)])
		switch data = data[:len(data)+n]; {
		case len(data) > limit:
			return "", &TooBigError{name, limit}
		case err == io.EOF:
			// Nothing changes data from here on, so it need not be copied.
			return Decode(name, unsafe.String(unsafe.SliceData(data), len(data)), encoding)
		case err != nil:
			return "", explain("read", name, err)
		case len(data) == cap(data):
			data = append(make([]byte, 0, min(2*len(data), limit+1)), data...)
		}
	}
}

// explain words a system's error without Go's names for its calls.
func explain(verb, name string, err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	if errors.As(err, &pathError) {
		err = pathError.Err
	} else if errors.As(err, &linkError) {
		err = linkError.Err
	} else {
		return err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, err)
}

// Write replaces a file with what write produces. If anything fails, the old
// file stays whole.
func Write(name string, write func(io.Writer) error) error {
	return explain("write", name, replace(name, write))
}

// WriteString is Write for text that is already made.
func WriteString(name, text string) error {
	return Write(name, func(w io.Writer) error {
		_, err := io.Copy(w, strings.NewReader(text))
		return err
	})
}

func replace(name string, write func(io.Writer) error) error {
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
		if name, err = filepath.EvalSymlinks(name); err != nil {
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
