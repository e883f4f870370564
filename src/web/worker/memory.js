// A WebAssembly module's memory, as C sees it.

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** What Emscripten makes. Its views are replaced when the memory grows.
 * @typedef {{ HEAPU8: Uint8Array, HEAP32: Int32Array } & Record<`_${string}`, Call>} Instance */
/** @typedef {(...words: number[]) => number} Call */
/** @typedef {Record<string, (...words: number[]) => unknown>} Imports */

/** Starts an Emscripten module at once, with imports that `adapt` may change.
 * @param {(options: object) => Promise<unknown>} create @param {WebAssembly.Module} module
 * @param {(imports: Imports) => void} adapt @returns {Instance} */
export function instantiate(create, module, adapt) {
  /** @type {unknown} */
  let failure = null;
  const instance = {
    print() {},
    printErr() {},
    /** @param {{ env: Imports }} imports
     * @param {(made: WebAssembly.Instance, module: WebAssembly.Module) => void} receive */
    instantiateWasm(imports, receive) {
      try {
        adapt(imports.env);
        const made = new WebAssembly.Instance(module, imports);
        receive(made, module);
        return made.exports;
      } catch (error) {
        failure = error;
        return {};
      }
    },
  };
  create(instance).catch(() => {});
  if (failure) throw failure;
  return /** @type {Instance} */ (/** @type {unknown} */ (instance));
}

/** @param {Instance} instance @param {number} at @param {number} length */
export const bytesAt = (instance, at, length) => instance.HEAPU8.slice(at, at + length);

/** @param {Instance} instance @param {number} at */
export const lengthAt = (instance, at) => instance.HEAPU8.indexOf(0, at) - at;

/** @param {Instance} instance @param {number} at */
export const stringAt = (instance, at, length = lengthAt(instance, at)) =>
  decoder.decode(bytesAt(instance, at, length));

/** A copy that ends in NUL, from the instance's malloc.
 * @param {Instance} instance @param {Uint8Array | string} contents */
export function allocate(instance, contents) {
  const bytes = typeof contents === "string" ? encoder.encode(contents) : contents;
  const at = instance._malloc(bytes.length + 1);
  if (!at) throw new Error("out of memory");
  instance.HEAPU8.set(bytes, at);
  instance.HEAPU8[at + bytes.length] = 0;
  return at;
}
