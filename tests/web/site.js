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
