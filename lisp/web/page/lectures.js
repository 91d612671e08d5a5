// Plays a lecture. Each step is a cell under its narration, which is shown first, and runs at the next key.
import { columns } from "./cell.js";
import { byId, make } from "./dom.js";
import { request } from "./engine.js";
import { add, onEmptyEnter, prompt, putLast, remove, run, showEnd } from "./notebook.js";

/** @type {Lecture | undefined} */
let lecture;
/** The cells of the steps so far. @type {import("./cell.js").Cell[]} */
let shown = [];
/** How many of them have been started. The one after those, if there is one, waits for Next. */
let at = 0;
let closing = make("div");

const sections = /** @type {HTMLSelectElement} */ (byId("sections"));

/** @param {Paragraph[]} paragraphs */
function narration(paragraphs) {
  const tags = /** @type {const} */ ({ heading: "h2", prose: "p", lines: "pre" });
  return make("div", { className: "narration" }, ...paragraphs.map(({ kind, text }) => make(tags[kind], {}, text)));
}

/** @param {Lecture} chosen */
export function openLecture(chosen) {
  leaveLecture();
  lecture = chosen;
  request({ kind: "lecture", name: chosen.name, text: chosen.source });
  sections.replaceChildren();
  chosen.steps.forEach((step, i) => {
    const heading = step.narration.findLast(paragraph => paragraph.kind === "heading");
    if (heading || i === 0) {
      sections.append(make("option", { value: String(i) }, heading?.text ?? chosen.title));
    }
  });
  byId("lecture").hidden = false;
  showStep();
  prompt.area.focus();
  showEnd();
}

/** Its cells stay, as ordinary ones. */
export function leaveLecture() {
  lecture = undefined;
  shown = [];
  at = 0;
  closing = make("div");
  onEmptyEnter();
  byId("lecture").hidden = true;
}

/** Shows the step that comes next, or else the lecture's last words. */
function showStep() {
  if (!lecture) {
    return;
  }
  const total = lecture.steps.length;
  if (at === total) {
    closing = narration(lecture.closing);
    shown[at - 1].element.append(closing);
  } else if (at === shown.length) {
    const cell = add(lecture.steps[at].code);
    cell.element.prepend(narration(lecture.steps[at].narration));
    cell.runInstead = () => lecture && shown[at] === cell && next();
    shown.push(cell);
  }
  sections.selectedIndex = Array.from(sections.options).findLastIndex(option => Number(option.value) <= at);
  onEmptyEnter(next, at === total ? undefined : "Enter runs the next step");
  byId("place").textContent = at === total ? "The end" : `${at + 1} of ${total}`;
  byId("next").ariaDisabled = String(at === total);
  byId("back").ariaDisabled = String(at === 0);
}

/** Runs the step that waits, if there is one, and shows the one after it. */
function next() {
  if (!lecture || at === lecture.steps.length) {
    return false;
  }
  const step = at++;
  const cell = putLast(shown[step]); // after the questions that were typed meanwhile
  const playing = shown;
  const isEdited = cell.editor.text !== lecture.steps[step].code;
  run(cell, { kind: "step", step, text: isEdited ? cell.editor.text : "", columns: columns() }).then(ran => {
    if (!ran && shown === playing && shown[step] === cell && step < at) {
      rewind(step);
    }
  });
  showStep();
  showEnd();
  return true;
}

/**
 * Goes back to a step, and takes back what that one and later ones defined.
 * @param {number} step
 */
function rewind(step) {
  closing.remove();
  remove(shown.splice(step));
  request({ kind: "rewind", step });
  at = step;
  showStep();
  showEnd();
}

byId("next").onclick = next;
byId("back").onclick = () => at > 0 && rewind(at - 1);
byId("leave").onclick = () => {
  leaveLecture();
  prompt.area.focus();
};
sections.onchange = () => {
  const step = Number(sections.value);
  if (step < at) {
    rewind(step);
  }
  while (at < step) {
    next();
  }
};
