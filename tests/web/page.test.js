// Drives the playground as a student would. Each step waits for what it needs, never for a time.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { EXAMPLES } from "../../src/web/page/examples.js";
import { fragmentOf, readFragment } from "../../src/web/page/link.js";
import { commandOf, NAMES, VIEWS } from "../../src/web/page/settings.js";
import { KLEENE, SITE, testPage, url } from "./site.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("../../src/web/page/settings.js").Settings} Settings */

// Links that people may have stored: every release has to open them all.
/** @type {{ why: string, link: string, command: string, answer: string }[]} */
const LINKS = JSON.parse(readFileSync(new URL("links.json", import.meta.url), "utf8"));
const COUNTDOWN = "while x != 0 do x := x - 1";
// It takes many minutes, and no single run is long enough to call for Z3.
const LONG_WORK = { code: "while x > 1 do x := x / 2", start: "x=10^30..1000000000000000000000009000000", view: "compare" };

/** @param {Page} page */
async function answered(page) {
  await page.waitForSelector('#result[aria-busy="false"]', { state: "attached" });
  return (await page.textContent("#result")) ?? "";
}

/** As a click on a link does while the page is open, or else by loading the page.
 * @param {Page} page @param {Settings | string} link */
async function open(page, link) {
  const fragment = typeof link === "string" ? link : fragmentOf(link);
  if (!page.url().startsWith(url)) await page.goto(url + fragment);
  else await page.evaluate((hash) => new Promise((resolve) => {
    addEventListener("hashchange", resolve, { once: true });
    location.hash = hash;
  }), fragment);
}

/** @param {Page} page @param {Settings | string} link */
async function ask(page, link) {
  await open(page, link);
  return answered(page);
}

/** @param {Page} page */
const codeIn = async (page) => (await page.locator("#code .cm-line").allTextContents()).join("\n");

/** @param {Page} page @param {string} name */
async function photograph(page, name) {
  await page.locator("#views").evaluate((views) => views.scrollIntoView());
  if (await page.locator("#result iframe").count()) {
    await page.waitForSelector("#result iframe[style]");
    await page.frameLocator("#result iframe").locator("main").evaluate(async () => {
      for (let painted = 0; painted < 5; painted++) await new Promise(requestAnimationFrame);
    });
  }
  await page.screenshot({ path: `screenshots/${name.replaceAll(/\W+/g, "-")}.png`, animations: "disabled" });
}

testPage("it opens on a chain, in under 1 MB and without Z3", async (page) => {
  const fetched = new Set();
  page.context().on("request", (request) => fetched.add(request.url().slice(url.length) || "index.html"));
  await page.goto(url);
  assert.match(await answered(page), /The chain has converged/);
  const picture = page.frameLocator("#result iframe");
  await picture.locator("#n").press("Home");
  await picture.locator("#approximant", { hasText: /Γ[0⁰]/ }).waitFor();
  await picture.locator("#n").press("End");
  await photograph(page, "first");
  assert.equal(await page.evaluate(() => crossOriginIsolated), false);
  assert.ok(fetched.has("engine.wasm") && ![...fetched].some((name) => name.startsWith("z3")));
  const size = [...fetched.add("worker.js").add("engine.js")]
    .reduce((sum, name) => sum + gzipSync(readFileSync(`${SITE}/${name}`)).length, 0);
  console.log(`The first answer takes ${size} bytes, compressed.`);
  assert.ok(size < 1e6);
});

testPage("every example of the menu is answered", async (page) => {
  await page.goto(url);
  for (const title of Object.keys(EXAMPLES)) {
    await page.selectOption("#examples", title);
    assert.notEqual(await answered(page), "", title);
    assert.match((await page.getAttribute("#result", "data-status")) ?? "", /^[01345]$/, title);
    assert.equal(await page.locator(".notice, .messages").count(), 0, title);
    await photograph(page, title);
  }
});

testPage("every view shows what its command line prints, and copies its LaTeX", async (page) => {
  await ask(page, { code: "while x > 0 do x := x - 1", second: "if x > 0 then x := 0", start: "x=2",
    post: "x <= 0", format: "text", view: "inspect" });
  const inShell = (/** @type {string} */ line) =>
    spawnSync("sh", ["-c", `kleene() { "$0" "$@"; }; ${line}`, KLEENE], { encoding: "utf8", input: "" }).stdout;
  for (const [view, { label, plain }] of Object.entries(VIEWS)) {
    await page.getByRole("radio", { name: label }).check();
    const [shown, line] = [await answered(page), (await page.textContent("#command")) ?? ""];
    assert.ok(line.startsWith(`kleene ${view} `) && shown);
    assert.equal(shown, inShell(line));
    if (plain) continue;
    await page.click("#latex");
    await page.getByText("The LaTeX is copied.").waitFor();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), inShell(`${line} --format=latex --fragment`));
  }
}, { permissions: ["clipboard-read", "clipboard-write"] });

