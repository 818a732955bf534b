// A chip as plain objects: a flat netlist, and its layout if it has one. adapter.ts converts to and from the database.
// Objects are replaced, never changed, so a design and an edited copy of it share all that they have in common.
// Lengths are in database units. A `readonly` field says what a DEF's statement says; the writer keeps the statement.
import type { Area, Orientation, Point, Rect, Repetition, Shape } from "../base/geometry.js";
import type { Named, Punctuation } from "./names.js";
import type { AntennaValue, Direction, DrawnShape, Stated, Technology, Use } from "./technology.js";

export interface Design {
  name: string;
  /** The file that it was read from, for messages. */
  source: string;
  ports: Port[];
  instances: Instance[];
  nets: Net[];
  /** From LEF, with the DEF's own vias and rules added. */
  technology?: Technology;
  /** From DEF. */
  floorplan?: Floorplan;
  /** By cell and then by bus, its pins from left to right, where Verilog or Liberty gave them. */
  busPins?: Map<string, Map<string, string[]>>;
  /** The modules of a Verilog netlist that was flattened, so that SDC can name them. Its form is private. */
  readonly hierarchy?: unknown;
  /** What was odd in the files, but no reason to refuse them. */
  warnings: string[];
}

export interface Placement extends Point {
  orientation: Orientation;
  status: "placed" | "fixed" | "cover";
}

export interface Port extends Named {
  direction: Direction;
  use: Use;
  /** On the chip. Empty while it is unplaced. */
  shapes: DrawnShape[];
  /** Special wiring joins it, so a router does not. */
  readonly isSpecial?: true;
  /** The supply ports that it must be wired to, if it is tied high or low. */
  readonly supplySensitivity?: string;
  readonly groundSensitivity?: string;
  /** Of what lies behind it, outside the design. */
  readonly antenna?: readonly AntennaValue[];
}

export interface Instance extends Named {
  /** The name of its LEF master and its Liberty cell. */
  cell: string;
  /** Of the lower left corner, once turned. */
  placement?: Placement;
  readonly halo?: Halo;
  /** How far wires on a range of layers keep from it, unless they lead to its pins. */
  readonly routeHalo?: { distance: number; minLayer: string; maxLayer: string };
  /** The name of a region that it is assigned to by its own statement. A group may assign it too. */
  readonly region?: string;
  /** A digit for each layer of `Floorplan.maskShiftLayers`. */
  readonly maskShift?: string;
}

/** The margins that other cells keep from an instance, before it is turned. */
export interface Halo {
  left: number;
  bottom: number;
  right: number;
  top: number;
  /** It binds only the first placement. */
  isSoft: boolean;
}

/** `instance` of a terminal that is a port. */
export const PORT = -1;

/** One end of a net. */
export interface Terminal {
  /** An index into `instances`, or `PORT`. */
  instance: number;
  /** The cell's pin, or the port's name. */
  pin: string;
}

export interface Net extends Named {
  use: Use;
  terminals: Terminal[];
  /** Other names that `assign` statements and levels of hierarchy give it. */
  aliases?: string[];
  /** Tied to a literal in Verilog. */
  constant?: 0 | 1;
  /** The name of its non-default rule. */
  rule?: string;
  paths: WirePath[];
}

/** A run of wire and vias, as one DEF routing statement gives it. */
export interface WirePath {
  status: "routed" | "fixed" | "cover" | "shield" | "noshield";
  /** Where it starts. Each via moves it to the via's other layer. */
  layer: string;
  /** Only special nets state one. */
  width?: number;
  steps: PathStep[];
  /** Up to its first via, it follows this rule and not the net's. `true` stands for the default rule. */
  taper?: string | true;
  /** What a special wire is for, such as "STRIPE". */
  purpose?: string;
  style?: number;
  /** The net that it shields. */
  shielded?: string;
  subnet?: string;
  /** Its subnet's non-default rule. */
  rule?: string;
}

/** Wire runs to each point from the one before. */
export interface PathStep extends Point {
  /** How far the wire reaches past the point, if not by the default. */
  extension?: number;
  /** No metal leads to this point. */
  isVirtual?: boolean;
  via?: string;
  /** Extra metal, relative to the point. */
  patch?: Rect;
  viaOrientation?: Orientation;
  viaArray?: Repetition;
  /** For multiple patterning, as DEF gives them. */
  mask?: string;
  viaMask?: string;
  patchMask?: string;
}

