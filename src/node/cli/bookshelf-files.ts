// A Bookshelf design is several files beside an .aux file that lists them.

import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { type BookshelfFiles, readBookshelf, writeBookshelf } from "../../api/place.js";
import { InputError } from "../../base/errors.js";
import type { Layout } from "../../db/design.js";
import type { AnyDesign } from "../../db/handle.js";
import { PARTS, parseAux } from "../../formats/bookshelf/reader.js";
import { auxText } from "../../formats/bookshelf/writer.js";
import { decodeText } from "../../formats/decode.js";
import { parseFile } from "../../formats/input-file.js";
import { namedInput, writeOutput } from "./files.js";

function mapParts<From, To>(
  { nodes, nets, pl, scl }: BookshelfFiles<From>,
  map: (file: From) => To,
): BookshelfFiles<To> {
  return { nodes: map(nodes), nets: map(nets), pl: map(pl), scl: map(scl) };
}

/** Benchmarks often come with each part compressed, and the .aux file as it was. */
export function listedPaths(aux: string): BookshelfFiles<string> {
  const names = parseFile(namedInput(aux), "Bookshelf", (bytes, source) =>
    parseAux({ source, text: decodeText(bytes, source) }),
  );
  return mapParts(names, (name) => {
    const path = isAbsolute(name) ? name : join(dirname(aux), name);
    return !existsSync(path) && existsSync(`${path}.gz`) ? `${path}.gz` : path;
  });
}

export function loadBookshelf(paths: BookshelfFiles<string>): Layout {
  return readBookshelf(mapParts(paths, namedInput));
}

export function isAux(path: string): boolean {
  return /\.aux$/i.test(path);
}

/** The files that go beside an .aux file that is to be written. */
export function partPaths(aux: string): string[] {
  if (/^#|[\s:]/.test(basename(aux)))
    throw new InputError("an .aux file cannot list names with spaces or colons", { source: aux });
  return PARTS.map((part) => aux.replace(/aux$/i, part));
}

/** An .aux file gets every part beside it. Any other file gets the places alone. */
export async function saveBookshelf(path: string, layout: AnyDesign): Promise<void> {
  const files = writeBookshelf(layout);
  if (!isAux(path)) return writeOutput(path, [files.pl]);
  for (const [i, part] of partPaths(path).entries()) await writeOutput(part, [files[PARTS[i]]]);
  await writeOutput(path, [auxText(basename(path).replace(/\.aux$/i, ""))]);
}
