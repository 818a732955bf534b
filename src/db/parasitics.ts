// The resistance and capacitance of wires, in kilohms and picofarads.

/** One net's wire. Capacitance to other nets is counted as if to ground. */
export interface RcNetwork {
  /** For each node. */
  capacitances: number[];
  /** The two nodes of each resistor. */
  ends: number[];
  resistances: number[];
  /** For each of the net's terminals, its node, or `NO_NODE` if the wire does not reach it. */
  terminalNodes: number[];
  /** The capacitances already include those of the pins. */
  includesPins?: boolean;
}

export const NO_NODE = -1;

/** The wires of one design. */
export interface Parasitics {
  /** By the index of the net. */
  networks: Array<RcNetwork | undefined>;
  warnings: string[];
}

/** For each micrometre of wire of the layer's default width. */
export interface WireRc {
  resistance: number;
  capacitance: number;
}

/** Figures that take the place of the LEF's, by layer name. */
export interface RcTable {
  layers: Map<string, WireRc>;
  /** The resistance of one via, by its cut layer. */
  vias: Map<string, number>;
  /** For estimated wires, whose layers are not known. */
  signal?: WireRc;
  clock?: WireRc;
}

export function emptyNetwork(terminals: number): RcNetwork {
  return { capacitances: [], ends: [], resistances: [], terminalNodes: new Array(terminals).fill(NO_NODE) };
}

export function totalCapacitance({ capacitances }: RcNetwork): number {
  return capacitances.reduce((sum, capacitance) => sum + capacitance, 0);
}

/** Adds a stretch of wire, with half of its capacitance at each end. */
export function addWire(network: RcNetwork, from: number, to: number, resistance: number, capacitance: number): void {
  network.ends.push(from, to);
  network.resistances.push(resistance);
  network.capacitances[from] += capacitance / 2;
  network.capacitances[to] += capacitance / 2;
}
