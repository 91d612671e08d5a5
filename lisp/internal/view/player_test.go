package view_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"falisp/automata"
	"falisp/automata/regex"
	"falisp/lisp/internal/view"
	"falisp/scripts/testenv"
)

// explained writes the player's page for each call, and returns the files' names.
func explained(t *testing.T, folder, definitions string, calls ...string) (files []string) {
	for i, call := range calls {
		files = append(files, fmt.Sprintf("steps%d.html", i))
		definitions += fmt.Sprintf(`(explain %s :to "%s")`, call, files[i])
	}
	testenv.Run(t, folder, testenv.Falisp(t), "-e", definitions)
	return files
}

// controls gives a browser's test the parts of the player.
const controls = `
	const player = page.document.querySelector(".falisp-steps");
	const steps = Array.from(player.querySelectorAll(".falisp-step"));
	const click = name => Array.from(player.querySelectorAll("button")).find(b => b.textContent === name).click();
	const shown = () => steps.flatMap((step, i) => (step.offsetHeight > 0 ? [i + 1] : [])).join("+");`

func TestThePlayerStepsThroughInABrowser(t *testing.T) {
	t.Parallel()
	const m = `(define odd '|</svg><script>window.injected=1</script>|)
		(define m (automaton (cons (list odd '(a |a"b|) '(@ |$x_1%|))
		                           '((|a"b| (b |$x_1%|) (a |a"b|)) (|$x_1%| (a q)) (q)))
		                     :start odd :accept '(q |a"b|)))`
	calls := []string{`(thompson "(a|b)*a")`, "(subset m)", "(minimize m)", "(minimize m :method 'table)",
		"(minimize m :method 'brzozowski)", "(to-regex m)", `(run m "aba")`}
	folder := t.TempDir()
	files := explained(t, folder, m, calls...)
	logs := testenv.Browse[string](t, folder, files, `page => {`+controls+`
		const log = [];
		const after = action => { action(); log.push(shown()); };
		const press = key => page.document.body.dispatchEvent(new page.KeyboardEvent("keydown", {key, bubbles: true}));
		const slider = player.querySelector("input");
		for (const step of steps) {
			log.push(step.querySelector("svg") ? shown() : "no picture");
			click("Next");
		}
		["Previous", "First", "Previous", "Last"].forEach(name => after(() => click(name)));
		["Home", "ArrowRight", "End", "ArrowLeft"].forEach(key => after(() => press(key)));
		log.push(slider.value);
		after(() => { slider.value = 2; slider.dispatchEvent(new page.Event("input")); });
		return log.join(" ") + " " + page.injected;
	}`)
	for i, log := range logs {
		page := testenv.Read(t, folder, files[i])
		if strings.Count(page, "<script") != 1 || regexp.MustCompile(`(src|href)=|display:\s*none`).MatchString(page) {
			t.Errorf("%s: the page is not self-contained, or not readable without its script", calls[i])
		}
		last, want := strings.Count(page, `class="falisp-step"`), ""
		for step := range last {
			want += fmt.Sprint(step+1, " ")
		}
		want += fmt.Sprint(last-1, 1, 1, last, 1, 2, last, last-1, last-1, 2, " undefined")
		if last < 3 || log != want {
			t.Errorf("%s: the steps shown are %s, and not %s", calls[i], log, want)
		}
	}
}

func TestThePlayerFillsItsWindow(t *testing.T) {
	t.Parallel()
	type measures struct {
		Label, Width, Height float64 // the smallest label and the largest extent, in pixels
		CloseUp              float64 // the smallest label after Zoom
		Hidden               int     // how often the news of a step, or a part of its picture, is out of sight
	}
	calls := []string{`(thompson "(a|b)*abb")`, `(thompson "<letter>.(<letter>|<digit>)*")`,
		`(thompson "(0|1(01*0)*1)*")`, `(subset (thompson "(a|b)*abb"))`, `(thompson "(a|b)*a(a|b){6}")`}
	smallestLabel, smallestCloseUp := []float64{15, 15, 14, 11.9, 10}, 11.9
	folder := t.TempDir()
	all := testenv.Browse[measures](t, folder, explained(t, folder, "", calls...), `page => {`+controls+`
		const found = {label: Infinity, closeUp: Infinity, width: 0, height: 0, hidden: 0};
		const isSeen = (element, x, y) => element.contains(page.document.elementFromPoint(x, y));
		for (const step of steps) {
			const boxes = Array.from(step.querySelectorAll("svg, table, p"), part => part.getBoundingClientRect());
			const extent = (from, to) => Math.max(...boxes.map(b => b[to])) - Math.min(...boxes.map(b => b[from]));
			found.width = Math.max(found.width, extent("left", "right"));
			found.height = Math.max(found.height, extent("top", "bottom"));
			for (const svg of step.querySelectorAll("svg")) {
				found.label = Math.min(found.label, 14 * svg.getScreenCTM().a);
			}
			const row = Array.from(step.querySelectorAll(".falisp-current")).pop();
			if (row) {
				const box = row.getBoundingClientRect();
				found.hidden += !isSeen(row, box.left + 2, box.bottom - 3);
			}
			const figure = step.querySelector("figure[data-focus]");
			if (figure) {
				const [x, y] = figure.dataset.focus.split(" ");
				const box = figure.lastElementChild.getBoundingClientRect();
				found.hidden += !isSeen(figure, box.left + x * box.width, box.top + y * box.height);
			}
			for (const area of step.querySelectorAll(".falisp-figures")) {
				found.hidden += area.scrollWidth > area.clientWidth + 1 || area.scrollHeight > area.clientHeight + 1;
			}
			click("Zoom");
			for (const svg of step.querySelectorAll("svg")) {
				found.closeUp = Math.min(found.closeUp, 14 * svg.getScreenCTM().a);
			}
			click("Zoom");
			click("Next");
		}
		return found;
	}`)
	for i, got := range all {
		isReadable := got.Label >= smallestLabel[i] && got.CloseUp >= smallestCloseUp
		if !isReadable || got.Width < 0.8*1280 || got.Height < 0.7*720 || got.Hidden > 0 {
			t.Errorf("%s: %+v", calls[i], got)
		}
	}
}

