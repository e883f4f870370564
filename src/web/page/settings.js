// All that a question consists of: the views and their fields.
//
// These names are those in links, which are stored data: one may be added, and none may be taken
// away or come to mean something else. Nor may leaving one out.

/** By name. One that is left out has the command's default. @typedef {Record<string, string>} Settings */

/** @typedef {object} Field
 * @property {string} label
 * @property {string[]} [choices] of which the first is the default
 * @property {boolean} [flag] it is "1" or left out
 * @property {string} [hint] */

export const LANGUAGES = ["imp", "lis", "arith", "sets", "tsets"];

/** Each is the option of that name, except `start`. @type {Record<string, Field>} */
export const FIELDS = {
  start: { label: "Start state", hint: "x=5 y=-3..3" },
  input: { label: "Input", hint: "3,4" },
  pre: { label: "Precondition", hint: "the program's own" },
  post: { label: "Postcondition", hint: "the program's own" },
  assume: { label: "Assume", hint: "x >= 0" },
  only: { label: "Compare only", hint: "x,y" },
  loop: { label: "Loop", hint: "1" },
  upto: { label: "Up to n" },
  semantics: { label: "Semantics", choices: ["", "denotational", "big-step", "small-step"] },
  alone: { label: "The loop alone", flag: true },
  symbolic: { label: "From any state", flag: true },
  fold: { label: "Fold expressions", flag: true },
  law: { label: "As a law", flag: true },
  total: { label: "It must end", flag: true },
  liberal: { label: "It need not end", flag: true },
  explain: { label: "Explain", flag: true },
  unset: { label: "An unset variable", choices: ["", "zero", "error"] },
  div: { label: "Division", choices: ["", "floor", "trunc"] },
  numbers: { label: "Numbers", choices: ["", "int", "nat"] },
  to: { label: "A for loop's bound", choices: ["", "inclusive", "exclusive"] },
  bodies: { label: "A body with no brackets", choices: ["", "one", "greedy"] },
  "short-circuit": { label: "Short-circuit and, or", flag: true },
  fuel: { label: "Fuel", hint: "iterations" },
  timeout: { label: "Seconds", hint: "10" },
};
export const DIALECT = ["unset", "div", "numbers", "to", "bodies", "short-circuit"];
export const LIMITS = ["fuel", "timeout"];
export const NAMES = ["code", "second", "lang", ...Object.keys(FIELDS), "format", "view"];

/** @typedef {object} View
 * @property {string} label
 * @property {string} question
 * @property {string} fields besides the dialect's
 * @property {string} [second] what its second program is
 * @property {boolean} [single] it follows one start state
 * @property {boolean} [plain] it has neither a picture nor LaTeX */

/** By the name of the command. @type {Record<string, View>} */
export const VIEWS = {
  run: { label: "Run", question: "What does it denote from this state?", plain: true,
    fields: "start input semantics fuel timeout" },
  approx: { label: "Chain", question: "What is the Kleene chain of its loop?",
    fields: "start input loop upto alone symbolic fuel timeout" },
  solve: { label: "Solve", question: "What is the least fixed point, in closed form?",
    fields: "assume loop upto timeout" },
  halts: { label: "Halts", question: "From which states does it end?",
    fields: "assume explain fuel timeout" },
  denote: { label: "Denote", question: "How do the semantic equations unfold on it?", single: true,
    fields: "start input symbolic fuel timeout" },
  derive: { label: "Derive", question: "What is its derivation tree?", single: true,
    fields: "start input semantics symbolic fold fuel timeout" },
  trace: { label: "Trace", question: "What are its small steps?", single: true,
    fields: "start input symbolic fuel timeout" },
  compare: { label: "Compare", question: "Do the semantics agree on these states?", plain: true,
    fields: "start input fuel timeout" },
  equiv: { label: "Equiv", question: "Do the two programs denote the same function?",
    second: "The other program", fields: "start input assume only law explain fuel timeout" },
  fixpoint: { label: "Fixpoint", question: "Is your guess the loop's least fixed point?",
    second: "Your guess, with no loop", fields: "start input assume loop explain fuel timeout" },
  prove: { label: "Prove", question: "Does it meet its specification?",
    fields: "pre post total explain fuel timeout" },
  wp: { label: "Wp", question: "What is the weakest precondition?", fields: "post liberal timeout" },
  inspect: { label: "Inspect", question: "How was it read?", plain: true, fields: "" },
};

/** The fields that count in this view and language. @param {Settings} settings */
export function fieldsOf({ view, lang = "imp", symbolic, law }) {
  const hasCommands = ["imp", "lis"].includes(lang);
  const isOfAllStates = (view === "approx" && symbolic && hasCommands) || (view === "equiv" && law);
  const idle = [...(hasCommands ? [] : ["input", "symbolic", "fold", ...DIALECT]),
    ...(isOfAllStates ? ["start", "input"] : [])];
  return [...VIEWS[view].fields.split(" "), ...DIALECT].filter((name) => name && !idle.includes(name));
}
