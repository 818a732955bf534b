// From a routed layout and its edited netlist, the task of routing: every net with its new pins and its old wires.
import { type Instance, type Layout, type Net, PORT, type Terminal } from "../../db/design.js";
import { masterOf } from "../../db/layout.js";
import { isSupply, type Master } from "../../db/technology.js";
import { type MaskSet, type Stack, setOf } from "./stack.js";

export interface Task {
  /** The edited layout's nets come first. Then come the wires of nets that are gone, and the pins that were let go. */
  layout: Layout;
  /** How many nets the edited layout has. */
  netCount: number;
  /** The nets whose wires may not fit their pins. */
  changed: number[];
  /** The instances that are new in their places. */
  newCells: number[];
  /** The masks on which cells that were reconfigured in place differ. */
  cellMasks: MaskSet;
}

const placeOf = ({ placement }: Instance): string => `${placement?.x} ${placement?.y} ${placement?.orientation}`;

/** Cells are known by their masters and places, since an ECO may rename them. */
export function inheritWires(before: Layout, after: Layout, stack: Stack): Task {
  const [oldCells, cells] = [before, after].map(({ instances }) => instances.map((it) => `${it.cell} ${placeOf(it)}`));
  const indexOfCell = new Map(cells.map((cell, index) => [cell, index]));
  const successors = oldCells.map((cell, index) => (cells[index] === cell ? index : indexOfCell.get(cell)));
  const keyOf = ({ instance, pin }: Terminal): string => `${instance} ${pin}`;
  const carried = ({ instance, pin }: Terminal): Terminal => ({
    instance: instance === PORT ? PORT : (successors[instance] ?? Number.NaN),
    pin,
  });

  const oldNets = new Map(before.nets.map((net) => [net.name, net]));
  const changed: number[] = [];
  const loosened: Terminal[] = [];
  const nets = after.nets.map((net, index) => {
    const old = oldNets.get(net.name);
    oldNets.delete(net.name);
    const had = (old?.terminals ?? []).map(carried);
    const keys = new Set(net.terminals.map(keyOf));
    const isSame = had.length === net.terminals.length && had.every((terminal) => keys.has(keyOf(terminal)));
    const paths = old?.paths ?? [];
    if (!isSame || (paths.length === 0 && net.terminals.length > (isSupply(net) ? 0 : 1))) changed.push(index);
    if (!isSame) loosened.push(...had);
    return paths === net.paths ? net : { ...net, paths, rule: old ? old.rule : net.rule };
  });
  const addChanged = (net: Net): unknown => changed.push(nets.push(net) - 1);
  for (const old of oldNets.values()) {
    loosened.push(...old.terminals.map(carried));
    if (old.terminals.length > 0) addChanged({ ...old, terminals: [] });
    else nets.push(old);
  }
  const connected = new Set(changed.flatMap((index) => nets[index].terminals.map(keyOf)));
  for (const terminal of loosened) {
    if (Number.isNaN(terminal.instance) || connected.has(keyOf(terminal))) continue;
    addChanged({ name: "", use: "signal", terminals: [terminal], paths: [] });
  }

  const stayed = new Set(successors);
  const newCells = [...after.instances.keys()].filter((index) => !stayed.has(index));
  const cellMasks = reconfiguredMasks(before, after, newCells, stack);
  return { layout: { ...after, nets }, netCount: after.nets.length, changed, newCells, cellMasks };
}

function reconfiguredMasks(before: Layout, after: Layout, newCells: readonly number[], stack: Stack): MaskSet {
  if (newCells.length === 0) return 0;
  const formers = new Map(before.instances.map((instance) => [placeOf(instance), instance]));
  const artworkOf = ({ pins, obstructions }: Master): Set<string> => {
    const boxes = stack.boxesOf([...obstructions, ...[...pins.values()].flatMap(({ shapes }) => shapes)]);
    return new Set(boxes.map(({ mask, xlo, ylo, xhi, yhi }) => [mask, xlo, ylo, xhi, yhi].join(" ")));
  };
  const differences = newCells.flatMap((index) => {
    const former = formers.get(placeOf(after.instances[index]));
    const is = artworkOf(masterOf(after, after.instances[index]));
    const was = former ? artworkOf(masterOf(before, former)) : new Set<string>();
    return [...was, ...is].filter((box) => was.has(box) !== is.has(box));
  });
  return setOf(differences.map((box) => Number.parseInt(box, 10)));
}
