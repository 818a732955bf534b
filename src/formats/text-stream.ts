// As text.ts, for a file that is never whole in memory.
import { InputError } from "../base/errors.js";
import { currentHost } from "../runtime/host.js";
import { damagedGzip, expansionLimit, hasUtf8Mark, isGzip, overExpanded, utf16Encoding } from "./text.js";

/** Such as a file stream of Node, the body of a response, or a generator. */
export type ByteStream = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Small chunks are joined up to this length, and large ones are cut. */
const CHUNK_BYTES = 1 << 20;

/** The chunks that come out are the caller's to keep. Unless `isLasting`, those that go in may be reused. */
export async function* plainChunks(stream: ByteStream, source: string, isLasting = false): AsyncGenerator<Uint8Array> {
  let [head, chunks] = await peek(gathered(stream, source, isLasting));
  if (isGzip(head)) [head, chunks] = await peek(gathered(unpacked(chunks, source), source, true));
  const utf16 = utf16Encoding(head);
  if (utf16) yield* recoded(chunks, utf16);
  else for await (const chunk of chunks) yield chunk === head && hasUtf8Mark(head) ? head.subarray(3) : chunk;
}

async function* gathered(stream: ByteStream, source: string, isLasting: boolean): AsyncGenerator<Uint8Array> {
  if (!(Symbol.asyncIterator in Object(stream) || Symbol.iterator in Object(stream)))
    throw new InputError("expected a file's contents, as a Uint8Array, a string or a stream", { source });
  let [own, length] = [new Uint8Array(), 0];
  for await (const chunk of stream) {
    if (!(chunk instanceof Uint8Array)) throw new InputError("expected a stream of bytes, as Uint8Arrays", { source });
    for (let at = 0; at < chunk.length; ) {
      const piece = new Uint8Array(
        chunk.buffer,
        chunk.byteOffset + at,
        Math.min(CHUNK_BYTES - length, chunk.length - at),
      );
      at += piece.length;
      if (isLasting && piece.length === CHUNK_BYTES) {
        yield piece;
        continue;
      }
      if (length === 0) own = new Uint8Array(CHUNK_BYTES);
      own.set(piece, length);
      length = (length + piece.length) % CHUNK_BYTES;
      if (length === 0) yield own;
    }
  }
  yield own.slice(0, length);
}

/** The first chunk, and then all of them. */
async function peek(chunks: AsyncGenerator<Uint8Array>): Promise<[Uint8Array, AsyncGenerator<Uint8Array>]> {
  const head: Uint8Array = (await chunks.next()).value;
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return [head, all()];
}

async function* unpacked(chunks: AsyncIterable<Uint8Array>, source: string): AsyncGenerator<Uint8Array> {
  let [packedBytes, plainBytes] = [0, 0];
  let readFailure: unknown;
  async function* counted(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of chunks) {
        packedBytes += chunk.length;
        yield chunk;
      }
    } catch (error) {
      readFailure = error;
    }
  }
  try {
    for await (const chunk of currentHost().gunzipStream(counted())) {
      plainBytes += chunk.length;
      if (plainBytes > expansionLimit(packedBytes)) throw overExpanded(source);
      yield chunk;
    }
  } catch (error) {
    throw readFailure ?? (error instanceof InputError ? error : damagedGzip(error, source));
  }
  if (readFailure) throw readFailure;
}

async function* recoded(chunks: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}
