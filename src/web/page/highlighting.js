// Colours for the five languages. This only guesses at tokens; errors come from the real parser.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** @typedef {{ words: string, line: RegExp | null, blocks: string[][], nests: boolean }} Lexicon */

const C_BLOCK = ["/*", "*/"];
const ML_BLOCK = ["(*", "*)"];
/** @type {Lexicon} */
const IMP = {
  words: "skip bottom if then else elif fi endif while do done od endwhile repeat until begin end " +
    "for to downto loop break continue return true false not and or div mod int bool var let in " +
    "print write read assert assume abort procedure proc fun function def is call val " +
    "invariant variant requires ensures forall exists",
  line: /^(\/\/|#)/, blocks: [C_BLOCK, ML_BLOCK, ["{-", "-}"]], nests: false,
};
/** @type {Record<string, Lexicon>} */
const LEXICONS = {
  imp: IMP,
  lis: { ...IMP, words: `${IMP.words} case`, nests: true },
  arith: { words: "true false succ pred iszero if then else", line: /^\/\//, blocks: [C_BLOCK], nests: true },
  sets: { words: "in subset union inter", line: IMP.line, blocks: [C_BLOCK, ML_BLOCK], nests: false },
  tsets: {
    words: "true false let rec in if then else fun not emptyset singleton of iszero isempty minof " +
      "maxof union inters setdiff subset insert remove contains forall exists filter map int bool string set",
    line: null, blocks: [ML_BLOCK], nests: true,
  },
};

const COLOURS = syntaxHighlighting(HighlightStyle.define(
  /** @type {const} */ (["keyword", "comment", "number", "string"])
    .map((name) => ({ tag: tags[name], class: `token-${name}` }))));

/** @param {string} language */
export function highlighting(language) {
  const { words, line, blocks, nests } = LEXICONS[language];
  const keywords = new Set(`${words} ${language === "imp" ? words.toUpperCase() : ""}`.split(" "));
  return [COLOURS, StreamLanguage.define({
    startState: () => ({ depth: 0, block: C_BLOCK }),
    token(stream, state) {
      if (state.depth > 0) {
        if (stream.match(state.block[1])) state.depth--;
        else if (nests && stream.match(state.block[0])) state.depth++;
        else stream.next();
        return "comment";
      }
      const dashes = line === IMP.line && stream.sol() && stream.match(/^\s*--/);
      if (dashes || (line && stream.match(line))) {
        stream.skipToEnd();
        return "comment";
      }
      const block = blocks.find(([open]) => stream.match(open));
      if (block) {
        Object.assign(state, { depth: 1, block });
        return "comment";
      }
      if (stream.match(/^\d[\d_]*/)) return "number";
      if (stream.match(/^"(\\.|[^"\\])*"?/)) return "string";
      if (stream.match(/^[\p{L}_][\p{L}\p{M}\p{N}_']*/u))
        return keywords.has(stream.current()) ? "keyword" : null;
      stream.next();
      return null;
    },
  })];
}
