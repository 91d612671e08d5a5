package builtins

import (
	"os"
	"path/filepath"
	"testing"

	"falisp/scripts/testenv"
)

func BenchmarkStartUp(b *testing.B) {
	for b.Loop() {
		newRuntime()
	}
}

func benchmarkForms(b *testing.B, forms string) {
	rt, _ := newRuntime()
	for b.Loop() {
		if _, err := evaluate(rt, forms); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkFib(b *testing.B) {
	benchmarkForms(b, "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 27)")
}

func BenchmarkBlowUp(b *testing.B) {
	benchmarkForms(b, `(minimize (subset (thompson "(a|b)*a(a|b){19}")))`)
}

func BenchmarkRealNFAs(b *testing.B) {
	folder := testenv.Shared(b, "data", "nfa")
	files, _ := os.ReadDir(folder)
	for _, file := range files {
		if extension(file.Name()) != "tsv" {
			b.Run(file.Name(), func(b *testing.B) {
				benchmarkForms(b, `(minimize (read-automaton "`+filepath.ToSlash(filepath.Join(folder, file.Name()))+
					`"))`)
			})
		}
	}
}
