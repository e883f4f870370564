// Seeded random IMP programs that all end, with numbers at the edges of 32-bit and 64-bit words.

/** @param {number} seed */
export function randomProgram(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  /** Marsaglia's xorshift. @param {number} count */
  function below(count) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % count;
  }
  /** @template T @param {T[]} choices */
  const pick = (...choices) => choices[below(choices.length)];
  const variable = () => pick("x", "y", "z");

  function number() {
    if (below(3) === 0) return BigInt(below(15) - 4);
    const edge = 2n ** BigInt(pick(15, 16, 29, 30, 30, 30, 31, 31, 32, 32, 62, 63, 64));
    return pick(1n, 1n, -1n) * edge + BigInt(below(7) - 3);
  }

  /** @param {number} depth @returns {string} */
  function sum(depth) {
    if (depth === 0) return pick(variable(), variable(), `(${number()})`);
    return `(${sum(below(depth))} ${pick("+", "+", "-", "-", "*", "/", "%")} ${sum(below(depth))})`;
  }

  const condition = () => `${sum(below(2))} ${pick("<", "<=", "=", "!=", ">")} ${sum(below(2))}`;

  /** @param {number} depth @returns {string} */
  function command(depth) {
    const [v, i] = [variable(), `i${depth}`];
    const from = number();
    const loop = (/** @type {number} */ turns, /** @type {string} */ body) =>
      `(${i} := ${from}; while ${i} < ${from + BigInt(turns)} do (${body}; ${i} := ${i} + 1))`;
    return pick(
      () => `${v} := ${sum(2)}`,
      () => `print ${sum(2)}`,
      () => `${v} := ${sum(1)} % ${pick(3, 10, 65537, 2 ** 29 - 3, 2 ** 30 - 1, 2 ** 31 - 1, 2 ** 32 + 15)}`,
      () => loop(below(3000), `${v} := ${v} + ${pick(i, `(${number()})`, `${i} / 7`)}`),
      () => loop(below(200), `${v} := ${v} * ${v} % ${2n ** BigInt(pick(31, 61, 89)) - 1n}`),
      ...(depth === 0 ? [] : [
        () => `if ${condition()} then (${command(depth - 1)}) else (${command(depth - 1)})`,
        () => loop(below(4), command(depth - 1)),
        () => `${command(depth - 1)}; ${command(depth - 1)}`,
      ]),
    )();
  }

  const x = number();
  return [pick("run", "run", "run", "compare"), "-e", `${command(2)}; ${command(2)}; ${command(1)}`,
    `x=${x}..${x + 2n}`, `y=${number()}`, `z=${number()}`, `--div=${pick("floor", "trunc")}`,
    "--fuel=10^7", ...pick([], ["--json"])];
}
