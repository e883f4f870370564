// The browser's user CPU time over the native command's:  make test-web ONLY=speed
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { askWorker, EXAMPLES, native, testPage } from "./site.js";

const [OWN_TICKS, CHILDREN_TICKS] = [11, 13]; // utime and cutime, counted from after the name

/** @param {number} process @param {number} field */
const ticksOf = (process, field) =>
  Number(readFileSync(`/proc/${process}/stat`, "utf8").split(") ")[1].split(" ")[field]);

/** The least of three. @param {() => number} clock @param {() => unknown} work */
async function ticksFor(clock, work) {
  const times = [];
  while (times.length < 3) {
    const before = clock();
    await work();
    times.push(clock() - before);
  }
  return Math.min(...times);
}

testPage("speed", async (page) => {
  await askWorker(page, []);
  const session = await page.context().browser()?.newBrowserCDPSession();
  const renderers = (await session?.send("SystemInfo.getProcessInfo"))?.processInfo
    .filter(({ type }) => type === "renderer") ?? [];
  const inBrowser = () => renderers.reduce((sum, { id }) => sum + ticksOf(id, OWN_TICKS), 0);
  for (const group of ["words", "big"]) {
    const folder = `${EXAMPLES}/../tests/bench/${group}`;
    const logarithms = [];
    for (const name of readdirSync(folder).filter((name) => name.endsWith(".imp"))) {
      const words = ["run", "-e", readFileSync(`${folder}/${name}`, "utf8"), "--no-jump", "--fuel=none", "--timeout=none"];
      const answer = native(words);
      const browser = await ticksFor(inBrowser, async () => assert.deepEqual(await askWorker(page, [words]), [answer]));
      const ratio = browser / await ticksFor(() => ticksOf(process.pid, CHILDREN_TICKS), () => native(words));
      console.log(`${group}/${name}: ${ratio.toFixed(1)}`);
      logarithms.push(Math.log(ratio));
    }
    const mean = logarithms.reduce((a, b) => a + b) / logarithms.length;
    console.log(`${group}, geometric mean: ${Math.exp(mean).toFixed(1)}`);
  }
});
