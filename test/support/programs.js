import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of an outside program. Without it a test skips, except under CI. A script, which has no `context`, fails. */
export function requireProgram(context, ...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (path) return path;
  const reason = `${names[0]} is not on the PATH`;
  if (process.env.CI || !context) throw new Error(reason);
  return context.skip(reason);
}
