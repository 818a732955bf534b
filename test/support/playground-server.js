import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../bin/gridloom.cjs", import.meta.url));

/** Runs `gridloom playground` on a free port. */
export async function startPlayground() {
  const child = spawn(process.execPath, [CLI, "playground", "--port", "0", "--json"]);
  const lines = createInterface(child.stdout);
  const [line] = await Promise.race([once(lines, "line"), once(lines, "close")]);
  if (!line) throw new Error(await text(child.stderr));
  return { url: JSON.parse(line).url, close: () => child.kill() };
}
