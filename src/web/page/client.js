// The page's side of a worker. It stops one by ending it, so that works whatever it is doing.
import { giveUpZ3, loadEngine, loadZ3, z3 } from "./modules.js";

/** @typedef {import("../messages.js").Job} Job */
/** @typedef {import("../messages.js").End} End */
/** @typedef {End & { output: string, lackedZ3: boolean }} Answer */

export const MOST_SECONDS = 60;
export const [REFUSED, UNKNOWN] = [2, 5]; // as exit statuses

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
        if (end.z3 === "failed") giveUpZ3();
        if (z3 === undefined) await loadZ3((text, share) => isLive() && this.show(text, share));
        begin();
      };

      const begin = async () => {
        try {
          const modules = { engine: await loadEngine(), z3: loadsZ3 ? z3 : z3 ?? null };
          if (!isLive()) return;
          lackedZ3 = z3 === null;
          this.show("Working…");
          this.#worker ??= new Worker("worker.js");
          this.#worker.onmessage = hear;
          this.#worker.onerror = () => abandon(cutShort("failure", "the worker could not be started"));
          this.#worker.postMessage({ job, modules });
          clock = window.setTimeout(() => abandon(cutShort("time")), 1000 * MOST_SECONDS);
        } catch (error) {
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
