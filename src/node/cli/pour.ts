import { write } from "node:fs";
import { promisify } from "node:util";
import { createGzip } from "node:zlib";

export type Chunks = Iterable<Uint8Array | string>;

const writeSome = promisify(write);

async function writeAll(file: number, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) at += (await writeSome(file, bytes, at)).bytesWritten;
}

/** Makes each chunk while the system takes the one before, and holds on to no other. */
export async function pour(chunks: Chunks, file: number, compresses: boolean): Promise<void> {
  if (compresses) return pourCompressed(chunks, file);
  let writing = Promise.resolve();
  try {
    for (const chunk of chunks) {
      await writing;
      writing = writeAll(file, typeof chunk === "string" ? Buffer.from(chunk) : chunk);
    }
  } finally {
    await writing;
  }
}

async function pourCompressed(chunks: Chunks, file: number): Promise<void> {
  const { pipeline } = await import("node:stream/promises");
  function* copies(): Generator<Uint8Array> {
    for (const chunk of chunks) yield Buffer.from(chunk);
  }
  await pipeline(copies, createGzip(), async (compressed) => {
    for await (const bytes of compressed) await writeAll(file, bytes);
  });
}
