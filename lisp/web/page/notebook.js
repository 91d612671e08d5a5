// The list of cells, and the prompt under it.
import { Cell, columns } from "./cell.js";
import { byId, keep, recall } from "./dom.js";
import { Editor } from "./editor.js";
import { stop } from "./engine.js";
import { browse, remember } from "./history.js";

/** @type {Cell[]} */
export let cells = [];

export const prompt = new Editor("", enter, browse);

let emptyEnter = () => {};

/** Sets what Enter does at an empty prompt, and the words that say so. */
export function onEmptyEnter(action = () => {}, hint = "Type here, and press Enter") {
  emptyEnter = action;
  prompt.area.placeholder = hint;
}

export function enter() {
  const text = prompt.text;
  prompt.text = "";
  if (text.trim() === "") {
    emptyEnter();
  } else {
    runTyped(add(text));
    showEnd();
  }
}

/** @param {Cell} cell */
function runTyped(cell) {
  remember(cell.editor.text);
  run(cell);
}

const owner = {
  /** @param {Cell} cell */
  run(cell) {
    if (!cell.runInstead()) {
      runTyped(cell);
    }
    (cells[cells.indexOf(cell) + 1]?.editor ?? prompt).area.focus({ preventScroll: true });
  },
  /** @param {Cell} cell */
  remove(cell) {
    (cells[cells.indexOf(cell) + 1]?.editor ?? prompt).area.focus();
    remove([cell]);
  },
};

/**
 * Adds a cell at the end, and does not run it.
 * @param {string} text
 */
export const add = text => putLast(new Cell(text, owner));

/**
 * Puts a cell after all the others.
 * @param {Cell} cell
 */
export function putLast(cell) {
  if (cells.at(-1) !== cell) {
    cells = [...cells.filter(other => other !== cell), cell];
    byId("cells").append(cell.element);
    saveSoon();
  }
  return cell;
}

/** @param {Cell[]} unwanted */
export function remove(unwanted) {
  if (unwanted.some(cell => cell.state === "busy")) {
    stop();
  }
  cells = cells.filter(cell => !unwanted.includes(cell));
  unwanted.forEach(cell => cell.element.remove());
  saveSoon();
}

/**
 * Runs a cell, and returns whether it came to an end.
 * @param {Cell} cell
 * @param {Task} task
 */
export async function run(cell, task = { kind: "run", text: cell.editor.text, columns: columns() }) {
  if (cell.state === "busy") {
    return false;
  }
  cell.isFromLink = false;
  save(); // first, in case this cell ends the tab
  const offered = await cell.run(task, change => follow(cell, change));
  if (offered && prompt.text === "") {
    prompt.text = offered;
    prompt.area.focus();
  } else if (offered) {
    add(offered);
  }
  return offered !== null;
}

/** @param {Cell[]} chosen */
export function runAll(chosen) {
  chosen.filter(cell => cells.includes(cell) && cell.state === "new").forEach(cell => run(cell));
}

export const showEnd = () => scrollTo(0, document.documentElement.scrollHeight);

/**
 * Makes a change to a cell. If the prompt was in view, it stays so, unless that would hide the top of a new picture,
 * table or explanation.
 * @param {Cell} cell
 * @param {() => void} change
 */
function follow(cell, change) {
  const wasAtEnd = byId("prompt").getBoundingClientRect().top < innerHeight;
  change();
  if (wasAtEnd) {
    showEnd();
    const newest = cell.outputs.lastElementChild;
    if (newest?.querySelector(".rich") && newest.getBoundingClientRect().top < 0) {
      newest.scrollIntoView();
    }
  }
}

// Each tab gets its own cells back. A new tab gets those that were changed last.

let timer = 0;

function save() {
  clearTimeout(timer);
  timer = 0;
  const texts = [...cells.map(cell => cell.editor.text), prompt.text];
  const fromLinks = cells.filter(cell => cell.isFromLink).map(cell => cell.editor.text);
  for (const place of /** @type {const} */ (["sessionStorage", "localStorage"])) {
    keep(place, "from links", fromLinks);
    keep(place, "cells", texts);
  }
}

function saveSoon() {
  timer ||= setTimeout(save, 200);
}

/** Puts back the cells and the prompt's text, as they were before a reload. */
export function restore() {
  const place = recall("sessionStorage", "cells") ? "sessionStorage" : "localStorage";
  const texts = recall(place, "cells") ?? [];
  const fromLinks = recall(place, "from links") ?? [];
  prompt.text = texts.pop() ?? "";
  addEventListener("input", saveSoon);
  addEventListener("pagehide", () => timer && save());
  return texts.map(text => Object.assign(add(text), { isFromLink: fromLinks.includes(text) }));
}
