import { InputError } from "../base/errors.js";
import type { Design } from "../db/design.js";
import type { Library } from "../db/library.js";
import { decodeText, type TextFile } from "../formats/decode.js";
import { readLayout } from "../formats/lefdef/def-reader.js";
import { readLefs } from "../formats/lefdef/lef-reader.js";
import { busPinsOf, cellPorts } from "../formats/verilog/cell-ports.js";
import { readNetlist } from "../formats/verilog/reader.js";
import { readAs } from "../formats/wrong-kind.js";
import { type InputFile, type OpenFile, openFiles } from "./common.js";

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

/** Like `readDesign`, but a master is read when it is first asked for, so the result is not for `structuredClone`. */
export function openDesign(files: DesignFiles): Design {
  const lefs = openFiles(files.lef ?? [], "LEF");
  const defs = openFiles(files.def ?? [], "DEF");
  const verilog = openFiles(files.verilog ?? [], "Verilog");
  return readAs({ LEF: lefs, DEF: defs, Verilog: verilog }, () =>
    parseDesign(texts(lefs), texts(defs)[0], texts(verilog), files),
  );
}

function texts(files: OpenFile[]): TextFile[] {
  return files.map(({ source, bytes }) => ({ source, text: decodeText(bytes, source) }));
}

function parseDesign(
  lefs: TextFile[],
  def: TextFile | undefined,
  verilog: TextFile[],
  { top, library }: DesignFiles,
): Design {
  if (def && verilog.length > 0) throw new InputError("a design comes from DEF or from Verilog, not from both");
  if (verilog.length > 0) {
    const warnings: string[] = [];
    const technology = lefs.length > 0 ? readLefs(lefs, undefined, warnings) : undefined;
    return readNetlist(verilog, top, { library, technology }, warnings);
  }
  if (!def) throw new InputError("a design needs LEF and DEF files, or Verilog");
  if (lefs.length === 0)
    throw new InputError("a DEF needs the LEF files of its layers and cells", { source: def.source });
  const layout = readLayout(lefs, def);
  if (top !== undefined && top !== layout.name)
    throw new InputError(`the design is ${layout.name}, not ${top}`, { source: def.source });
  if (library) layout.busPins = busPinsOf(library.cells.keys(), (cell) => cellPorts({ library }, cell));
  return layout;
}
