// What a student does on the page. Each step waits for what it needs, never for a time.
import { fragmentOf } from "../../src/web/page/link.js";
import { url } from "./site.js";

/** @typedef {import("playwright-core").Page} Page */
/** @typedef {import("../../src/web/page/settings.js").Settings} Settings */

/** @param {Page} page */
export async function answered(page) {
  await page.waitForSelector('#result[aria-busy="false"]', { state: "attached" });
  return (await page.textContent("#result")) ?? "";
}

/** As a click on a link does while the page is open, or else by loading the page.
 * @param {Page} page @param {Settings | string} link */
export async function open(page, link) {
  const fragment = typeof link === "string" ? link : fragmentOf(link);
  if (!page.url().startsWith(url)) await page.goto(url + fragment);
  else await page.evaluate((hash) => new Promise((resolve) => {
    addEventListener("hashchange", resolve, { once: true });
    location.hash = hash;
  }), fragment);
}

/** @param {Page} page @param {Settings | string} link */
export async function ask(page, link) {
  await open(page, link);
  return answered(page);
}

/** @param {Page} page */
export const codeIn = async (page) => (await page.locator("#code .cm-line").allTextContents()).join("\n");

/** @param {Page} page @param {string} name */
export async function photograph(page, name) {
  await page.locator("#views").evaluate((views) => views.scrollIntoView());
  if (await page.locator("#result iframe").count()) {
    await page.waitForSelector("#result iframe[style]");
    await page.frameLocator("#result iframe").locator("main").evaluate(async () => {
      for (let painted = 0; painted < 5; painted++) await new Promise(requestAnimationFrame);
    });
  }
  await page.screenshot({ path: `screenshots/${name.replaceAll(/\W+/g, "-")}.png`, animations: "disabled" });
}

/** Whether this text of the answer is on the screen. @param {Page} page @param {string} text */
export const isInSight = (page, text) => page.evaluate((text) => {
  const texts = document.createTreeWalker(document.querySelector("#result") ?? document, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const at = texts.currentNode.textContent?.indexOf(text) ?? -1;
    if (at < 0) continue;
    const range = new Range();
    range.setStart(texts.currentNode, at);
    range.setEnd(texts.currentNode, at + text.length);
    const { top, left, bottom, right } = range.getBoundingClientRect();
    return [[left + 1, top + 1], [right - 1, bottom - 1]]
      .every(([x, y]) => document.elementFromPoint(x, y)?.contains(texts.currentNode));
  }
  return false;
}, text);
