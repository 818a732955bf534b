import type { Point } from "../base/polygon.js";
import type { NameList } from "./name-list.js";

export type Segment = [x1: number, y1: number, x2: number, y2: number];

export interface TreeShape {
  length: number;
  segments: Segment[];
}

export interface TreeDetails {
  /** The longest path from the source. */
  radius: number;
  /** The most by which a pin's path is longer than its shortest way from the source, as a ratio. */
  stretch: number;
  /** The points where wires of different directions meet. */
  bends: number;
  meetsLimits: boolean;
  /** Elmore delays in nanoseconds, one for each pin. */
  delays: number[];
}

/** What the eco-aware method gained, and at what cost. */
export interface SpareCoverage {
  virtualNodes: Point[];
  /** Spares within reach of any wire, with and without the virtual nodes. */
  sparesInReach: number;
  sparesInReachBefore: number;
  addedLength: number;
}

/** The details are there if a limit, a load, an electrical option or a timing-driven method is used, or on request. */
export interface Tree extends TreeShape, Partial<TreeDetails>, Partial<SpareCoverage> {
  name?: string;
  /** From mopso: the trees that trade length against radius, shortest first. */
  front?: Array<TreeShape & TreeDetails>;
  /** From iterative methods: the length after each round. */
  convergence?: number[];
}

export interface TreeSummary {
  nets: number;
  /** Of all the trees. */
  length: number;
  /** How many trees break a limit on delay or stretch. */
  unmet: number;
}

export interface TreeResult extends TreeSummary {
  trees: Tree[];
}

/** The trees of a list of nets, packed as in assembly/steiner/records.ts. */
export class TreeList {
  readonly coverage = new Map<number, SpareCoverage>();

  /** `pinCounts` is given if the records have details. */
  constructor(
    readonly names: NameList,
    readonly starts: Int32Array,
    readonly values: Float64Array,
    readonly pinCounts: Int32Array | undefined,
  ) {}

  get count(): number {
    return this.starts.length;
  }

  /** Whether a record is all that there is to a tree: its length, its count of segments, and they. */
  isPlain(net: number): boolean {
    return this.pinCounts === undefined && !this.coverage.has(net);
  }

  at(net: number): Tree {
    const reader = new RecordReader(this.values, this.starts[net]);
    const name = this.names.at(net);
    const { length, segments } = reader.shape();
    const tree: Tree = name === undefined ? { length, segments } : { name, length, segments };
    if (this.isPlain(net)) return tree;
    const coverage = this.coverage.get(net);
    if (this.pinCounts) {
      const pins = this.pinCounts[net];
      const details = reader.details(pins);
      details.delays.length -= coverage?.virtualNodes.length ?? 0;
      const front = Array.from({ length: reader.number() }, () => ({ ...reader.shape(), ...reader.details(pins) }));
      const convergence = reader.numbers(reader.number());
      Object.assign(tree, details, front.length > 0 && { front }, convergence.length > 0 && { convergence });
    }
    return Object.assign(tree, coverage);
  }

  toArray(): Tree[] {
    return Array.from({ length: this.count }, (_, net) => this.at(net));
  }

  summary(): TreeSummary {
    let length = 0;
    let unmet = 0;
    for (let net = 0; net < this.count; net++) {
      length += this.values[this.starts[net]];
      if (this.pinCounts && !new RecordReader(this.values, this.starts[net]).skipShape().details(0).meetsLimits)
        unmet++;
    }
    return { nets: this.count, length, unmet };
  }
}

class RecordReader {
  constructor(
    private readonly values: Float64Array,
    private at: number,
  ) {}

  number(): number {
    return this.values[this.at++];
  }

  numbers(count: number): number[] {
    return Array.from({ length: count }, () => this.number());
  }

  shape(): TreeShape {
    const length = this.number();
    const segments = new Array<Segment>(this.number());
    for (let i = 0; i < segments.length; i++)
      segments[i] = [this.number(), this.number(), this.number(), this.number()];
    return { length, segments };
  }

  skipShape(): this {
    this.at += 2 + 4 * this.values[this.at + 1];
    return this;
  }

  details(pins: number): TreeDetails {
    const [radius, stretch, bends, meetsLimits] = this.numbers(4);
    return { radius, stretch, bends, meetsLimits: meetsLimits === 1, delays: this.numbers(pins) };
  }
}
