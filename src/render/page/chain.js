// The page of a Kleene chain: the slider over n, the choice of a state, and what is said of both.
/* global StateMap, isDefined, paintCell, readTheme */
"use strict";

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {...(Node | string)} children */
function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** @type {{axes: Axis[], fixed: string, index: string, isRecursion: boolean, rows: Row[],
 *          upto: number, variables: string[]}} */
const data = JSON.parse(byId("data").textContent ?? "");
const slider = /** @type {HTMLInputElement} */ (byId("n"));
const canvas = /** @type {HTMLCanvasElement} */ (byId("map"));

// The first two variables that vary are the map's. Each further one has a slider.
const varying = data.axes.filter((axis) => axis.count > 1);
const [across = data.axes.at(0), up, ...sliced] = varying;

/** @param {Row[]} rows */
const sortedFrom = (rows) => rows.map((row) => row.from).sort((left, right) => left - right);
const leasts = sortedFrom(data.rows.filter(isDefined));
const unknowns = sortedFrom(data.rows.filter((row) => row.kind === "unknown"));
const map = new StateMap(canvas, across, up, leasts, data.index);

const subject = data.isRecursion ? "recursion" : "loop";

/** The chosen state, as an offset along each axis. */
const offsets = new Map(data.axes.map((axis) => [axis, 0]));

/** The slider's last stop is the limit. */
function currentN() {
  return slider.valueAsNumber > data.upto ? Infinity : slider.valueAsNumber;
}

/** @returns {Place} */
function chosenPlace() {
  return { x: (across && offsets.get(across)) ?? 0, y: offsets.get(up) ?? 0 };
}

/** @param {Axis} axis @param {Place} place */
function offsetAt(axis, place) {
  return axis === across ? place.x : axis === up ? place.y : (offsets.get(axis) ?? 0);
}

/** @param {Place} place */
function rowAt(place) {
  return data.rows[data.axes.reduce((index, axis) => index * axis.count + offsetAt(axis, place), 0)];
}

/** @param {Axis} axis @param {number} offset */
function valueAt(axis, offset) {
  return String(BigInt(axis.first) + BigInt(offset));
}

/** @param {Place} place */
function stateAt(place) {
  const ranged = data.axes.map((axis) => `${axis.name} ↦ ${valueAt(axis, offsetAt(axis, place))}`);
  return `{${[...ranged, data.fixed.slice(1, -1)].filter(Boolean).join(", ")}}`;
}

/** @param {number} n @returns {(Node | string)[]} */
function approximant(n) {
  return n === Infinity ? ["fix Γ"] : ["Γ", make("sup", String(n)), "(⊥)"];
}

/** Where a step of a path is on the map, going by the map's variables.
 * @param {Row["path"][number]} step @returns {Place | null} */
function placeOf([, ...values]) {
  const [x, y] = [across, up].map((axis) => {
    if (!axis) return 0;
    const value = values[data.variables.indexOf(axis.name)] ?? "";
    const offset = /^-?\d+$/.test(value) ? Number(BigInt(value) - BigInt(axis.first)) : -1;
    return offset < axis.count ? offset : -1;
  });
  return across && x >= 0 && y >= 0 ? { x, y } : null;
}

/** The index of the step at which Γⁿ(⊥) has run down to ⊥, or the path's length.
 * @param {Row} row @param {number} n */
function stopOf(row, n) {
  const stop = row.path.findIndex(([unfolding]) => unfolding > n);
  return stop < 0 ? row.path.length : stop;
}

