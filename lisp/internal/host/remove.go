package host

import "os"

// A Remover is a host that can delete a file. Not every host can.
type Remover interface {
	Remove(name string) error
}

// Remove deletes a file.
func (OS) Remove(name string) error { return os.Remove(name) }
