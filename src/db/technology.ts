// What LEF files say of a process and its cells. Lengths are in the design's database units.
import type { Rect, Shape } from "../base/geometry.js";

export type Direction = "input" | "output" | "inout";
export type Use = "signal" | "clock" | "power" | "ground" | "analog" | "reset" | "scan" | "tieoff";

export interface Stated {
  /** The DEF statement that it was read from. The writer keeps each clause of it that is still true. */
  statement?: string;
}

export interface Technology {
  /** The DEF's. If the LEF's are finer, its lengths may have fractions. */
  unitsPerMicron: number;
  lefUnitsPerMicron?: number;
  manufacturingGrid?: number;
  /** Every kind of layer, from the bottom up. */
  layers: TechLayer[];
  vias: Map<string, Via>;
  rules: Map<string, WiringRule>;
  sites: Map<string, Site>;
  masters: Map<string, Master>;
}

export type TechLayer = RoutingLayer | CutLayer | { kind: "other"; name: string };

export interface RoutingLayer {
  kind: "routing";
  name: string;
  direction: "horizontal" | "vertical";
  width: number;
  /** Between wires of the least width. */
  spacing: number;
  /** Between tracks in the preferred direction. */
  pitch: number;
  offset?: number;
  /** Ohms for each square. */
  sheetResistance?: number;
  /** Picofarads for each square micrometre. */
  areaCapacitance?: number;
  /** Picofarads for each micrometre of one edge. */
  edgeCapacitance?: number;
  thickness?: number;
  /** The statements that no field above stands for, word by word. */
  others: string[][];
}

export interface CutLayer {
  kind: "cut";
  name: string;
  /** Ohms for each cut. */
  resistance?: number;
  others: string[][];
}

/** The shapes of a generated via are worked out from its parameters. */
export interface Via extends Stated {
  name: string;
  /** It belongs in the DEF, since no LEF defines it. */
  isLocal?: boolean;
  isDefault: boolean;
  shapes: Shape[];
  /** Ohms. */
  resistance?: number;
}

/** A non-default rule: wider wires or wider spaces, by layer name. */
export interface WiringRule extends Stated {
  name: string;
  /** It belongs in the DEF, since no LEF defines it. */
  isLocal?: boolean;
  layers: Map<string, { width: number; spacing?: number }>;
}

export interface Site {
  name: string;
  width: number;
  height: number;
}

/** A cell's outline and metal. The lower left corner of the outline is at 0, 0, whatever its ORIGIN. */
export interface Master {
  name: string;
  /** The words after CLASS, such as "CORE", "CORE SPACER" or "BLOCK". */
  kind: string;
  width: number;
  height: number;
  site?: string;
  symmetry: Array<"X" | "Y" | "R90">;
  pins: Map<string, MasterPin>;
  obstructions: Shape[];
}

export interface MasterPin {
  name: string;
  direction: Direction;
  use: Use;
  shapes: Shape[];
}

export function routingLayers({ layers }: Technology): RoutingLayer[] {
  return layers.filter((layer) => layer.kind === "routing");
}

export function outlineOf({ width, height }: Master): Rect {
  return { xlo: 0, ylo: 0, xhi: width, yhi: height };
}

export function isSupply({ use }: { use: Use }): boolean {
  return use === "power" || use === "ground";
}
