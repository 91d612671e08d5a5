package main

import (
	"fmt"
	"log"
	"path/filepath"
	"time"
)

// nfaTimes are those of reading, determinising and minimising NFAs.
type nfaTimes struct {
	falisp, foma, openFst time.Duration // whole processes
	falispWork, fomaWork  time.Duration // without the time of a process that does nothing
}

func (t nfaTimes) print(name string) {
	row(name, timeText(t.falisp), timeText(t.foma), timeText(t.openFst), ratioText(t.foma, t.falisp),
		timeText(t.falispWork), timeText(t.fomaWork), ratioText(t.fomaWork, t.falispWork))
}

func (b *bench) realNFAs() {
	folder, err := filepath.Abs(b.nfas)
	check(err)
	files, err := filepath.Glob(filepath.Join(folder, "*.[mv][at][tf]*"))
	check(err)
	if files == nil {
		log.Printf("skipping the real NFAs: there are none in %s", b.nfas)
		return
	}
	b.table("File", "falisp", "foma", "OpenFst", "foma ÷ falisp", "falisp's work", "foma's work", "foma ÷ falisp")
	var total nfaTimes
	for _, file := range files {
		b.numbered(fmt.Sprintf("(read-automaton %q)", file))
		r := b.measure(
			minimizeFile(file), foma("read att foma.att", "determinize net", "minimize net"),
			falisp("1"), command("foma", wholeOutput, "foma", "-q", "-s"))
		fst := b.race(openFst("fst.att", fstPipeline...))[0]
		expect(file, r[0].answer, r[1].answer)
		expect(file, r[0].answer, fst.answer)
		t := nfaTimes{r[0].time, r[1].time, fst.time, r[0].time - r[2].time, r[1].time - r[3].time}
		t.print("`" + filepath.Base(file) + "`")
		total = nfaTimes{total.falisp + t.falisp, total.foma + t.foma, total.openFst + t.openFst,
			total.falispWork + t.falispWork, total.fomaWork + t.fomaWork}
	}
	total.print("All")
}
