// What differs between a layout and an edited copy. Objects are never changed, so their identity tells.

import { InputError } from "../../../base/errors.js";
import { withWiring } from "../../../db/adapter.js";
import type { LayoutDatabase } from "../../../db/database.js";
import { type Layout, type Net, PORT } from "../../../db/design.js";
import { instanceTransform } from "../../../db/layout.js";
import { OwnerKind, ownerOf } from "../../../db/tables.js";
import { walkNet } from "../../../db/wiring.js";

export interface LayoutChanges {
  /** The indices at which the instances differ, in ascending order. */
  instances: number[];
  /** The names of the ports that differ. */
  ports: string[];
  goneNets: Net[];
  addedNets: Net[];
  isFloorplanChanged: boolean;
}

/** The only places in a design's lists at which an edit has put, replaced or dropped something. */
export interface EditedIndices {
  instances?: readonly number[];
  nets?: readonly number[];
}

/** `wasThere` says whether a net is one of `before`. With `edited`, the rest of those two lists is not looked at. */
export function findChanges(
  before: Layout,
  after: Layout,
  wasThere: (net: Net) => boolean,
  edited?: EditedIndices,
): LayoutChanges {
  const instances = edited
    ? [...new Set(edited.instances)].sort((a, b) => a - b)
    : differingIndices(before.instances, after.instances);
  const portIndices = differingIndices(before.ports, after.ports);
  const ports = [before, after].flatMap((layout) => portIndices.flatMap((index) => layout.ports[index]?.name ?? []));
  const [goneNets, addedNets] = edited
    ? [before, after].map(({ nets }) => [...new Set(edited.nets)].flatMap((index) => nets[index] ?? []))
    : differingNets(before.nets, after.nets, wasThere);
  return { instances, ports, goneNets, addedNets, isFloorplanChanged: before.floorplan !== after.floorplan };
}

/** Makes the same edits to the database of the layout that was. */
export function applyChanges(db: LayoutDatabase, after: Layout, changes: LayoutChanges): void {
  const { instances, nets, specialNets } = db;
  const { specialNets: special, ...frame } = after.floorplan;
  db.setHeader({ source: after.source, technology: after.technology });
  for (const { name } of changes.goneNets) nets.remove(nets.named(name) as number);
  if (changes.isFloorplanChanged) while (specialNets.count > 0) specialNets.remove(specialNets.count - 1);
  while (instances.count > after.instances.length) instances.remove(instances.count - 1);
  for (const row of changes.instances) if (row < instances.count) instances.replace(row, after.instances[row]);
  while (instances.count < after.instances.length) instances.add(after.instances[instances.count]);
  for (const net of changes.addedNets) nets.add(withWiring(net, "fixed wires"));
  if (changes.ports.length > 0) db.setPorts([...after.ports]);
  if (!changes.isFloorplanChanged) return;
  db.setFloorplan(frame);
  for (const net of special) specialNets.add(withWiring(net, "fixed wires"));
}

/** Those whose metal the edits change, as the database has them now: with the nets that go, or with those that came. */
export function changedOwners(db: LayoutDatabase, changes: LayoutChanges, nets: readonly Net[]): number[] {
  const { instances, ports, isFloorplanChanged } = changes;
  return [
    ...(isFloorplanChanged || ports.length > 0 ? [ownerOf(OwnerKind.floorplan, 0)] : []),
    ...Array.from({ length: isFloorplanChanged ? db.specialNets.count : 0 }, (_, row) =>
      ownerOf(OwnerKind.specialNet, row),
    ),
    ...instances.filter((row) => row < db.instances.count).map((row) => ownerOf(OwnerKind.instance, row)),
    ...nets.map(({ name }) => ownerOf(OwnerKind.net, db.nets.named(name) as number)),
  ];
}

function differingIndices(before: readonly object[], after: readonly object[]): number[] {
  const indices: number[] = [];
  const length = before === after ? 0 : Math.max(before.length, after.length);
  for (let index = 0; index < length; index++) if (before[index] !== after[index]) indices.push(index);
  return indices;
}

/** Walks both lists in step, so that a net put in or taken out does not make all those after it differ. */
function differingNets(before: Net[], after: Net[], wasThere: (net: Net) => boolean): [gone: Net[], added: Net[]] {
  if (before === after) return [[], []];
  const gone = new Set<Net>();
  const added: Net[] = [];
  let old = 0;
  for (let index = 0; index < after.length; index++) {
    const net = after[index];
    if (net === before[old]) old++;
    else if (!wasThere(net)) added.push(net);
    else if (!gone.delete(net)) {
      while (old < before.length && before[old] !== net) gone.add(before[old++]);
      old++;
    }
  }
  return [[...gone, ...before.slice(old)], added];
}

/** Refuses an edit that cannot be followed, before any metal is moved for it. `nets` are those that it affects. */
export function checkEdit(before: Layout, after: Layout, changes: LayoutChanges, nets: readonly Net[]): void {
  const { source } = after;
  const frameOf = ({ floorplan, technology }: Layout): string => {
    const { xlo, ylo, xhi, yhi } = floorplan.die;
    const tracks = floorplan.tracks.map(({ axis, start, count, step, layers }) => [axis, start, count, step, layers]);
    return JSON.stringify([xlo, ylo, xhi, yhi, tracks, technology.unitsPerMicron, technology.layers]);
  };
  if ((changes.isFloorplanChanged || before.technology !== after.technology) && frameOf(before) !== frameOf(after)) {
    throw new InputError("the die, the layers or the tracks have changed, so the design must be routed anew", {
      source,
    });
  }
  for (const instance of changes.instances.flatMap((index) => after.instances[index] ?? []))
    instanceTransform(after, instance);
  for (const net of [...changes.addedNets, ...(changes.isFloorplanChanged ? after.floorplan.specialNets : [])])
    walkNet(after.technology, withWiring(net, "fixed wires"), {});
  for (const { name, line, terminals } of nets) {
    const lost = terminals.find(({ instance }) => instance !== PORT && !after.instances[instance]);
    if (lost)
      throw new InputError(`net ${name} is on instance ${lost.instance}, which does not exist`, { source, line });
  }
}
