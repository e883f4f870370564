// Drives the pages as a reader would, from files and with no network.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const { KLEENE = "", CHROMIUM, EXAMPLES } = process.env;
const COUNTDOWN = ["-e", "while x != 0 do x := x - 1"];

const browser = await chromium.launch({
  executablePath: CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync"],
});
after(() => browser.close());

/** @param {string[]} words */
function kleene(words) {
  const ran = spawnSync(KLEENE, words, { encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ok([0, 3, 4, 5].includes(ran.status ?? -1), ran.stderr);
  return ran.stdout;
}

/** A test of the command's page, which must raise no error and ask for nothing but itself.
 * @param {string} name @param {string[]} words @param {(page: Page) => Promise<void>} drive */
function testPage(name, words, drive) {
  test(name, async () => {
    const file = name.replaceAll(/\W+/g, "-");
    writeFileSync(`${file}.html`, kleene([...words, "--format", "html"]));
    const url = pathToFileURL(`${file}.html`).href;
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true });
    /** @type {string[]} */
    const faults = [];
    page.on("request", (request) => request.url() === url || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    await page.goto(url);
    await drive(page);
    await page.screenshot({ path: `${file}.png` });
    await page.close();
    assert.deepEqual(faults, []);
  });
}

/** @param {Page} page @param {string} selector */
async function textOf(page, selector) {
  return (await page.textContent(selector)) ?? "";
}

/** The middle of a cell, on the canvas. @param {Page} page @param {number} x @param {number} y
 * @returns {Promise<{x: number, y: number}>} */
function centreOf(page, x, y) {
  return page.evaluate(`map.centreOf({ x: ${x}, y: ${y} })`);
}

/** The cell's pixels, as greys. @param {Page} page @param {number} x @param {number} y
 * @returns {Promise<number[]>} */
function greysOf(page, x, y) {
  return page.evaluate(`{
    const box = map.boxOf({ x: ${x}, y: ${y} });
    const { data } = map.pen.getImageData(box.left, box.top, box.width, box.height);
    Array.from({ length: data.length / 4 }, (_, i) => data[4 * i] + data[4 * i + 1] + data[4 * i + 2])
  }`);
}

testPage("the slider grows the domain", ["approx", ...COUNTDOWN, "x=0..5"], async (page) => {
  for (let n = 0; n <= 6; n++) {
    await page.fill("#n", String(n));
    assert.equal(await textOf(page, "#approximant"), `Γ${n}(⊥)`);
    assert.match(await textOf(page, "#domain"), new RegExp(`defined on ${n} of 6 states`));
  }
  await page.fill("#n", "7");
  assert.equal(await textOf(page, "#approximant"), "fix Γ");
  await page.fill("#n", "1");
  const before = await greysOf(page, 1, 0);
  await page.fill("#n", "2");
  assert.notDeepEqual(await greysOf(page, 1, 0), before);
  assert.equal(await textOf(page, "#loop"), COUNTDOWN[1]);
  assert.match(await textOf(page, "#findings"), /has converged/);
  assert.match(await textOf(page, "#functional"), /Γ/);
});

testPage("a chosen state shows its path", ["approx", ...COUNTDOWN, "x=0..5"], async (page) => {
  await page.fill("#n", "4");
  await page.click("#map", { position: await centreOf(page, 3, 0) });
  assert.equal(await textOf(page, "#start"), "σ = {x ↦ 3}");
  assert.equal(await textOf(page, "#now"), "{x ↦ 0}");
  assert.equal(await textOf(page, "#least"), "4");
  assert.deepEqual(await page.locator("#path tbody tr").allTextContents(),
                   ["Γ4(⊥)3", "Γ3(⊥)2", "Γ2(⊥)1", "Γ1(⊥)0"]);
  await page.fill("#n", "3");
  assert.equal(await textOf(page, "#now"), "⊥");
  assert.equal(await textOf(page, "#limit"), "{x ↦ 0}");
  assert.equal(await textOf(page, "#path .stop"), "Γ0(⊥) = ⊥0");
});

const GCD = ["approx", `${EXAMPLES}/gcd.imp`];

testPage("the keyboard does it all", [...GCD, "a=1..6", "b=1..4"], async (page) => {
  const focusOn = async (/** @type {string} */ id) => {
    for (let tabs = 0; (await page.evaluate(() => document.activeElement?.id)) !== id; tabs++) {
      assert.ok(tabs < 10, `Tab never reaches #${id}`);
      await page.keyboard.press("Tab");
    }
  };
  await focusOn("n");
  for (const key of ["Home", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  assert.equal(await textOf(page, "#approximant"), "Γ2(⊥)");
  await focusOn("map");
  for (const key of ["Home", "Shift+ArrowDown", "ArrowRight", "ArrowUp", "ArrowUp", "+"]) {
    await page.keyboard.press(key);
  }
  assert.equal(await textOf(page, "#start"), "σ = {a ↦ 2, b ↦ 3}");
  assert.equal(await textOf(page, "#approximant"), "Γ3(⊥)");
});

testPage("play runs to the limit", ["approx", ...COUNTDOWN, "x=0..1"], async (page) => {
  await page.click("#play");
  await page.locator("#approximant", { hasText: "fix Γ" }).waitFor();
  assert.equal(await textOf(page, "#play"), "Play");
});

const LARGE = [...GCD, "a=1..100", "b=1..100"];

testPage("a grid of 100 by 100 agrees with the table", LARGE, async (page) => {
  /** @type {{rows: {least: number}[]}} */
  const { rows } = JSON.parse(kleene([...LARGE, "--json", "--upto", "0"]));
  for (const n of [0, 1, 9, 40, 100]) {
    await page.fill("#n", String(n));
    const count = rows.filter((row) => row.least <= n).length.toLocaleString("en");
    assert.equal(await textOf(page, "#domain b"), count);
  }
  const greysAt = async (/** @type {number} */ n) => {
    await page.fill("#n", String(n));
    return greysOf(page, 88, 54);
  };
  const { least } = rows[88 * 100 + 54];
  assert.deepEqual(await greysAt(least - 1), await greysAt(0));
  assert.deepEqual(await greysAt(least), await greysAt(least + 1));
  assert.notDeepEqual(await greysAt(least), await greysAt(0));
  await page.click("#map", { position: await centreOf(page, 88, 54) });
  assert.equal(await textOf(page, "#start"), "σ = {a ↦ 89, b ↦ 55}");
  assert.equal(await textOf(page, "#least"), String(least));
  assert.ok((await page.locator("*").count()) < 1000, "cells are pixels, not elements");
});

const FOUR_OUTCOMES = "while x != 0 do if x = 1 then x := 1 / 0 else if x > 2 then x := x - 3";

testPage("four outcomes differ in figure", ["approx", "-e", FOUR_OUTCOMES, "x=0..30", "y=0..1",
                                            "--fuel", "8"], async (page) => {
  await page.press("#n", "End");
  await page.click("#map", { position: await centreOf(page, 15, 1) });
  const figures = new Set();
  for (const [x, limit] of /** @type {const} */ ([[0, /x ↦ 0/], [1, /^error/], [2, /^⊥/],
                                                  [30, /^unknown/]])) {
    const greys = await greysOf(page, x, 0);
    figures.add(greys.map((grey) => Number(Math.abs(grey - greys[0]) > 90)).join(""));
    await page.click("#map", { position: await centreOf(page, x, 0) });
    assert.match(await textOf(page, "#limit"), limit);
    await page.press("#map", "ArrowUp");
  }
  assert.equal(figures.size, 4);
  assert.equal(await page.locator("#legend > span").count(), 5);
});

testPage("a third variable gets a slider", ["approx", "-e", "while x + y < z do x := x + 1",
                                            "x=0..2", "y=0..2", "z=3..5"], async (page) => {
  await page.click("#map", { position: await centreOf(page, 1, 2) });
  await page.fill("#slices input", "2");
  assert.equal(await textOf(page, "#start"), "σ = {x ↦ 1, y ↦ 2, z ↦ 5}");
  assert.equal(await textOf(page, "#limit"), "{x ↦ 3, y ↦ 2, z ↦ 5}");
});

testPage("the slider is not named as a variable is", ["approx", "-e", "while n > 0 do n := n - 1"],
         async (page) => {
  assert.deepEqual(new Set(await page.locator(".index").allTextContents()), new Set(["k"]));
  assert.equal((await textOf(page, "h1")).trim(), "Kleene chain");
});

testPage("the path spares the digits", [...GCD, "a=1..9", "b=1..9"], async (page) => {
  await page.press("#n", "End");
  const digitAt = (/** @type {number} */ x) => page.evaluate(`{
    const { x, y } = map.centreOf({ x: ${x}, y: 0 });
    Array.from(map.pen.getImageData(x - 4, y - 6, 8, 12).data)
  }`);
  await page.click("#map", { position: await centreOf(page, 8, 8) });
  const alone = await digitAt(4);
  const cell = await greysOf(page, 4, 0);
  await page.click("#map", { position: await centreOf(page, 8, 0) });
  assert.notDeepEqual(await greysOf(page, 4, 0), cell);
  assert.deepEqual(await digitAt(4), alone);
});

testPage("the legend has the colours of the bars", ["approx", ...COUNTDOWN, "x=0..5"], async (page) => {
  await page.fill("#n", "4");
  const [legend, bars] = await page.evaluate(`{
    const at = (pen, x, y) => pen.getImageData(x, y, 1, 1).data.join();
    const ramp = document.getElementById("ramp").getContext("2d");
    [Array.from({ length: 120 }, (_, x) => at(ramp, x, 0)),
     Array.from({ length: 6 }, (_, x) => at(map.pen, map.centreOf({ x, y: 0 }).x, map.area.top - 12))]
  }`);
  assert.deepEqual([...new Set(legend)], [...new Set(bars)]);
});

testPage("symbolic cards stand apart", ["approx", ...COUNTDOWN, "--symbolic"], async (page) => {
  const [first, second] = await Promise.all([0, 1].map((i) => page.locator(".equations").nth(i).boundingBox()));
  assert.ok(first && second && second.y - (first.y + first.height) >= 8);
});

testPage("light and dark", [...GCD], async (page) => {
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await page.fill("#n", "0");
  const [light, lightCell] = [await paper(), await greysOf(page, 5, 5)];
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await paper(), light);
  await page.click("#theme");
  assert.equal(await paper(), light);
  await page.click("#theme");
  assert.ok((await greysOf(page, 5, 5))[0] < lightCell[0]);
});

const MARKUP = "</script><!--<script><img src=x>&amp;{{data}}";

testPage("a comment stays text", ["approx", "-e", `// ${MARKUP}\n${COUNTDOWN[1]}`], async (page) => {
  assert.ok((await textOf(page, "#program")).includes(MARKUP));
  assert.equal(await page.locator("img").count(), 0);
});

const ECHO = `let rec f (n : int) : string = if n < 1 then "${MARKUP}" else f(n - 1) in f(k)`;

testPage("a string stays text", ["approx", "--lang", "tsets", "-e", ECHO, "k=0..3"], async (page) => {
  assert.equal(await textOf(page, "#limit"), `"${MARKUP}"`);
  assert.equal(await page.locator("img").count(), 0);
});

testPage("endless output keeps growing", ["approx", "-e", "while true do print 1"], async (page) => {
  await page.fill("#n", "3");
  assert.equal(await textOf(page, "#now"), "1 :: 1 :: 1 :: ⊥");
  assert.equal(await page.locator("#now mark").count(), 1);
  assert.deepEqual((await page.locator("#prefixes dd").allTextContents()).slice(0, 3),
                   ["⊥", "1 :: ⊥", "1 :: 1 :: ⊥"]);
  assert.match(await textOf(page, "#limit"), /^(1 :: )+⋯ because/);
  assert.match(await textOf(page, "#findings"), /never stops growing/);
});

testPage("output stays text", ["approx", "-e", `while x > 0 do (print "${MARKUP}"; print x; x--)`,
                               "x=0..6"], async (page) => {
  await page.click("#map", { position: await centreOf(page, 2, 0) });
  await page.fill("#n", "1");
  assert.equal(await textOf(page, "#now"), `"${MARKUP}" :: 2 :: ⊥`);
  assert.match(await textOf(page, "#limit"), /:: 1 :: \{x ↦ 0\}$/);
  assert.equal(await page.locator("img").count(), 0);
});

const FACT = "fun f(n) { if n = 0 then return 1 else return n * f(n - 1) } y := f(x)";

testPage("a recursion has a path", ["approx", "-e", FACT, "--alone", "n=0..6"], async (page) => {
  await page.fill("#n", "3");
  await page.click("#map", { position: await centreOf(page, 2, 0) });
  assert.equal(await textOf(page, "#now"), "2");
  assert.deepEqual(await page.locator("#path tbody td:nth-child(2)").allTextContents(), ["2", "1", "0"]);
  assert.match(await textOf(page, "#functional"), /recursion's functional[^]*φ/);
});

testPage("a tree folds", ["derive", "-e", "x := 1; y := x + 2"], async (page) => {
  const shown = () => page.locator(".conclusion:visible").count();
  await page.click("#unfold-all");
  const all = await shown();
  assert.equal(all, 7);
  const root = page.locator(".conclusion").first();
  await root.click();
  assert.equal(await shown(), 1);
  await page.keyboard.press("Enter");
  assert.equal(await shown(), all);
  for (const key of ["ArrowUp", "ArrowRight", "Space"]) await page.keyboard.press(key);
  assert.match(await textOf(page, ":focus"), /^⟨y := x \+ 2/);
  assert.equal(await shown(), 4);
  await page.click("#outline");
  assert.equal(await shown(), 4);
  await page.click("#fold-all");
  assert.equal(await shown(), 1);
});

testPage("a deep tree opens folded to fit", ["derive", ...COUNTDOWN, "x=150"], async (page) => {
  await page.waitForFunction(() => {
    const tree = document.querySelector(".tree");
    return tree && tree.scrollWidth <= tree.clientWidth;
  });
  assert.ok((await page.locator('a[href="#part-1"]').count()) === 1);
  assert.equal(await page.locator("#part-1").count(), 1);
});

testPage("a trace marks what changed", ["trace", "-e", "x := 1; y := 2"], async (page) => {
  assert.deepEqual(await page.locator("mark").allTextContents(), ["x ↦ 1", "y ↦ 2"]);
});

testPage("a calculation ends in its result", ["denote", ...COUNTDOWN, "x=2"], async (page) => {
  assert.match((await page.locator(".right").last().textContent()) ?? "", /x ↦ 0/);
});
