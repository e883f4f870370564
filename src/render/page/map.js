// Draws start states on a canvas: a strip under bars for one variable, a heat map for two.
/* exported StateMap, isDefined, paintCell, readTheme */
"use strict";

/**
 * @typedef {{name: string, first: string, count: number}} Axis
 * @typedef {object} Row The chain at one start state: ⊥ before `from`, and its limit from there on.
 * @property {"value" | "error" | "bottom" | "unknown"} kind The limit's.
 * @property {number} from
 * @property {string} [exactFrom] Where `from` is too large for a number to hold exactly.
 * @property {string} result
 * @property {[number, ...(string | null)[]][]} path Each step's unfolding, and then its values.
 * @property {{items: string[], counts: number[], count: number, isOpen: boolean}} [output]
 *   Its first items, how many of them each of the first columns has, and how many there are.
 * @property {boolean} [more] The path goes on.
 * @typedef {{x: number, y: number}} Place A cell: its column, and its row from the bottom.
 * @typedef {object} Scene
 * @property {number} n Infinity for the limit.
 * @property {Place} chosen
 * @property {(Place | null)[]} trail The chosen state's path; null where it is off the map.
 * @typedef {ReturnType<typeof readTheme>} Theme
 */

function readTheme() {
  const { color: ink } = getComputedStyle(document.body);
  const dark = Number(ink.match(/\d+/)?.[0]) > 127;
  return dark
    ? { ink, card: "#1d2027", faint: "#9aa3b2", empty: "#272b34", hatch: "#7c8596", endless: "#343945",
        error: "#d9534a", unknown: "#4a3d1b", question: "#f0c75e" }
    : { ink, card: "#ffffff", faint: "#626a78", empty: "#f1f0ec", hatch: "#737b89", endless: "#dcdde1",
        error: "#c8372d", unknown: "#fbecbd", question: "#8a6100" };
}

/** From light to dark, so that the order shows in grey too. @param {number} share In 0…1. */
function rampColour(share) {
  const stops = [[190, 232, 178], [98, 200, 177], [48, 158, 196], [58, 104, 190], [92, 62, 168]];
  const at = Math.min(Math.max(share, 0), 1) * (stops.length - 1);
  const index = Math.min(Math.floor(at), stops.length - 2);
  const mixed = stops[index].map((low, i) => low + (stops[index + 1][i] - low) * (at - index));
  return `rgb(${mixed.map(Math.round).join(" ")})`;
}

/** @param {Row} row */
function isDefined(row) {
  return row.kind === "value" || row.kind === "error";
}

/**
 * Each kind but a value has a figure of its own, so that none is told by its colour alone.
 * @param {CanvasRenderingContext2D} pen @param {Theme} theme
 * @param {"error" | "bottom" | "unknown" | "empty"} look
 * @param {number} x @param {number} y @param {number} width @param {number} height
 */
function paintCell(pen, theme, look, x, y, width, height) {
  pen.fillStyle = theme[look === "bottom" ? "endless" : look];
  pen.fillRect(x, y, width, height);
  const size = Math.min(width, height);
  const [middle, centre] = [x + width / 2, y + height / 2];
  if (look === "unknown") {
    pen.fillStyle = theme.question;
    pen.font = `bold ${Math.min(width * 1.3, height * 0.62, 16)}px sans-serif`;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    if (width >= 8 && height >= 12) pen.fillText("?", middle, centre + 1);
    else pen.fillRect(middle - size / 5, centre - size / 5, size / 2.5, size / 2.5);
  } else if (look !== "empty") {
    const reach = Math.min(size * (size < 12 ? 0.36 : 0.22), 7);
    const strokes = look === "error"
      ? [[-1, -1, 1, 1], [-1, 1, 1, -1]]
      : [[0, -1, 0, 1], [-1, 1, 1, 1]];
    pen.strokeStyle = look === "error" ? "#fff" : theme.hatch;
    pen.lineWidth = size < 12 ? 0.9 : 1.6;
    pen.beginPath();
    for (const [fromX, fromY, toX, toY] of strokes) {
      pen.moveTo(middle + fromX * reach, centre + fromY * reach);
      pen.lineTo(middle + toX * reach, centre + toY * reach);
    }
    pen.stroke();
  }
}

