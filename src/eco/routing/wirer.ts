// Draws the wires of an ECO's changes, round after round, and gives the timer what they really are.

import { InputError } from "../../base/errors.js";
import { centreOf } from "../../base/geometry.js";
import type { Layout } from "../../db/design.js";
import { isSupply } from "../../db/technology.js";
import type { BlockedNet } from "../../drc/wiring-summary.js";
import { findHelpfulMasks, type RoutedChanges, routeOnFewestMasks } from "../../route/detailed/route-changes.js";
import { createMemory } from "../../runtime/kernel.js";
import type { Edit } from "../../sta/netlist-editor.js";
import type { TechnologyRc } from "../../sta/wires/layer-rc.js";
import type { EcoJob } from "../job.js";
import { blame } from "./blame.js";
import { Extractor } from "./parasitics.js";

/** The design with the wires of its first so many changes. */
export interface Round {
  layout: Layout;
  changeCount: number;
  /** Of each round so far. */
  routings: RoutedChanges[];
}

/** The earlier stages, to be run again when routing has sent back their choice. */
export interface Choosers {
  patch(): Promise<void>;
  repair(): Promise<void>;
}

export interface Setback {
  blocked: BlockedNet;
  findHelp(): Promise<string[]>;
}

const SECOND_CHOICES = { fast: 2, default: 6, best: 20 };

export class Wirer {
  /** The first routing that failed. */
  setback: Setback | undefined;
  /** Nets that had no wires in the input, and can be given none. */
  readonly unwired: BlockedNet[] = [];
  /** No patch that was found could be routed, so the design keeps its old function. */
  isPatchLost = false;
  private readonly extractor: Extractor;
  private readonly keep: string[];
  private readonly memory = createMemory();
  private choicesLeft: number;

  constructor(
    private readonly job: EcoJob,
    private readonly choosers: Choosers,
  ) {
    const { state, settings } = job;
    const { original, guard, engine } = state;
    this.extractor = new Extractor(original, settings.parasitics, engine.wireModel.rc as TechnologyRc);
    this.keep = [...guard.nets.keys()].flatMap((net) => original.nets[net]?.name ?? []);
    this.choicesLeft = SECOND_CHOICES[settings.effort];
  }

  /**
   * Routes the changes since `base`. One that cannot be routed is taken back, with those after it, and others are chosen
   * in their place for as long as the effort allows. The timer is not told of the wires yet.
   */
  async route(base: Round, opened: readonly string[]): Promise<Round> {
    const { state, settings } = this.job;
    const { masks, maskCost, reuse } = settings;
    const paid = [...opened, ...base.routings.flatMap(({ changedMasks }) => changedMasks)];
    for (;;) {
      const leave = this.unwired.map(({ net }) => net);
      const options = { masks, maskCost, reuse, keep: this.keep, leave, opened: paid, memory: this.memory };
      const task = [base.layout, state.layout(), options] as const;
      const routing = await routeOnFewestMasks(...task);
      const fault = faultOf(routing);
      const routings = [...base.routings, routing];
      if (!fault) return { layout: routing.design as Layout, changeCount: state.changes.length, routings };
      if (this.wasNeverWired(fault.net) && !leave.includes(fault.net)) {
        this.unwired.push(fault);
        continue;
      }
      this.setback ??= { blocked: fault, findHelp: () => findHelpfulMasks(...task) };
      if (state.changes.length === base.changeCount) return base;
      const culprit = blame(state, base.changeCount, fault);
      const isPatch = state.changes[culprit].kind === "patch";
      state.rollBack(culprit);
      const mayChoose = this.choicesLeft-- > 0;
      if (isPatch && !(mayChoose && (await this.patchAgain()))) {
        this.isPatchLost = true;
        this.job.reference = state.original;
        return base;
      }
      if (mayChoose) await this.choosers.repair();
    }
  }

  /** Times the design on the wires of a round. */
  apply({ layout, routings }: Round): void {
    const { state } = this.job;
    const { engine } = state;
    // The first round replaces all wires that an earlier try has taught the estimates.
    if (routings.length <= 1) state.wires.forget();
    const { rewired, fills } = routings.at(-1)?.written ?? {};
    const drawn = new Set(rewired);
    const edits = engine.design.nets.flatMap((net, index): Edit[] => {
      const { name, paths } = layout.nets[index] ?? {};
      if (name !== net.name || (paths === net.paths && !drawn.has(index))) return [];
      if (net.terminals.length < 2 || paths.length === 0 || isSupply(net))
        return [{ kind: "set-wires", net: name, paths }];
      const wire = this.extractor.networkOf(layout, index, fills?.get(index) ?? []);
      state.wires.learn(index, net.terminals, wire);
      const network = state.withPins(state.netlist, index, { ...wire, capacitances: [...wire.capacitances] });
      return [{ kind: "set-wires", net: name, paths, network }];
    });
    engine.edit(edits);
  }

  /** With the spares that are left, there may be none. */
  private async patchAgain(): Promise<boolean> {
    await this.choosers.patch().catch((error) => {
      if (!(error instanceof InputError)) throw error;
    });
    return this.job.state.changes.length > 0;
  }

  private wasNeverWired(name: string): boolean {
    const { engine, original, changes } = this.job.state;
    const net = engine.db.nets.find(name) ?? -1;
    return original.nets[net]?.paths.length === 0 && !changes.some(({ nets }) => nets.includes(net));
  }
}

/** Wires in which the checker finds a fault are no better than none. */
function faultOf({ blocked: [blocked], violations: [violation] }: RoutedChanges): BlockedNet | undefined {
  if (blocked || !violation) return blocked;
  const { layer, box, nets, objects } = violation;
  const what = objects[0] ?? `net ${nets.at(-1)}`;
  return { net: nets[0] ?? "", at: centreOf(box), cause: "rules", obstacle: { layer, box, what } };
}
