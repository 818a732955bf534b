import { concatenate } from "../base/arrays.js";

export type Colour = readonly [red: number, green: number, blue: number];

export function css(colour: Colour): string {
  return `rgb(${colour.join(" ")})`;
}

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

/** A picture as a data URL. `pixel` gives an index into the palette, with row 0 at the top. */
export async function pngUrl(
  width: number,
  height: number,
  palette: readonly Colour[],
  pixel: (column: number, row: number) => number,
): Promise<string> {
  // Each row starts with a zero, for "no filter".
  const rows = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) rows[row * (width + 1) + column + 1] = pixel(column, row);
  }
  const deflated = new Response(new Blob([rows]).stream().pipeThrough(new CompressionStream("deflate")));
  const file = concatenate([
    SIGNATURE,
    chunk("IHDR", concatenate([word(width), word(height), Uint8Array.from(EIGHT_BIT_PALETTE)])),
    chunk("PLTE", Uint8Array.from(palette.flat())),
    chunk("IDAT", new Uint8Array(await deflated.arrayBuffer())),
    chunk("IEND", new Uint8Array()),
  ]);
  return `data:image/png;base64,${btoa(Array.from(file, (byte) => String.fromCharCode(byte)).join(""))}`;
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const body = concatenate([new TextEncoder().encode(type), data]);
  const crc = body.reduce((sum, byte) => CRC_TABLE[(sum ^ byte) & 0xff] ^ (sum >>> 8), ~0);
  return concatenate([word(data.length), body, word(~crc)]);
}

function word(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
