package kernel

import (
	"path/filepath"
	"strings"
	"testing"

	"falisp/scripts/testenv"
)

// installed puts the real program where Jupyter finds it, and nowhere else.
func installed(t *testing.T) (folder string) {
	falisp, folder := testenv.Falisp(t), t.TempDir()
	for _, name := range []string{"JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"} {
		t.Setenv(name, folder)
	}
	testenv.Run(t, folder, falisp, "kernel", "install")
	return folder
}

func TestJupytersOwnSuite(t *testing.T) {
	python := testenv.Python(t, "jupyter_kernel_test")
	suite := filepath.Join(testenv.Root(), "lisp", "kernel", "testdata", "conformance.py")
	out := testenv.Run(t, installed(t), python, suite, "-v")
	if strings.Count(out, "... ok") < 9 {
		t.Error(out)
	}
}

func TestThePapersNotebookRuns(t *testing.T) {
	python, notebook := testenv.Python(t, "nbconvert"), filepath.Join(testenv.Root(), "docs", "paper.ipynb")
	folder := installed(t)
	testenv.Run(t, folder, python, "-m", "nbconvert", "--to", "notebook", "--execute", notebook,
		"--output", filepath.Join(folder, "run.ipynb"))
	run := testenv.Read(t, folder, "run.ipynb")
	for _, want := range []string{"Accepted at the state of S12.", "image/svg+xml", "falisp-steps", "IDENTIFIER"} {
		if !strings.Contains(run, want) {
			t.Errorf("the notebook's output lacks %q", want)
		}
	}
}
