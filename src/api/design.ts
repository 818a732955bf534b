import { concatenate } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import { handleOf, importDesign, ownCopy, ownObjects, withDatabase } from "../db/adapter.js";
import { requireLayoutDatabase } from "../db/database.js";
import type { Design, DesignHandle } from "../db/design.js";
import { type AnyDesign, databaseIn, isDesign, isHandle } from "../db/handle.js";
import {
  type DesignFiles,
  type DesignSources,
  type OpenOptions,
  readObjects,
  streamDatabase,
} from "../formats/design-files.js";
import { defChunks } from "../formats/lefdef/def-writer.js";
import { verilogChunks } from "../formats/verilog/writer.js";

export type { Area, Orientation, Rect, Shape } from "../base/geometry.js";
export type {
  Blockage,
  Design,
  DesignHandle,
  Floorplan,
  GridLines,
  Group,
  Halo,
  Instance,
  Layout,
  Net,
  PathStep,
  Placement,
  Port,
  Region,
  Row,
  SpecialNet,
  Terminal,
  Tracks,
  WirePath,
} from "../db/design.js";
export type { AnyDesign, ResultFor, WithHandle } from "../db/handle.js";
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
export type { DesignFiles, DesignSources, OpenOptions };

export function readDesign(files: DesignFiles): Design {
  const design = readObjects(files);
  const { technology } = design;
  if (technology) technology.masters = new Map(technology.masters);
  return design;
}

/** Reads a design, or takes its objects, into a handle. A DEF is read as it arrives, and never becomes objects. */
export async function openDesign(from: DesignSources | Design, { signal }: OpenOptions = {}): Promise<DesignHandle> {
  if (isHandle(from)) return from;
  if (!isDesign(from)) return handleOf(await streamDatabase(from, { signal }));
  const { technology, floorplan, ports, ...rest } = from;
  const specialNets = floorplan?.specialNets ?? [];
  const own = ownCopy({ technology, ports, floorplan: floorplan && { ...floorplan, specialNets: [] } });
  return handleOf(importDesign({ ...rest, ...own, floorplan: own.floorplan && { ...own.floorplan, specialNets } }));
}

/** The objects of a handle, which are the caller's own. */
export function toDesign(handle: DesignHandle): Design {
  if (!isHandle(handle)) throw new InputError("expected a handle, as openDesign returns");
  return ownObjects(handle);
}

/** Whatever has not changed since the DEF was read is written exactly as it was. */
export function writeDef(design: AnyDesign): Uint8Array {
  return withDatabase(design, "all", (db) => concatenate([...defChunks(requireLayoutDatabase(db))]));
}

/** The same bytes, a chunk at a time. */
export function streamDef(design: AnyDesign): Iterable<Uint8Array> {
  const db = requireLayoutDatabase(isHandle(design) ? databaseIn(design) : importDesign(design));
  return (function* () {
    for (const chunk of defChunks(db)) yield chunk.slice();
  })();
}

/** One flat module. A layout's supply nets, ports and pins are left out. */
export function writeVerilog(design: AnyDesign): Uint8Array {
  return withDatabase(design, "none", (db) => concatenate([...verilogChunks(db)]));
}
