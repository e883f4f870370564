// The worker's answers against the native command's, byte for byte.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { randomProgram } from "./programs.js";
import { askWorker, EXAMPLES, native, testPage } from "./site.js";

/** @typedef {ReturnType<typeof native>} Answer */

/** The command and the library begin a message differently. @param {Answer} answer @returns {unknown} */
const whole = (answer) => ({ ...answer, messages: answer.messages.replace(/^(kleene|error): /gm, "") });

/** @param {string} name @param {string[][]} questions
 * @param {(answer: Answer) => unknown} essence what has to be the same */
function testAgreement(name, questions, essence = whole) {
  testPage(name, async (page) => {
    // No answer may depend on how busy the machine is.
    const patient = questions.map((words) => (words[0] === "inspect" ? words : [...words, "--timeout=300"]));
    const answers = await askWorker(page, patient);
    assert.ok(answers.filter(({ status }) => status === 0).length > answers.length / 2);
    for (const [i, words] of patient.entries())
      assert.deepEqual([words, essence(answers[i])], [words, essence(native(words))]);
  });
}

const files = readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" })
  .filter((name) => /\.(imp|lis|arith|t?sets)$/.test(name)).sort();
/** @param {string} name */
const program = (name) =>
  ["-e", readFileSync(`${EXAMPLES}/${name}`, "utf8"), `--lang=${extname(name).slice(1)}`];

testAgreement("the examples", files.flatMap((name) => {
  const start = /\.(imp|lis)$/.test(name) ? ["x=2", "n=3", "a=6", "b=4", "y=1", "--input=3,4,0"]
    : name === "factorial.tsets" ? ["x=3"] : [];
  return [["run"], ["run", "--json"], ["compare"], ["approx", "--format=html"], ["denote"],
    ["derive", "--format=latex"], ["trace", "--format=html"]]
    .map(([command, ...options]) => [command, ...program(name), ...start, ...options]);
}));

testAgreement("random programs around the edges of a word",
  Array.from({ length: 400 }, (_, seed) => randomProgram(seed)));

testAgreement("long numbers, deep recursion, and Unicode", [
  ["run", "-e", "a := 3 ^ 9000; b := -(7 ^ 2000); p := a * b; q := a / b; r := a % b; s := p / b; t := p % (a + 1)"],
  ["run", "-e", "a := 3 ^ 9000; b := -(7 ^ 2000); q := a / b; r := a % b; s := (-a) % b", "--div=trunc"],
  ["run", "-e", "x := 3; while x > 0 do x := x * x; x := 1 / 0", "--max-bits=2^20", "--json"],
  ["run", "-e", "y := 1; while 0 < x do (y := y * x; x := x - 1)", "x=5000"],
  ["run", "-e", "while i < n do (i := i + 1; s := s + i * i)", "n=10^30", "--fuel=none"],
  ["run", "-e", "fun f(n) { if n = 0 then return 0; return 1 + f(n - 1) } y := f(200000)"],
  ["run", "--lang=tsets", "-e", "let rec f (n : int) : int = if n = 0 then 0 else 1 + f (n - 1) in f 200000"],
  ["compare", "-e", `x := ${"(1 + ".repeat(200)}1${")".repeat(200)}`],
  ["run", "-e", 'e\u0301 := 1; 変数 := é + 1; print "a\\t\\"𝒞\\" \u0001"', "--json"],
  ["derive", "-e", "é := 1; 変数 := é"],
  ["derive", "-e", "é := 1; ñ := é", "--format=latex"],
  ["run", "-e", "変数 := 1; x := 変数 + * 2"],
  ["run", "-e", "x := 1; y := \u0445 + ｘ"],
]);

testAgreement("jumps, whose counts outgrow a word",
  ["2^29", "1073741823", "2^30", "2^31", "2^32", "10^12", "10^18", "2^64"].flatMap((x) => [
    ["run", ...program("sum.imp"), `x=${x}`, "--json"],
    ["run", ...program("sum.imp"), "x=10^30", `--fuel=${x === "2^64" ? "2^62" : x}`],
    ["approx", ...program("sum.imp"), `x=${x}`, "--json", "--upto=2"],
    ["run", "-e", "while i < x do (j := 0; while j < i do (j := j + 1; s := s + j); i := i + 1)", `x=${x}`, "--json"],
    ["run", "-e", "b := 1; while 0 < x do (a, b := b, (a + b) % 4294967311; x := x - 1)", `x=${x}`, "--json"],
    ["run", "-e", "fun f(n) { while 0 < n do (s := s + n; n := n - 1); return s } y := f(x)", `x=${x}`, "--json"],
  ]));

// The two builds have different versions of Z3, so a witness or an invariant may differ.
testAgreement("verdicts on all states", [
  ["solve", ...program("sum.imp")],
  ["solve", ...program("factorial.imp")],
  ["halts", ...program("gcd.imp")],
  ["halts", ...program("factorial.imp")],
  ["prove", ...program("division.imp"), "--total"],
  ["prove", "-e", "while x > 0 do x := x - 1", "--post=x = 0"],
  ["equiv", ...program("exercise6a.lis"), "-e", "y = x++"],
  ["equiv", "-e", "y := x", "-e", "if x = 2 ^ 70 + 1 then y := 0 else y := x"],
  ["fixpoint", ...program("countdown.imp"), "-e", "if 0 <= x then x := 0 else bottom"],
  ["fixpoint", ...program("sum.imp"), "-e", "if 0 < x then (s := s + x * (x + 1) / 2; x := 0)"],
  ["approx", ...program("sum.imp"), "--symbolic"],
  ["run", ...program("countdown.imp"), "x=-1"],
], ({ status }) => status);