/** @param {number} n */
function showDomain(n) {
  const format = (/** @type {number} */ count) => count.toLocaleString("en");
  const count = leasts.findLastIndex((least) => least <= n) + 1;
  const added = count - (leasts.findLastIndex((least) => least < n) + 1);
  const unknown = unknowns.findLastIndex((from) => from <= n) + 1;
  const total = data.rows.length;
  byId("approximant").replaceChildren(...approximant(n));
  byId("domain").replaceChildren(
    data.rows[0].output ? "comes to an end on " : "is defined on ",
    make("b", format(count)), ` of ${format(total)} state${total > 1 ? "s" : ""}`,
    added > 0 ? `, ${format(added)} of them new` : "",
    unknown > 0 ? `, and unknown on ${format(unknown)}` : "");
  slider.ariaValueText = `${n === Infinity ? "the limit" : n}: defined on ${count} of ${total}`;
}

/** @param {Row} row @param {number} n */
function showPath(row, n) {
  const stop = stopOf(row, n);
  const names = data.variables.map((name) => make("th", make("var", name)));
  const lines = row.path.map(([unfolding, ...values], index) => {
    const before = row.path[index - 1];
    const applied = index > stop ? [] : approximant(n - unfolding + 1);
    const line = make("tr", make("td", ...applied, index === stop ? " = ⊥" : ""));
    data.variables.forEach((_, column) => {
      const cell = line.appendChild(make("td", values[column] ?? ""));
      cell.classList.toggle("changed", index > 0 && before[column + 1] !== values[column]);
    });
    line.className = index === stop ? "stop" : index > stop ? "beyond" : "";
    line.classList.toggle("entry", unfolding === 1 && index > 0);
    return line;
  });
  const head = make("thead", make("tr", make("th", "applies"), ...names));
  byId("path").replaceChildren(...(lines.length > 0 ? [head, make("tbody", ...lines)] : []));
  const empty = lines.length === 0 && !row.more ? `The run does not reach the ${subject}.` : "";
  byId("path-note").textContent = row.more ? `The run goes on after these ${lines.length}.` : empty;
}

/** Γⁿ(⊥)σ: its output, with the items that are new in this column marked, and then its end.
 * @param {Row} row @param {number} n @returns {(Node | string)[]} */
function denotation(row, n) {
  const SHOWN = 12;
  const { items = [], counts = [], count = 0, isOpen = false } = row.output ?? {};
  const printedBy = (/** @type {number} */ column) =>
    (column >= row.from ? count : counts[column]) ?? counts.at(-1) ?? 0;
  const reached = row.from <= n;
  const goesOn = reached ? isOpen : n >= counts.length && printedBy(n) < count;
  const printed = goesOn ? Math.min(printedBy(n), SHOWN) : printedBy(n);
  const old = n === Infinity ? printed : n > 0 ? printedBy(n - 1) : 0;
  // Of a long output it is the latest items that show, if the page has them.
  const first = printed <= items.length ? Math.max(printed - SHOWN, 0) : 0;
  const shown = items.slice(first, Math.min(printed, first + SHOWN))
    .map((item, i) => make(first + i < old ? "span" : "mark", make("samp", item)));
  const rest = printed - first - shown.length;
  const parts = [...(first > 0 ? [`(${first} earlier)`] : []), ...shown,
                 ...(rest > 0 && !goesOn ? [`(${rest} more)`] : [])];
  const end = reached && row.kind === "unknown" ? (n === Infinity ? row.result : "unknown")
    : goesOn ? "⋯" : n === Infinity || (reached && isDefined(row)) ? row.result : "⊥";
  return [...parts.flatMap((part) => [part, " :: "]), end];
}

/** A few columns around n, and the limit. @param {Row} row @param {number} n */
function showLadder(row, n) {
  const COLUMNS = 6;
  const last = Math.min(Math.max(n + 1, COLUMNS - 1), data.upto);
  const columns = Array.from({ length: Math.min(COLUMNS, last + 1) }, (_, i) => last - i).reverse();
  byId("prefixes").replaceChildren(...[...columns, Infinity].flatMap((column) => [
    Object.assign(make("dt", ...approximant(column)), { className: column === n ? "now" : "" }),
    make("dd", ...denotation(row, column)),
  ]));
}

