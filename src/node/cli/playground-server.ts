// Serves the playground's site on the loopback address.
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../base/errors.js";

const LOOPBACK = "127.0.0.1";
/** From the CLI's bundle, which is in dist/cli/. */
const SITE = fileURLToPath(new URL("../playground/", import.meta.url));
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};
const HEADERS = {
  // These two isolate the page, which lets its workers share memory.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

/** Each file under a folder, by its path in a URL. Links are left out. */
function readSite(folder: string, prefix: string): Array<[path: string, contents: Buffer]> {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): Array<[string, Buffer]> => {
    const [native, path] = [join(folder, entry.name), `${prefix}/${entry.name}`];
    if (entry.isDirectory()) return readSite(native, path);
    return entry.isFile() ? [[path, readFileSync(native)]] : [];
  });
}

/** Resolves with the site's URL. The site is read once, so no request ever reaches the file system. */
export async function servePlayground(port: number): Promise<string> {
  if (!existsSync(join(SITE, "index.html"))) throw new Error("the playground is not built; run `npm run build`");
  const files = new Map(readSite(SITE, ""));
  const server = createServer(({ method, url = "/" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const body = files.get(path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { ...HEADERS, Allow: "GET, HEAD" }).end();
    else if (!body) response.writeHead(404, { ...HEADERS, "Content-Type": "text/plain" }).end("Not found\n");
    else {
      const type = TYPES[extname(path)] ?? "application/octet-stream";
      response.writeHead(200, { ...HEADERS, "Content-Type": type, "Content-Length": body.length }).end(body);
    }
  });
  await once(server.listen(port, LOOPBACK), "listening").catch(({ errno, message }) => {
    throw new InputError(`cannot listen on port ${port}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
