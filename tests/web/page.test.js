// Drives the playground as a student would.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { EXAMPLES } from "../../src/web/page/examples.js";
import { VIEWS } from "../../src/web/page/settings.js";
import { KLEENE, SITE, testPage, url } from "./site.js";
import { answered, ask, codeIn, isInSight, open, photograph } from "./steps.js";

/** @typedef {import("../../src/web/page/settings.js").Settings} Settings */

const FIRST_ANSWER = ["fix Γ", "{x ↦ 0, y ↦ 24}", "The chain has converged"];
const COUNTDOWN = "while x != 0 do x := x - 1";
// It takes many minutes, and no single run is long enough to call for Z3.
const LONG_WORK = { code: "while x > 1 do x := x / 2", start: "x=10^30..1000000000000000000000009000000", view: "compare" };

testPage("it opens on a chain and its limit, in under 1 MB and without Z3", async (page) => {
  const fetched = new Set();
  page.context().on("request", (request) => fetched.add(request.url().slice(url.length) || "index.html"));
  await page.goto(url);
  assert.match(await answered(page), /The chain has converged/);
  for (const text of FIRST_ANSWER) assert.ok(await isInSight(page, text), text);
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
}, { viewport: { width: 1280, height: 620 } });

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

testPage("an answer gets 60 seconds", async (page) => {
  await page.clock.install({ time: 0 });
  await page.goto(url);
  await answered(page);
  await page.clock.pauseAt(1e7);
  await open(page, LONG_WORK);
  await page.getByText(/Working: [\d,]+ of/).waitFor();
  await page.clock.fastForward(59_000);
  assert.equal(await page.getAttribute("#result", "aria-busy"), "true");
  await page.clock.fastForward(1_000);
  assert.match(await answered(page), /Stopped after 60 seconds, before the answer was known/);
  assert.equal(await codeIn(page), LONG_WORK.code);
  assert.equal(await ask(page, { code: "x := 2" }), "x = 2\n");
});

testPage("advice names the page's fields, and the command line for the rest", async (page) => {
  const long = "while a[0] < 200000 do a[0] := a[0] + x";
  /** @type {[Settings, string][]} */
  const cases = [
    [{ code: "read x" }, "give some, as in “Input: 3,4”"],
    [{ code: "c; skip" }, "use Equiv with “As a law”"],
    [{ code: "y := x++ + 1" }, "use “Language: lis”"],
    [{ code: "y := x", view: "denote" }, "or use “From any state”"],
    [{ code: "y := x", view: "wp" }, "as in “Postcondition: x > 0”"],
    [{ code: COUNTDOWN, upto: "many", view: "approx" }, "“Up to n” takes a whole number"],
    [{ code: "fun f(n) { return 1 + f(n + 1) } y := f(0)" }, "raise it with the command line's --max-depth N"],
    [{ code: "x := -7 / 2" }, "choose with “Division: floor” or “Division: trunc”"],
    [{ code: long, start: "x=1", fuel: "9" }, "raise it with “Fuel”"],
    [{ code: long, start: "x=1..2", view: "approx", format: "text" }, "with the command line's --fuel N"],
  ];
  for (const [settings, advice] of cases) {
    const said = (await ask(page, settings)).replace(/\s+/g, " ");
    assert.ok(said.includes(advice), said);
    assert.doesNotMatch(said, /(?<!command line's |--fuel N or )--[a-z]/);
    if (advice.includes("Division")) assert.ok(await page.isVisible("#div"));
  }
});

testPage("a long loop is jumped, and a long run shows its end", async (page) => {
  const sum = "while 0 < x do (s := s + x; x := x - 1)";
  assert.equal(await ask(page, { code: sum, start: "x=1000000000000" }), "s = 500000000000500000000000\nx = 0\n");
  assert.match(await ask(page, { code: sum, start: "x=10^18", view: "approx" }), /│ 1000000000000000001 │/);
  await ask(page, { code: "while i < 500 do (i := i + 1; print i)" });
  assert.ok(await isInSight(page, "i = 500"));
});

testPage("endless output is cut, and a check of Z3's is stopped in time", async (page) => {
  assert.match(await ask(page, { ...LONG_WORK, view: "run" }), /too long for this page/);
  await ask(page, { code: "skip", post: "x*x*x + y*y*y + z*z*z != 33", timeout: "2", view: "prove" });
  assert.equal(await page.getAttribute("#result", "data-status"), "5");
  assert.match(await ask(page, { code: COUNTDOWN, start: "x=-1", view: "run" }), /⊥/);
});

testPage("500 levels of nesting fit, and too many are an error that harms nothing", async (page) => {
  const loops = (/** @type {number} */ levels) => `${"while x < 1 do ".repeat(levels)}x := 1`;
  assert.match(await ask(page, { code: loops(1990) }), /^error: .* nests too deeply for the browser's stack/);
  await page.locator("#code .cm-lintRange-error").waitFor();
  assert.equal(await ask(page, { code: loops(500) }), "x = 1\n");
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

for (const [name, body] of [["z3.wasm.gz", "<p>Please log in"], ["z3.js", ""]])
  testPage(`a ${name} that is not Z3's is met in the same way`, async (page) => {
    await page.context().route(`**/${name}`, (route) => route.fulfill({ body, contentType: "text/javascript" }));
    assert.match(await ask(page, { code: COUNTDOWN, view: "solve" }), /Z3, the solver, could not be loaded/);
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
  await answered(page);
  for (const text of ["0  1  2  3  4  5", ...FIRST_ANSWER]) assert.ok(await isInSight(page, text), text);
  for (const view of ["approx", "trace", "derive", "denote"]) {
    await page.locator(`#views [value=${view}]`).check();
    await answered(page);
    assert.equal(await page.getAttribute("#result", "data-status"), "0");
    await photograph(page, `phone ${view}`);
    for (const whole of ["html", "#result"])
      assert.ok(await page.locator(whole).evaluate((it) => it.scrollWidth <= it.clientWidth), view);
  }
  await page.selectOption("#examples", "Collatz");
  await answered(page);
  for (const asking of [() => page.press("#start", "Enter"), () => page.click("#run"),
    () => page.press("#code .cm-content", "Control+Enter")]) {
    await page.evaluate(() => scrollTo(0, 0));
    assert.ok(!await isInSight(page, "steps = 111"));
    await asking();
    await answered(page);
    assert.ok(await isInSight(page, "steps = 111"));
  }
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await paper(), "rgb(20, 22, 27)");
  await page.click("#theme");
  assert.equal(await paper(), "rgb(246, 245, 241)");
}, { viewport: { width: 360, height: 640 }, colorScheme: "dark" });

test("the notices name all that is bundled", () => {
  const notices = readFileSync(`${SITE}/licences.txt`, "utf8");
  for (const name of ["@codemirror/view", "@lezer/common", "style-mod", "z3-solver", "mini-gmp", "Emscripten", "musl"])
    assert.ok(notices.includes(`=\n${name}`), name);
});
