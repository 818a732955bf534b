// A design in the middle of an ECO: timed, with its spares, and with a history of changes that can be taken back.

import { InputError } from "../base/errors.js";
import { type Constraints, noConstraints } from "../db/constraints.js";
import { type Layout, type Net, removeInstances, type Terminal, terminalName } from "../db/design.js";
import { NO_NODE, type RcNetwork } from "../db/parasitics.js";
import { Guard, type GuardOptions } from "../opt/guard.js";
import { isSameTerminal, LiveNetlist, type Netlist } from "../opt/netlist.js";
import { findSpares } from "../place/spares/find-spares.js";
import type { GateArray } from "../place/spares/types.js";
import { type TimerOptions, TimingEngine } from "../sta/engine.js";
import type { Edit } from "../sta/netlist-editor.js";
import { SparePool } from "./pool.js";
import { type Bench, Rewiring } from "./rewiring.js";
import type { ChangeKind } from "./types.js";
import { WireEstimates } from "./wire-estimates.js";

export interface StateOptions extends Omit<TimerOptions, "wires">, GuardOptions {
  /** Offers the free tiles of a gate array, besides the spares. */
  gateArray?: GateArray;
  /** Patterns for the names of spares, as `findSpares` takes them. */
  spareNames?: readonly string[];
}

export interface Label {
  kind: ChangeKind;
  /** One sentence for the user. */
  description: string;
  /** The same whenever the same change is made, so that it can be forbidden. */
  key?: string;
}

export interface Change extends Label, Pick<Rewiring, "moved" | "turnover"> {
  /** The nets whose terminals it changed, the rails apart. */
  nets: number[];
  /** The engine's, before it. */
  depth: number;
}

export class EcoState implements Bench {
  readonly constraints: Constraints;
  readonly netlist: Netlist;
  readonly guard: Guard;
  readonly pool: SparePool;
  readonly wires: WireEstimates;
  readonly changes: Change[] = [];
  /** The keys of changes that timing repair must not make. */
  readonly forbidden = new Set<string>();
  private readonly netPrefix: string;
  private readonly countsPins: boolean;

  static async open(original: Layout, options: StateOptions): Promise<EcoState> {
    const nets = [...original.nets];
    const rails = [railOf(original, nets, "ground"), railOf(original, nets, "power")] as const;
    const engine = await TimingEngine.load({ ...original, nets }, { ...options, wires: "best" });
    return new EcoState(original, options, engine, rails);
  }

  private constructor(
    /** With all its wires. Its instances and nets keep their indices in the engine's design. */
    readonly original: Layout,
    private readonly options: StateOptions,
    /** Edits that are made on it directly, such as new wires, are undone with the change before them. */
    readonly engine: TimingEngine,
    readonly rails: readonly [number, number],
  ) {
    const { library, constraints = noConstraints(), parasitics, gateArray } = options;
    this.constraints = constraints;
    this.netlist = new LiveNetlist(engine.design as Layout, library, engine.db);
    this.guard = new Guard(this.netlist, engine, constraints, options);
    this.pool = new SparePool(this.netlist, this.guard, findSpares(original, options), gateArray);
    this.wires = new WireEstimates(original, parasitics, engine, this.netlist);
    this.countsPins = parasitics?.networks.some((network) => network?.includesPins) ?? false;
    this.netPrefix = freePrefix(original);
  }

  draft(): Rewiring {
    return new Rewiring(this);
  }

  /** Settles a draft and makes it, with estimated wires, and times the design again. If it throws, nothing has changed. */
  apply(draft: Rewiring, label: Label): Change {
    const refusal = draft.settle().refusal();
    if (refusal) throw new InputError(`a change is needed that is not allowed: ${refusal}`);
    const { moved, turnover } = draft;
    const change = { ...label, moved, turnover, nets: draft.touchedNets(), depth: this.engine.depth };
    this.engine.edit(this.editsOf(draft));
    this.pool.follow(turnover, 1);
    this.changes.push(change);
    return change;
  }

  undo(): void {
    this.rollBack(this.changes.length - 1);
  }

  /** Keeps only the first so many changes. */
  rollBack(kept: number): void {
    for (const { depth, turnover } of this.changes.splice(kept).reverse()) {
      while (this.engine.depth > depth) this.engine.undo();
      this.pool.follow(turnover, -1);
    }
  }