testPage("stored links open", async (page) => {
  for (const { why, link, command, answer } of LINKS) {
    assert.ok((await ask(page, link)).includes(answer), why);
    assert.equal(await page.textContent("#command"), command);
  }
});

test("the stored links have every name, and a link gives back what went into it", () => {
  for (const name of NAMES) assert.ok(LINKS.some(({ link }) => new RegExp(`[#&]${name}=`).test(link)), name);
  for (const code of ["", "a+b", "1 + 2 % 3 & #=%20\n\t'𝒞' (~)"])
    assert.deepEqual(readFragment(fragmentOf({ code, view: "halts" }))?.settings, { code, view: "halts" });
});

test("a link cannot lift a limit", () => {
  for (const more of ["fuel=none", "fuel=10^12", "fuel=100000001", "timeout=none", "timeout=0", "timeout=11",
    "max-bits=2^32", "max-depth=9999999", "start=--fuel%20none", "start=--timeout=none", "start=-e%20x"]) {
    const link = readFragment(`#code=skip&${more}`);
    const { words, notes } = commandOf(link?.settings ?? {});
    assert.deepEqual(words, ["run", "-e", "skip"]);
    assert.ok(notes.length + (link?.notes.length ?? 0) > 0);
  }
  assert.equal(commandOf({ view: "run", start: "x=1..2", fuel: "100001" }).notes.length, 1);
});

testPage("text stays text", async (page) => {
  const markup = "</script></pre><img src=x id=made><b id=made>";
  for (const view of ["run", "approx", "denote", "derive", "trace", "prove"]) {
    const code = `// ${markup}\nwhile x > 0 do (print "${markup}"; x := x - 1)`;
    assert.ok((await ask(page, { code, start: "x=1", pre: markup, view })).includes(markup), view);
    await photograph(page, `markup in ${view}`);
    for (const frame of page.frames()) assert.equal(await frame.locator("#made").count(), 0);
  }
  assert.ok((await ask(page, `#code=skip&view=${encodeURIComponent(markup)}`)).includes(markup));
  assert.equal(await page.locator("#made").count(), 0);
});

testPage("Stop keeps the text, and so does a reload", async (page) => {
  await open(page, LONG_WORK);
  await page.getByText(/Working: [\d,]+ of/).waitFor();
  await page.locator("#code .cm-content").press("Control+End");
  await page.keyboard.insertText(" // typed meanwhile");
  await page.click("#stop");
  assert.match(await answered(page), /Stopped, before the answer was known/);
  await page.fill("#start", "x=4");
  await page.reload();
  assert.match(await answered(page), /agree/);
  assert.equal(await codeIn(page), `${LONG_WORK.code} // typed meanwhile`);
});

testPage("endless output is cut, and a check of Z3's is stopped in time", async (page) => {
  assert.match(await ask(page, { ...LONG_WORK, view: "run" }), /too long for this page/);
  await ask(page, { code: "skip", post: "x*x*x + y*y*y + z*z*z != 33", timeout: "2", view: "prove" });
  assert.equal(await page.getAttribute("#result", "data-status"), "5");
  assert.match(await ask(page, { code: COUNTDOWN, start: "x=-1", view: "run" }), /⊥/);
});

testPage("nesting too deep for the browser is unknown, and harms nothing", async (page) => {
  const deep = `x := ${"(".repeat(1990)}1${")".repeat(1990)}`;
  assert.match(await ask(page, { code: deep, view: "run" }), /too deeply.*unknown|^x = 1/);
  assert.equal(await ask(page, { code: "x := 2", view: "run" }), "x = 2\n");
});

testPage("errors are underlined as one types", async (page) => {
  await ask(page, { code: "é := 1;\n", view: "run" });
  await page.locator("#code .cm-content").press("Control+End");
  await page.keyboard.type("while é < 3 do é := then");
  await page.locator(".cm-lintRange-error", { hasText: /^then$/ }).waitFor();
  assert.equal(await page.locator(".token-keyword").first().textContent(), "while");
  await page.keyboard.press("Control+Enter");
  assert.match(await answered(page), /2:21: error/);
  await photograph(page, "an error");
});

