// Carries the engine's calls of Z3's C interface over to Z3, a module with a memory of its own.
//
// Z3 is built for threads, but is given none: a page has them only if its host sends special
// headers. So nothing can interrupt a check from outside. But wherever Z3's C++ may have to unwind,
// it calls through an import named invoke_…, and there the deadline is kept, by throwing. That
// leaves the instance in no known state, so later contexts are made in a new one.
import { allocate, bytesAt, instantiate, lengthAt } from "./memory.js";

/** @typedef {import("./memory.js").Instance} Instance */
/** @typedef {import("./memory.js").Imports} Imports */

/** The parameters that are pointers into the caller's memory, by their place. An array's length is
 * the parameter before it, and a number is the size of a result. All others are passed as they are.
 * @type {Record<string, Record<number, "string" | "array" | number>>} */
const POINTERS = {
  Z3_mk_numeral: { 1: "string" },
  Z3_mk_string_symbol: { 1: "string" },
  Z3_mk_tactic: { 1: "string" },
  Z3_mk_add: { 2: "array" },
  Z3_mk_mul: { 2: "array" },
  Z3_mk_and: { 2: "array" },
  Z3_mk_or: { 2: "array" },
  Z3_mk_app: { 3: "array" },
  Z3_mk_func_decl: { 3: "array" },
  Z3_mk_forall_const: { 3: "array" },
  Z3_model_eval: { 4: 4 },
  Z3_get_numeral_int64: { 2: 8 },
};
const CALLS_BETWEEN_LOOKS = 4096;

/** Ends a question that has come to need Z3, which is `missing` or has `failed` to start. */
export class WithoutZ3 extends Error {
  /** @param {"missing" | "failed"} reason */
  constructor(reason) {
    super(reason);
    this.reason = reason;
  }
}

/** @type {Instance | null} */
let current = null;
let deadline = Infinity;
let calls = 0;

/** @param {Imports} imports */
function keepDeadlineIn(imports) {
  for (const [name, invoke] of Object.entries(imports)) {
    if (!name.startsWith("invoke_")) continue;
    imports[name] = (...words) => {
      calls = (calls + 1) % CALLS_BETWEEN_LOOKS;
      if (calls === 0 && performance.now() > deadline) throw new Error("out of time");
      return invoke(...words);
    };
  }
}

/** @param {WebAssembly.Module | undefined} module */
function start(module) {
  if (!module) throw new WithoutZ3("missing");
  try {
    if (!("initZ3" in self)) importScripts("z3.js");
    return instantiate(Reflect.get(self, "initZ3"), module, keepDeadlineIn);
  } catch {
    throw new WithoutZ3("failed");
  }
}

/** After a question that broke off, and so may have left Z3 in the middle of a call. */
export function forgetZ3() {
  current = null;
}

/** @param {() => Instance} engine @param {string[]} names the engine's imports
 * @param {WebAssembly.Module | undefined | null} module null if it cannot be had @returns {Imports} */
export function z3Imports(engine, names, module) {
  /** The engine's Z3_context is a key to this. @type {Map<number, { z3: Instance, context: number }>} */
  const contexts = new Map();
  let made = 0;
  let lastString = 0;

  /** @param {number} key */
  function contextOf(key) {
    const found = contexts.get(key);
    if (!found) throw new Error("no such context of Z3");
    return found;
  }

  /** @param {string} name @param {number[]} words */
  function forward(name, words) {
    const { z3, context } = contextOf(words[0]);
    const passed = [context, ...words.slice(1)];
    const pointers = Object.entries(POINTERS[name] ?? {}).map(([place, kind]) => ({ i: +place, kind }));
    for (const { i, kind } of pointers) {
      const size = kind === "string" ? lengthAt(engine(), words[i])
        : kind === "array" ? 4 * words[i - 1] : kind;
      passed[i] = allocate(z3, bytesAt(engine(), words[i], size));
    }
    const result = z3[`_${name}`](...passed);
    for (const { i, kind } of pointers) {
      if (typeof kind === "number") engine().HEAPU8.set(bytesAt(z3, passed[i], kind), words[i]);
      z3._free(passed[i]);
    }
    return result;
  }

  /** @type {Imports} */
  const imports = {};
  for (const name of names.filter((name) => name.startsWith("Z3_")))
    imports[name] = (...words) => forward(name, words);
  return Object.assign(imports, /** @satisfies {Imports} */ ({
    host_has_z3: () => module !== null,
    Z3_mk_context() {
      const z3 = (current ??= start(module ?? undefined));
      contexts.set(++made, { z3, context: z3._Z3_mk_context(0) });
      return made;
    },
    Z3_del_context(key) {
      forward("Z3_del_context", [key]);
      contexts.delete(key);
    },
    Z3_set_error_handler: (key) => forward("set_noop_error_handler", [key]),
    Z3_get_numeral_string(key, numeral) {
      const { z3 } = contextOf(key);
      const digits = forward("Z3_get_numeral_string", [key, numeral]);
      engine()._free(lastString);
      return (lastString = allocate(engine(), bytesAt(z3, digits, lengthAt(z3, digits))));
    },
    host_check(key, solver, formula, seconds, result) {
      const failed = () => forward("Z3_get_error_code", [key]) !== 0;
      deadline = performance.now() + 1000 * seconds;
      try {
        forward("Z3_solver_assert", [key, solver, formula]);
        const answer = failed() ? 0 : forward("Z3_solver_check", [key, solver]);
        engine().HEAP32[result / 4] = failed() ? 0 : answer;
        return true;
      } catch { // the deadline, or the end of Z3's memory or of the stack
        contexts.delete(key);
        forgetZ3();
        return false;
      } finally {
        deadline = Infinity;
      }
    },
  }));
}
