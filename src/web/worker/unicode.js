// Unicode's tables, from the browser: the other half of stand_ins/utf8proc.c.
import { eastAsianWidth } from "get-east-asian-width";
import { stringAt } from "./memory.js";

// In the order of utf8proc_category_t.
const CATEGORIES = ("Cn Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So " +
  "Zs Zl Zp Cc Cf Cs Co").split(" ").map((name) => new RegExp(`\\p{${name}}`, "u"));
const WITHOUT_WIDTH = /(?!\u00ad)[\p{M}\p{Zl}\p{Zp}\p{Cc}\p{Cf}\p{Cs}]/u;

/** @param {number} code */
const characterOf = (code) => (code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "");

/** @param {() => import("./memory.js").Instance} engine @returns {import("./memory.js").Imports} */
export function unicodeImports(engine) {
  /** @param {string} text @param {number} at @param {number} room */
  function writeCharacters(text, at, room) {
    const codes = Array.from(text, (character) => character.codePointAt(0) ?? 0);
    engine().HEAP32.set(codes.slice(0, room), at / 4);
    return codes.length;
  }
  return {
    utf8proc_category: (code) =>
      Math.max(0, CATEGORIES.findIndex((category) => category.test(characterOf(code)))),
    utf8proc_charwidth: (code) => (WITHOUT_WIDTH.test(characterOf(code)) ? 0 : eastAsianWidth(code)),
    host_compose: (bytes, length, at, room) =>
      writeCharacters(stringAt(engine(), bytes, length).normalize("NFC"), at, room),
    host_decompose: (code, compatibly, at, room) =>
      writeCharacters(characterOf(code).normalize(compatibly ? "NFKD" : "NFD"), at, room),
  };
}
