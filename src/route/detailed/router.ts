// One routing task, loaded once and attempted with any set of open masks.

import type { Rect } from "../../base/geometry.js";
import type { Layout } from "../../db/design.js";
import { masterOf, requirePlaced } from "../../db/layout.js";
import { isSupply } from "../../db/technology.js";
import { Draft } from "./draft.js";
import type { Failure } from "./failure.js";
import { inheritWires, type Task } from "./inherit.js";
import { Kernel, NOBODY } from "./kernel.js";
import { LayoutShapes } from "./layout-shapes.js";
import { type NegotiateOptions, negotiate } from "./negotiate.js";
import type { Owner, Piece } from "./pieces.js";
import { makeRoom, type Newcomer, shareOut, spanOf } from "./share-out.js";
import { type Box, type MaskSet, Stack } from "./stack.js";
import { type Written, writeBack } from "./write-back.js";

export interface Attempt {
  openMasks: MaskSet;
  failures: Failure[];
  /** Missing if it failed and was not persistent. */
  written?: Written;
}

export interface RouterOptions {
  /** The names of nets that must not be moved. Nor are clocks, fixed wires and nets with rules of their own. */
  keep?: readonly string[];
  /** The names of nets without wires that are to stay so. */
  leave?: readonly string[];
  /** That of an earlier router, which is done. Engines are slow to collect such memories by themselves. */
  memory?: WebAssembly.Memory;
  /** Of a unit of wire on a metal, given its place from the bottom. */
  unitCostOf?: (metal: number, stack: Stack) => number;
}

/** How often an attempt starts again, to leave alone a net that it moved and could not put back. */
const MOST_RESTARTS = 3;
const MARKERS_PER_HAZARD = 20;
/** Wires on the metal of the cells' pins get in the way of later ones. */
const usualUnitCost = (metal: number): number => (metal === 0 ? 1.5 : 1);

export class Router {
  private readonly pinned = new Set<number>();
  private readonly changed: ReadonlySet<number>;
  private readonly hazards: Box[] = [];
  private readonly newcomers: Newcomer[];
  /** The nets that have failed, the latest last. They go first, so that a hopeless attempt ends early. */
  private readonly hardest: number[] = [];

  private constructor(
    readonly task: Task,
    readonly layoutShapes: LayoutShapes,
    keep: ReadonlySet<string>,
  ) {
    this.changed = new Set(task.changed);
    for (const [id, { net, special, rails }] of layoutShapes.shapesByOwner.entries()) {
      const isFixed = net?.paths.some(({ status }) => status === "fixed" || status === "cover");
      const isDelicate = net && (net.use === "clock" || net.rule !== undefined || keep.has(net.name));
      const isPower = net ? isSupply(net) && !rails : special;
      if ((isPower || isFixed || isDelicate) && !this.changed.has(id)) this.pinned.add(id);
    }
    this.newcomers = findNewcomers(task, layoutShapes);
  }

  /** The wires are those of `before`, and the cells and connections those of `after`. */
  static async open(before: Layout, after: Layout, options: RouterOptions = {}): Promise<Router> {
    const { keep, leave = [], unitCostOf = usualUnitCost } = options;
    const stack = new Stack(requirePlaced(after));
    const task = inheritWires(before, after, stack);
    task.changed = task.changed.filter((net) => !leave.includes(task.layout.nets[net].name));
    const unitCosts = stack.metals.map((_, metal) => unitCostOf(metal, stack));
    const kernel = await Kernel.load(stack, after.floorplan.die, unitCosts, options.memory);
    return new Router(task, new LayoutShapes(task, stack, kernel), new Set(keep));
  }

  get stack(): Stack {
    return this.layoutShapes.stack;
  }

  /** Makes later attempts shun some places, given in micrometres. */
  avoid(faults: ReadonlyArray<{ layer: string; box: Rect }>): void {
    const units = this.task.layout.technology.unitsPerMicron;
    const shapes = faults.map(({ layer, box: { xlo, ylo, xhi, yhi } }) => {
      return { layer, xlo: xlo * units, ylo: ylo * units, xhi: xhi * units, yhi: yhi * units };
    });
    this.hazards.push(...this.stack.boxesOf(shapes));
  }

  /** Without `mayMove`, the nets that have not changed all stay as they are. */
  async attempt(openMasks: MaskSet, options: NegotiateOptions, mayMove = true): Promise<Attempt> {
    const pinned = new Set(this.pinned);
    for (const [id, { net, floating }] of mayMove ? [] : this.layoutShapes.shapesByOwner.entries())
      if (net && !floating && !this.changed.has(id)) pinned.add(id);
    for (let restarts = 0; ; restarts++) {
      const draft = new Draft(this.layoutShapes, openMasks, pinned);
      for (const box of this.hazards) for (let i = 0; i < MARKERS_PER_HAZARD; i++) draft.kernel.addHistoryMarker(box);
      const failures = await this.route(draft, options);
      if (failures.length === 0 || (options.isPersistent && failures[0].cause !== "joined"))
        return { openMasks, failures, written: writeBack(draft, this.task) };
      const [{ cause, owner }] = failures;
      const isChanged = this.changed.has(owner.id);
      if (isChanged) this.hardest.push(owner.id);
      const isBystander = !isChanged && owner.netShapes?.net && (cause === "walled in" || cause === "rules");
      if (!isBystander || restarts === MOST_RESTARTS) return { openMasks, failures };
      pinned.add(owner.id);
    }
  }

  private async route(draft: Draft, options: NegotiateOptions): Promise<Failure[]> {
    const changed = this.task.changed.map((id) => draft.owners[id]);
    if (this.task.cellMasks & this.stack.usual & ~draft.openMasks) return [this.frozenCell(draft, changed)];
    const joined = shareOut(draft, changed) ?? makeRoom(draft, this.newcomers);
    if (joined) return [joined];
    const spans = new Map(changed.map((owner) => [owner, spanOf(owner)]));
    const byTurn = changed.sort((a, b) => (spans.get(b) as number) - (spans.get(a) as number));
    // Released metal is repaired first, while the room that it needs is still free.
    const released = draft.waiting.splice(0);
    for (const owner of [...byTurn, ...this.hardest.map((id) => draft.owners[id]), ...released]) draft.enqueue(owner);
    return negotiate(draft, options);
  }

  /** A cell that is configured in place needs the masks of its own metal. */
  private frozenCell(draft: Draft, changed: readonly Owner[]): Failure {
    for (const owner of changed) draft.open(owner);
    const isNew = ({ terminal }: Piece): boolean => this.task.newCells.some((cell) => cell === terminal?.instance);
    const pin = changed.flatMap(({ pieces }) => [...pieces]).find(isNew);
    return { cause: "walled in", owner: pin?.owner ?? draft.newOwner(), pin };
  }
}

function findNewcomers({ layout, newCells, changed }: Task, layoutShapes: LayoutShapes): Newcomer[] {
  const owners = new Map(
    changed.flatMap((id) => layout.nets[id].terminals.map((it) => [`${it.instance} ${it.pin}`, id])),
  );
  return newCells.flatMap((index) => {
    const instance = layout.instances[index];
    const { pins, obstructions } = masterOf(layout, instance);
    const parts = [{ name: "", shapes: obstructions }, ...pins.values()];
    return parts.flatMap(({ name, shapes }) =>
      layoutShapes.cellBoxes(instance, shapes).map((box) => ({ box, owner: owners.get(`${index} ${name}`) ?? NOBODY })),
    );
  });
}
