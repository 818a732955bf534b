// Says what stands in the way of each check that still fails.

import type { Point } from "../base/geometry.js";
import { manhattan } from "../base/geometry.js";
import { functionOf } from "../db/cell-function.js";
import type { Terminal } from "../db/design.js";
import { BUFFER, least } from "../opt/fits.js";
import { worstSlew } from "../sta/limits.js";
import type { Timing } from "../sta/results.js";
import { nearest, type Spare } from "./pool.js";
import { replaceableJob } from "./repair/signals.js";
import { Stock } from "./repair/stock.js";
import type { EcoState } from "./state.js";
import type { EcoObstacle, RepairGoal } from "./types.js";

const WANTS = {
  drive: "its load needs a stronger driver or a buffer",
  repeater: "its long wire needs a buffer",
  delay: "it needs a delay that costs no setup time",
};
const MOST_OF_A_KIND = 5;

export function findObstacles(state: EcoState, timing: Timing, goals: readonly RepairGoal[]): EcoObstacle[] {
  const { engine, netlist } = state;
  const stock = new Stock(state);
  const terminalOf = (pin: string): Terminal => engine.db.findTerminal(pin) as Terminal;
  const resistanceOf = (pin: string): number => netlist.functionOf(terminalOf(pin).instance)?.driveResistance ?? 0;
  const paths = timing.paths.filter(({ side, slack }) => slack < 0 && goals.includes(side));
  const slow = paths.map(({ side, stages, startpoint, endpoint, slack }): EcoObstacle => {
    // For setup, the driver that its load slows most. For hold, the endpoint.
    const drivers = side === "setup" ? stages.filter(({ load }) => load !== undefined) : [];
    const culprit = least(drivers, ({ pin, load = 0 }) => -load * resistanceOf(pin))?.pin ?? endpoint;
    const cause = explain(state, stock, terminalOf(culprit), side === "hold" ? "delay" : "drive");
    return { check: side, pin: endpoint, startpoint, slack, ...cause };
  });
  const byNet = new Map<number, EcoObstacle>();
  for (const { pin, kind, value, limit } of goals.includes("limits") ? timing.violations : []) {
    const net = netlist.netOn(terminalOf(pin)) as number;
    if (byNet.has(net) || byNet.size === MOST_OF_A_KIND) continue;
    const [driver, vertex] = [netlist.driverOf(net), engine.graph.wires[net].drivers[0]];
    const isWire = !driver || (kind === "slew" && 2 * worstSlew(vertex) < value);
    const cause = isWire ? explain(state, stock, terminalOf(pin), "repeater") : explain(state, stock, driver, "drive");
    byNet.set(net, { check: kind, pin, slack: Number((limit - value).toPrecision(6)), ...cause });
  }
  return [...slow, ...byNet.values()];
}

function explain(
  state: EcoState,
  stock: Stock,
  culprit: Terminal,
  want: keyof typeof WANTS,
): { culprit: string; at: Point | null; reason: string } {
  const { netlist, original } = state;
  const point = netlist.pointOf(culprit);
  if (!point) return { culprit: state.nameOf(culprit), at: null, reason: "the port is not placed" };
  const microns = (length: number): number => Math.round((100 * length) / original.technology.unitsPerMicron) / 100;
  const whereIs = (kind: string, spares: readonly Spare[]): string => {
    const [spare] = nearest(spares, point, 1);
    if (!spare) return `no spare ${kind} is left`;
    return `no use was found for the nearest spare ${kind} (${spare.cell}, ${microns(manhattan(spare.at, point))} µm away)`;
  };
  const roleOf = (spare: Spare): string => functionOf(stock.cellOf(spare)).role;
  const supply = [
    whereIs(
      "buffer",
      stock.able(BUFFER).filter((spare) => roleOf(spare) === "buffer"),
    ),
  ];
  const [job, cell] = [want === "drive" && replaceableJob(state, culprit.instance), netlist.cellOf(culprit.instance)];
  if (job && cell && functionOf(cell).role !== "buffer") {
    const isStronger = (spare: Spare): boolean =>
      functionOf(stock.cellOf(spare)).driveResistance < functionOf(cell).driveResistance;
    supply.unshift(whereIs(`that is a stronger ${cell.name}`, stock.able(job).filter(isStronger)));
  }
  const reason = barrierAt(state, culprit) ?? `${WANTS[want]}, but ${supply.join(", and ")}`;
  return { culprit: state.nameOf(culprit), at: { x: microns(point.x), y: microns(point.y) }, reason };
}

function barrierAt({ netlist, guard }: EcoState, terminal: Terminal): string | undefined {
  const net = netlist.netOn(terminal);
  if (net === undefined) return undefined;
  const { nets, instances } = netlist.layout;
  if (guard.nets.has(net)) return `${nets[net].name} is ${guard.nets.get(net)}, which is left alone`;
  const fixed = netlist.terminalsOf(net).find(({ instance }) => guard.cells.has(instance));
  return fixed && `${instances[fixed.instance].name} is dont-touch`;
}