/** @param {Row} row @param {number} n */
function showChosen(row, n) {
  const reached = row.from <= n;
  byId("start").textContent = `σ = ${stateAt(chosenPlace())}`;
  byId("now-name").replaceChildren(...approximant(n));
  byId("now-name").hidden = byId("now").hidden = n === Infinity;
  byId("now").replaceChildren(...denotation(row, n));
  byId("now").className = reached ? row.kind : "";
  byId("limit").replaceChildren(...denotation(row, Infinity));
  if (row.kind === "bottom" && row.output?.isOpen) byId("limit").append(row.result.replace(/^⊥/, ""));
  byId("limit").className = row.kind;
  const from = row.exactFrom ?? String(row.from);
  byId("least").textContent = isDefined(row) ? from
    : row.kind === "bottom" ? "none" : `unknown, but not below ${from}`;
  showPath(row, n);
  if (row.output) showLadder(row, n);
}

function show() {
  const n = currentN();
  const chosen = chosenPlace();
  const row = rowAt(chosen);
  showDomain(n);
  showChosen(row, n);
  showScale(n);
  map.draw({ n, chosen, trail: row.path.slice(0, stopOf(row, n) + 1).map(placeOf) });
}

/** A band for each least n, in the very colour that its states have now. @param {number} n */
function showScale(n) {
  const { lowest, highest } = map;
  const ramp = /** @type {HTMLCanvasElement} */ (byId("ramp"));
  const pen = /** @type {CanvasRenderingContext2D} */ (ramp.getContext("2d"));
  for (let x = 0; x < ramp.width; x++) {
    const least = lowest + Math.floor(((highest - lowest + 1) * x) / ramp.width);
    pen.fillStyle = map.colourOf(least, n);
    pen.fillRect(x, 0, 1, 1);
  }
}

function showLegend() {
  const theme = readTheme();
  const exact = data.rows.filter(isDefined).map((row) => BigInt(row.exactFrom ?? row.from));
  const first = exact[0] ?? 0n;
  byId("lowest").textContent = String(exact.reduce((a, b) => (b < a ? b : a), first));
  byId("highest").textContent = String(exact.reduce((a, b) => (b > a ? b : a), first));
  byId("scale").hidden = !data.rows.some((row) => row.kind === "value");
  const meanings = /** @type {const} */ ([
    ["empty", "⊥ so far"], ["error", "error"], ["bottom", data.rows[0].output ? "never ends, proved" : "⊥ for ever, proved"],
    ["unknown", "limit unknown"],
  ]);
  const keys = meanings
    .filter(([look]) => look === "empty" || data.rows.some((row) => row.kind === look))
    .map(([look, meaning]) => {
      const swatch = Object.assign(make("canvas"), { width: 30, height: 30, ariaHidden: "true" });
      const brush = /** @type {CanvasRenderingContext2D} */ (swatch.getContext("2d"));
      brush.scale(2, 2);
      paintCell(brush, theme, look, 0, 0, 15, 15);
      return make("span", swatch, meaning);
    });
  byId("legend").replaceChildren(byId("scale"), ...keys);
}

function layOut() {
  map.layOut();
  showLegend();
  show();
}

/** @param {Place} place */
function choose({ x, y }) {
  if (across) offsets.set(across, Math.min(Math.max(x, 0), across.count - 1));
  if (up) offsets.set(up, Math.min(Math.max(y, 0), up.count - 1));
  show();
}

/** @param {Axis} axis */
function addSlice(axis) {
  const input = Object.assign(make("input"), { type: "range", max: String(axis.count - 1) });
  const output = make("output");
  const update = () => {
    offsets.set(axis, input.valueAsNumber);
    input.ariaValueText = valueAt(axis, input.valueAsNumber);
    output.replaceChildren(make("var", axis.name), ` ↦ ${input.ariaValueText}`);
  };
  input.valueAsNumber = offsets.get(axis) ?? 0;
  input.ariaLabel = axis.name;
  input.addEventListener("input", () => {
    update();
    map.load(rowAt);
    show();
  });
  update();
  byId("slices").append(Object.assign(make("label", output, input), { className: "math" }));
}

