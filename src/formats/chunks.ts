const CHUNK_CHARACTERS = 1 << 18;

/** Joins short texts into chunks of UTF-8, so that a file need never be one string. Bytes pass as they are. */
export function* encodeInChunks(pieces: Iterable<string | Uint8Array>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    if (typeof piece === "string" && text.length < CHUNK_CHARACTERS) continue;
    if (text) yield encoder.encode(text);
    if (typeof piece !== "string") yield piece;
    text = "";
  }
  if (text) yield encoder.encode(text);
}
