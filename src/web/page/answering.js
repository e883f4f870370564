// From the settings to an answer in #result. A later piece of work ends the one before it.
import { Client, REFUSED, UNKNOWN } from "./client.js";
import { commandLine, commandOf } from "./command.js";
import { byId } from "./elements.js";
import { columns, notice, pictureOf, remarksOn, show, textOf } from "./result.js";
import { VIEWS } from "./settings.js";
import { setBusy, showStatus } from "./status.js";

/** @typedef {import("./settings.js").Settings} Settings */
/** @typedef {import("./client.js").Answer} Answer */

// Longer answers would make the page slow.
const MOST_TEXT_BYTES = 1 << 19;
const MOST_PICTURE_BYTES = 1 << 22;
const MOST_FILE_BYTES = 1 << 24; // as for the command
const USUAL_COLUMNS = 100; // the command's
const SHORT_TABLE_LINES = 32;
const LONG_WAIT_MILLISECONDS = 5000;

const client = new Client(showStatus);
/** Counts the pieces of work, so that one can tell that a later one has begun. */
let turn = 0;

export const stop = () => client.stop();

/** Asks for the picture, the text, or both.
 * @param {Settings} settings @param {ReturnType<typeof commandOf>} command @param {number} mine */
async function workOut({ view, format, symbolic }, { words, labels }, mine) {
  const { plain } = VIEWS[view];
  const fitted = plain ? words : [...words, `--width=${Math.min(columns(), USUAL_COLUMNS)}`];
  const askText = () => client.perform({ words: fitted, labels, mostBytes: MOST_TEXT_BYTES });
  /** @param {Answer} reply */
  const asText = (reply) => ({ reply, parts: textOf(reply, plain) });
  const isOver = (/** @type {Answer} */ { cut }) => mine !== turn || (cut && cut !== "length");
  if (plain || format === "text") return asText(await askText());

  // A chain's picture would load Z3 just to add the closed form. Its table does if the chain needs it.
  const table = view === "approx" && !symbolic ? await askText() : null;
  if (table && isOver(table)) return asText(table);
  const began = performance.now();
  const drawn = await client.perform(
    { words: [...words, "--format=html"], labels, mostBytes: MOST_PICTURE_BYTES }, { loadsZ3: !table });
  if (isOver(drawn)) return asText({ ...drawn, output: table?.output ?? "" });
  if (drawn.cut || !drawn.output) return asText(table ?? await askText()); // too long, or refused

  const { isFramed, parts } = pictureOf(drawn.output);
  // The text of a run that was given up would take as long again.
  const wasGivenUp = !table && drawn.status === UNKNOWN && performance.now() - began > LONG_WAIT_MILLISECONDS;
  if (!isFramed || wasGivenUp) return { reply: drawn, parts };
  const reply = table ?? await askText(); // to search, copy, or have read aloud
  // Only the table shows the whole chain and its limit at a glance.
  const leads = table && table.output.split("\n").length <= SHORT_TABLE_LINES;
  return { reply, parts: leads ? [...textOf(reply), ...parts] : [...parts, ...textOf(reply)] };
}

/** Null if later work came first.
 * @param {Settings} settings @param {string[]} notes what there is to say about the link */
export async function answer(settings, notes) {
  const command = commandOf(settings);
  const mine = ++turn;
  setBusy(true, "Working…");
  const { reply, parts } = await workOut(settings, command, mine);
  if (mine !== turn) return null;
  show(reply.cut ?? String(reply.status), [...[...notes, ...command.notes].map(notice), ...remarksOn(reply), ...parts]);
  // After all that a run printed comes its outcome.
  if (settings.view === "run") parts[0]?.scrollTo(0, parts[0].scrollHeight);
  byId("command").textContent = commandLine(command.words);
  byId("copied").hidden = true;
  setBusy(false, reply.cut ? "Not finished." : reply.status === REFUSED ? "Not answered." : "Answered.");
  return reply;
}

/** Work whose output is not for #result. Null if it gave none, and then #result says why.
 * @param {import("../messages.js").Job} job */
async function outputOf(job) {
  const mine = ++turn;
  setBusy(true);
  const reply = await client.perform(job);
  if (mine !== turn) return null;
  setBusy(false);
  if (!reply.cut && reply.status !== REFUSED) return reply.output;
  show(reply.cut ?? String(REFUSED), remarksOn(reply));
  return null;
}

/** @param {Settings} settings */
export function latexOf(settings) {
  const { words, labels } = commandOf(settings);
  return outputOf({ words: [...words, "--format=latex", "--fragment"], labels, mostBytes: MOST_PICTURE_BYTES });
}

/** As the command reads it. @param {File} file */
export async function textOfFile(file) {
  const contents = await file.slice(0, MOST_FILE_BYTES + 1).arrayBuffer().catch(() => null);
  if (contents) return outputOf({ name: file.name, bytes: new Uint8Array(contents), mostBytes: Infinity });
  show(String(REFUSED), [notice(`“${file.name}” could not be read.`)]);
  return null;
}