/** Power wiring, and any other that a router must leave alone. */
export interface SpecialNet extends Net {
  /** `clauses` are a shape's status, purpose and mask in DEF. */
  shapes: Array<Shape & { clauses?: string; readonly mask?: number }>;
  /** Pins that it joins on every instance that has them, as `( * VDD )` does. They are not among the terminals. */
  globalPins?: string[];
}

export interface Floorplan {
  die: Area;
  rows: Row[];
  tracks: Tracks[];
  specialNets: SpecialNet[];
  blockages: Blockage[];
  fills: DrawnShape[];
  readonly gcellGrids?: readonly GridLines[];
  readonly regions?: readonly Region[];
  readonly groups?: readonly Group[];
  /** Pins that must be joined to each other's net although their cell does not join them. */
  readonly mustJoins?: ReadonlyArray<{ component: string; pin: string }>;
  /** From the top down. */
  readonly maskShiftLayers?: readonly string[];
  file?: DefFile;
}

export interface Region {
  name: string;
  rects: Rect[];
  /** A fence holds its own cells and no others. A guide only attracts. With neither, others may enter too. */
  kind?: "fence" | "guide";
}

export interface Group {
  name: string;
  /** Names of instances, in which `*` stands for any characters. */
  members: string[];
  region?: string;
}

/** The order and the wording of a DEF, with all that the model does not interpret. */
export interface DefFile {
  punctuation: Punctuation;
  parts: DefPart[];
}

export interface DefPart {
  keyword: string;
  /** A whole statement, or the first line of a section that the model holds. */
  text: string;
  section?: {
    /** How many statements it had. */
    count: number;
    /** Those that no one object stands for. */
    statements: string[];
    /** How many objects stood before each of those, unless all did. */
    rows?: number[];
    end: string;
  };
}

/** Counts of sites along x and y, and the distances between them. */
export interface Row extends Point, Repetition, Stated {
  name: string;
  site: string;
  orientation: Orientation;
}

export interface GridLines {
  /** Lines at x positions run vertically. */
  axis: "x" | "y";
  start: number;
  count: number;
  step: number;
}

export interface Tracks extends GridLines, Stated {
  layers: string[];
  /** The colour of the first track. The colours take turns, unless `isSameMask`. */
  readonly mask?: number;
  readonly isSameMask?: true;
}

/** `maxDensity` is a share, from 0 to 1. */
export type Blockage = Stated & { readonly component?: string } & (
    | ({ kind: "routing"; layer: string; areas: Area[]; spacing?: number; onlyFor?: "slots" | "fills" } & Readonly<
        Pick<DrawnShape, "mask" | "designRuleWidth" | "exceptPgNet">
      >)
    | { kind: "placement"; areas: Area[]; isSoft?: boolean; maxDensity?: number }
  );

declare const isHandle: unique symbol;

/** A design that stays in its compact form, however large it is. It never changes: a command returns a new one. */
export interface DesignHandle extends Readonly<Pick<Design, "name" | "source">> {
  readonly [isHandle]: true;
  readonly warnings: readonly string[];
  readonly counts: Readonly<Record<"ports" | "instances" | "nets", number>>;
}

/** A design that came from LEF and DEF. */
export type Layout = Design & Required<Pick<Design, "technology" | "floorplan">>;

/** A port's name, or `instance/pin`. */
export function terminalName({ instances }: Design, { instance, pin }: Terminal): string {
  return instance === PORT ? pin : `${instances[instance].name}/${pin}`;
}

/** Drops cells with their terminals. The indices of those that stay close up. */
export function removeInstances(layout: Layout, isRemoved: (instance: Instance) => boolean): Layout {
  const instances: Instance[] = [];
  const indices = layout.instances.map((instance) => (isRemoved(instance) ? undefined : instances.push(instance) - 1));
  if (instances.length === layout.instances.length) return layout;
  const renumbered = <T extends Net>(net: T): T => ({
    ...net,
    terminals: net.terminals.flatMap(({ instance, pin }) => {
      const index = instance === PORT ? PORT : indices[instance];
      return index === undefined ? [] : [{ instance: index, pin }];
    }),
  });
  const floorplan = { ...layout.floorplan, specialNets: layout.floorplan.specialNets.map(renumbered) };
  return { ...layout, instances, nets: layout.nets.map(renumbered), floorplan };
}
