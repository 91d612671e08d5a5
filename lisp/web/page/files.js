// The files that the reader has dropped, and that programs have written. The page keeps them in IndexedDB, and gives
// each new worker a copy.
import { button, byId, make, notify, siteKey, warnOfStorage } from "./dom.js";
import { request } from "./engine.js";

const maxMiB = 32;

/** Each file's content, and the address that it is downloaded from. @type {Map<string, {file: Blob, url: string}>} */
const files = new Map();

/**
 * @template T
 * @param {IDBRequest<T>} asked
 * @returns {Promise<T>}
 */
const resultOf = asked => new Promise((resolve, reject) => {
  asked.onsuccess = () => resolve(asked.result);
  asked.onerror = () => reject(asked.error);
});

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/**
 * @template T
 * @param {(store: IDBObjectStore) => IDBRequest<T>} use
 */
async function withStore(use) {
  if (!database) {
    const opening = indexedDB.open(siteKey);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files", { keyPath: "name" });
    database = resultOf(opening);
  }
  return resultOf(use((await database).transaction("files", "readwrite").objectStore("files")));
}

/** @param {string} name */
function linkTo(name) {
  const link = make("a", { href: "#", download: name.split("/").pop() }, name);
  link.onclick = () => { // so that an old link gives the newest content
    link.href = files.get(name)?.url ?? "#";
    if (!files.has(name)) {
      notify("file", `${name} has been removed.`);
    }
    return files.has(name);
  };
  link.href = files.get(name)?.url ?? "#";
  return link;
}

let listing = 0;

function listSoon() {
  listing ||= setTimeout(() => {
    listing = 0;
    const items = [...files].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, { file }]) => {
      const remover = button("Remove", () => {
        removeFile(name);
        byId("add-file").focus();
      });
      remover.ariaLabel = `Remove ${name}`;
      return make("li", {}, linkTo(name), make("small", {}, `${Math.ceil(file.size / 1000)} kB`), remover);
    });
    byId("file-list").replaceChildren(...items);
    byId("file-count").textContent = files.size > 0 ? ` (${files.size})` : "";
  });
}

/**
 * @param {string} name
 * @param {Blob} file
 */
function hold(name, file) {
  URL.revokeObjectURL(files.get(name)?.url ?? "");
  // With this type, no browser opens a user's HTML or SVG as a part of this site.
  files.set(name, { file, url: URL.createObjectURL(new Blob([file], { type: "application/octet-stream" })) });
  listSoon();
}

/**
 * Keeps a file that the worker has, and returns a link that downloads it.
 * @param {string} name
 * @param {Blob} file
 */
export function fileWritten(name, file) {
  hold(name, file);
  withStore(store => store.put({ name, file })).catch(warnOfStorage);
  return linkTo(name);
}

/** @param {string} name */
export function fileRemoved(name) {
  URL.revokeObjectURL(files.get(name)?.url ?? "");
  files.delete(name);
  withStore(store => store.delete(name)).catch(warnOfStorage);
  listSoon();
}

/** @param {string} name */
function removeFile(name) {
  request({ kind: "remove", name });
  fileRemoved(name);
}

export const removeAllFiles = () => [...files.keys()].forEach(removeFile);

/**
 * Gives the worker a file, and returns whether it was not refused.
 * @param {string} name
 * @param {Blob} file
 */
async function send(name, file) {
  let refusal = "";
  await request({ kind: "put", name, file }, output => {
    refusal = "text" in output ? output.text : refusal;
  });
  if (refusal) {
    notify("file", refusal);
  }
  return !refusal;
}

export const sendAllFiles = () => files.forEach(({ file }, name) => send(name, file));

/** Reads the files that were kept before a reload. */
export async function restoreFiles() {
  /** @type {{name: string, file: Blob}[]} */
  const kept = await withStore(store => store.getAll()).catch(() => []);
  kept.forEach(({ name, file }) => hold(name, file));
}

/**
 * Takes a file from the reader, and returns whether that worked.
 * @param {File} chosen
 */
export async function takeFile(chosen) {
  if (chosen.size > maxMiB << 20) {
    notify("file", `${chosen.name} is larger than the ${maxMiB} MiB that the page takes.`);
    return false;
  }
  const content = await chosen.arrayBuffer().catch(() => null); // a copy, since the original may change
  if (!content) {
    notify("file", `${chosen.name} cannot be read. If it is a folder, drop the files that are in it.`);
    return false;
  }
  const file = new Blob([content]);
  const taken = await send(chosen.name, file);
  if (taken) {
    fileWritten(chosen.name, file);
  }
  return taken;
}
