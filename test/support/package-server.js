// Serves the checkout on the loopback address, with an empty page that can import the built package by its name.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { json } from "node:stream/consumers";

const ROOT = new URL("../../", import.meta.url);
const TYPES = { ".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm" };
const IMPORTS = {
  gridloom: "/dist/web/index.js",
  fflate: "/node_modules/fflate/esm/browser.js",
  highs: "/node_modules/highs/build/highs.mjs",
};

export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** The page runs `script` as a module, and `onPost` gets the JSON that it posts. */
export async function startPackageServer({ isolated, script = "", onPost }) {
  const home = `<!doctype html><link rel="icon" href="data:,">
    <script type="importmap">${JSON.stringify({ imports: IMPORTS })}</script><script type="module">${script}</script>`;
  const server = createServer(async (request, response) => {
    if (request.method === "POST") onPost?.(await json(request));
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const body = pathname === "/" ? home : await readFile(new URL(`.${pathname}`, ROOT)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, {
      "Content-Type": TYPES[extname(pathname)] ?? "text/html",
      ...(isolated && ISOLATION),
    });
    response.end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}
