// The page's side of the worker: a queue of tasks, of which one runs at a time.

/**
 * @typedef {object} Job
 * @property {Task} task
 * @property {(output: Output) => void} show
 * @property {(done: Done | null) => void} finish Its argument is null if the task was dropped or cut off.
 */

/** @typedef {"loading" | "idle" | "running" | "dead"} State */

/** @param {Job} job */
const isCell = job => job.task.kind === "run" || job.task.kind === "step";

export const engine = {
  /** @type {State} */
  state: "loading",
  /** Called when the state changes, or the download goes on. */
  onchange: () => {},
  /** How much has been downloaded, in bytes. */
  loaded: 0,
  /** Why the worker died, and whether it had started. */
  death: { cause: "", hadStarted: false },
};

/** @type {Worker} */
let worker;
/** @type {Job[]} */
let waiting = [];
/** @type {Job | undefined} */
let current;

/** @param {State} state */
function become(state) {
  engine.state = state;
  engine.onchange();
}

/** Starts a new worker, which knows no definitions and no files. */
export function start() {
  worker = new Worker(new URL("worker.js", import.meta.url));
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = event => end(event.message || "its script could not be loaded");
  engine.loaded = 0;
  become("loading");
}

/**
 * Ends the worker, whatever it is doing.
 * @param {string} cause
 */
export function end(cause) {
  worker.onmessage = worker.onerror = null;
  worker.terminate();
  const lost = [current, ...waiting];
  current = undefined;
  waiting = [];
  lost.forEach(job => job?.finish(null));
  engine.death = { cause, hadStarted: engine.state !== "loading" };
  become("dead");
}

/** @param {WorkerEvent} event */
function receive(event) {
  if (event.kind === "loading") {
    engine.loaded = event.bytes;
    engine.onchange();
  } else if (event.kind === "died") {
    end(event.text);
  } else if (event.kind === "ready") {
    startNext();
  } else if (event.kind === "done") {
    current?.finish(event);
    startNext();
  } else {
    current?.show(event);
  }
}

function startNext() {
  current = waiting.shift();
  if (current) {
    worker.postMessage(current.task);
  }
  become(current && [current, ...waiting].some(isCell) ? "running" : "idle");
}

/**
 * Does a task after those that are waiting.
 * @param {Task} task
 * @param {Job["show"]} show
 * @returns {Promise<Done | null>}
 */
export function request(task, show = () => {}) {
  return new Promise(finish => {
    if (engine.state === "dead") {
      finish(null);
      return;
    }
    waiting.push({ task, show, finish });
    if (engine.state !== "loading" && !current) {
      startNext();
    }
  });
}

/** @param {Signal} message */
export function signal(message) {
  if (current) {
    worker.postMessage(message);
  }
}

/** Stops the running cell, and drops those that wait. */
export function stop() {
  waiting.filter(isCell).forEach(job => job.finish(null));
  waiting = waiting.filter(job => !isCell(job));
  signal({ kind: "stop" });
}
