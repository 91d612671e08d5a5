package lisp_test

import (
	"runtime/debug"
	"strings"
	"testing"
)

func TestRunawaysPassTheHeapLimitAndCanBeUndone(t *testing.T) {
	for _, step := range []string{
		"(setq x (append x x))", "(push 1 x)", "(let ((k x)) (setq x (lambda () k)))",
		"(if (list? x) (setq x (make-hash)) (hash-put x (hash-count x) t))",
	} {
		in := newInterp()
		in.Limits.Heap = 16
		_, err := run(t.Context(), in, "(define x '(1)) (while t "+step+")")
		if err == nil || !strings.Contains(err.Error(), "heap limit, 16 MiB") {
			t.Errorf("%s: got %v", step, err)
		}
		if _, err := run(t.Context(), in, "(dotimes (i 500000) (list i)) (setq x nil)"); err != nil {
			t.Errorf("after %s: %v", step, err)
		}
	}
}

func TestGarbageDoesNotCountTowardsTheHeapLimit(t *testing.T) {
	in := newInterp()
	in.Limits.Heap = 16
	const program = "(define h (make-hash)) (dotimes (i 4000000) (hash-put h 'k 1) (hash-remove h 'k))"
	if _, err := run(t.Context(), in, program); err != nil {
		t.Error(err)
	}
}

func TestALargeHeapIsJudgedByItsLiveData(t *testing.T) {
	gcPercent := func() int {
		percent := debug.SetGCPercent(100)
		debug.SetGCPercent(percent)
		return percent
	}
	in, usual := newInterp(), gcPercent()
	in.Limits.Heap = 200
	// The list takes 64 MiB, and so does each copy of it, which is garbage at once.
	const fits = "(define x '(1)) (dotimes (i 21) (setq x (append x x))) (dotimes (i 5) (append x nil))"
	if _, err := run(t.Context(), in, fits); err != nil {
		t.Error(err)
	}
	_, err := run(t.Context(), in, "(while t (setq x (append x x)))")
	if err == nil || !strings.Contains(err.Error(), "heap limit, 200 MiB") {
		t.Errorf("got %v", err)
	}
	if got := gcPercent(); got != usual {
		t.Errorf("Go's collector is left at %d%%, want %d%%", got, usual)
	}
}
