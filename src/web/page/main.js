// The playground: from the form to a question, and from its answer to the page.
import { Client } from "./client.js";
import { byId, make } from "./elements.js";
import { EXAMPLES } from "./examples.js";
import { Form } from "./form.js";
import { fragmentOf, readFragment } from "./link.js";
import { notice, pictureOf, remarksOn, textOf } from "./result.js";
import { commandLine, commandOf, LANGUAGES, VIEWS } from "./settings.js";
import { keep, keptFragment } from "./storage.js";

/** @typedef {import("./settings.js").Settings} Settings */

// Longer answers would make the page slow.
const MOST_TEXT_BYTES = 1 << 19;
const MOST_PICTURE_BYTES = 1 << 22;
const MOST_FILE_BYTES = 1 << 24; // as for the command

/* global EXAMPLE_FILES */
/** By their names. assemble.js defines it. @type {Record<string, string>} */
// @ts-expect-error: the name is the bundler's
const exampleFiles = EXAMPLE_FILES;

const result = byId("result");
const bar = /** @type {HTMLProgressElement} */ (byId("progress"));
const menu = /** @type {HTMLSelectElement} */ (byId("examples"));
const client = new Client(showStatus);
const form = new Form({ changed, run });
/** Counts the pieces of work, so that one can tell that a later one has begun. */
let turn = 0;

/** @param {string} text @param {number} [share] */
function showStatus(text, share) {
  byId("status").textContent = text;
  if (share !== undefined && share <= 1) bar.value = share;
  else bar.removeAttribute("value");
}

/** @param {boolean} isBusy */
function setBusy(isBusy, status = "") {
  result.ariaBusy = String(isBusy);
  bar.hidden = !isBusy;
  byId("stop").ariaDisabled = String(!isBusy); // a disabled button would lose the focus
  showStatus(status);
}

function changed() {
  menu.selectedIndex = 0; // so that the same example can be chosen again
  keep(fragmentOf(form.read()));
  result.classList.add("stale");
  if (result.ariaBusy !== "true") showStatus("Changed. Run, or press Ctrl+Enter.");
}

function run() {
  keep(fragmentOf(form.read()));
  return answer();
}

/** Asks for the picture, the text, or both. A later turn ends it early.
 * @param {Settings} settings @param {ReturnType<typeof commandOf>} command @param {number} mine */
async function workOut({ view, format, symbolic }, { words, labels }, mine) {
  const askText = () => client.perform({ words, labels, mostBytes: MOST_TEXT_BYTES });
  /** @param {import("./client.js").Answer} reply */
  const asText = (reply) => ({ reply, words, parts: textOf(reply) });
  const isOver = (/** @type {{ cut?: string }} */ { cut }) => mine !== turn || (cut && cut !== "length");
  if (VIEWS[view].plain || format === "text") return asText(await askText());

  // A chain's picture would load Z3 just to add the closed form. Its table does if the chain needs it.
  const table = view === "approx" && !symbolic ? await askText() : null;
  if (table && isOver(table)) return asText(table);
  const drawing = [...words, "--format=html"];
  const drawn = await client.perform({ words: drawing, labels, mostBytes: MOST_PICTURE_BYTES }, { loadsZ3: !table });
  if (isOver(drawn)) return asText({ ...drawn, output: table?.output ?? "" });
  if (drawn.cut || !drawn.output) return asText(table ?? await askText()); // too long, or refused

  const { isFramed, parts } = pictureOf(drawn.output);
  if (!isFramed) return { reply: drawn, words: drawing, parts };
  const reply = table ?? await askText(); // to search, copy, or have read aloud
  return { reply, words: drawing, parts: [...parts, ...textOf(reply)] };
}

