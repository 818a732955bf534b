import type { Design } from "../db/design.js";
import { requireLayout } from "../db/layout.js";
import { defText } from "../formats/lefdef/def-writer.js";
import { verilogText } from "../formats/verilog/writer.js";
import { type DesignFiles, openDesign } from "./open-design.js";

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

export type { DesignFiles };

export function readDesign(files: DesignFiles): Design {
  const design = openDesign(files);
  const { technology } = design;
  if (technology) technology.masters = new Map(technology.masters);
  return design;
}

/** Whatever has not changed since the DEF was read is written exactly as it was. */
export function writeDef(design: Design): Uint8Array {
  return new TextEncoder().encode(defText(requireLayout(design)));
}

/** One flat module. A layout's supply nets, ports and pins are left out. */
export function writeVerilog(design: Design): Uint8Array {
  return new TextEncoder().encode(verilogText(design));
}
