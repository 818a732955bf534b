import { InputError } from "../../../base/errors.js";
import { manhattan, type Rect } from "../../../base/geometry.js";
import { type Layout, type Net, terminalName } from "../../../db/design.js";
import type { NetGuide } from "../../../db/guides.js";
import { type AnyDesign, asDesign } from "../../../db/handle.js";
import { requireLayout } from "../../../db/layout.js";
import {
  applyChanges,
  changedOwners,
  checkEdit,
  type EditedIndices,
  findChanges,
  type LayoutChanges,
} from "./changes.js";
import type { Chip } from "./chip.js";
import { GuideMaker } from "./guide-maker.js";
import { IncrementalRouter } from "./incremental-router.js";
import type { Attempt, LayoutJob, RoutedNet } from "./job.js";
import type { NetCriticality } from "./net-weights.js";
import { type NetPlan, Planner } from "./plan.js";
import type { LayerCongestion, LayoutRouting } from "./results.js";
import { guideOf, summarise, usageOf, withListedGuides } from "./summary.js";
import type { Usage } from "./usage.js";

export interface RerouteOptions {
  /** Names of nets to route anew, whether or not they have changed. */
  nets?: readonly string[];
  /** Saves comparing every instance and net with the one that was there before. */
  edited?: EditedIndices;
}

export interface Rerouted {
  /** The names of the nets that got new routes. */
  rerouted: string[];
  /** The names of the nets that lost their routes, and need none. */
  removed: string[];
  totalOverflow: number;
}

/** A routed design that follows edits. Nets are named as the design model names them. */
export interface Rerouter {
  /**
   * Takes an edited copy of the design, and routes the nets that are new or whose pins have changed gcells.
   * All others keep their routes. If it throws, nothing has changed.
   */
  reroute(design: AnyDesign, options?: RerouteOptions): Rerouted;
  guideOf(net: string): NetGuide | undefined;
  /** For each layer, the edges that lead right or up from the gcells that an area touches. It is in database units. */
  congestionIn(area: Rect): LayerCongestion[];
  /** Of the whole design as it is now, without timing. */
  result(): LayoutRouting;
}

interface Entry {
  net: Net;
  routed?: RoutedNet;
  criticality?: NetCriticality;
}

export class LayoutRerouter implements Rerouter {
  private readonly chip: Chip;
  private readonly maker: GuideMaker;
  private readonly entries = new Map<string, Entry>();

  private constructor(
    private layout: Layout,
    private readonly job: LayoutJob,
    private readonly first: Attempt,
    private readonly usage: Usage,
    private readonly router: IncrementalRouter,
  ) {
    this.chip = job.chip;
    this.maker = new GuideMaker(job.chip.resources);
    for (const net of layout.nets) this.enter({ net, criticality: first.netWeights?.criticality.nets.get(net.name) });
    for (const routed of first.nets) (this.entries.get(routed.plan.net.name) as Entry).routed = routed;
    job.chip.onChange = (layer, tile) => usage.refresh(layer, tile);
  }

  /** It edits the job's database, which must hold the layout and be no one else's. */
  static async open(layout: Layout, job: LayoutJob, attempt: Attempt): Promise<Rerouter> {
    const usage = usageOf(job.chip, attempt.nets);
    return new LayoutRerouter(
      layout,
      job,
      attempt,
      usage,
      await IncrementalRouter.load(job.chip, usage, attempt.netWeights),
    );
  }

  reroute(design: AnyDesign, { nets: forced = [], edited }: RerouteOptions = {}): Rerouted {
    const layout = requireLayout(asDesign(design));
    const changes = findChanges(this.layout, layout, (net) => this.entries.get(net.name)?.net === net, edited);
    const affected = this.affectedNets(layout, changes, forced);
    const plans = this.replan(layout, changes, [...affected.values()]);

    const earlier = new Map<string, Entry>();
    for (const name of [...changes.goneNets.map((net) => net.name), ...affected.keys()]) {
      const entry = this.entries.get(name);
      if (entry) earlier.set(name, this.leave(entry));
    }
    const waiting: Array<[Entry, NetPlan]> = [];
    const isForced = new Set(forced);
    for (const [index, net] of [...affected.values()].entries()) {
      const [old, plan] = [earlier.get(net.name), plans[index]];
      const entry = this.enter({ net, criticality: old && carryOver(this.layout, old, layout, net) });
      if (!plan) continue;
      if (old?.routed && !isForced.has(net.name) && joinsTheSame(old.routed.plan, plan))
        this.lay(entry, { ...old.routed, plan });
      else waiting.push([entry, plan]);
    }
    // Critical nets first, then small ones, which have the fewest ways round an obstacle.
    waiting.sort(
      ([a, planA], [b, planB]) => Number(!a.criticality) - Number(!b.criticality) || reach(planA) - reach(planB),
    );
    for (const [entry, plan] of waiting) this.lay(entry, this.router.route(plan, entry.criticality));
    this.layout = layout;
    return {
      rerouted: waiting.map(([{ net }]) => net.name),
      removed: [...earlier]
        .filter(([name, old]) => old.routed && !this.entries.get(name)?.routed)
        .map(([name]) => name),
      totalOverflow: this.usage.totalOverflow,
    };
  }

