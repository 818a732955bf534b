// A placed design under the timer, with its free sites. Rewrites are seated, timed, and perhaps taken back.

import type { Point } from "../../base/geometry.js";
import { type Instance, type Layout, type Placement, PORT, type Terminal, terminalName } from "../../db/design.js";
import { masterOf } from "../../db/layout.js";
import type { WireRc } from "../../db/parasitics.js";
import { isLogic } from "../../db/roles.js";
import type { Master } from "../../db/technology.js";
import { type FreeSites, isUpright } from "../../place/free-sites.js";
import { Catalogue } from "../../place/spares/catalogue.js";
import { freshNames } from "../../place/spares/fresh-names.js";
import type { TimingEngine } from "../../sta/engine.js";
import { worstSlew } from "../../sta/limits.js";
import type { Edit } from "../../sta/netlist-editor.js";
import { Guard } from "../guard.js";
import { LiveNetlist } from "../netlist.js";
import { type GateType, GateTypes } from "./gate-types.js";
import { isSpecial, protect } from "./intake.js";
import type { ResynthSettings } from "./options.js";
import { type Gate, NEW, type Rewrite, type Signal } from "./rewrite.js";

/** A rewrite whose gates have taken their sites, and say so in their `at`. */
export interface Seated extends Rewrite {
  placements: Placement[];
}

export class OptimiserContext {
  readonly netlist: LiveNetlist;
  readonly types: GateTypes;
  /** For each database unit. */
  readonly wireRc: WireRc;
  private readonly guard: Guard;
  /** By instance, for those that it began with: whether it may be replaced. */
  private readonly areOpen: boolean[];
  private readonly nextCell: () => string;
  private readonly nextNet: () => string;

  constructor(
    /** No instance ever leaves it, so that indices stay as they are. A gate that is removed only loses its nets. */
    readonly engine: TimingEngine,
    readonly sites: FreeSites,
    settings: ResynthSettings,
  ) {
    const layout = engine.design as Layout;
    const { library } = settings;
    this.netlist = new LiveNetlist(layout, library, engine.db);
    this.guard = new Guard(this.netlist, engine, engine.analysis.constraints, settings);
    protect(this.guard, engine, settings);
    this.areOpen = layout.instances.map((instance, index) => {
      const master = masterOf(layout, instance);
      return isLogic(master) && sites.isOneRowHigh(master) && this.guard.mayReplace(index);
    });
    const used = layout.instances.map((instance) => masterOf(layout, instance));
    const offers = new Catalogue(layout.technology, used, sites, library).offers.map(({ master }) => master);
    const slews = engine.graph.wires.flatMap(({ drivers }) => drivers.map(worstSlew)).sort((a, b) => a - b);
    this.types = new GateTypes(
      engine,
      offers.filter(({ name }) => this.guard.mayUse(name) && !isSpecial(name, settings)),
      (master) => sites.sitesFor(master),
      slews[slews.length >> 1],
    );
    const { resistance = 0, capacitance = 0 } = engine.wireModel.rc?.typical(false) ?? {};
    const { unitsPerMicron } = layout.technology;
    this.wireRc = { resistance: resistance / unitsPerMicron, capacitance: capacitance / unitsPerMicron };
    const taken = new Set([...layout.instances, ...layout.nets, ...layout.ports].map(({ name }) => name));
    this.nextCell = freshNames((name) => taken.has(name), "resynth_cell");
    this.nextNet = freshNames((name) => taken.has(name), "resynth_net");
  }

  /** Undefined for all but the gates that may be replaced. */
  typeOf(instance: number): GateType | undefined {
    if (instance === PORT || this.areOpen[instance] === false) return undefined;
    return this.types.of(masterOf(this.netlist.layout, this.instanceAt(instance)));
  }

  mayRewire({ instance }: Terminal, net: number): boolean {
    return instance !== PORT && !this.guard.cells.has(instance) && !this.guard.nets.has(net);
  }

  /** A gate's pins are taken to be at its centre, as those of the gates that may replace it are. */
  pointOf(terminal: Terminal): Point | undefined {
    const type = this.typeOf(terminal.instance);
    return type ? centreOf(type.master, this.placementOf(terminal.instance)) : this.netlist.pointOf(terminal);
  }

