// What the page and its workers say to each other.

/** What the page calls the options that it can set, and the commands; by their names.
 * @typedef {{ fields: Record<string, string>, views: Record<string, string> }} Labels */

/** A command line's words, or a file to decode; and how much may be written. With no labels, advice
 * names options as the command does.
 * @typedef {({ words: string[] } | { name: string, bytes: Uint8Array })
 *   & { mostBytes: number, labels?: Labels }} Job */

/** `z3` is undefined until it is loaded, and null if it cannot be.
 * @typedef {{ job: Job, modules: { engine: WebAssembly.Module, z3?: WebAssembly.Module | null } }} Task */

/** As in kleene.h.
 * @typedef {{ severity: number, file: string, line: number, column: number, endLine: number,
 *   endColumn: number, message: string }} Diagnostic */

/** @typedef {object} End
 * @property {number | null} status the command's exit status, if it came to one
 * @property {string} messages what it writes to standard error
 * @property {Diagnostic[]} diagnostics
 * @property {string[]} [advised] the fields that the answer or a message names
 * @property {"length" | "stack" | "failure" | "time" | "stop"} [cut] why the answer is not whole
 * @property {"missing" | "failed"} [z3] the job has to be done again, for want of Z3 */

/** @typedef {{ output?: string, progress?: { done: number, total: number }, end?: End }} Report */

export {};
