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

/** How an environment variable is listed among a run's inputs. */
export function envInput(name: string): string {
  return `$env(${name})`;
}

/** An input that cannot be read fails its own runs, and not the sweep. */
export async function hashInput(folder: string, path: string): Promise<string | null> {
  const [, name] = /^\$env\((.*)\)$/s.exec(path) ?? [];
  const value = name === undefined ? undefined : process.env[name];
  if (name !== undefined) return typeof value === "string" ? hashText(value) : null;
  return hashFile(resolve(folder, path)).catch(() => null);
}

/** One hash for several files: that of what `sha256sum` prints for them, in the order of their names. */
export function hashListing(hashes: Record<string, string | null>): string {
  const names = Object.keys(hashes).sort();
  return hashText(names.map((name) => `${hashes[name]}  ${name}\n`).join(""));
}