testPage("a file is opened or dropped in any encoding", async (page) => {
  await ask(page, { code: "skip", view: "run" });
  /** @param {string} name @param {Buffer} buffer @param {string} answer */
  async function choose(name, buffer, answer) {
    await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });
    await page.locator("#result", { hasText: answer }).waitFor();
    await page.waitForFunction(() => !document.querySelector("input")?.files?.length);
  }
  await choose("a.imp", Buffer.from("\ufeffé := 1;\r\nσ := 2", "utf16le"), "σ = 2");
  await choose("b.imp", Buffer.from("σ := 3 // no mark", "utf16le").swap16(), "σ = 3");
  await choose("c.imp", Buffer.from([255, 254, 0, 0, ...[..."x:=4"].flatMap((c) => [c.charCodeAt(0), 0, 0, 0])]), "x = 4");
  await choose("d.lis", Buffer.from("é = 5 // \x80", "latin1"), "é = 5");
  await choose("e.imp", Buffer.from("%PDF-1.7\n\0"), "is a PDF document");
  assert.equal(await codeIn(page), "é = 5 // €");
  assert.equal(await page.inputValue("#lang"), "lis");

  const dataTransfer = await page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([Uint16Array.from("\ufeffsucc 5;", (c) => c.charCodeAt(0))], "f.arith"));
    return dropped;
  });
  await page.dispatchEvent("#code .cm-content", "drop", { dataTransfer });
  await page.locator("#result", { hasText: /^6/ }).waitFor();
  assert.equal(await codeIn(page), "succ 5;");
});

testPage("Z3 loads when it is needed, and says so", async (page) => {
  await ask(page, { code: COUNTDOWN, start: "x=3", view: "run" });
  await page.route("**/z3.wasm.gz", async (route) => {
    await page.getByText("Loading Z3").waitFor();
    await route.continue();
  });
  assert.match(await ask(page, { code: COUNTDOWN, view: "halts" }), /not-always/);
});

testPage("without Z3 it says so, and the rest works", async (page) => {
  await page.route("**/z3.wasm.gz", (route) => route.fulfill({ status: 404 }));
  const refusal = await ask(page, { code: COUNTDOWN, view: "halts" });
  assert.match(refusal, /Z3, the solver, could not be loaded/);
  assert.doesNotMatch(refusal, /libz3/);
  await photograph(page, "without Z3");
  assert.match(await ask(page, { code: COUNTDOWN, start: "x=3", view: "run" }), /^x = 0\n$/);
  await ask(page, { code: COUNTDOWN, symbolic: "1", view: "denote" });
  assert.match((await page.getAttribute("#result", "data-status")) ?? "", /^\d$/);
  await ask(page, { code: COUNTDOWN, start: "x=-1", fuel: "1000", view: "run" });
  assert.equal(await page.getAttribute("#result", "data-status"), "5");
});

testPage("the keyboard reaches everything", async (page) => {
  await ask(page, { code: COUNTDOWN, start: "x=2", view: "run" });
  const focused = () => page.evaluate(() => document.activeElement?.closest("[id]")?.id);
  const reached = [];
  for (let i = 0; i < 30 && reached.at(-1) !== "views"; i++) {
    await page.keyboard.press("Tab");
    reached.push(await focused());
  }
  for (const id of ["share", "examples", "open", "lang", "code", "start", "run", "stop", "views"])
    assert.ok(reached.includes(id), id);
  await page.keyboard.press("ArrowRight");
  assert.match(await answered(page), /Γ/);
});

testPage("on a phone, in the dark", async (page) => {
  await page.goto(url);
  for (const view of ["approx", "trace", "derive", "denote"]) {
    await page.locator(`#views [value=${view}]`).check();
    await answered(page);
    assert.equal(await page.getAttribute("#result", "data-status"), "0");
    await photograph(page, `phone ${view}`);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), view);
  }
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await paper(), "rgb(20, 22, 27)");
  await page.click("#theme");
  assert.equal(await paper(), "rgb(246, 245, 241)");
}, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });

test("the notices name all that is bundled", () => {
  const notices = readFileSync(`${SITE}/licences.txt`, "utf8");
  for (const name of ["@codemirror/view", "@lezer/common", "style-mod", "z3-solver", "mini-gmp", "Emscripten", "musl"])
    assert.ok(notices.includes(`=\n${name}`), name);
});
