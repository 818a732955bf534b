import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  open,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { getSystemErrorMap, promisify } from "node:util";
import { InputError } from "../../base/errors.js";
import type { InputFile } from "../../formats/input-file.js";
import { draftFor, publishDrafts } from "./drafts.js";
import { awaitingPipe, killably } from "./interrupts.js";
import { type Chunks, pour } from "./pour.js";

/** The outputs that the command has announced, and has yet to write. */
const awaited = new Set<string>();
const CHUNK_BYTES = 1 << 20;
const openSoon = promisify(open);

/** Turns the system's complaint about a file into the user's error, and leaves any other as it is. */
export function explain(error: unknown, action: string, path: string): unknown {
  const { errno, code } = error as NodeJS.ErrnoException;
  const reason =
    code === "ERR_FS_FILE_TOO_LARGE" ? "it is past the limit of 2 GiB" : errno && getSystemErrorMap().get(errno)?.[1];
  return reason ? new InputError(`cannot ${action}: ${reason}`, { source: path }) : error;
}

export function readInput(path: string): Uint8Array {
  try {
    const file = statSync(path);
    if (file.isFile()) return readFileSync(path);
    // A terminal waits for typing, and a named pipe for its writer.
    if (!file.isFIFO()) return killably(() => readFileSync(path));
    const pipe = killably(() => openSync(path, "r"));
    const contents = readFileSync(pipe);
    closeSync(pipe);
    return contents;
  } catch (error) {
    throw explain(error, "read", path);
  }
}

export function namedInput(path: string): InputFile {
  return { source: path, contents: readInput(path) };
}

/** For a file that another one names. It must be an ordinary one, since a device or a pipe might never end. */
export function inputIfPresent(path: string, folder = "."): InputFile | undefined {
  const location = resolve(folder, path);
  const stats = statIfPresent(location);
  if (stats && !stats.isFile()) throw new InputError("expected an ordinary file", { source: path });
  return stats && { source: path, contents: readInput(location) };
}

/** A file in chunks that are the caller's to keep. */
export function streamedInput(path: string): { source: string; contents: Iterable<Uint8Array>; size?: number } {
  function* chunks(): Generator<Uint8Array> {
    let file: number | undefined;
    try {
      file = killably(() => openSync(path, "r"));
      for (let chunk = readChunk(file); chunk.length > 0; chunk = readChunk(file)) yield chunk;
    } catch (error) {
      throw explain(error, "read", path);
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }
  const stats = statIfPresent(path);
  // A terminal waits for typing, and only the whole of that can be interrupted.
  if (!stats?.isFile() && !stats?.isFIFO()) return { source: path, contents: [readInput(path)] };
  return { source: path, contents: chunks(), size: stats.size };
}

/** Short only at the end of the file. */
function readChunk(file: number): Uint8Array {
  const chunk = new Uint8Array(CHUNK_BYTES);
  let length = 0;
  for (let count = 1; count > 0 && length < CHUNK_BYTES; length += count)
    count = readSync(file, chunk, length, CHUNK_BYTES - length, null);
  return chunk.subarray(0, length);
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

/**
 * Announces a command's outputs. It fails now, not after a long run, if one cannot be written or would replace another
 * file of this command.
 */
export function checkOutputs(outputs: ReadonlyArray<string | undefined>, inputs: readonly string[]): void {
  const taken = inputs.filter((path) => statIfPresent(path)?.isFile()).map(realTarget);
  for (const path of outputs.filter((output) => output !== undefined)) {
    awaited.add(path);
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

/** Fails if an announced output would replace one of these files, which came to light only later. */
export function protectInputs(inputs: readonly string[]): void {
  if (inputs.length > 0) checkOutputs([...awaited], inputs);
}

/**
 * The file appears once all announced outputs are written, so that a failure leaves every existing file as it was.
 * `.gz` compresses. A chunk's bytes may be reused for the one after next.
 */
export async function writeOutput(path: string, chunks: Chunks): Promise<void> {
  const pourInto = (file: number): Promise<void> => pour(chunks, file, path.endsWith(".gz"));
  const pourAndClose = (file: number): Promise<void> => pourInto(file).finally(() => closeSync(file));
  try {
    const existing = statIfPresent(path);
    const stream = existing && standardStreamAt(existing);
    if (stream) await pourInto(stream);
    // A device or a pipe must be written to, not replaced.
    else if (existing && !existing.isFile()) await awaitingPipe(() => openSoon(path, "w").then(pourAndClose));
    else {
      const draft = draftFor(realTarget(path));
      await pourAndClose(openSync(draft, "w", existing?.mode));
      if (existing) chmodSync(draft, existing.mode);
    }
    awaited.delete(path);
    if (awaited.size > 0) return;
    // An interrupt that came during the work gets its turn first.
    await setImmediate();
    publishDrafts();
  } catch (error) {
    throw explain(error, "write", path);
  }
}
