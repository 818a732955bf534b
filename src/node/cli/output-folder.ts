import { mkdirSync, rmSync } from "node:fs";
import { InputError } from "../../model/errors.js";

/** Makes the folder for some work's results. If the work fails, what had to be made goes again. */
export async function withFolder<T>(path: string, work: () => Promise<T>): Promise<T> {
  const made = makeFolder(path);
  try {
    return await work();
  } catch (error) {
    if (made) rmSync(made, { recursive: true, force: true });
    throw error;
  }
}

/** Returns the topmost folder that it had to make. */
function makeFolder(path: string): string | undefined {
  try {
    return mkdirSync(path, { recursive: true });
  } catch {
    throw new InputError("cannot make a folder here", { source: path || '""' });
  }
}
