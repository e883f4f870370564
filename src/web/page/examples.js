// The menu of examples. `code` and `second` name files under examples/, which assemble.js reads.
// `about` takes the place of the file's opening comment, which speaks of files and commands.
// The page opens on the first, so that one must not need Z3.

/** @type {Record<string, import("./settings.js").Settings>} */
export const EXAMPLES = {
  "Factorial: a chain and its limit": { code: "factorial.imp", view: "approx", start: "x=0..4",
    about: "Γⁿ(⊥) is defined where x < n." },
  "Euclid: a chain in two variables": { code: "gcd.imp", view: "approx", start: "a=0..24 b=0..24",
    about: "If just one of a and b is 0, the state repeats, which proves ⊥." },
  "Countdown: a partial function": { code: "countdown.imp", view: "approx", start: "x=-2..5",
    about: "From a negative x it never ends, though no state repeats." },
  "The four outcomes": { code: "outcomes.imp", view: "run", start: "x=0..3",
    about: "The last loop ends, but not within the limits. That is unknown, and not ⊥." },
  "Collatz": { code: "collatz.imp", view: "run", start: "n=27",
    about: "Nobody knows whether this ends for every positive n." },
  "A sum, in closed form": { code: "sum.imp", view: "solve", about: "Adds x + (x - 1) + … + 1 to s." },
  "Does Euclid's algorithm end?": { code: "gcd.imp", view: "halts", explain: "1" },
  "Is it the least fixed point?": { code: "countdown.imp", second: "countdown_total.imp", view: "fixpoint",
    about: "The guess below is a fixed point of this loop's Γ." },
  "Division, proved correct": { code: "division.imp", view: "prove", total: "1", explain: "1",
    about: "Quotient and remainder, with their specification." },
  "The semantic equations": { code: "countdown.imp", view: "denote", start: "x=2" },
  "A derivation tree": { code: "countdown.imp", view: "derive", start: "x=1", fold: "1" },
  "Input and output": { code: "additions/running_sum.imp", view: "run", start: "sum=0", input: "3,4,5,0",
    about: "With output, a program denotes a sequence. Chain shows it grow." },
  "Recursion: the towers of Hanoi": { code: "additions/hanoi.imp", view: "run", start: "n=3",
    about: "A recursive procedure is a least fixed point, as a loop is." },
  "Arrays: insertion sort": { code: "additions/sort.imp", view: "run", start: "a=[3,1,4,1,5] n=5",
    about: "Arrays are values, so `a` stays as it was." },
  "LIS: two equivalent programs": { code: "exercise6a.lis", second: "exercise6b.lis", view: "equiv",
    about: "Unlike C's, LIS's ++ yields the new value." },
  "LIS: three semantics agree": { code: "sign.lis", view: "compare", start: "x=-3..3",
    about: "The sign of x, twice. States are partial: with no x this is an error." },
  "arith: small steps": { code: "numbers.arith", view: "trace", about: "Each term ends in a semicolon." },
  "sets: De Morgan's law": { code: "de_morgan.sets", view: "run",
    about: "The complement of a union is the intersection of the complements." },
  "tsets: the power set": { code: "powerset.tsets", view: "run" },
};
