import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../model/errors.js";
import { type Chunks, pour } from "./pour.js";

/** Files being written, to remove if the process ends first. */
const unfinished = new Set<string>();
process.on("exit", () => {
  for (const path of unfinished) rmSync(path, { force: true });
});

/** Turns the system's complaint about a file into the user's error, and leaves any other as it is. */
function explain(error: unknown, action: string, path: string): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  const reason =
    code === "ERR_FS_FILE_TOO_LARGE" ? "it is past the limit of 2 GiB" : errno && getSystemErrorMap().get(errno)?.[1];
  return reason ? new InputError(`cannot ${action}: ${reason}`, { source: path }) : error;
}

export function readInput(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw explain(error, "read", path);
  }
}

function statIfPresent(path: string): Stats | undefined {
  return existsSync(path) ? statSync(path) : undefined;
}

/** Names such as /dev/stdout lead to whatever file the output is redirected to, which must be added to, not replaced. */
function standardStreamAt(file: Stats): number | undefined {
  return [1, 2].find((fd) => file.isFile() && fstatSync(fd).ino === file.ino && fstatSync(fd).dev === file.dev);
}

/** Follows symbolic links, so that a link's target is replaced and not the link. */
function realTarget(path: string): string {
  return statIfPresent(path) ? realpathSync(path) : join(realpathSync(dirname(resolve(path))), basename(path));
}

/** Fails now, not after a long run, if an output cannot be written or would replace another file of this command. */
export function checkOutputs(outputs: ReadonlyArray<string | undefined>, inputs: readonly string[]): void {
  const taken = inputs.filter((path) => statIfPresent(path)?.isFile()).map(realTarget);
  for (const path of outputs.filter((output) => output !== undefined)) {
    try {
      const existing = statIfPresent(path);
      if (existing?.isDirectory() || /(^|[/\\])$/.test(path))
        throw new InputError("expected a file's name", { source: path || '""' });
      if (existing && !existing.isFile()) continue;
      const target = realTarget(path);
      if (taken.includes(target))
        throw new InputError("would overwrite another file of this command", { source: path });
      accessSync(dirname(target), constants.W_OK);
      taken.push(target);
    } catch (error) {
      throw explain(error, "write", path);
    }
  }
}

/**
 * Writes beside the target and renames, so that a failure leaves an existing file as it was. `.gz` compresses.
 * A chunk's bytes may be reused for the one after next.
 */
export async function writeOutput(path: string, chunks: Chunks): Promise<void> {
  const pourInto = async (name: string, mode?: number): Promise<void> => {
    const file = openSync(name, "w", mode);
    await pour(chunks, file, path.endsWith(".gz")).finally(() => closeSync(file));
  };
  try {
    const existing = statIfPresent(path);
    const stream = existing && standardStreamAt(existing);
    if (stream) return await pour(chunks, stream, path.endsWith(".gz"));
    // A device or a pipe must be written to, not replaced.
    if (existing && !existing.isFile()) return await pourInto(path);
    const target = realTarget(path);
    const draft = join(dirname(target), `.gridloom-${process.pid}.tmp`);
    unfinished.add(draft);
    await pourInto(draft, existing?.mode);
    if (existing) chmodSync(draft, existing.mode);
    renameSync(draft, target);
    unfinished.delete(draft);
  } catch (error) {
    throw explain(error, "write", path);
  }
}
