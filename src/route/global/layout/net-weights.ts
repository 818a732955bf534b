// What timing-driven routing is told, in plain numbers: kilohms, picofarads and micrometres.
import { manhattan } from "../../../base/geometry.js";
import { AXES } from "../problem.js";
import type { KernelTiming, TileParasitics } from "../refinements.js";
import type { NetPlan } from "./plan.js";
import type { Resources } from "./resources.js";
import type { Place } from "./segments.js";

/** How many tiles of wire it is worth to take one tile's capacitance off a typical driver of a fully critical sink. */
const WIRE_FOR_DELAY = 30;
/** Trees are shaped for this share of the resistance of the low layers, since their trunks will go higher. */
const TRUNK_SHARE = 0.5;

export interface NetCriticality {
  /** An index into the net's terminals. */
  driver: number;
  driverResistance: number;
  /** For each terminal, from 0 to 1. */
  criticalities: number[];
  loads: number[];
}

export interface DesignCriticality {
  /** For each routing layer, those of a micrometre of wire and of the via up to it. */
  layers: TileParasitics[];
  /** The critical nets, by name. */
  nets: ReadonlyMap<string, NetCriticality>;
}

/** A net as the kernels take it. */
export interface KernelNet {
  pins: Array<Place & { weight?: number; load?: number }>;
  /** Zero unless it is critical. */
  driverResistance: number;
}

/** Turns criticalities into the weights of pins that the kernels take. */
export class NetWeights {
  readonly wires: Pick<KernelTiming, "typical" | "layers">;
  private readonly tilesPerDelay: number;

  constructor(
    resources: Resources,
    unitsPerMicron: number,
    readonly criticality: DesignCriticality,
  ) {
    const microns = resources.gcells.size / unitsPerMicron;
    const stated = criticality.layers.slice(resources.lowest, resources.highest + 1);
    // A layer without figures must not look like the fastest.
    const worst = (field: keyof TileParasitics): number => Math.max(...stated.map((layer) => layer[field]));
    const layers = stated.map(({ resistance, capacitance, viaResistance }) => ({
      resistance: microns * (resistance || worst("resistance")),
      capacitance: microns * (capacitance || worst("capacitance")),
      viaResistance,
    }));
    const [across, up] = AXES.map((axis) => {
      const level = resources.signalLevels.find((each) => resources.metals[each].axis === axis) as number;
      return layers[level - resources.lowest];
    });
    const resistance = (TRUNK_SHARE * (across.resistance + up.resistance)) / 2;
    const capacitance = (across.capacitance + up.capacitance) / 2;
    this.wires = { typical: { resistance, capacitance, viaResistance: 0 }, layers };
    const drivers = Float64Array.from(criticality.nets.values(), (net) => net.driverResistance).sort();
    const tileDelay = (drivers[drivers.length >> 1] + resistance) * capacitance;
    this.tilesPerDelay = tileDelay > 0 ? WIRE_FOR_DELAY / tileDelay : 0;
  }

  kernelNet({ pins, terminals }: NetPlan, criticality?: NetCriticality): KernelNet {
    if (!criticality || this.tilesPerDelay === 0) return { pins, driverResistance: 0 };
    const weighed = pins.map(({ x, y, level }) => ({ x, y, level, weight: 0, load: 0 }));
    for (const [terminal, { pin }] of terminals.entries()) {
      weighed[pin].weight += this.tilesPerDelay * criticality.criticalities[terminal];
      weighed[pin].load += criticality.loads[terminal];
    }
    const source = weighed[terminals[criticality.driver].pin];
    weighed.sort((a, b) => manhattan(a, source) - manhattan(b, source) || a.y - b.y || a.x - b.x);
    return { pins: weighed, driverResistance: Math.max(criticality.driverResistance, Number.MIN_VALUE) };
  }
}
