// What was entered before, in this tab or another.
import { keep, recall } from "./dom.js";

const maxEntries = 500;
const maxLength = 4000;

let entries = recall("localStorage", "history") ?? [];
/** How far back the prompt is, and what it held before it went there. */
let back = 0;
let draft = "";

/** @param {string} text */
export function remember(text) {
  entries = recall("localStorage", "history") ?? entries;
  back = 0;
  if (text.length <= maxLength && text !== entries.at(-1)) {
    entries = [...entries, text].slice(-maxEntries);
    keep("localStorage", "history", entries);
  }
}

export function forgetHistory() {
  entries = [];
  back = 0;
  keep("localStorage", "history", entries);
}

/**
 * Returns the entry before (1) or after (-1) the one on the prompt, if there is one.
 * @param {1 | -1} direction
 * @param {string} shown
 */
export function browse(direction, shown) {
  if (back + direction < 0 || back + direction > entries.length) {
    return undefined;
  }
  if (back === 0) {
    draft = shown;
  }
  back += direction;
  return back === 0 ? draft : entries.at(-back);
}
