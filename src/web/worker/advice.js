// What the engine's messages call an option: the other half of stand_ins/advice.c.
import { allocate, stringAt } from "./memory.js";

/** The page's field for it, or else the command line's option.
 * @param {string} typed as in support/advice.h @param {import("../messages.js").Labels} labels
 * @param {string[]} named gains the field's name */
function inAdvice(typed, { fields, views }, named) {
  const [, command, name, value] = typed.match(/^(?:`kleene )?(?:(\w+) )?--([\w-]+)(?: (.*?))?`?$/) ?? [];
  if (!fields[name]) return command ? typed : `the command line's ${typed}`;
  named.push(name);
  const isPlaceholder = !value || /^[A-Z]/.test(value);
  const field = `“${fields[name]}${isPlaceholder ? "" : `: ${value.replaceAll("'", "")}`}”`;
  return command ? `${views[command]} with ${field}` : field;
}

/** @param {() => import("./memory.js").Instance} engine @param {import("../messages.js").Job} job
 * @param {string[]} named @returns {import("./memory.js").Imports} */
export const adviceImports = (engine, { labels }, named) => {
  /** A grid may give the same advice for every state. @type {Map<string, number>} */
  const made = new Map();
  return {
    host_name_option(at) {
      if (!labels) return at;
      const typed = stringAt(engine(), at);
      if (!made.has(typed)) made.set(typed, allocate(engine(), inAdvice(typed, labels, named)));
      return made.get(typed);
    },
  };
};
