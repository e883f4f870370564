// Puts together the files that a host serves. It is run from the project's top folder, on the copy
// of src/web that lies beside npm's packages:  assemble.js WORK OUT MINI_GMP
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { EXAMPLES } from "./page/examples.js";

const [work, out, miniGmp] = process.argv.slice(2);
const packages = `${work}/node_modules`;
/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** The names of the packages that went into it.
 * @param {string} entry @param {string} name @param {import("esbuild").BuildOptions} options */
function bundle(entry, name, options = {}) {
  const { metafile } = buildSync({
    entryPoints: [`${work}/src/web/${entry}`], outfile: `${out}/${name}`,
    bundle: true, minify: true, target: "es2022", legalComments: "none", ...options, metafile: true,
  });
  return Object.keys(metafile.inputs)
    .flatMap((path) => path.match(/node_modules\/((@[^/]+\/)?[^/]+)/)?.[1] ?? []);
}

// Without their opening comments: see examples.js.
function exampleFiles() {
  const names = Object.values(EXAMPLES).flatMap(({ code, second }) => (second ? [code, second] : [code]));
  return Object.fromEntries(names.map((name) =>
    [name, read(`examples/${name}`).replace(/^(\/\/.*\n)+|^\/\*[^]*?\*\//, "").trim()]));
}

/** @param {string[]} bundled */
function licences(bundled) {
  /** @param {string} name */
  const ofPackage = (name) => [
    `${name} ${JSON.parse(read(`${packages}/${name}/package.json`)).version}`,
    read(`${packages}/${name}/${readdirSync(`${packages}/${name}`).find((file) => /^licen[cs]e/i.test(file))}`),
  ];
  return [
    ...[...new Set(bundled)].sort().map(ofPackage),
    ["mini-gmp, in engine.wasm", "It is used unchanged, and its source is beside this file: mini-gmp.c and " +
      "mini-gmp.h.\nTo link the engine with another version, run `make web MINI_GMP=FOLDER` in Kleene's " +
      `source.\n\n${read(`${miniGmp}/mini-gmp.c`).split("*/")[0].slice(3)}`],
    ...["LGPL-3", "GPL-3"].map((name) => [`${name}, for mini-gmp`, read(`/usr/share/common-licenses/${name}`)]),
    ["Emscripten and its libraries, in the engine and in Z3", read("/usr/share/doc/emscripten/copyright")],
    ["musl, in the engine and in Z3", read("/usr/share/emscripten/system/lib/libc/musl/COPYRIGHT")],
  ].map(([name, text]) => `${"=".repeat(80)}\n${name}\n${"=".repeat(80)}\n\n${text.trim()}\n`).join("\n");
}

function compressedZ3() {
  const [source, compressed] = [`${packages}/z3-solver/build/z3-built.wasm`, `${work}/z3.wasm.gz`];
  if (!existsSync(compressed) || statSync(compressed).mtimeMs < statSync(source).ctimeMs)
    writeFileSync(compressed, gzipSync(readFileSync(source)));
  return compressed;
}

rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
const bundled = [
  ...bundle("page/main.js", "page.js", {
    define: { EXAMPLE_FILES: JSON.stringify(exampleFiles()) },
    footer: { js: read("src/render/page/frame.js") },
  }),
  ...bundle("page/picture.js", "picture.js"),
  ...bundle("worker/engine.js", "worker.js"),
  "z3-solver",
];
writeFileSync(`${out}/page.css`, read("src/render/page/frame.css") + read("src/web/page/page.css"));
writeFileSync(`${out}/licences.txt`, `\ufeffThe playground contains these works of others.\n\n${licences(bundled)}`);
for (const [name, path] of Object.entries({
  "index.html": "src/web/page/index.html",
  "picture.html": "src/web/page/picture.html",
  "engine.js": `${work}/engine.js`,
  "engine.wasm": `${work}/engine.wasm`,
  "z3.js": `${packages}/z3-solver/build/z3-built.js`,
  "z3.wasm.gz": compressedZ3(),
  "mini-gmp.c": `${miniGmp}/mini-gmp.c`,
  "mini-gmp.h": `${miniGmp}/mini-gmp.h`,
})) copyFileSync(path, `${out}/${name}`);
console.log(`The playground is in ${out}.`);
