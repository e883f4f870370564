// The command line that the settings amount to.
import { FIELDS, fieldsOf, LIMITS, VIEWS } from "./settings.js";

/** @typedef {import("./settings.js").Settings} Settings */

/** Splits at the blanks and commas that are in no brackets or string. A state may also be written as
 * an answer shows it: {x ↦ 5, y ↦ 2}. @param {string} text */
function startWords(text) {
  const words = [""];
  let depth = 0;
  const bindings = text.replace(/^\{(.*)\}$|^\[(.*)\]$/s, "$1$2");
  for (const [piece, binds] of bindings.matchAll(/"(?:\\.|[^"\\])*"|\s*(:?=|↦|\|?->)\s*|\s*\.\.\s*|[^]/g)) {
    depth += Number("([{".includes(piece)) - Number(")]}".includes(piece));
    if (depth <= 0 && /^[\s,;]$/.test(piece)) words.push("");
    else words[words.length - 1] += binds && depth <= 0 ? "=" : piece.trim() || piece;
  }
  return words.filter(Boolean);
}

/** The word as the command gets it, if at all. @param {string} word @param {string} view @param {string[]} notes */
function startValue(word, view, notes) {
  if (!/^[\p{L}_][^=]*=/u.test(word)) { // it might be taken for an option
    notes.push(`“${word}” was left out of the start state, which is written as x=5 y=0..3.`);
    return [];
  }
  const taken = VIEWS[view].single ? word.replace(/=[^"[{]*\.\./, "=") : word;
  if (taken !== word) notes.push(`This view follows one state, so of ${word} it takes ${taken}.`);
  return [taken];
}

/** The command's own default, which the page may lower and never raise.
 * @param {string} name @param {Settings} settings */
function limitOn(name, { view, start = "" }) {
  if (name === "timeout") return 10;
  return view === "approx" || start.includes("..") ? 1e5 : 1e8;
}

/** Of 1000, 0.5, 1e3 or 10^3; and of anything else NaN. @param {string} text */
function amountOf(text) {
  const [, base, exponent = 1] = text.match(/^(\d+(?:\.\d+)?(?:e\d+)?)(?:\^(\d+))?$/) ?? [];
  return Number(base) ** Number(exponent);
}

/** @param {string[]} lowered the limits that a field can raise again
 * @returns {import("../messages.js").Labels} */
function labelsWith(lowered) {
  /** @param {Record<string, { label: string }>} table */
  const labels = (table) => Object.fromEntries(Object.entries(table)
    .filter(([name]) => !LIMITS.includes(name) || lowered.includes(name))
    .map(([name, { label }]) => [name, label]));
  return { fields: { ...labels(FIELDS), lang: "Language" }, views: labels(VIEWS) };
}

/** The words after `kleene`, and a sentence on each setting that was left out of them.
 * @param {Settings} settings */
export function commandOf(settings) {
  const { view, lang = "imp", code = "", second = "" } = settings;
  const words = [view, "-e", code, ...(VIEWS[view].second ? ["-e", second] : [])];
  /** @type {string[]} */
  const notes = [];
  const lowered = [];
  if (lang !== "imp") words.push("--lang", lang);
  for (const name of fieldsOf(settings)) {
    const value = settings[name]?.trim();
    if (!value) continue;
    if (name === "start") {
      words.push(...startWords(value).flatMap((word) => startValue(word, view, notes)));
    } else if (LIMITS.includes(name)) {
      const [amount, most] = [amountOf(value), limitOn(name, settings)];
      if (amount > 0 && amount <= most) words.push(`--${name}=${amount}`);
      else notes.push(`“${FIELDS[name].label}: ${value}” was left out. Here it is a number above 0 and up to ${most}.`);
      if (amount > 0 && amount < most) lowered.push(name);
    } else {
      words.push(FIELDS[name].flag ? `--${name}` : `--${name}=${value}`);
    }
  }
  // A NUL would end its word early.
  return { words: words.map((word) => word.replaceAll("\0", "\ufffd")), labels: labelsWith(lowered), notes };
}

/** For a POSIX shell. @param {string[]} words */
export const commandLine = (words) => ["kleene", ...words]
  .map((word) => (/^[\w=.,:+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
