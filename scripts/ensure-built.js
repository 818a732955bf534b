// Installs and builds whatever is missing or stale, so that the npm scripts work on a fresh clone.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { hasDependencies, ROOT } from "./sources.js";

if (!hasDependencies()) {
  console.error("Installing dependencies");
  // Standard output is left to the script that was asked for.
  const { status } = spawnSync("npm ci --include=dev", { cwd: ROOT, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(1);
}
await import("./build.js");
mkdirSync(new URL("out", ROOT), { recursive: true });
