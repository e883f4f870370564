// Settings as a link's fragment: #code=…&start=…&view=run. docs/playground.md states the format.
import { FIELDS, LANGUAGES, NAMES, VIEWS } from "./settings.js";

/** @typedef {import("./settings.js").Settings} Settings */

/** Brackets and quotes are encoded too, since mail and Markdown end a link at them.
 * @param {string} text */
const encode = (text) => Array.from(new TextEncoder().encode(text), (byte) => {
  const character = String.fromCharCode(byte);
  return /[\w.-]/.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
}).join("");

/** A % that starts no code stands for itself. @param {string} text */
const decode = (text) => text.replace(/(%[\da-f]{2})+/gi, (codes) =>
  new TextDecoder().decode(Uint8Array.from(codes.split("%").slice(1), (code) => parseInt(code, 16))));

/** Whether some of its codes are no UTF-8. @param {string} text */
const isDamaged = (text) => decode(text.replace(/%EF%BF%BD|\ufffd/gi, "")).includes("\ufffd");

/** @param {Settings} settings */
export const fragmentOf = (settings) => `#${NAMES.filter((name) => settings[name] || name === "code")
  .map((name) => `${name}=${encode(settings[name] ?? "")}`).join("&")}`;

/** @param {string} name */
const choicesOf = (name) =>
  ({ view: Object.keys(VIEWS), lang: LANGUAGES, format: ["html", "text"] })[name] ?? FIELDS[name]?.choices;

/** The settings, or null if there is no program; and a sentence on all that is amiss.
 * @param {string} fragment @returns {{ settings: Settings | null, notes: string[] }} */
export function readFragment(fragment) {
  // A course's web site may have escaped the link once too often.
  const pairs = fragment.replace(/^#/, "").split(/&(?:amp;)?/).filter(Boolean)
    .map((pair) => pair.split(/=(.*)/s, 2));
  // What encodes forms writes a blank as +, and so leaves no %20 and no other sign.
  const isForm = fragment.includes("%") && !fragment.includes("%20") &&
    pairs.every(([, value = ""]) => /^[\w.*~%+-]*$/.test(value));
  /** @type {Settings} */
  const settings = { view: "run" };
  const notes = isDamaged(fragment) ? ["The link is damaged, or was cut short: some of it is no UTF-8."] : [];
  for (const [name, written] of pairs) {
    const value = decode(isForm ? (written ?? "").replaceAll("+", " ") : written ?? "");
    if (!NAMES.includes(name) || (value && choicesOf(name)?.includes(value) === false))
      notes.push(`The link's “${name}=${value}” is not known here, and was left out.`);
    else if (FIELDS[name]?.flag) settings[name] = ["0", "false"].includes(value) ? "" : "1";
    else if (value || name === "code") settings[name] = value;
  }
  if ("code" in settings) return { settings, notes };
  return { settings: null, notes: pairs.length ? ["The link has no program, so it was left out. One begins with “#code=”."] : [] };
}
