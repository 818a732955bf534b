// What differs between a layout and an edited copy. Objects are never changed, so their identity tells.

import { InputError } from "../../../base/errors.js";
import { type Layout, type Net, PORT } from "../../../db/design.js";
import { instanceTransform } from "../../../db/layout.js";
import { walkNet } from "../../../db/wiring.js";
import type { Parts } from "./chip.js";
import { fixedPart } from "./fixed-metal.js";

export interface Changes {
  gone: Parts;
  added: Parts;
  /** The indices of the instances, and the names of the ports, that differ. */
  owners: Array<number | string>;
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
): Changes {
  const instances = edited ? [...new Set(edited.instances)] : differingIndices(before.instances, after.instances);
  const ports = differingIndices(before.ports, after.ports);
  const [goneNets, addedNets] = edited
    ? [before, after].map(({ nets }) => [...new Set(edited.nets)].flatMap((index) => nets[index] ?? []))
    : differingNets(before.nets, after.nets, wasThere);
  const partsOf = (layout: Layout, nets: Net[]): Parts => ({
    instances: instances.flatMap((index) => layout.instances[index] ?? []),
    ports: ports.flatMap((index) => layout.ports[index] ?? []),
    nets,
    floorplan: before.floorplan === after.floorplan ? undefined : layout.floorplan,
  });
  const [gone, added] = [partsOf(before, goneNets), partsOf(after, addedNets)];
  return { gone, added, owners: [...instances, ...[...gone.ports, ...added.ports].map(({ name }) => name)] };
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
export function checkEdit(before: Layout, after: Layout, { added }: Changes, nets: readonly Net[]): void {
  const { source } = after;
  const frameOf = ({ floorplan, technology }: Layout): string => {
    const { xlo, ylo, xhi, yhi } = floorplan.die;
    const tracks = floorplan.tracks.map(({ axis, start, count, step, layers }) => [axis, start, count, step, layers]);
    return JSON.stringify([xlo, ylo, xhi, yhi, tracks, technology.unitsPerMicron, technology.layers]);
  };
  if ((added.floorplan || before.technology !== after.technology) && frameOf(before) !== frameOf(after)) {
    throw new InputError("the die, the layers or the tracks have changed, so the design must be routed anew", {
      source,
    });
  }
  for (const instance of added.instances) instanceTransform(after, instance);
  for (const net of added.nets) walkNet(after.technology, fixedPart(net) ?? { ...net, paths: [] }, {});
  for (const { name, line, terminals } of nets) {
    const lost = terminals.find(({ instance }) => instance !== PORT && !after.instances[instance]);
    if (lost)
      throw new InputError(`net ${name} is on instance ${lost.instance}, which does not exist`, { source, line });
  }
}
