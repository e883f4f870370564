// The worker: it takes a Task, and posts Reports until one has an `end`. Each task gets a new
// instance of the engine, so none has to be freed, and none sees what another left behind.
import { adviceImports } from "./advice.js";
import { arithmeticImports } from "./arithmetic.js";
import { allocate, bytesAt, instantiate, stringAt } from "./memory.js";
import { unicodeImports } from "./unicode.js";
import { forgetZ3, WithoutZ3, z3Imports } from "./z3.js";

/** @typedef {import("../messages.js").Task} Task */
/** @typedef {import("../messages.js").End} End */
/** @typedef {import("./memory.js").Instance} Instance */

const MILLISECONDS_BETWEEN_REPORTS = 50;

importScripts("engine.js");

/** @param {import("../messages.js").Report} report */
const post = (report) => postMessage(report);

/** @param {Instance} engine @param {string[]} words */
function ask(engine, words) {
  const pointers = Int32Array.of(...words.map((word) => allocate(engine, word)), 0);
  const list = allocate(engine, new Uint8Array(pointers.buffer));
  const question = allocate(engine, new Uint8Array(4));
  const failed = engine._kleene_question_new(list, question);
  const status = failed ? -1 : engine._web_ask(engine.HEAP32[question / 4]);
  if (status < 0) throw new Error("out of memory");
  return status;
}

/** @param {Instance} engine @param {{ name: string, bytes: Uint8Array }} file */
const decode = (engine, { name, bytes }) =>
  engine._web_decode(allocate(engine, name), allocate(engine, bytes), bytes.length) ? 0 : 2;

/** @param {Task} task @returns {End} */
function perform({ job, modules }) {
  const decoder = new TextDecoder();
  /** @type {End & { advised: string[] }} */
  const end = { status: null, messages: "", diagnostics: [], advised: [] };
  let unsent = "";
  let written = 0;
  let sentAt = -Infinity;

  /** @param {{ done: number, total: number }} [progress] */
  function send(progress) {
    post({ output: unsent, progress });
    unsent = "";
    sentAt = performance.now();
  }

  /** @type {import("./memory.js").Imports} */
  const front = {
    host_write(bytes, length) {
      const taken = Math.min(length, job.mostBytes - written);
      unsent += decoder.decode(bytesAt(engine, bytes, taken), { stream: true });
      written += taken;
      if (performance.now() - sentAt > MILLISECONDS_BETWEEN_REPORTS) send();
      if (taken < length) end.cut = "length";
      return taken === length;
    },
    host_progress: (done, total) => send({ done, total }),
    host_diagnostic(severity, file, place, message) {
      const [line, column, endLine, endColumn] = engine.HEAP32.subarray(place / 4, place / 4 + 4);
      end.diagnostics.push({ severity, line, column, endLine, endColumn,
        file: file ? stringAt(engine, file) : "", message: stringAt(engine, message) });
    },
    host_messages: (text) => (end.messages = stringAt(engine, text)),
  };
  const it = () => engine;
  /** @type {Instance} */
  const engine = instantiate(Reflect.get(self, "createEngine"), modules.engine, (imports) =>
    Object.assign(imports, front, unicodeImports(it), arithmeticImports(it), adviceImports(it, job, end.advised),
      z3Imports(it, Object.keys(imports), modules.z3)));
  try {
    end.status = "words" in job ? ask(engine, job.words) : decode(engine, job);
  } finally {
    send();
  }
  return end;
}

/** @param {unknown} error @returns {End} */
function brokenOff(error) {
  forgetZ3();
  const end = { status: null, messages: "", diagnostics: [] };
  if (error instanceof WithoutZ3) return { ...end, z3: error.reason };
  if (/call stack|too much recursion/i.test(String(error))) return { ...end, cut: "stack" };
  return { ...end, cut: "failure", messages: String(error) };
}

addEventListener("message", (/** @type {MessageEvent<Task>} */ { data }) => {
  try {
    post({ end: perform(data) });
  } catch (error) {
    post({ end: brokenOff(error) });
  }
});
