package kernel

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"falisp/lisp/internal/textfile"
	"falisp/lisp/session"
)

type kernelSpec struct {
	Argv          []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

// Install registers this program as a kernel, under a prefix or else for the
// user, and returns the folder that it wrote to. Jupyter will start it with flags.
func Install(prefix string, flags []string) (folder string, err error) {
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	if strings.Contains(program, string(filepath.Separator)+"go-build") && !strings.HasSuffix(program, ".test") {
		return "", errors.New("go run makes only a temporary program; run go install . and then falisp kernel install")
	}
	folder = filepath.Join(prefix, "share", "jupyter")
	if prefix == "" {
		folder, err = dataFolder()
		if err != nil {
			return "", err
		}
	}
	folder = filepath.Join(folder, "kernels", session.KernelName)
	argv := append(append([]string{program}, flags...), "kernel", "run", "{connection_file}")
	spec, err := json.MarshalIndent(kernelSpec{argv, session.KernelName, session.KernelName, "message"}, "", "  ")
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", fmt.Errorf("%w; --prefix or JUPYTER_DATA_DIR names another place", err)
	}
	return folder, textfile.Disk.WriteString(filepath.Join(folder, "kernel.json"), string(spec)+"\n")
}

// dataFolder returns where Jupyter looks for the user's own data.
func dataFolder() (string, error) {
	if folder := os.Getenv("JUPYTER_DATA_DIR"); folder != "" {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	switch {
	case err != nil:
		return "", fmt.Errorf("%w; --prefix or JUPYTER_DATA_DIR names a place", err)
	case runtime.GOOS == "darwin":
		return filepath.Join(home, "Library", "Jupyter"), nil
	case runtime.GOOS == "windows":
		return filepath.Join(cmp.Or(os.Getenv("APPDATA"), home), "jupyter"), nil
	}
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter"), nil
}
