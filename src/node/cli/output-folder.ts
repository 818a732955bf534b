import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../../base/errors.js";
import { draftFolder } from "./drafts.js";

/** Makes the folder for some work's results. If the command ends without any, what had to be made goes again. */
export function withFolder<T>(path: string, work: () => Promise<T>): Promise<T> {
  const topmost = makeFolder(path);
  for (let folder = resolve(path); topmost && folder.startsWith(resolve(topmost)); folder = dirname(folder))
    draftFolder(folder);
  return work();
}

/** Returns the topmost folder that it had to make. */
function makeFolder(path: string): string | undefined {
  try {
    return mkdirSync(path, { recursive: true });
  } catch {
    throw new InputError("cannot make a folder here", { source: path || '""' });
  }
}
