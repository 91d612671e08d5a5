// Bench runs falisp and its peers in turn on the same inputs, as whole processes,
// checks that their answers agree, and prints times, ratios and peak memory as
// Markdown. Run it from the project's root:
//
//	go run ./scripts/bench
//
// It needs GNU time, a C compiler, Python 3, and Debian's foma, libfst-tools,
// flex and re2c.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
)

// A bench has its inputs and programs in one temporary folder.
type bench struct {
	folder string
	runs   int
	nfas   string // the folder of real NFAs
}

func main() {
	log.SetFlags(0)
	b := &bench{}
	flag.IntVar(&b.runs, "runs", 5, "runs of each program; quick ones get ten times as many")
	flag.StringVar(&b.nfas, "nfa", "../shared/data/nfa", "the folder of .mata and .vtf files")
	only := flag.String("only", "", "a regexp for the parts to run: blowup dfa words nfa match scanner fib start growth")
	flag.Parse()
	wanted, err := regexp.Compile(*only)
	check(err)
	b.folder, err = os.MkdirTemp("", "falisp-bench")
	check(err)
	defer os.RemoveAll(b.folder)
	b.build("falisp", ".")
	fmt.Println("| Work | Program | Time | Peak memory | Its time ÷ falisp's |\n|---|---|--:|--:|--:|")
	for _, part := range []struct {
		name string
		run  func()
	}{{"blowup", b.blowUp}, {"dfa", b.randomDFA}, {"words", b.wordList}, {"nfa", b.realNFAs}, {"match", b.matching},
		{"scanner", b.scanners}, {"fib", b.fibonacci}, {"start", b.startUp}, {"growth", b.growth}} {
		if wanted.MatchString(part.name) {
			part.run()
		}
	}
}

func check(err error) {
	if err != nil {
		log.Panic(err) // and not Fatal, so that the folder is removed
	}
}

func (b *bench) path(name string) string { return filepath.Join(b.folder, name) }

func (b *bench) write(name, text string) { check(os.WriteFile(b.path(name), []byte(text), 0o666)) }

// build compiles a Go package or file into the folder.
func (b *bench) build(program, source string) {
	if out, err := exec.Command("go", "build", "-o", b.path(program), source).CombinedOutput(); err != nil {
		log.Panicf("building %s: %v\n%s", source, err, out)
	}
}

// execute runs a command in the folder, and returns its output.
func (b *bench) execute(argv ...string) string {
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir = b.folder
	out, err := cmd.CombinedOutput()
	if err != nil {
		log.Panicf("%q: %v\n%s", argv, err, out)
	}
	return string(out)
}
