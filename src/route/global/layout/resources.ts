// What the options make of a layout's layers: the gcells, and which wires may go where.

import { InputError } from "../../../base/errors.js";
import type { Net } from "../../../db/design.js";
import { AXES, gridSizeFault, HORIZONTAL, LIMITS } from "../problem.js";
import { Gcells } from "./gcells.js";
import { type Metal, metalsOf, type Tracked } from "./metals.js";

const PITCHES_PER_GCELL = 15;

export interface ResourceOptions {
  /** A range such as "metal2-metal10". Default: every routing layer above the lowest. */
  layers?: string;
  /** The range for clock nets. Default: the same. */
  clockLayers?: string;
  /** Shares of tracks to hold back, such as "metal2-metal3=0.5", or 0.3 for all layers. The last for a layer counts. */
  derate?: number | string | ReadonlyArray<number | string>;
  /** The side of a gcell in micrometres. Default: 15 track pitches. */
  gcell?: number;
}

export class Resources {
  readonly metals: Metal[];
  readonly gcells: Gcells;
  readonly derates: number[];
  /** The levels that signal nets and clock nets may use, in ascending order. */
  readonly signalLevels: number[];
  readonly clockLevels: number[];
  /** The bounds of both. The kernels count their layers from `lowest`. */
  readonly lowest: number;
  readonly highest: number;
  /** For each rule and kernel layer, the tracks that a wire takes. See `Refinements`. */
  readonly demands: number[][];
  private readonly levels: Map<string, number>;
  /** For the name of each non-default rule, and for none, the rules of signal nets and of clock nets. */
  private readonly rules = new Map<string | undefined, number[]>();

  constructor(layout: Tracked, options: ResourceOptions) {
    const { die } = layout.floorplan;
    const { source } = layout;
    if (!(die.xlo < die.xhi && die.ylo < die.yhi)) throw new InputError("routing needs a DIEAREA", { source });
    this.metals = metalsOf(layout);
    this.levels = new Map(this.metals.map(({ name }, level) => [name, level]));
    this.derates = this.readDerates(options.derate ?? []);
    const signalRange = options.layers === undefined ? this.defaultRange() : this.readRange(options.layers);
    this.signalLevels = this.usable(signalRange);
    this.clockLevels =
      options.clockLayers === undefined ? this.signalLevels : this.usable(this.readRange(options.clockLayers));
    this.lowest = Math.min(...this.signalLevels, ...this.clockLevels);
    this.highest = Math.max(...this.signalLevels, ...this.clockLevels);
    this.gcells = this.cutDie(layout, options.gcell);
    this.demands = [this.routed.map(() => 1)];
    for (const rule of [undefined, ...layout.technology.rules.values()]) {
      const demandsOn = (levels: number[]): number[] =>
        this.routed.map((metal, i) => (levels.includes(this.lowest + i) ? metal.tracksUnder(rule) : 0));
      this.rules.set(
        rule?.name,
        [this.signalLevels, this.clockLevels].map((levels) => this.intern(demandsOn(levels))),
      );
    }
  }

  /** The kernels' layers. */
  get routed(): Metal[] {
    return this.metals.slice(this.lowest, this.highest + 1);
  }

  levelOf(layer: string): number | undefined {
    return this.levels.get(layer);
  }

  /** The nearest level that is routed on. */
  entryLevel(level: number): number {
    return Math.max(this.lowest, Math.min(this.highest, level));
  }

  ruleOf({ name, rule, line }: Pick<Net, "name" | "rule" | "line">, isClock: boolean, source: string): number {
    const rules = this.rules.get(rule);
    if (!rules) throw new InputError(`the non-default rule ${rule} of net ${name} is not defined`, { source, line });
    return rules[Number(isClock)];
  }

  private intern(demands: number[]): number {
    const known = this.demands.findIndex((other) => other.every((demand, i) => demand === demands[i]));
    return known >= 0 ? known : this.demands.push(demands) - 1;
  }

  /** The lowest layer belongs to the cells, if the others can do without it. */
  private defaultRange(): number[] {
    const all = [...this.metals.keys()];
    return this.missingAxis(all.slice(1)) === undefined ? all.slice(1) : all;
  }

  /** Either end may have a dash in its own name. */
  private readRange(text: string): number[] {
    const parts = String(text).split("-");
    const cuts = parts.map((_, i) => [parts.slice(0, i).join("-"), parts.slice(i).join("-")]);
    const ends = [[text, text], ...cuts].find((names) => names.every((name) => this.levels.has(name)));
    if (!ends) {
      const names = this.metals.map(({ name }) => name).join(", ");
      throw new InputError(`"${text}" is not a routing layer or a range of them; the layers are ${names}`);
    }
    const [first, last] = ends.map((name) => this.levels.get(name) as number);
    if (first > last) throw new InputError(`the range ${text} must start at its lower layer`);
    return [...this.metals.keys()].slice(first, last + 1);
  }

  private readDerates(entries: NonNullable<ResourceOptions["derate"]>): number[] {
    const derates = this.metals.map(() => 0);
    for (const entry of [entries].flat().map(String)) {
      const [, range, text] = /^(?:(.*)=)?(.*)$/s.exec(entry) as RegExpExecArray;
      const share = text.trim() === "" ? Number.NaN : Number(text);
      if (!(share >= 0 && share <= 1)) {
        throw new InputError(`a derate must be a share from 0 to 1, alone or as in LAYER-LAYER=0.5, not "${entry}"`);
      }
      for (const level of range === undefined ? derates.keys() : this.readRange(range)) derates[level] = share;
    }
    return derates;
  }

  /** Leaves out the layers that are wholly derated, unless no other runs their way. */
  private usable(range: number[]): number[] {
    const missing = this.missingAxis(range);
    if (missing !== undefined) {
      const names = range.map((level) => this.metals[level].name).join(", ");
      const direction = missing === HORIZONTAL ? "horizontal" : "vertical";
      throw new InputError(
        `routing needs a ${direction} layer, and there is none among ${names || "the LEF's layers"}`,
      );
    }
    const open = range.filter((level) => this.derates[level] < 1);
    const isOpen = (axis: number): boolean => open.some((level) => this.metals[level].axis === axis);
    return range.filter((level) => open.includes(level) || !isOpen(this.metals[level].axis));
  }

  private missingAxis(levels: number[]): number | undefined {
    return AXES.find((axis) => levels.every((level) => this.metals[level].axis !== axis));
  }

  private cutDie({ floorplan, technology }: Tracked, microns?: number): Gcells {
    const pitches = this.metals.slice(1, 4).map(({ pitch }) => pitch);
    const usual = PITCHES_PER_GCELL * pitches.sort((a, b) => a - b)[pitches.length >> 1];
    const size = Math.round(microns === undefined ? usual : microns * technology.unitsPerMicron);
    if (!(size >= 1 && size <= LIMITS.coordinate)) {
      throw new InputError(`the gcell size must be a positive number of micrometres, not ${microns}`);
    }
    const { xlo, ylo, xhi, yhi } = floorplan.die;
    const gcells = new Gcells({ xlo, ylo, xhi, yhi }, size);
    const [columns, rows, layers] = [gcells.x.count, gcells.y.count, this.routed.length];
    if (layers > LIMITS.layers) throw new InputError(`at most ${LIMITS.layers} layers can be routed on, not ${layers}`);
    if (Math.max(columns, rows) > LIMITS.side || gridSizeFault(columns, rows, layers)) {
      throw new InputError(`${columns} x ${rows} gcells on ${layers} layers are too many; choose a larger gcell size`);
    }
    return gcells;
  }
}