  guideOf(net: string): NetGuide | undefined {
    const routed = this.entries.get(net)?.routed;
    return routed && guideOf(this.maker, this.chip.resources.lowest, routed);
  }

  congestionIn(area: Rect): LayerCongestion[] {
    return this.usage.congestionIn(this.chip.gcells.boxOf(area));
  }

  result(): LayoutRouting {
    const nets = this.layout.nets.flatMap(({ name }) => this.entries.get(name)?.routed ?? []);
    return withListedGuides(summarise(this.chip, this.layout.technology, { ...this.first, nets }));
  }

  /** The nets of the edited layout whose plans may differ, by name. */
  private affectedNets(layout: Layout, changes: LayoutChanges, forced: readonly string[]): Map<string, Net> {
    const { nets } = this.job.db;
    const goneNames = new Set(changes.goneNets.map(({ name }) => name));
    const keptNet = (name: string): Net | undefined => (goneNames.has(name) ? undefined : this.entries.get(name)?.net);
    const affected = new Map<string, Net>();
    for (const net of changes.addedNets) {
      if (affected.has(net.name) || keptNet(net.name)) throw new InputError(`two nets are named ${net.name}`);
      affected.set(net.name, net);
    }
    const specialNets = changes.isFloorplanChanged
      ? [this.layout, layout].flatMap(({ floorplan }) => floorplan.specialNets)
      : [];
    const touching = [...changes.instances, ...changes.ports].flatMap((owner) => nets.netsTouching(owner).reverse());
    for (const name of [...touching.map((net) => nets.nameOf(net)), ...specialNets.map((net) => net.name), ...forced]) {
      const net = keptNet(name);
      if (net) affected.set(name, net);
    }
    const unknown = forced.find((name) => !affected.has(name));
    if (unknown !== undefined) throw new InputError(`there is no net ${unknown}`, { source: layout.source });
    return affected;
  }

  /** Edits the database, and plans nets among its fixed metal. If that fails, it takes the edits back. */
  private replan(layout: Layout, changes: LayoutChanges, nets: Net[]): Array<NetPlan | undefined> {
    const { chip } = this;
    const { db, clockNets } = this.job;
    checkEdit(this.layout, layout, changes, nets);
    const gone = changedOwners(db, changes, changes.goneNets);
    let added: number[] = [];
    chip.block(gone, -1);
    try {
      db.journal.step(() => applyChanges(db, layout, changes));
      added = changedOwners(db, changes, changes.addedNets);
      chip.block(added, 1);
      const planner = new Planner(chip, db, clockNets);
      return nets.map(({ name }) => planner.plan(db.nets.named(name) as number));
    } catch (error) {
      chip.block(added, -1);
      if (db.journal.depth > 0) db.journal.undo();
      chip.block(gone, 1);
      throw error;
    } finally {
      db.journal.forget();
    }
  }

  private enter(entry: Entry): Entry {
    this.entries.set(entry.net.name, entry);
    return entry;
  }

  private leave(entry: Entry): Entry {
    const { net, routed } = entry;
    this.entries.delete(net.name);
    if (routed) this.usage.charge(routed.route, routed.plan.rule, -1);
    return entry;
  }

  private lay(entry: Entry, routed: RoutedNet): void {
    entry.routed = routed;
    this.usage.charge(routed.route, routed.plan.rule, 1);
  }
}

function reach({ pins }: NetPlan): number {
  return pins.reduce((sum, pin) => sum + manhattan(pin, pins[0]), 0);
}

function joinsTheSame(a: NetPlan, b: NetPlan): boolean {
  const keysOf = ({ pins }: NetPlan): string =>
    [...new Set(pins.map(({ x, y, level }) => `${x} ${y} ${level}`))].sort().join();
  return a.rule === b.rule && keysOf(a) === keysOf(b);
}

/** A critical net stays so while it keeps its driver. A new sink is taken to be like its most critical one. */
function carryOver(
  before: Layout,
  { net: old, criticality }: Entry,
  after: Layout,
  net: Net,
): NetCriticality | undefined {
  if (!criticality) return undefined;
  const { criticalities, loads } = criticality;
  const known = new Map(old.terminals.map((terminal, index) => [terminalName(before, terminal), index]));
  const origins = net.terminals.map((terminal) => known.get(terminalName(after, terminal)));
  const driver = origins.indexOf(criticality.driver);
  if (driver < 0) return undefined;
  const worst = criticalities.indexOf(criticalities.reduce((a, b) => Math.max(a, b)));
  const taken = (values: number[]): number[] => origins.map((origin = worst) => values[origin]);
  return { ...criticality, driver, criticalities: taken(criticalities), loads: taken(loads) };
}