  /** The nets whose terminals are not those of the original, the rails included. */
  changedNets(): number[] {
    const nets = new Set([...this.changes.flatMap((change) => change.nets), ...this.rails]);
    return [...nets].filter((net) => !this.placesBefore(net, this.netlist.terminalsOf(net))).sort((a, b) => a - b);
  }

  /** The design as it is now. Nets keep their indices, but instances close up where cells have covered tiles. */
  layout(): Layout {
    const layout = this.engine.snapshot() as Layout;
    const covered = new Set(this.pool.covered().map((tile) => layout.instances[tile]));
    return removeInstances(layout, (instance) => covered.has(instance));
  }

  nameOf(terminal: Terminal): string {
    return terminalName(this.engine.design, terminal);
  }

  private editsOf(draft: Rewiring): Edit[] {
    const { nets, instances } = this.engine.design;
    const netName = (net: number): string => nets[net]?.name ?? `${this.netPrefix}${net - this.original.nets.length}`;
    const edits: Edit[] = [];
    for (let i = 0; i < draft.newNets; i++) edits.push({ kind: "add-net", net: netName(nets.length + i) });
    for (const { instance, cell } of draft.turnover.configured)
      edits.push({ kind: "replace-cell", instance: instances[instance].name, cell });
    for (const { terminal, to } of draft.moved.values()) {
      const pin = this.nameOf(terminal);
      edits.push(to === undefined ? { kind: "disconnect", pin } : { kind: "connect", pin, net: netName(to) });
    }
    for (const net of draft.touchedNets())
      edits.push({ kind: "set-wires", net: netName(net), ...this.wiresOf(draft, net) });
    return edits;
  }

  /** A net that is back to the terminals it began with gets its wires back too. */
  private wiresOf(draft: Rewiring, net: number): { paths?: Net["paths"]; network?: RcNetwork } {
    const terminals = draft.terminalsOf(net);
    if (terminals.length < 2) return {};
    const places = this.placesBefore(net, terminals);
    if (!places) return { network: this.withPins(draft, net, this.wires.estimate(draft, net).network) };
    const given = this.options.parasitics?.networks[net];
    const network = given && { ...given, terminalNodes: places.map((place) => given.terminalNodes[place]) };
    return { paths: this.original.nets[net].paths, network };
  }

  /** One SPEF file counts pins in every net or in none. */
  withPins(draft: Netlist, net: number, network: RcNetwork): RcNetwork {
    if (!this.countsPins) return network;
    draft.terminalsOf(net).forEach((terminal, i) => {
      const node = network.terminalNodes[i];
      if (node !== NO_NODE) network.capacitances[node] += Math.max(...(draft.specOf(terminal)?.capacitance ?? [0]));
    });
    return { ...network, includesPins: true };
  }

  /** Where each terminal stood in the original's net, if that had just these. */
  private placesBefore(net: number, terminals: readonly Terminal[]): number[] | undefined {
    const old = this.original.nets[net]?.terminals ?? [];
    if (old.length !== terminals.length) return undefined;
    const places = terminals.map((terminal) => old.findIndex((each) => isSameTerminal(each, terminal)));
    return places.includes(-1) ? undefined : places;
  }
}

/** The ordinary net that is named after a supply, which is how DEF ties a pin to the rail. It is added if need be. */
function railOf({ floorplan }: Layout, nets: Net[], use: "ground" | "power"): number {
  const known = nets.findIndex((net) => net.use === use);
  if (known >= 0) return known;
  const rail = floorplan.specialNets.find((net) => net.use === use);
  let name = rail?.name ?? (use === "power" ? "VDD" : "VSS");
  while (nets.some((net) => net.name === name)) name += "_";
  return (
    nets.push({ name, spelling: name === rail?.name ? rail.spelling : undefined, use, terminals: [], paths: [] }) - 1
  );
}

function freePrefix({ nets, ports, instances }: Layout): string {
  for (let round = 1; ; round++) {
    const prefix = `eco${round}_net`;
    if (![nets, ports, instances].some((list) => list.some(({ name }) => name.startsWith(prefix)))) return prefix;
  }
}
