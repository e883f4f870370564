// The playground on a plain file server, under a path; a browser; and the native command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { serve } from "../../src/web/serve.js";

/** @typedef {import("playwright-core").Page} Page */

export const { KLEENE = "", SITE = "", EXAMPLES = "", CHROMIUM } = process.env;
const { server, url } = await serve(SITE, 0, "/courses/semantics/");
export { url };
const browser = await chromium.launch({
  executablePath: CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync"],
});
after(async () => {
  await browser.close();
  server.close();
});

/** @param {string[]} words */
export function native(words) {
  const { stdout, stderr, status } = spawnSync(KLEENE, words, { encoding: "utf8", maxBuffer: 1 << 28, input: "" });
  return { output: stdout, messages: stderr, status };
}

/** A test in a new browser profile. The page must raise no error, and ask for nothing outside the site.
 * @param {string} name @param {(page: Page) => Promise<void>} drive
 * @param {import("playwright-core").BrowserContextOptions} options */
export function testPage(name, drive, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    context.setDefaultTimeout(120_000);
    const page = await context.newPage();
    /** @type {string[]} */
    const faults = [];
    context.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) =>
      line.type() === "error" && !line.text().includes("404") && faults.push(line.text()));
    try {
      await drive(page);
    } finally {
      await context.close();
    }
    assert.deepEqual(faults, []);
  });
}

/** Puts questions straight to a worker, with Z3 at hand. The first call on a page starts the worker.
 * @param {Page} page @param {string[][]} questions @returns {Promise<ReturnType<typeof native>[]>} */
export async function askWorker(page, questions) {
  if (!page.url().startsWith(url)) await page.goto(`${url}licences.txt`);
  return page.evaluate(async (questions) => {
    if (!("kept" in window)) {
      const unpacked = (await fetch("z3.wasm.gz")).body?.pipeThrough(new DecompressionStream("gzip"));
      Reflect.set(window, "kept", {
        engine: await WebAssembly.compile(await (await fetch("engine.wasm")).arrayBuffer()),
        z3: await WebAssembly.compile(await new Response(unpacked).arrayBuffer()),
        worker: new Worker("worker.js"),
      });
    }
    /** @type {{ worker: Worker }} */
    const { worker, ...modules } = Reflect.get(window, "kept");
    const answers = [];
    for (const words of questions) {
      let output = "";
      worker.postMessage({ job: { words, mostBytes: Infinity }, modules });
      const { status, messages } = await new Promise((resolve) => {
        worker.onmessage = ({ data }) => (data.end ? resolve(data.end) : (output += data.output));
      });
      answers.push({ output, messages, status });
    }
    return answers;
  }, questions);
}