  /** Gives the new gates the nearest free sites, the old gates' among them. Undefined if there is no room. */
  seat(rewrite: Rewrite): Seated | undefined {
    for (const { instance, type } of rewrite.removed) this.sites.release(type.master, this.placementOf(instance));
    const { added } = rewrite;
    const seated: Seated = { ...rewrite, added: [...added], placements: [] };
    const isAsBefore = ({ output: { gate }, type, at }: Gate): boolean => gate?.type === type && gate.at === at;
    const claim = (gate: Gate): number => (isAsBefore(gate) ? Infinity : gate.type.sites);
    for (const i of [...added.keys()].sort((a, b) => claim(added[b]) - claim(added[a]) || b - a)) {
      const { type, at, instance } = added[i];
      const { master } = type;
      const placement = this.sites.claim(master, { x: at.x - master.width / 2, y: at.y - master.height / 2 });
      if (!placement) return void this.unseat(seated);
      const old = instance === NEW ? undefined : this.placementOf(instance).orientation;
      const keepsMirror = old && master.symmetry.includes("Y") && isUpright(old) === isUpright(placement.orientation);
      seated.placements[i] = keepsMirror ? { ...placement, orientation: old } : placement;
      seated.added[i] = { ...added[i], at: centreOf(master, placement) };
    }
    return seated;
  }

  /** The last that was seated goes first, and only while the timer does not have it. */
  unseat({ added, removed, placements }: Seated): void {
    placements.forEach((placement, i) => void this.sites.release(added[i].type.master, placement));
    for (const { instance, type } of removed) this.sites.claim(type.master, this.placementOf(instance));
  }

  /** Times the design with the rewrites, as one step of the engine's. */
  make(rewrites: readonly Seated[]): void {
    this.engine.edit(rewrites.flatMap((rewrite) => this.editsOf(rewrite)));
  }

  private editsOf({ added, removed, moved, placements }: Seated): Edit[] {
    const { design } = this.engine;
    const edits: Edit[] = [];
    const fresh = new Map(added.flatMap(({ output }) => (output.net === NEW ? [[output, this.nextNet()]] : [])));
    const nameOf = (signal: Signal): string => fresh.get(signal) ?? design.nets[signal.net].name;
    const netsOf = ({ type, inputs, output }: Gate): Map<string, Signal> =>
      new Map([...type.inputs.map(({ name }, i) => [name, inputs[i]] as const), [type.output.name, output]]);
    for (const net of fresh.values()) edits.push({ kind: "add-net", net });
    for (const old of removed) {
      const heir = added.find(({ instance }) => instance === old.instance);
      for (const [pin, signal] of netsOf(old)) {
        if (!heir || netsOf(heir).get(pin) !== signal)
          edits.push({ kind: "disconnect", pin: terminalName(design, { instance: old.instance, pin }) });
      }
    }
    added.forEach((gate, i) => {
      const [old, cell, placement] = [gate.output.gate, gate.type.name, placements[i]];
      const instance = old ? this.instanceAt(old.instance).name : this.nextCell();
      if (!old) edits.push({ kind: "add-instance", instance, cell, placement });
      else {
        if (old.type !== gate.type) edits.push({ kind: "replace-cell", instance, cell });
        const { x, y } = this.placementOf(old.instance);
        if (old.type !== gate.type || x !== placement.x || y !== placement.y)
          edits.push({ kind: "move", instance, placement });
      }
      for (const [pin, signal] of netsOf(gate))
        if (!old || netsOf(old).get(pin) !== signal)
          edits.push({ kind: "connect", pin: `${instance}/${pin}`, net: nameOf(signal) });
    });
    for (const { terminal } of moved?.sinks ?? [])
      edits.push({ kind: "connect", pin: terminalName(design, terminal), net: nameOf(moved?.to as Signal) });
    return edits;
  }

  private instanceAt(instance: number): Instance {
    return this.engine.design.instances[instance];
  }

  private placementOf(instance: number): Placement {
    return this.instanceAt(instance).placement as Placement;
  }
}

function centreOf({ width, height }: Master, { x, y }: Point): Point {
  return { x: x + width / 2, y: y + height / 2 };
}
