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
}

const wholeOutput = `(?s)^(.*?)\s*$`

func falisp(forms string) program {
	return program{"falisp", []string{"./falisp", "-e", forms}, wholeOutput}
}

func foma(commands ...string) program {
	argv := []string{"foma", "-q"}
	for _, command := range append(commands, "print size") {
		argv = append(argv, "-e", command)
	}
	return program{"foma", append(argv, "-s"), `(\d+) states?`}
}

// openFst runs a pipeline that starts with fstcompile.
func openFst(file string, stages ...string) program {
	pipeline := strings.Join(slices.Concat([]string{"fstcompile --acceptor " + file}, stages, []string{"fstinfo --test_properties=false"}), " | ")
	return program{"OpenFst", []string{"sh", "-c", pipeline}, `# of states +(\d+)`}
}

// A result is one program's median time and peak memory.
type result struct {
	time      time.Duration
	kilobytes int
	answer    string
}

// race runs programs in turn, several times over, and fails if they disagree.
func (b *bench) race(programs ...program) []result {
	const quick, slow = 100 * time.Millisecond, 10 * time.Second
	results, times := make([]result, len(programs)), make([][]time.Duration, len(programs))
	// The first run measures memory, and warms the caches.
	for i, p := range programs {
		start := time.Now()
		matches := regexp.MustCompile(p.answer).FindAllStringSubmatch(b.execute(append([]string{"time", "-f", "%M", "-o", "memory"}, p.argv...)...), -1)
		results[i].time = time.Since(start)
		if matches == nil {
			log.Panicf("%s gives no answer", p.name)
		}
		if results[i].answer = matches[len(matches)-1][1]; results[i].answer != results[0].answer {
			log.Panicf("%s answers %q, but %s answers %q", p.name, results[i].answer, programs[0].name, results[0].answer)
		}
		memory, err := os.ReadFile(b.path("memory"))
		check(err)
		results[i].kilobytes, err = strconv.Atoi(strings.TrimSpace(string(memory)))
		check(err)
	}
	for round := range 10 * b.runs {
		for i, p := range programs {
			if first := results[i].time; first < slow && (round < b.runs || first < quick) {
				start := time.Now()
				b.execute(p.argv...)
				times[i] = append(times[i], time.Since(start))
			}
		}
	}
	for i, all := range times {
		if slices.Sort(all); all != nil {
			results[i].time = all[len(all)/2]
		}
	}
	return results
}

func (r result) timeText() string {
	if r.time < time.Second/10 {
		return fmt.Sprintf("%.1f ms", r.time.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", r.time.Seconds())
}

func (r result) memoryText() string { return fmt.Sprintf("%d MB", (r.kilobytes+512)/1024) }

// report prints a row for each result. The first is falisp's.
func report(work string, programs []program, results []result) {
	for i, r := range results {
		ratio := ""
		if i > 0 {
			work, ratio = "", fmt.Sprintf("%.2f", r.time.Seconds()/results[0].time.Seconds())
		}
		fmt.Printf("| %s | %s | %s | %s | %s |\n", work, programs[i].name, r.timeText(), r.memoryText(), ratio)
	}
}

func (b *bench) compare(work string, programs ...program) {
	report(work, programs, b.race(programs...))
}
