// Links: those that people have stored, and those that are damaged or hostile.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { commandOf } from "../../src/web/page/command.js";
import { fragmentOf, readFragment } from "../../src/web/page/link.js";
import { LANGUAGES, NAMES, VIEWS } from "../../src/web/page/settings.js";
import { testPage } from "./site.js";
import { answered, ask, codeIn, photograph } from "./steps.js";

// Links that people may have stored: every release has to open them all.
/** @type {{ why: string, link: string, command: string, answer: string }[]} */
const LINKS = JSON.parse(readFileSync(new URL("links.json", import.meta.url), "utf8"));

testPage("stored links open", async (page) => {
  for (const { why, link, command, answer } of LINKS) {
    assert.ok((await ask(page, link)).includes(answer), why);
    assert.equal(await page.textContent("#command"), command);
  }
});

test("the stored links have every name, view and language, and a link gives back what went into it", () => {
  for (const name of NAMES) assert.ok(LINKS.some(({ link }) => new RegExp(`[#&]${name}=`).test(link)), name);
  const stored = LINKS.map(({ link }) => readFragment(link).settings);
  for (const view of Object.keys(VIEWS)) assert.ok(stored.some((settings) => settings?.view === view), view);
  for (const lang of LANGUAGES) assert.ok(stored.some((settings) => settings?.lang === lang), lang);
  for (const code of ["", "a+b", "1 + 2 % 3 & #=%20\n\t'𝒞' (~)"])
    assert.deepEqual(readFragment(fragmentOf({ code, view: "halts" })).settings, { code, view: "halts" });
});

test("a link cannot lift a limit", () => {
  for (const more of ["fuel=none", "fuel=10^12", "fuel=100000001", "fuel=1e9", "fuel=0x10", "timeout=none",
    "timeout=0", "timeout=11", "max-bits=2^32", "max-depth=9999999", "start=--fuel%20none", "start=--timeout=none", "start=-e%20x"]) {
    const link = readFragment(`#code=skip&${more}`);
    const { words, notes } = commandOf(link.settings ?? {});
    assert.deepEqual(words, ["run", "-e", "skip"]);
    assert.ok(notes.length + link.notes.length > 0);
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

testPage("a damaged link says so, and one with no program takes nothing away", async (page) => {
  assert.match(await ask(page, "#view=run"), /The link has no program[^]*fix Γ/);
  assert.match(await ask(page, "#code=x%3A%3D1%20%E2%8"), /The link is damaged/);
  assert.equal(await ask(page, { code: "x := 1 // \ufffd" }), "x = 1\n");
  assert.match(await ask(page, "#result"), /The link has no program[^]*x = 1/);
  await page.reload();
  await answered(page);
  assert.equal(await codeIn(page), "x := 1 // \ufffd");
});
