// Long numbers, by the browser's integers: the other half of stand_ins/gmp.c.

const LIMB_DIGITS = 8; // hexadecimal

/** False if the browser refuses so long an integer, as some do from 2²⁰ bits on.
 * @param {() => void} work */
function succeeds(work) {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

/** @param {() => import("./memory.js").Instance} engine @returns {import("./memory.js").Imports} */
export function arithmeticImports(engine) {
  /** @param {number} at @param {number} count */
  function read(at, count) {
    const limbs = Array.from(engine().HEAP32.subarray(at / 4, at / 4 + count),
      (limb) => (limb >>> 0).toString(16).padStart(LIMB_DIGITS, "0"));
    return BigInt(`0x${limbs.reverse().join("")}`);
  }

  /** @param {bigint} number @param {number} at @param {number} count */
  function write(number, at, count) {
    const digits = number.toString(16).padStart(count * LIMB_DIGITS, "0");
    const limbs = engine().HEAP32;
    for (let i = 0, end = digits.length; i < count; i++, end -= LIMB_DIGITS)
      limbs[at / 4 + i] = parseInt(digits.slice(end - LIMB_DIGITS, end), 16);
  }

  return {
    host_calculate: (sign, result, resultLimbs, left, leftLimbs, right, rightLimbs) => succeeds(() => {
      const operator = String.fromCharCode(sign);
      const [a, b] = [read(left, leftLimbs), read(right, rightLimbs)];
      write(operator === "*" ? a * b : operator === "/" ? a / b : a % b, result, resultLimbs);
    }),
    host_decimal: (digits, magnitude, limbs) => succeeds(() =>
      engine().HEAPU8.set(new TextEncoder().encode(`${read(magnitude, limbs)}\0`), digits)),
  };
}
