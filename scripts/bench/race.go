package main

import (
	"fmt"
	"log"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A program is a command, and where in its output the answer is.
type program struct {
	name   string
	argv   []string
	answer string // a regexp whose last match has it as its group
	// mustFail tells that its answer is an error message. mayGiveUp lets it pass a limit, or run out of patience.
	mustFail, mayGiveUp bool
}

// patience is how long a program that may give up is waited for.
const patience = 60 * time.Second

const wholeOutput = `(?s)^(.*?)\s*$`

func command(name, answer string, argv ...string) program {
	return program{name: name, argv: argv, answer: answer}
}

// falisp's answer is its last line, because notes may come before.
func falisp(forms string) program { return command("falisp", `(.*)\n$`, "./falisp", "-e", forms) }

func foma(commands ...string) program {
	argv := []string{"foma", "-q"}
	for _, command := range append(commands, "print size") {
		argv = append(argv, "-e", command)
	}
	return command("foma", `(\d+) states?`, append(argv, "-s")...)
}

// openFst runs a pipeline that starts with fstcompile.
func openFst(file string, stages ...string) program {
	all := slices.Concat([]string{"fstcompile --acceptor " + file}, stages, []string{"fstinfo --test_properties=false"})
	return command("OpenFst", `# of states +(\d+)`, "sh", "-c", strings.Join(all, " | "))
}

// A result is one program's median time and peak memory.
type result struct {
	time      time.Duration
	kilobytes int
	answer    string
	gaveUp    string // how, if it did
}

// race runs programs in turn, several times over, and fails if they disagree.
func (b *bench) race(programs ...program) []result {
	results := b.measure(programs...)
	for i, r := range results {
		if r.gaveUp == "" && r.answer != results[0].answer {
			log.Panicf("%s answers %q, but %s answers %q",
				programs[i].name, r.answer, programs[0].name, results[0].answer)
		}
	}
	return results
}

// measure runs programs in turn, several times over.
func (b *bench) measure(programs ...program) []result {
	const quick, slow = 100 * time.Millisecond, 5 * time.Second
	results, times := make([]result, len(programs)), make([][]time.Duration, len(programs))
	for i, p := range programs {
		results[i] = b.firstRun(p)
	}
	for round := range 10 * b.runs {
		for i, p := range programs {
			first := results[i]
			if first.gaveUp != "" || first.time >= slow || round >= b.runs && first.time >= quick {
				continue
			}
			start := time.Now()
			out, err := b.try(p.argv...)
			times[i] = append(times[i], time.Since(start))
			p.checkStatus(out, err)
		}
	}
	for i, all := range times {
		if all != nil {
			slices.Sort(all)
			results[i].time = all[len(all)/2]
		}
	}
	return results
}

// firstRun finds a program's answer and its memory, and warms the caches.
func (b *bench) firstRun(p program) (r result) {
	wrapper := []string{"time", "--quiet", "-f", "%M", "-o", "memory"}
	if p.mayGiveUp {
		wrapper = append(wrapper, "timeout", fmt.Sprint(patience.Seconds()))
	}
	start := time.Now()
	out, err := b.try(append(wrapper, p.argv...)...)
	r.time = time.Since(start)
	switch {
	case p.mayGiveUp && r.time >= patience:
		r.gaveUp = "stopped"
	case p.mayGiveUp && !p.mustFail && strings.Contains(out, "would pass the"):
		r.gaveUp = "passes a limit"
	default:
		p.checkStatus(out, err)
		matches := regexp.MustCompile(p.answer).FindAllStringSubmatch(out, -1)
		if matches == nil {
			log.Panicf("%s gives no answer:\n%s", p.name, out)
		}
		r.answer = matches[len(matches)-1][1]
	}
	memory, err := os.ReadFile(b.path("memory"))
	check(err)
	r.kilobytes, err = strconv.Atoi(strings.TrimSpace(string(memory)))
	check(err)
	return r
}

func (p program) checkStatus(out string, err error) {
	if (err != nil) != p.mustFail {
		log.Panicf("%q ends with the error %v:\n%s", p.argv, err, out)
	}
}
