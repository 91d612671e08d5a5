package view_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"falisp/scripts/testenv"
)

func TestThePlayerStepsThroughInABrowser(t *testing.T) {
	chromium, falisp, folder := testenv.Program(t, "chromium"), testenv.Falisp(t), t.TempDir()
	// The driver clicks Next to the end, and Previous once. At each step, it notes
	// whether just that one is visible, with a picture.
	const driver = `<script>
		var log = [], player = document.querySelector(".falisp-steps"), buttons = player.querySelectorAll("button");
		var steps = Array.from(player.querySelectorAll(".falisp-step"));
		steps.forEach(function (step, i) {
			var shown = steps.filter(function (s) { return s.offsetHeight > 0; });
			log.push(shown.length === 1 && shown[0] === step && player.dataset.step == i + 1 && step.querySelector("svg") ? "ok" : "wrong");
			buttons[1].click();
		});
		buttons[0].click();
		document.body.textContent = "RESULT " + steps.length + " " + player.dataset.step + " " + log.join(",") + " " + window.injected + ".";
	</script>`
	const m = `(define m (automaton '((|</svg><script>window.injected=1</script>| (a |a"b|) (@ |$x_1%|)) (|a"b| (b |$x_1%|) (a |a"b|)) (|$x_1%| (a q)) (q))
		:start '|</svg><script>window.injected=1</script>| :accept '(q |a"b|)))`
	for _, call := range []string{`(thompson "(a|b)*a")`, "(subset m)", "(minimize m)", "(minimize m :method 'table)", "(minimize m :method 'brzozowski)", "(to-regex m)", `(run m "aba")`} {
		testenv.Run(t, folder, falisp, "-e", m+`(explain `+call+` :to "steps.html")`)
		page := testenv.Read(t, folder, "steps.html")
		if strings.Count(page, "<script") != 1 || regexp.MustCompile(`(src|href)=|display:\s*none`).MatchString(page) {
			t.Errorf("%s: the page is not self-contained, or not readable without its script", call)
		}
		testenv.Write(t, folder, "driven.html", strings.Replace(page, "</body>", driver+"</body>", 1))
		args := []string{"--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
			"--user-data-dir=" + filepath.Join(folder, "profile"), "--dump-dom", "file://" + filepath.Join(folder, "driven.html")}
		if os.Geteuid() == 0 {
			args = append(args, "--no-sandbox") // it will not start as root otherwise
		}
		dom, err := exec.Command(chromium, args...).Output()
		count := strings.Count(page, `class="falisp-step"`)
		if want := fmt.Sprintf("RESULT %d %d %s undefined.", count, count-1, strings.TrimSuffix(strings.Repeat("ok,", count), ",")); err != nil || count < 3 || !strings.Contains(string(dom), want) {
			t.Errorf("%s: %v; want %s in\n%s", call, err, want, dom)
		}
	}
}
