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
  /** The rules outside the layers, such as CLEARANCEMEASURE and each VIARULE, word by word. */
  others?: string[][];
}

export type TechLayer = RoutingLayer | CutLayer | { kind: "other"; name: string; others?: string[][] };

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

/** A shape of a pin, an obstruction or a via, with what its file says of it. */
export interface DrawnShape extends Shape {
  /** Which of its pin's ports it is in, from 0. Absent for the first. */
  port?: number;
  /** Its colour, from 1, on a layer that several masks print. */
  mask?: number;
  /** What other metal must keep from it, in place of the layer's rules. */
  spacing?: number;
  /** The layer's spacing rules take it to be this wide. */
  designRuleWidth?: number;
  /** It does not block power and ground nets. */
  exceptPgNet?: true;
}

/** The shapes of a generated via are worked out from its parameters. */
export interface Via extends Stated {
  name: string;
  /** It belongs in the DEF, since no LEF defines it. */
  isLocal?: boolean;
  isDefault: boolean;
  shapes: DrawnShape[];
  /** Ohms. */
  resistance?: number;
}

/** A non-default rule: wider wires or wider spaces, by layer name. */
export interface WiringRule extends Stated {
  name: string;
  /** It belongs in the DEF, since no LEF defines it. */
  isLocal?: boolean;
  layers: Map<string, { width: number; spacing?: number; wireExtension?: number }>;
  /** Its spacings are rules, and not only wishes. */
  hardSpacing?: true;
  /** The names of the vias that its wires may use. */
  vias?: string[];
  /** The names of the VIARULEs that may generate others. */
  viaRules?: string[];
  /** The least number of cuts in a via, by the name of the cut layer. */
  minCuts?: Map<string, number>;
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
  obstructions: DrawnShape[];
  /** The colours of its shapes may not be shifted. */
  fixedMask?: true;
}

export interface MasterPin {
  name: string;
  direction: Direction;
  use: Use;
  shapes: DrawnShape[];
  /** Its SHAPE: how a supply pin is meant to be joined. */
  shapeKind?: "abutment" | "ring" | "feedthru";
  /** Another pin of the master, which a wire must join to this one. */
  mustJoin?: string;
  /** The power pin that it must be wired to, if it is tied high. */
  supplySensitivity?: string;
  /** The ground pin that it must be wired to, if it is tied low. */
  groundSensitivity?: string;
  antenna?: AntennaValue[];
  /** The statements that no field above stands for, word by word. */
  others?: string[][];
}

/** What lies behind a pin, inside its cell, that counts for the antenna rules. */
export interface AntennaValue {
  /** A "car" is a cumulative antenna ratio. */
  kind:
    | "gateArea"
    | "diffusionArea"
    | "partialMetalArea"
    | "partialMetalSideArea"
    | "partialCutArea"
    | "maxAreaCar"
    | "maxSideAreaCar"
    | "maxCutCar";
  /** An area in square database units, or a ratio. */
  value: number;
  /** Absent if it holds for every layer. */
  layer?: string;
  /** For a gate's area or a ratio, the number of its ANTENNAMODEL. If absent, it is 1. */
  oxide?: number;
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
