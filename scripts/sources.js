// Tells whether the build is of the sources as they are now. Contents are compared, since checkouts reset dates.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = new URL("../", import.meta.url);

const STAMP = new URL("wasm/sources.sha256", ROOT);
const INPUTS = ["assembly", "src", "scripts", "asconfig.json", "tsconfig.json", "package-lock.json"];

function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function digest() {
  const hash = createHash("sha256");
  for (const file of INPUTS.flatMap((input) => filesUnder(fileURLToPath(new URL(input, ROOT))))) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

export function markBuilt() {
  writeFileSync(STAMP, digest());
}

export function isBuilt() {
  return existsSync(new URL("dist", ROOT)) && existsSync(STAMP) && readFileSync(STAMP, "utf8") === digest();
}
