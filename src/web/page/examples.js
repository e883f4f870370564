// The menu of examples. `code` and `second` name files under examples/, which assemble.js reads.
// The page opens on the first, so that one must not need Z3.

/** @type {Record<string, import("./settings.js").Settings>} */
export const EXAMPLES = {
  "Factorial: a chain and its limit": { code: "factorial.imp", view: "approx", start: "x=0..6" },
  "Euclid: a chain in two variables": { code: "gcd.imp", view: "approx", start: "a=0..24 b=0..24" },
  "Countdown: a partial function": { code: "countdown.imp", view: "approx", start: "x=-2..5" },
  "The four outcomes": { code: "outcomes.imp", view: "run", start: "x=0..3" },
  "Collatz": { code: "collatz.imp", view: "run", start: "n=27" },
  "A sum, in closed form": { code: "sum.imp", view: "solve" },
  "Does Euclid's algorithm end?": { code: "gcd.imp", view: "halts", explain: "1" },
  "Is it the least fixed point?": { code: "countdown.imp", second: "countdown_total.imp", view: "fixpoint" },
  "Division, proved correct": { code: "division.imp", view: "prove", total: "1", explain: "1" },
  "The semantic equations": { code: "countdown.imp", view: "denote", start: "x=2" },
  "A derivation tree": { code: "factorial.imp", view: "derive", start: "x=1" },
  "Input and output": { code: "additions/running_sum.imp", view: "run", input: "3,4,5,0" },
  "Recursion: the towers of Hanoi": { code: "additions/hanoi.imp", view: "run", start: "n=3" },
  "Arrays: insertion sort": { code: "additions/sort.imp", view: "run", start: "a=[3,1,4,1,5] n=5" },
  "LIS: two equivalent programs": { code: "exercise6a.lis", second: "exercise6b.lis", view: "equiv" },
  "LIS: three semantics agree": { code: "sign.lis", view: "compare", start: "x=-3..3" },
  "arith: small steps": { code: "numbers.arith", view: "trace" },
  "sets: De Morgan's law": { code: "de_morgan.sets", view: "run" },
  "tsets: the power set": { code: "powerset.tsets", view: "run" },
};
