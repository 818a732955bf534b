// The resistance and capacitance of each layer, from a table if there is one and else from the LEF.
import type { RcTable, WireRc } from "../../db/parasitics.js";
import { type RoutingLayer, routingLayers, type Technology, type Via } from "../../db/technology.js";

const KILOHMS = 1e-3;
// A LEF describes a wire by itself, which is about half of what an extractor finds. These two are fitted to OpenRCX's
// results on two processes; see docs/timing.md.
/** What the wires that cross above and below make of a wire's own capacitance. */
const CROSSINGS = 1.55;
/** How many of its two sides have a wire on the next track. */
const NEIGHBOURS = 0.75;
/** A wire's thickness over the gap beside it, where the LEF gives no thickness. */
const USUAL_ASPECT = 1.5;
/** Picofarads for each micrometre, which changes little from one process to the next. */
const USUAL_CAPACITANCE = 1.5e-4;
/** Ohm micrometres, of a wire that is twice as thick as it is wide. */
const USUAL_RESISTIVITY = 0.03;

export interface LayerRc extends WireRc {
  layer: RoutingLayer;
  /** The part of `capacitance` that grows with a wire's width. */
  plateCapacitance: number;
}

export class TechnologyRc {
  readonly layers = new Map<string, LayerRc>();
  /** The layers for which usual figures stand in. */
  private readonly guessed: string[] = [];
  private readonly vias = new Map<Via, number>();

  constructor(
    readonly technology: Technology,
    private readonly table?: RcTable,
  ) {
    for (const layer of routingLayers(technology)) {
      const width = layer.width / technology.unitsPerMicron;
      const plateCapacitance = (layer.areaCapacitance ?? 0) * width;
      const given = table?.layers.get(layer.name);
      const drawn = capacitanceAmongOthers(layer, plateCapacitance);
      const sheetResistance = layer.sheetResistance ?? USUAL_RESISTIVITY / (2 * width);
      const resistance = given?.resistance ?? (width > 0 ? (sheetResistance * KILOHMS) / width : 0);
      const capacitance = given?.capacitance ?? (drawn || USUAL_CAPACITANCE);
      if (!given && (!drawn || layer.sheetResistance === undefined)) this.guessed.push(layer.name);
      this.layers.set(layer.name, { layer, resistance, capacitance, plateCapacitance });
    }
  }

  warnings(): string[] {
    if (this.guessed.length === 0) return [];
    const problem = `the LEF lacks the resistance or capacitance of ${this.guessed.join(", ")}`;
    return [`${problem}, so usual figures stand in; a table of RC figures can give the real ones`];
  }

  viaResistance(via: Via): number {
    let resistance = this.vias.get(via);
    if (resistance !== undefined) return resistance;
    resistance = (via.resistance ?? 0) * KILOHMS;
    for (const layer of this.technology.layers) {
      const cuts = via.shapes.filter((shape) => shape.layer === layer.name).length;
      if (layer.kind !== "cut" || cuts === 0) continue;
      const measured = this.table?.vias.get(layer.name);
      if (measured !== undefined || via.resistance === undefined)
        resistance = (measured ?? (layer.resistance ?? 0) * KILOHMS) / cuts;
    }
    this.vias.set(via, resistance);
    return resistance;
  }

  /** For a wire whose layers are not known: the mean of the second and third, where most signals run. */
  typical(isClock: boolean): WireRc {
    const given = (isClock ? this.table?.clock : undefined) ?? this.table?.signal;
    if (given) return given;
    const all = [...this.layers.values()];
    const usual = all.length > 2 ? all.slice(1, 3) : all;
    const mean = (field: keyof WireRc): number => usual.reduce((sum, rc) => sum + rc[field] / usual.length, 0);
    return { resistance: mean("resistance"), capacitance: mean("capacitance") };
  }
}

/** An edge's fringe is about the dielectric's permittivity, so it scales the plates that face a neighbour too. */
function capacitanceAmongOthers(layer: RoutingLayer, plateCapacitance: number): number {
  const { edgeCapacitance = 0, thickness, pitch, width } = layer;
  const aspect = thickness && pitch > width ? thickness / (pitch - width) : USUAL_ASPECT;
  return CROSSINGS * (plateCapacitance + 2 * edgeCapacitance) + NEIGHBOURS * aspect * edgeCapacitance;
}
