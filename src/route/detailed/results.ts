// What detailed routing comes to. Lengths and places are in micrometres.
import type { Layout } from "../../db/design.js";
import type { TieWiring, WiringSummary } from "../../drc/wiring-summary.js";

export interface DetailedSummary extends WiringSummary {
  nets: number;
  wire: number;
  vias: number;
  layers: Array<{ layer: string; wire: number }>;
}

export interface DetailedRouting extends DetailedSummary {
  design: Layout;
}

export interface ChangeRoutingSummary extends TieWiring {
  /** The masks that differ from the input's, from the bottom up. */
  changedMasks: string[];
  /** The sum of their prices. */
  maskCost: number;
  /** How many released wires and how many fills now serve as bridges. */
  reusedWires: number;
  reusedFills: number;
  /** If it is blocked: the cheapest further masks with which it can be routed. Empty if none helps. */
  helpfulMasks: string[];
}

export interface ChangeRouting extends ChangeRoutingSummary {
  /** The edited layout with its wires. Missing if it is blocked. */
  design?: Layout;
}
