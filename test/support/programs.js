import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of an outside program. Without it the test skips, except under CI, where it fails. */
export function requireProgram(context, ...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (path) return path;
  const reason = `${names[0]} is not on the PATH`;
  if (process.env.CI) throw new Error(reason);
  return context.skip(reason);
}