let timer = 0;

function pause() {
  clearInterval(timer);
  timer = 0;
  byId("play").textContent = "Play";
}

function play() {
  const SECONDS = 8;
  const stops = data.upto + 1;
  const delay = Math.min(Math.max((SECONDS * 1000) / stops, 40), 600);
  const stride = Math.max(Math.round((stops * delay) / (SECONDS * 1000)), 1);
  if (currentN() >= data.upto) slider.valueAsNumber = 0;
  byId("play").textContent = "Pause";
  timer = setInterval(() => {
    slider.valueAsNumber += stride;
    show();
    if (currentN() === Infinity) pause();
  }, delay);
  show();
}

/** Starts at the n that defines most of the states, on one that it is the first to define. */
function chooseOpening() {
  const n = Math.min(leasts[Math.floor((leasts.length - 1) * 0.8)] ?? data.upto, data.upto);
  slider.max = String(data.upto + 1);
  slider.valueAsNumber = n;
  const fresh = data.rows.flatMap((row, index) => (isDefined(row) && row.from === n ? [index] : []));
  let index = fresh[Math.floor(fresh.length * 0.8)] ?? 0;
  for (const axis of [...data.axes].reverse()) {
    offsets.set(axis, index % axis.count);
    index = Math.floor(index / axis.count);
  }
}

slider.addEventListener("input", () => {
  pause();
  show();
});
byId("play").addEventListener("click", () => (timer ? pause() : play()));

canvas.addEventListener("click", (event) => {
  const place = map.placeAt(event);
  if (place) choose(place);
});
canvas.addEventListener("pointermove", (event) => {
  const place = map.placeAt(event);
  const tip = byId("tip");
  tip.hidden = !place;
  if (!place) return;
  const row = rowAt(place);
  const from = row.exactFrom ?? row.from;
  const verdict = { value: `least ${data.index} = ${from}`,
                    error: `an error from ${data.index} = ${from}`,
                    bottom: "⊥, proved", unknown: "unknown" }[row.kind];
  tip.textContent = `${stateAt(place)}: ${verdict}`;
  tip.style.left = `${event.offsetX}px`;
  tip.style.top = `${event.offsetY}px`;
});
canvas.addEventListener("pointerleave", () => (byId("tip").hidden = true));

canvas.addEventListener("keydown", (event) => {
  const { x, y } = chosenPlace();
  const step = event.shiftKey ? 10 : 1;
  /** @type {Record<string, Place | undefined>} */
  const moves = {
    ArrowLeft: { x: x - step, y }, ArrowRight: { x: x + step, y },
    ArrowDown: { x, y: y - step }, ArrowUp: { x, y: y + step },
    Home: { x: 0, y }, End: { x: Infinity, y },
  };
  const place = moves[event.key];
  if (!place || event.altKey || event.metaKey) return;
  event.preventDefault();
  choose(place);
});
document.addEventListener("keydown", (event) => {
  const change = { "+": 1, "=": 1, "-": -1 }[event.key];
  if (!change || event.ctrlKey || event.metaKey || event.altKey) return;
  pause();
  slider.valueAsNumber += change;
  show();
});

addEventListener("resize", layOut);
addEventListener("themechange", layOut);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", layOut);

for (const letter of document.querySelectorAll(".index")) letter.textContent = data.index;
for (const word of document.querySelectorAll(".loop")) word.textContent = subject;
byId("ladder").hidden = !data.rows[0].output;
chooseOpening();
sliced.forEach(addSlice);
map.load(rowAt);
layOut();
byId("program").scrollTop = Math.max(byId("loop").offsetTop - 80, 0);
