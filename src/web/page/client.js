// The page's side of a worker. It stops one by ending it, so that works whatever it is doing.

/** @typedef {import("../messages.js").Job} Job */
/** @typedef {import("../messages.js").End} End */
/** @typedef {End & { output: string, lackedZ3: boolean }} Answer */

export const MOST_SECONDS = 60;

/** @param {string} name */
async function download(name) {
  const response = await fetch(name);
  if (!response.ok || !response.body) throw new Error(`${name} could not be fetched`);
  return { body: response.body, size: Number(response.headers.get("content-length")) };
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let engine;
/** @type {WebAssembly.Module | null | undefined} */
let z3;
/** @type {Promise<void> | undefined} */
let loadingZ3;
/** @type {(text: string, share?: number) => void} */
let showLoading = () => {};

// Not by streaming, which needs a host that knows the type of a .wasm file.
async function loadEngine() {
  return WebAssembly.compile(await new Response((await download("engine.wasm")).body).arrayBuffer());
}

// It is stored compressed, since many hosts compress nothing.
async function loadZ3() {
  const { body, size } = await download("z3.wasm.gz");
  let loaded = 0;
  let file = await new Response(body.pipeThrough(new TransformStream({
    transform(chunk, stream) {
      loaded += chunk.length;
      showLoading(`Loading Z3, the solver: ${(loaded / 1e6).toFixed(1)} MB`, loaded / size);
      stream.enqueue(chunk);
    },
  }))).blob();
  const GZIP = 0x1f; // some hosts have the browser unpack it
  if (new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === GZIP)
    file = await new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  return WebAssembly.compile(await file.arrayBuffer());
}

/** @param {End["cut"]} cut @returns {End} */
const cutShort = (cut, messages = "") => ({ status: null, messages, diagnostics: [], cut });

export class Client {
  /** @type {Worker | null} */
  #worker = null;
  /** Ends the job under way. @type {((end: End) => void) | null} */
  #abandon = null;

  /** @param {(text: string, share?: number) => void} show hears of progress */
  constructor(show = () => {}) {
    this.show = show;
  }

  stop() {
    this.#abandon?.(cutShort("stop"));
  }

  /** Stops the job before it. Never rejects. Unless it `loadsZ3`, it does without one that is not here yet.
   * @param {Job} job @returns {Promise<Answer>} */
  perform(job, { loadsZ3 = true } = {}) {
    this.stop();
    return new Promise((resolve) => {
      let output = "";
      let lackedZ3 = false;
      let clock = 0;
      const isLive = () => this.#abandon === abandon;
      const finish = (/** @type {End} */ end) => {
        clearTimeout(clock);
        this.#abandon = null;
        resolve({ ...end, output, lackedZ3 });
      };
      const abandon = (/** @type {End} */ end) => {
        if (!isLive()) return;
        this.#worker?.terminate();
        this.#worker = null;
        finish(end);
      };

      /** @param {MessageEvent<import("../messages.js").Report>} event */
      const hear = async ({ data: { output: more = "", progress, end } }) => {
        if (!isLive()) return;
        output += more;
        if (progress) this.#showProgress(progress);
        if (!end) return;
        if (!end.z3) return finish(end);
        clearTimeout(clock);
        output = "";
        if (end.z3 === "failed") z3 = null;
        if (z3 === undefined) {
          showLoading = (text, share) => isLive() && this.show(text, share);
          showLoading("Loading Z3, the solver");
          await (loadingZ3 ??= loadZ3().catch(() => null).then((module) => void (z3 = module)));
        }
        begin();
      };

      const begin = async () => {
        try {
          const modules = { engine: await (engine ??= loadEngine()), z3: loadsZ3 ? z3 : z3 ?? null };
          if (!isLive()) return;
          lackedZ3 = z3 === null;
          this.show("Working…");
          this.#worker ??= new Worker("worker.js");
          this.#worker.onmessage = hear;
          this.#worker.onerror = () => abandon(cutShort("failure", "the worker could not be started"));
          this.#worker.postMessage({ job, modules });
          clock = window.setTimeout(() => abandon(cutShort("time")), 1000 * MOST_SECONDS);
        } catch (error) {
          engine = undefined;
          abandon(cutShort("failure", String(error)));
        }
      };
      this.#abandon = abandon;
      begin();
    });
  }

  /** @param {{ done: number, total: number }} progress */
  #showProgress({ done, total }) {
    const count = (/** @type {number} */ n) => n.toLocaleString("en");
    if (total) this.show(`Working: ${count(done)} of ${count(total)}`, done / total);
    else this.show(`Working: ${count(done)} iterations`);
  }
}
