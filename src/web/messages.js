// What the page and its workers say to each other.

/** A command line's words, or a file to decode; and how much may be written.
 * @typedef {({ words: string[] } | { name: string, bytes: Uint8Array }) & { mostBytes: number }} Job */

/** `z3` is undefined until it is loaded, and null if it cannot be.
 * @typedef {{ job: Job, modules: { engine: WebAssembly.Module, z3?: WebAssembly.Module | null } }} Task */

/** As in kleene.h.
 * @typedef {{ severity: number, file: string, line: number, column: number, endLine: number,
 *   endColumn: number, message: string }} Diagnostic */

/** @typedef {object} End
 * @property {number | null} status the command's exit status, if it came to one
 * @property {string} messages what it writes to standard error
 * @property {Diagnostic[]} diagnostics
 * @property {"length" | "stack" | "failure" | "time" | "stop"} [cut] why the answer is not whole
 * @property {"missing" | "failed"} [z3] the job has to be done again, for want of Z3 */

/** @typedef {{ output?: string, progress?: { done: number, total: number }, end?: End }} Report */

export {};
