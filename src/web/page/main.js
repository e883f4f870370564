// The playground: what each control does.
import { answer, latexOf, stop, textOfFile } from "./answering.js";
import { byId, make } from "./elements.js";
import { EXAMPLES } from "./examples.js";
import { Form } from "./form.js";
import { fragmentOf, readFragment } from "./link.js";
import { reveal } from "./result.js";
import { LANGUAGES } from "./settings.js";
import { isBusy, showStatus } from "./status.js";
import { keep, keptFragment } from "./storage.js";

/** @typedef {import("./settings.js").Settings} Settings */

/* global EXAMPLE_FILES */
/** By their names. assemble.js defines it. @type {Record<string, string>} */
// @ts-expect-error: the name is the bundler's
const exampleFiles = EXAMPLE_FILES;

const menu = /** @type {HTMLSelectElement} */ (byId("examples"));
const form = new Form({ changed, adjusted: () => run({ reveals: false }), run });

// ---- Asking -------------------------------------------------------------------------------------

function changed() {
  menu.selectedIndex = 0; // so that the same example can be chosen again
  keep(fragmentOf(form.read()));
  byId("result").classList.add("stale");
  if (!isBusy()) showStatus("Changed. Run, or press Ctrl+Enter.");
}

/** @param {{ notes?: string[], reveals?: boolean }} how */
async function ask({ notes = [], reveals = true } = {}) {
  const settings = form.read();
  const reply = await answer(settings, notes);
  if (!reply) return;
  form.showFields(reply.advised ?? []);
  if (fragmentOf(settings) !== fragmentOf(form.read())) changed(); // meanwhile
  else if (reveals) reveal();
}

/** @param {Parameters<typeof ask>[0]} [how] */
function run(how) {
  keep(fragmentOf(form.read()));
  return ask(how);
}

byId("run").addEventListener("click", () => run());
byId("stop").addEventListener("click", stop);
addEventListener("keydown", ({ key }) => key === "Escape" && stop());

// ---- Copying ------------------------------------------------------------------------------------

/** A page that is not served securely has no clipboard, so the text is shown too.
 * @param {string} what @param {string | null} text */
async function copy(what, text) {
  if (text === null) return;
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

byId("latex").addEventListener("click", async () => copy("The LaTeX", await latexOf(form.read())));
byId("share").addEventListener("click", () => copy("The link", new URL(fragmentOf(form.read()), location.href).href));
byId("copy-command").addEventListener("click", () => copy("The command", byId("command").textContent));

// ---- Files --------------------------------------------------------------------------------------

/** @param {string} name */
const languageOf = (name) => LANGUAGES.find((language) => name.toLowerCase().endsWith(`.${language}`));

/** @param {File | undefined} file @param {"code" | "second"} into */
async function openFile(file, into) {
  if (!file) return;
  const text = await textOfFile(file);
  if (text === null) return reveal();
  const settings = form.read();
  form.fill({ ...settings, [into]: text, lang: languageOf(file.name) ?? settings.lang });
  menu.selectedIndex = 0;
  await run();
}

const chooser = /** @type {HTMLInputElement} */ (byId("file"));
byId("open").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", async () => {
  await openFile(chooser.files?.[0], "code");
  chooser.value = "";
});
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  openFile(event.dataTransfer.files[0], event.composedPath().includes(byId("second")) ? "second" : "code");
});

// ---- Examples and links -------------------------------------------------------------------------

/** @param {string} title @returns {Settings} */
function example(title) {
  const { about, code, second, ...rest } = EXAMPLES[title];
  return { ...rest, code: (about ? `// ${about}\n` : "") + exampleFiles[code], second: exampleFiles[second],
    lang: languageOf(code) ?? "imp" };
}

menu.append(...Object.keys(EXAMPLES).map((title) => make("option", {}, title)));
menu.addEventListener("change", () => {
  form.fill(example(menu.value));
  run();
});

/** False if it has no program. @param {string} fragment @param {Settings} otherwise */
function openLink(fragment, otherwise) {
  const { settings, notes } = readFragment(fragment);
  form.fill(settings ?? otherwise);
  menu.selectedIndex = 0;
  ask({ notes });
  return Boolean(settings);
}

addEventListener("hashchange", () => {
  if (!openLink(location.hash, form.read())) keep(fragmentOf(form.read()));
});
openLink(keptFragment(), example(Object.keys(EXAMPLES)[0]));