/** @param {string[]} notes what there is to say about the link */
async function answer(notes = []) {
  const settings = form.read();
  const command = commandOf(settings);
  const mine = ++turn;
  setBusy(true, "Working…");
  const { reply, words, parts } = await workOut(settings, command, mine);
  if (mine !== turn) return;
  result.replaceChildren(...[...notes, ...command.notes].map(notice), ...remarksOn(reply), ...parts);
  result.dataset.status = reply.cut ?? String(reply.status);
  result.classList.toggle("stale", fragmentOf(settings) !== fragmentOf(form.read()));
  byId("command").textContent = commandLine(words);
  byId("copied").hidden = true;
  setBusy(false, reply.cut ? "Not finished." : "Answered.");
}

/** A page that is not served securely has no clipboard, so the text is shown too.
 * @param {string} what @param {string} text */
async function copy(what, text) {
  const box = /** @type {HTMLTextAreaElement} */ (byId("copied"));
  Object.assign(box, { value: text, hidden: false, ariaLabel: what });
  try {
    await navigator.clipboard.writeText(text);
    showStatus(`${what} is copied.`);
  } catch {
    box.focus();
    box.select();
    showStatus(`${what} is selected, for you to copy.`);
  }
}

/** Work whose output is not for #result. Null if it gave none.
 * @param {import("../messages.js").Job} job */
async function outputOf(job) {
  const mine = ++turn;
  setBusy(true);
  const reply = await client.perform(job);
  if (mine !== turn) return null;
  setBusy(false);
  if (!reply.cut && reply.status !== 2) return reply.output;
  result.replaceChildren(...remarksOn(reply));
  result.classList.remove("stale");
  return null;
}

async function copyLatex() {
  const words = [...commandOf(form.read()).words, "--format=latex", "--fragment"];
  const latex = await outputOf({ words, mostBytes: MOST_PICTURE_BYTES });
  if (latex !== null) await copy("The LaTeX", latex);
}

/** @param {string} name */
const languageOf = (name) => LANGUAGES.find((language) => name.toLowerCase().endsWith(`.${language}`));

/** @param {File | undefined} file @param {"code" | "second"} into */
async function openFile(file, into) {
  if (!file) return;
  const contents = await file.slice(0, MOST_FILE_BYTES + 1).arrayBuffer().catch(() => null);
  if (!contents) return result.replaceChildren(notice(`“${file.name}” could not be read.`));
  const text = await outputOf({ name: file.name, bytes: new Uint8Array(contents), mostBytes: Infinity });
  if (text === null) return;
  const settings = form.read();
  form.fill({ ...settings, [into]: text, lang: languageOf(file.name) ?? settings.lang });
  await run();
}

/** @param {string} title @returns {Settings} */
function example(title) {
  const { code, second, ...rest } = EXAMPLES[title];
  return { ...rest, code: exampleFiles[code], second: exampleFiles[second], lang: languageOf(code) ?? "imp" };
}

/** @param {string} fragment */
function openLink(fragment) {
  const link = readFragment(fragment);
  form.fill(link?.settings ?? example(Object.keys(EXAMPLES)[0]));
  answer(link?.notes);
}

menu.append(...Object.keys(EXAMPLES).map((title) => make("option", {}, title)));
menu.addEventListener("change", () => {
  form.fill(example(menu.value));
  run();
});

const chooser = /** @type {HTMLInputElement} */ (byId("file"));
byId("open").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", async () => {
  await openFile(chooser.files?.[0], "code");
  chooser.value = "";
});
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFile(event.dataTransfer.files[0], event.composedPath().includes(byId("second")) ? "second" : "code");
});

byId("run").addEventListener("click", async () => {
  await run();
  // On a phone the answer is under the form.
  if (result.getBoundingClientRect().top > innerHeight - 100) byId("run").scrollIntoView();
});
byId("stop").addEventListener("click", () => client.stop());
addEventListener("keydown", ({ key }) => key === "Escape" && client.stop());
byId("latex").addEventListener("click", copyLatex);
byId("share").addEventListener("click", () => copy("The link", new URL(fragmentOf(form.read()), location.href).href));
byId("copy-command").addEventListener("click", () => copy("The command", byId("command").textContent ?? ""));
addEventListener("hashchange", () => openLink(location.hash));
openLink(keptFragment());
