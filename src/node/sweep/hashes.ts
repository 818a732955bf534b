import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { resolve } from "node:path";

export function hashText(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

export async function hashFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest("hex");
}

/** An input that cannot be read fails its own runs, and not the sweep. */
export function hashInput(folder: string, path: string): Promise<string | null> {
  return hashFile(resolve(folder, path)).catch(() => null);
}

/** One hash for several files: that of what `sha256sum` prints for them, in the order of their names. */
export function hashListing(hashes: Record<string, string | null>): string {
  const names = Object.keys(hashes).sort();
  return hashText(names.map((name) => `${hashes[name]}  ${name}\n`).join(""));
}