func TestALargePictureIsWholeOrShowsAllItsHighlightedStates(t *testing.T) {
	t.Parallel()
	// These machines have one path for each letter, so their pictures are tall.
	calls := []string{`(run (subset "aaa|bbb|ccc|ddd|eee|fff|ggg|hhh|iii|jjj|kkk") "aaa")`,
		`(run (subset "aa|bb|cc|dd|ee|ff|gg|hh|ii|jj|kk|ll|mm|nn|oo|pp|qq|rr|ss|tt|uu|vv|ww|xx|yy|zz") "zz")`,
		`(run (thompson "aa|bb|cc|dd|ee|ff|gg|hh|ii|jj") "aa")`}
	type counts struct{ Steps, Cropped, CroppedWhenZoomed, Highlighted, Unseen int }
	folder := t.TempDir()
	all := testenv.Browse[counts](t, folder, explained(t, folder, "", calls...), `page => {`+controls+`
		const found = {steps: steps.length, cropped: 0, croppedWhenZoomed: 0, highlighted: 0, unseen: 0};
		for (const step of steps) {
			const isInView = part => {
				const [box, frame] = [part, step.querySelector(".falisp-figures")].map(e => e.getBoundingClientRect());
				return box.left > frame.left - 1 && box.right < frame.right + 1 &&
					box.top > frame.top - 1 && box.bottom < frame.bottom + 1;
			};
			const highlighted = Array.from(step.querySelectorAll("circle[stroke-width='2.4']"));
			found.highlighted += highlighted.length;
			found.unseen += highlighted.filter(state => !isInView(state)).length;
			found.cropped += !isInView(step.querySelector("svg"));
			click("Zoom");
			found.croppedWhenZoomed += !isInView(step.querySelector("svg"));
			click("Zoom");
			click("Next");
		}
		return found;
	}`)
	for i, got := range all {
		if got.Highlighted == 0 || got.Unseen > 0 || got.Cropped+got.CroppedWhenZoomed > got.Steps {
			t.Errorf("%s: %+v", calls[i], got)
		}
	}
	if tall, huge := all[0], all[1]; tall.CroppedWhenZoomed != tall.Steps || huge.Cropped != huge.Steps {
		t.Errorf("the tall picture should start whole, and the huge one as a close-up: %+v", all)
	}
}

func twoSteps(t *testing.T) *view.Document {
	nfa, err := automata.Thompson(t.Context(), regex.EmptyWord(), automata.Options{})
	if err != nil {
		t.Fatal(err)
	}
	section := view.Section{Heading: "<b>", Table: view.NewTable("word")}
	for _, word := range []string{"one", "two"} {
		section.Table.Add(word)
		section.Reveal(len(section.Table.Rows)-1, "Add "+word+".", view.Figure{Machine: nfa})
	}
	return &view.Document{Title: "Steps", Sections: []view.Section{section}, Stepped: true}
}

func TestAFragmentPlaysWhereNothingInlineIsAllowed(t *testing.T) {
	t.Parallel()
	fragment, err := twoSteps(t).Fragment(t.Context())
	if err != nil || regexp.MustCompile(`<script|<style|style=|src=|<b>`).MatchString(fragment) {
		t.Fatal(err, fragment)
	}
	folder := t.TempDir()
	testenv.Write(t, folder, "view.css", view.StyleSheet)
	testenv.Write(t, folder, "player.js", view.PlayerScript)
	testenv.Write(t, folder, "strict.html", `<!DOCTYPE html><meta charset="utf-8">
		<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src file:; style-src file:">
		<link rel="stylesheet" href="view.css"><script src="player.js"></script><body>`)
	got := testenv.Browse[string](t, folder, []string{"strict.html"}, fmt.Sprintf(`page => {
		page.document.body.innerHTML = %q;
		page.falispStartPlayers();
		page.falispStartPlayers();`+controls+`
		click("Next");
		const bars = Array.from(player.querySelectorAll(".falisp-bar"), bar => page.getComputedStyle(bar).display);
		return shown() + " " + bars;
	}`, fragment))
	if got[0] != "2 flex" {
		t.Errorf("the step shown, and the layout of the bars: %s", got[0])
	}
}

// JupyterLab takes other elements out of a notebook that is not trusted, and leaves their text as a run of words.
func TestANotebooksPlayerUsesOnlyWhatASanitiserKeeps(t *testing.T) {
	kept := strings.Fields("div section h3 h4 p pre figure figcaption img table thead tbody tr th td wbr")
	element, err := twoSteps(t).HTML(t.Context())
	element = regexp.MustCompile(`(?s)<(script|style)>.*?</(script|style)>`).ReplaceAllString(element, "")
	for _, tag := range regexp.MustCompile(`<(\w+)`).FindAllStringSubmatch(element, -1) {
		if !slices.Contains(kept, tag[1]) {
			t.Errorf("it has a %s element", tag[1])
		}
	}
	images := regexp.MustCompile(`<img alt="\w+" width="[0-9.]+" height="[0-9.]+" src="data:image/svg\+xml;base64,`)
	if err != nil || len(images.FindAllString(element, -1)) != 2 {
		t.Error(err, element)
	}
}
