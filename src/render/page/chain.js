// The page of a Kleene chain: the slider over n, the choice of a state, and what is said of both.
/* global StateMap, isDefined, paintCell, rampColour, readTheme */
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

/** @type {{axes: Axis[], fixed: string, rows: Row[], upto: number, variables: string[]}} */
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
const map = new StateMap(canvas, across, up, leasts);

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
    "is defined on ", make("b", format(count)), ` of ${format(total)} state${total > 1 ? "s" : ""}`,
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
  const empty = lines.length === 0 && !row.more ? "The run does not reach the loop." : "";
  byId("path-note").textContent = row.more ? `The run goes on after these ${lines.length}.` : empty;
}

/** @param {Row} row @param {number} n */
function showChosen(row, n) {
  const reached = row.from <= n;
  byId("start").textContent = `σ = ${stateAt(chosenPlace())}`;
  byId("now-name").replaceChildren(...approximant(n));
  byId("now-name").hidden = byId("now").hidden = n === Infinity;
  byId("now").textContent = !reached || row.kind === "bottom" ? "⊥"
    : row.kind === "unknown" ? "unknown" : row.result;
  byId("now").className = reached ? row.kind : "";
  byId("limit").textContent = row.result;
  byId("limit").className = row.kind;
  byId("least").textContent = isDefined(row) ? String(row.from)
    : row.kind === "bottom" ? "none" : `unknown, but not below ${row.from}`;
  showPath(row, n);
}

function show() {
  const n = currentN();
  const chosen = chosenPlace();
  const row = rowAt(chosen);
  showDomain(n);
  showChosen(row, n);
  map.draw({ n, chosen, trail: row.path.slice(0, stopOf(row, n) + 1).map(placeOf) });
}

function showLegend() {
  const theme = readTheme();
  const { lowest, highest } = map;
  const ramp = /** @type {HTMLCanvasElement} */ (byId("ramp"));
  const pen = /** @type {CanvasRenderingContext2D} */ (ramp.getContext("2d"));
  for (let x = 0; x < ramp.width; x++) {
    pen.fillStyle = rampColour(map.shareOf(lowest + ((highest - lowest) * x) / (ramp.width - 1)));
    pen.fillRect(x, 0, 1, 1);
  }
  byId("lowest").textContent = String(lowest);
  byId("highest").textContent = String(highest);
  byId("scale").hidden = !data.rows.some((row) => row.kind === "value");
  const meanings = /** @type {const} */ ([
    ["empty", "⊥ so far"], ["error", "error"], ["bottom", "⊥ for ever, proved"],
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
  const verdict = { value: `least n = ${row.from}`, error: `an error from n = ${row.from}`,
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

chooseOpening();
sliced.forEach(addSlice);
map.load(rowAt);
layOut();
byId("program").scrollTop = Math.max(byId("loop").offsetTop - 80, 0);
