// An answer, as the element #result shows it.
import { MOST_SECONDS, UNKNOWN } from "./client.js";
import { byId, make } from "./elements.js";

/** @typedef {import("./client.js").Answer} Answer */

// None of these says anything about the program.
export const CUTS = {
  stop: "Stopped, before the answer was known.",
  time: `Stopped after ${MOST_SECONDS} seconds, before the answer was known. The command line has no such limit.`,
  length: "The answer is too long for this page, and was cut. The command line gives all of it.",
  stack: "This program nests too deeply for the browser's stack, which holds some hundreds of levels. " +
    "Take some brackets or bodies out of one another, or use the command line, which reads 2,000 levels.",
  failure: location.protocol === "file:"
    ? "A browser will not load the engine from a file: address. Put this folder on a web server."
    : "The engine could not answer in this browser.",
};
const WITHOUT_Z3 = "Z3, the solver, could not be loaded in this browser. Without it there are no " +
  "answers for all states, and fewer proofs of ⊥. The rest works, and a reload tries again.";

const LEAST_COLUMNS = 30;
const ROOM_FOR_AN_ANSWER = 440; // pixels

const result = byId("result");

/** @param {string} status an exit status, or why the answer was cut @param {Node[]} parts */
export function show(status, parts) {
  result.replaceChildren(...parts);
  result.dataset.status = status;
  result.classList.remove("stale");
}

/** Scrolls no further than it takes to show the start of the answer, which on a phone is under the form. */
export function reveal() {
  const { top, height } = result.getBoundingClientRect();
  const below = top + Math.min(height + 8, ROOM_FOR_AN_ANSWER, 0.7 * innerHeight) - innerHeight;
  if (top < 0) byId("views").scrollIntoView();
  else if (below > 0) scrollBy(0, below);
}

/** How many characters fit on a line of text. */
export function columns() {
  const line = result.appendChild(block(""));
  const letters = line.appendChild(make("span", {}, "0".repeat(LEAST_COLUMNS)));
  const room = line.clientWidth - 2 * parseFloat(getComputedStyle(line).paddingLeft);
  const fitting = Math.floor(room * LEAST_COLUMNS / letters.offsetWidth);
  line.remove();
  return fitting > LEAST_COLUMNS ? fitting : LEAST_COLUMNS;
}

/** @param {string} text */
export const notice = (text) => make("p", { className: "notice" }, text);

/** @param {string} text */
const block = (text, className = "card") => make("pre", { className, tabIndex: 0 }, text);

/** A page with a script of its own runs in a frame, where it can reach nothing of this one.
 * @param {string} html */
function framed(html) {
  const frame = make("iframe", { title: "The picture", src: "picture.html" });
  frame.sandbox.add("allow-scripts");
  frame.addEventListener("load", () => tellFrame({ html }), { once: true });
  return frame;
}

/** @param {{ html?: string }} [message] */
function tellFrame(message) {
  result.querySelector("iframe")?.contentWindow
    ?.postMessage({ ...message, theme: document.documentElement.dataset.theme, room: innerHeight - 100 }, "*");
}

addEventListener("themechange", () => tellFrame());
addEventListener("message", ({ source, data }) => {
  const frame = result.querySelector("iframe");
  if (frame && source === frame.contentWindow) frame.style.height = `${Number(data.height)}px`;
});

/** What to show of the engine's HTML page, in which all of the user's text is escaped.
 * @param {string} html */
export function pictureOf(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const isFramed = page.scripts.length > 1; // each has one for its theme
  return { isFramed, parts: isFramed ? [framed(html)] : [...page.querySelectorAll("main > *")] };
}

/** What is to be said besides the output. @param {Answer} answer */
export function remarksOn({ status, messages, cut, lackedZ3 }) {
  return [
    ...(lackedZ3 && (status === UNKNOWN || messages.includes("Z3")) ? [notice(WITHOUT_Z3)] : []),
    ...(cut ? [cut === "stack" ? block(`error: ${CUTS.stack}`, "card messages") : notice(CUTS[cut])] : []),
    ...(messages ? [block(messages, "card messages")] : []),
  ];
}

/** @param {Answer} answer */
export const textOf = ({ output }, wraps = false) => (output ? [block(output, wraps ? "card wraps" : "card")] : []);
