// From a design's files to its database, or to its objects.
import { InputError } from "../base/errors.js";
import { exportDesign, importDesign } from "../db/adapter.js";
import type { Database, LayoutDatabase } from "../db/database.js";
import type { Design } from "../db/design.js";
import type { Library } from "../db/library.js";
import { currentHost } from "../runtime/host.js";
import { decodeText, type TextFile } from "./decode.js";
import { type InputFile, type OpenFile, openFile, openFiles } from "./input-file.js";
import { type DefOptions, DefReader } from "./lefdef/def-reader.js";
import { readLefs } from "./lefdef/lef-reader.js";
import { type ByteStream, plainChunks } from "./text-stream.js";
import { busPinsOf, cellPorts } from "./verilog/cell-ports.js";
import { readNetlist } from "./verilog/reader.js";
import { explainWrongKind, readAs } from "./wrong-kind.js";

/** A layout is `lef` and `def`; a netlist is `verilog`. */
export interface DesignFiles {
  lef?: InputFile | readonly InputFile[];
  def?: InputFile;
  verilog?: InputFile | readonly InputFile[];
  /** The top module, if the Verilog has several that nothing uses. */
  top?: string;
  /** Tells the Verilog reader of cells' buses and of the order of their pins, as LEF masters do. */
  library?: Library;
}

export interface DesignSources extends Omit<DesignFiles, "def"> {
  /** A handle keeps the bytes of a `Uint8Array` without a copy, so they must not change. A stream's are copied. */
  def?: InputFile | ByteStream | { source: string; contents: ByteStream };
}

export interface OpenOptions {
  /** Aborting rejects. */
  signal?: AbortSignal;
}

/** A master is read when it is first asked for, so the result is not for `structuredClone`. */
export function readObjects(files: DesignFiles): Design {
  const lefs = openLefs(files);
  if (files.def === undefined || files.def === null) return readVerilog(lefs, files);
  const def = openFile(files.def, "DEF");
  requireLayoutFiles(lefs, def.source, files);
  const db = readAs({ LEF: lefs, DEF: [def] }, () => {
    const reader = new DefReader(texts(lefs), def.source, { size: def.bytes.length });
    reader.push(def.bytes);
    return finish(reader, files);
  });
  const design = exportDesign(db);
  db.release();
  return design;
}

/** `isLasting` says that a stream does not reuse its chunks. */
export async function streamDatabase(
  files: DesignSources,
  { signal, isLasting, ...options }: OpenOptions & DefOptions & { isLasting?: boolean },
): Promise<Database> {
  signal?.throwIfAborted();
  const [{ def }, lefs] = [files, openLefs(files)];
  if (def === undefined || def === null) return importDesign(readVerilog(lefs, files));
  const { source = "DEF", contents } = typeof def === "object" && "contents" in def ? def : { contents: def };
  requireLayoutFiles(lefs, source, files);
  const whole = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  const isWhole = whole instanceof Uint8Array;
  const reader = new DefReader(texts(lefs), source, options);
  const chunks = plainChunks(isWhole ? [whole] : whole, source, isWhole || isLasting);
  const read = async (): Promise<Database> => {
    let head: Uint8Array | undefined;
    try {
      for await (const chunk of chunks) {
        head ??= chunk;
        readAs({ LEF: lefs }, () => reader.push(chunk));
        await currentHost().yieldControl();
        signal?.throwIfAborted();
      }
      return readAs({ LEF: lefs }, () => finish(reader, files));
    } catch (error) {
      throw head ? explainWrongKind(error, "DEF", head, source) : error;
    }
  };
  return unlessAborted(read(), signal);
}

/** A stream that has stalled cannot be closed before it yields again, but the caller need not wait for that. */
function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

function openLefs(files: DesignSources): OpenFile[] {
  return openFiles(files.lef ?? [], "LEF");
}

function texts(files: OpenFile[]): TextFile[] {
  return files.map(({ source, bytes }) => ({ source, text: decodeText(bytes, source) }));
}

function readVerilog(lefs: OpenFile[], { verilog: given, top, library }: DesignSources): Design {
  const verilog = openFiles(given ?? [], "Verilog");
  if (verilog.length === 0) throw new InputError("a design needs LEF and DEF files, or Verilog");
  return readAs({ LEF: lefs, Verilog: verilog }, () => {
    const warnings: string[] = [];
    const technology = lefs.length > 0 ? readLefs(texts(lefs), undefined, warnings) : undefined;
    return readNetlist(texts(verilog), top, { library, technology }, warnings);
  });
}

function requireLayoutFiles(lefs: OpenFile[], source: string, { verilog }: DesignSources): void {
  if ([verilog ?? []].flat().length > 0) throw new InputError("a design comes from DEF or from Verilog, not from both");
  if (lefs.length === 0) throw new InputError("a DEF needs the LEF files of its layers and cells", { source });
}

function finish(reader: DefReader, { top, library }: DesignSources): LayoutDatabase {
  const db = reader.finish();
  const { name, source } = db.header;
  if (top !== undefined && top !== name) throw new InputError(`the design is ${name}, not ${top}`, { source });
  if (library) db.setHeader({ busPins: busPinsOf(library.cells.keys(), (cell) => cellPorts({ library }, cell)) });
  return db;
}