class StateMap {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Axis | undefined} across @param {Axis | undefined} up
   * @param {number[]} leasts The least n of each defined state, in ascending order.
   * @param {string} index The letter for n.
   */
  constructor(canvas, across, up, leasts, index) {
    this.index = index;
    this.canvas = canvas;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.across = across;
    this.up = up;
    this.hasBars = !up && leasts.length > 0;
    this.columns = across?.count ?? 1;
    this.rows = up?.count ?? 1;
    this.lowest = leasts.at(0) ?? 0;
    this.highest = leasts.at(-1) ?? 0;
    this.span = Math.max(this.highest - this.lowest, 1);
    // Most states have a small n, so the scale bends to put the median near its middle.
    const median = ((leasts[leasts.length >> 1] ?? 0) - this.lowest) / this.span;
    this.bend = Math.max(Math.log(0.45) / Math.log(Math.min(median, 0.45)), 0.3);
    /** The states on the map, by row and then by column. @type {Row[][]} */
    this.states = [];
    /** Every cell as it is in the limit, where they are too many to draw afresh for each n.
     * @type {HTMLCanvasElement | null} */
    this.picture = null;
    this.theme = readTheme();
    this.area = { left: 0, top: 0, width: 0, height: 0 };
    this.cell = { width: 0, height: 0 };
    /** Small cells are many, so each look is drawn once and then copied.
     * @type {Map<string, HTMLCanvasElement>} */
    this.stamps = new Map();
  }

  /** Its place on the scale of colours. @param {number} least */
  shareOf(least) {
    return ((least - this.lowest) / this.span) ** this.bend;
  }

  /** @param {number} least @param {number} n */
  colourOf(least, n) {
    return least <= n ? rampColour(this.shareOf(least)) : this.theme.empty;
  }

  /** @param {(place: Place) => Row} rowAt */
  load(rowAt) {
    this.states = Array.from({ length: this.rows }, (_, y) =>
      Array.from({ length: this.columns }, (_, x) => rowAt({ x, y })));
    this.picture = null;
  }

  /** Whether the cells are large enough to stand apart. */
  isSpacious() {
    return Math.min(this.cell.width, this.cell.height) >= 10;
  }

  /** Whether the cells have room for their least n. */
  hasDigits() {
    return this.cell.height >= 16 && this.cell.width >= 7 * String(this.highest).length + 3;
  }

  /** @param {Axis} axis */
  labelWidth(axis) {
    const last = String(BigInt(axis.first) + BigInt(axis.count - 1));
    return Math.min(7.5 * Math.max(axis.first.length, last.length), 120);
  }

  /** Fits the canvas to its frame and to the theme. */
  layOut() {
    const width = this.canvas.clientWidth;
    const left = 30 + (this.up ? this.labelWidth(this.up) : 7.5 * String(this.highest).length);
    const room = Math.max(width - left - 8, 10);
    const tallest = Math.max(innerHeight - 345, 280);
    const cellWidth = Math.min(room / this.columns, 72);
    const cellHeight = this.up ? Math.min(tallest / this.rows, Math.max(cellWidth, 24)) : 40;
    this.cell = { width: cellWidth, height: cellHeight };
    const [across, up] = [cellWidth * this.columns, cellHeight * this.rows];
    const top = this.hasBars ? Math.min(tallest - cellHeight, this.states[0][0].output ? 150 : 320) : 8;
    this.area = { left: left + (room - across) / 2, top, width: across, height: up };
    const height = Math.ceil(top + up + 42);
    this.canvas.style.height = `${height}px`;
    this.canvas.width = Math.round(width * devicePixelRatio);
    this.canvas.height = Math.round(height * devicePixelRatio);
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    this.theme = readTheme();
    this.stamps.clear();
    this.picture = null;
  }

  /** The cell's box, on whole pixels of the screen. @param {Place} place */
  boxOf({ x, y }) {
    const snap = (/** @type {number} */ at) => Math.round(at * devicePixelRatio) / devicePixelRatio;
    const { area, cell } = this;
    const gap = this.isSpacious() ? 1 : 0;
    const left = snap(area.left + x * cell.width);
    const top = snap(area.top + (this.rows - 1 - y) * cell.height);
    const right = snap(area.left + (x + 1) * cell.width);
    const bottom = snap(area.top + (this.rows - y) * cell.height);
    return { left, top, width: right - left - gap, height: bottom - top - gap };
  }

  /** @param {Place} place */
  centreOf(place) {
    const box = this.boxOf(place);
    return { x: box.left + box.width / 2, y: box.top + box.height / 2 };
  }

  /** @param {MouseEvent} event @returns {Place | null} */
  placeAt(event) {
    const frame = this.canvas.getBoundingClientRect();
    const x = Math.floor((event.clientX - frame.left - this.area.left) / this.cell.width);
    const down = Math.floor((event.clientY - frame.top - this.area.top) / this.cell.height);
    const y = this.up ? this.rows - 1 - down : 0;
    return x >= 0 && x < this.columns && y >= 0 && y < this.rows ? { x, y } : null;
  }

  /** @param {"error" | "bottom" | "unknown"} look */
  stampOf(look) {
    let stamp = this.stamps.get(look);
    if (!stamp) {
      const { width, height } = this.boxOf({ x: 0, y: 0 });
      stamp = document.createElement("canvas");
      stamp.width = Math.max(Math.round(width * devicePixelRatio), 1);
      stamp.height = Math.max(Math.round(height * devicePixelRatio), 1);
      const pen = /** @type {CanvasRenderingContext2D} */ (stamp.getContext("2d"));
      pen.scale(devicePixelRatio, devicePixelRatio);
      paintCell(pen, this.theme, look, 0, 0, Math.max(width, 1), Math.max(height, 1));
      this.stamps.set(look, stamp);
    }
    return stamp;
  }

  /** @param {Place} place @param {Row} row @param {number} n */
  drawCell(place, row, n) {
    const { pen } = this;
    const { left, top, width, height } = this.boxOf(place);
    const reached = row.from <= n;
    if (row.kind !== "value" && (reached || !isDefined(row))) {
      if (this.isSpacious()) paintCell(pen, this.theme, row.kind, left, top, width, height);
      else pen.drawImage(this.stampOf(row.kind), left, top, width, height);
      return;
    }
    pen.fillStyle = this.colourOf(row.from, n);
    pen.fillRect(left, top, width, height);
    if (reached && this.hasDigits()) {
      pen.fillStyle = this.shareOf(row.from) > 0.58 ? "#fff" : "#10222b";
      pen.font = `${row.from === n ? "bold " : ""}${Math.min(this.cell.width * 0.54, 13)}px sans-serif`;
      pen.fillText(row.exactFrom ?? String(row.from), left + width / 2, top + height / 2 + 1);
    }
  }

  /** @param {number} n */
  drawCells(n) {
    this.states.forEach((line, y) => line.forEach((row, x) => this.drawCell({ x, y }, row, n)));
  }

  /** Copies the picture of the limit, and covers what n has not reached, a run of cells at a time.
   * @param {number} n */
  drawDenseCells(n) {
    const { pen, canvas } = this;
    if (this.picture) {
      pen.drawImage(this.picture, 0, 0, canvas.width / devicePixelRatio, canvas.height / devicePixelRatio);
    } else {
      this.drawCells(Infinity);
      this.picture = document.createElement("canvas");
      Object.assign(this.picture, { width: canvas.width, height: canvas.height });
      this.picture.getContext("2d")?.drawImage(canvas, 0, 0);
    }
    pen.fillStyle = this.theme.empty;
    this.states.forEach((line, y) => {
      for (let x = 0; x < line.length; x++) {
        const start = x;
        while (x < line.length && line[x].from > n && isDefined(line[x])) x++;
        if (x === start) continue;
        const { left, top, height } = this.boxOf({ x: start, y });
        pen.fillRect(left, top, this.boxOf({ x, y }).left - left, height);
      }
    });
  }

  /** Over the strip, a bar as high as each least n, filled when n reaches it. @param {Scene} scene */
  drawBars(scene) {
    const { pen, area, theme } = this;
    const base = area.top - 8;
    const heightOf = (/** @type {number} */ n) => ((base - 14) * n) / Math.max(this.highest, 1);
    for (let x = 0; x < this.columns; x++) {
      const row = this.states[0][x];
      if (!isDefined(row)) continue;
      const { left, width } = this.boxOf({ x, y: 0 });
      const failed = row.kind === "error" && row.from <= scene.n;
      pen.fillStyle = failed ? theme.error : this.colourOf(row.from, scene.n);
      pen.fillRect(left, base - heightOf(row.from), Math.max(width, 0.5), heightOf(row.from));
    }
    pen.fillStyle = theme.faint;
    pen.font = "12px sans-serif";
    pen.textAlign = "right";
    const stride = StateMap.strideFor(34 / heightOf(1));
    for (let n = 0; n <= this.highest; n += stride) {
      pen.fillText(String(n), area.left - 7, base - heightOf(n));
    }
    this.drawSideName(`least ${this.index}`, 7.5 * String(this.highest).length, base / 2);
    if (scene.n <= this.highest) {
      pen.fillStyle = theme.ink;
      for (let x = 0; x < area.width; x += 8) {
        pen.fillRect(area.left + x, Math.round(base - heightOf(scene.n)) - 1, 4, 1);
      }
      pen.font = "italic 13px serif";
      pen.textAlign = "left";
      pen.fillText(`${this.index} = ${scene.n}`, area.left + 2, base - heightOf(scene.n) - 8);
    }
  }

  /** The first of 1, 2, 5, 10, 20, … that is large enough. @param {number} least */
  static strideFor(least) {
    const power = 10 ** Math.floor(Math.log10(Math.max(least, 1)));
    return power * ([1, 2, 5].find((factor) => power * factor >= least) ?? 10);
  }

  /** @param {Axis} axis @param {number} least The cells from one label to the next.
   * @returns {[number, string][]} */
  static ticksOf(axis, least) {
    const stride = BigInt(StateMap.strideFor(least));
    const first = BigInt(axis.first);
    /** @type {[number, string][]} */
    const ticks = [];
    for (let at = ((-first % stride) + stride) % stride; at < axis.count; at += stride) {
      ticks.push([Number(at), String(first + at)]);
    }
    return ticks;
  }

  /** @param {string} name @param {number} labels The width of those beside it. @param {number} y */
  drawSideName(name, labels, y) {
    const { pen } = this;
    pen.save();
    pen.translate(this.area.left - labels - 20, y);
    if (name.length > 2) pen.rotate(-Math.PI / 2);
    pen.font = "italic 16px serif";
    pen.textAlign = "center";
    pen.fillStyle = this.theme.ink;
    pen.fillText(name, 0, 0);
    pen.restore();
  }

  drawAxes() {
    const { pen, area, across, up } = this;
    pen.fillStyle = this.theme.faint;
    pen.font = "12px sans-serif";
    if (up) {
      pen.textAlign = "right";
      for (const [y, label] of StateMap.ticksOf(up, 22 / this.cell.height)) {
        pen.fillText(label, area.left - 7, this.centreOf({ x: 0, y }).y, 120);
      }
      this.drawSideName(up.name, this.labelWidth(up), area.top + area.height / 2);
    }
    if (!across) return;
    pen.textAlign = "center";
    const least = (this.labelWidth(across) + 12) / this.cell.width;
    for (const [x, label] of StateMap.ticksOf(across, least)) {
      pen.fillText(label, this.centreOf({ x, y: 0 }).x, area.top + area.height + 13, 120);
    }
    pen.font = "italic 16px serif";
    pen.fillStyle = this.theme.ink;
    pen.fillText(across.name, area.left + area.width / 2, area.top + area.height + 31);
  }

  /** Strokes the pen's path in a way that shows on any cell. @param {number} width */
  strokeWithHalo(width) {
    const { pen } = this;
    pen.lineJoin = pen.lineCap = "round";
    pen.strokeStyle = this.theme.card;
    pen.lineWidth = width + 2.5;
    pen.stroke();
    pen.strokeStyle = this.theme.ink;
    pen.lineWidth = width;
    pen.stroke();
  }

  /** Where cells hold digits, the path runs by their lower left corners, clear of them.
   * @param {Place} place */
  waypointOf(place) {
    const { left, top, width, height } = this.boxOf(place);
    const centre = this.centreOf(place);
    if (!this.up) return { x: centre.x, y: top + height - 5 };
    const inset = Math.min(height, width) / 6;
    return this.hasDigits() ? { x: left + inset, y: top + height - inset } : centre;
  }

  /** Keeps the pen off the middle of each cell, which a slanting step would cross. */
  spareDigits() {
    const { pen, cell } = this;
    const width = Math.min(7 * String(this.highest).length + 2, cell.width - 7);
    const height = Math.min(13, cell.height - 7);
    pen.beginPath();
    pen.rect(0, 0, this.canvas.clientWidth, this.canvas.clientHeight);
    this.states.forEach((line, y) => line.forEach((_, x) => {
      const centre = this.centreOf({ x, y });
      pen.rect(centre.x - width / 2, centre.y - height / 2, width, height);
    }));
    pen.clip("evenodd");
  }

  /** @param {Scene} scene */
  drawChoice({ trail, chosen }) {
    const { pen } = this;
    const points = trail.map((place) => place && this.waypointOf(place));
    const dot = Math.min(this.cell.width / 6, 2.5);
    pen.save();
    if (this.hasDigits()) this.spareDigits();
    pen.beginPath();
    points.forEach((to, index) => {
      const from = points[index - 1];
      if (!to) return;
      if (from && this.up) {
        pen.moveTo(from.x, from.y);
        pen.lineTo(to.x, to.y);
      }
      pen.moveTo(to.x + dot, to.y);
      pen.arc(to.x, to.y, dot, 0, 2 * Math.PI);
    });
    this.strokeWithHalo(1.5);
    pen.fillStyle = this.theme.ink;
    pen.fill();
    pen.restore();
    const box = this.boxOf(chosen);
    pen.beginPath();
    pen.rect(box.left - 1, box.top - 1, box.width + 2, box.height + 2);
    this.strokeWithHalo(2);
  }

  /** @param {Scene} scene */
  draw(scene) {
    const { pen } = this;
    pen.clearRect(0, 0, this.canvas.clientWidth, this.canvas.clientHeight);
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    if (this.isSpacious()) this.drawCells(scene.n);
    else this.drawDenseCells(scene.n);
    if (this.hasBars) this.drawBars(scene);
    this.drawAxes();
    this.drawChoice(scene);
  }
}
