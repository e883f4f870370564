// The two WebAssembly modules. Each is fetched and compiled once, for all workers.

/** @param {string} name */
async function download(name) {
  const response = await fetch(name);
  if (!response.ok || !response.body) throw new Error(`${name} could not be fetched`);
  return { body: response.body, size: Number(response.headers.get("content-length")) };
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let engine;

// Not by streaming, which needs a host that knows the type of a .wasm file.
export const loadEngine = () => (engine ??= download("engine.wasm")
  .then(async ({ body }) => WebAssembly.compile(await new Response(body).arrayBuffer()))
  .catch((error) => {
    engine = undefined; // so that the next question tries again
    throw error;
  }));

/** Undefined until it is loaded, and null if it cannot be. @type {WebAssembly.Module | null | undefined} */
export let z3;
/** @type {Promise<void> | undefined} */
let loadingZ3;
/** @type {(text: string, share?: number) => void} */
let showLoading = () => {};

// It is stored compressed, since many hosts compress nothing.
async function compileZ3() {
  const { body, size } = await download("z3.wasm.gz");
  let loaded = 0;
  let file = await new Response(body.pipeThrough(new TransformStream({
    transform(chunk, stream) {
      loaded += chunk.length;
      showLoading(`Loading Z3, the solver: ${(loaded / 1e6).toFixed(1)} MB`, loaded / size);
      stream.enqueue(chunk);
    },
  }))).blob();
  const GZIP = 0x1f; // some hosts have the browser unpack it
  if (new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === GZIP)
    file = await new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  return WebAssembly.compile(await file.arrayBuffer());
}

/** Never rejects. @param {typeof showLoading} show the latest caller's hears of progress */
export function loadZ3(show) {
  showLoading = show;
  show("Loading Z3, the solver");
  return (loadingZ3 ??= compileZ3().catch(() => null).then((module) => void (z3 = module)));
}

/** For one that was loaded, and would not start. */
export function giveUpZ3() {
  z3 = null;
}
