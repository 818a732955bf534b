import type { Database } from "../db/database.js";
import type { Design, Instance, Net } from "../db/design.js";
import type { RcNetwork } from "../db/parasitics.js";

/**
 * A database as objects, with the wires and parasitics that the timer keeps out of its columns. It is edited within the
 * journal's steps, and undo gives back the very objects that were there, so that callers may cache by identity.
 */
export class DesignView {
  /** A copy of the design's lists, which edits change in place. */
  readonly design: Design;
  /** The parasitics that were given, by net. */
  readonly networks: Array<RcNetwork | undefined>;

  constructor(
    private readonly db: Database,
    design: Design,
    networks: ReadonlyArray<RcNetwork | undefined>,
  ) {
    this.design = { ...design, instances: [...design.instances], nets: [...design.nets] };
    this.networks = design.nets.map((_, index) => networks[index]);
  }

  setInstance(index: number, instance: Instance): void {
    this.put(this.design.instances, index, instance);
  }

  setNet(index: number, net: Net, network: RcNetwork | undefined): void {
    this.put(this.design.nets, index, net);
    this.put(this.networks, index, network);
    this.db.nets.touch(index);
  }

  /** While the database still has it, and no regular net does. The last instance takes its index. */
  removeInstance(index: number): void {
    const { db, design } = this;
    const last = design.instances.length - 1;
    const renumbered = <T extends Net>(net: T): T => ({
      ...net,
      terminals: net.terminals
        .filter(({ instance }) => instance !== index)
        .map((terminal) => (terminal.instance === last ? { ...terminal, instance: index } : terminal)),
    });
    for (const net of new Set(db.nets.netsTouching(last)))
      this.setNet(net, renumbered(design.nets[net]), this.networks[net]);

    const { floorplan } = design;
    const touched = [index, last].flatMap((instance) => db.specialNets.netsTouching(instance));
    if (floorplan && touched.length > 0) {
      const specialNets = floorplan.specialNets.map((net, row) => (touched.includes(row) ? renumbered(net) : net));
      design.floorplan = { ...floorplan, specialNets };
      db.journal.onUndo(() => Object.assign(design, { floorplan }));
    }

    const moved = design.instances.pop() as Instance;
    db.journal.onUndo(() => design.instances.push(moved));
    if (index < last) this.setInstance(index, moved);
  }

  /** The index may be the one past the end. */
  private put<T>(list: T[], index: number, value: T): void {
    const old = list[index];
    if (index === list.length) this.db.journal.onUndo(() => list.pop());
    else if (old !== value)
      this.db.journal.onUndo(() => {
        list[index] = old;
      });
    list[index] = value;
  }
}
