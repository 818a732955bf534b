import { InputError } from "../base/errors.js";
import type { Design } from "../db/design.js";
import { requireLayout } from "../db/layout.js";
import type { Library } from "../db/library.js";
import { decodeText, type TextFile } from "../formats/decode.js";
import { readLayout } from "../formats/lefdef/def-reader.js";
import { defText } from "../formats/lefdef/def-writer.js";
import { readLefs } from "../formats/lefdef/lef-reader.js";
import { busPinsOf, cellPorts } from "../formats/verilog/cell-ports.js";
import { readNetlist } from "../formats/verilog/reader.js";
import { verilogText } from "../formats/verilog/writer.js";
import { type InputFile, openFiles } from "./common.js";

export type { Area, Orientation, Rect, Shape } from "../base/geometry.js";
export type {
  Blockage,
  Design,
  Floorplan,
  Instance,
  Layout,
  Net,
  PathStep,
  Placement,
  Port,
  Row,
  SpecialNet,
  Terminal,
  Tracks,
  WirePath,
} from "../db/design.js";
export type {
  AntennaValue,
  DrawnShape,
  Master,
  MasterPin,
  Site,
  TechLayer,
  Technology as DesignTechnology,
  Via,
  WiringRule,
} from "../db/technology.js";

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

function texts(files: InputFile | readonly InputFile[] | undefined, kind: string): TextFile[] {
  return openFiles(files ?? [], kind).map(({ source, bytes }) => ({ source, text: decodeText(bytes, source) }));
}

export function readDesign(files: DesignFiles): Design {
  const { top, library } = files;
  const lefs = texts(files.lef, "LEF");
  const [def] = texts(files.def, "DEF");
  const verilog = texts(files.verilog, "Verilog");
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

/** Whatever has not changed since the DEF was read is written exactly as it was. */
export function writeDef(design: Design): Uint8Array {
  return new TextEncoder().encode(defText(requireLayout(design)));
}

/** One flat module. A layout's supply nets, ports and pins are left out. */
export function writeVerilog(design: Design): Uint8Array {
  return new TextEncoder().encode(verilogText(design));
}
