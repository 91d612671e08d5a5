package repl

import (
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"falisp/scripts/testenv"
)

// programFolder holds the real program, which is built once for all tests.
var programFolder string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "falisp")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	programFolder = folder
	m.Run()
}

var build = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "build", "-C", testenv.Root(), "-o", programFolder, ".").CombinedOutput()
})

// falisp returns the path of the real program.
func falisp(t *testing.T) string {
	if out, err := build(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return filepath.Join(programFolder, "falisp")
}
