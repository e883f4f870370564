// A plain file server on loopback, which sends no special headers:  serve.js FOLDER PORT
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".txt": "text/plain" };

/** Serves the files that lie directly in the folder, under `path`. Port 0 is any that is free.
 * @param {string} folder @param {number} port
 * @returns {Promise<{ server: import("node:http").Server, url: string }>} */
export function serve(folder, port, path = "/") {
  const server = createServer(({ url = "" }, response) => {
    const wanted = url.split("?")[0].replace(/\/$/, "/index.html");
    try {
      const name = readdirSync(folder).find((file) => path + file === wanted);
      if (!name) throw new Error("no such file");
      const contents = readFileSync(`${folder}/${name}`);
      response.setHeader("Content-Type", TYPES[extname(name)] ?? "application/octet-stream").end(contents);
    } catch {
      response.writeHead(404).end("Not found\n");
    }
  });
  return new Promise((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", () => {
    const address = /** @type {import("node:net").AddressInfo} */ (server.address());
    resolve({ server, url: `http://${address.address}:${address.port}${path}` });
  }));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  try {
    const { url } = await serve(process.argv[2], Number(process.argv[3]));
    console.log(`Open ${url} in a browser. Ctrl-C stops the server.`);
  } catch (error) {
    console.error(`${error}\nChoose another port, as in: make playground PORT=8001`);
    process.exitCode = 1;
  }
}
