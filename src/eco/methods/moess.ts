// Lu, Chao, Lo and Chang, "A Metal-Only-ECO Solver for Input-Slew and Output-Loading Violations" (MOESS).

import type { Point, Rect } from "../../base/geometry.js";
import { manhattan } from "../../base/geometry.js";
import { functionOf } from "../../db/cell-function.js";
import type { Terminal } from "../../db/design.js";
import { instanceOutline, masterOf } from "../../db/layout.js";
import type { Cell } from "../../db/library.js";
import { isStandardCell } from "../../db/roles.js";
import { BUFFER, least, lightestFit } from "../../opt/fits.js";
import { keyOf } from "../../opt/netlist.js";
import type { Spare } from "../pool.js";
import { improves, type RepairEvaluator } from "../repair/evaluator.js";
import type { Move } from "../repair/moves.js";
import { Sketch } from "../repair/sketch.js";
import { Stock } from "../repair/stock.js";
import type { EcoState } from "../state.js";
import { idealPlaces, minimumChain, searchDiamonds } from "./moess-geometry.js";

interface Load {
  terminal: Terminal;
  at: Point;
}

/** The second pass calls a load far if it is beyond these shares of the way to the farthest. */
const THRESHOLDS = [0.25, 0.5, 0.75];
const BISECTIONS = 30;
/** In picofarads. No cell drives more. */
const MOST_LOAD = 100;

/** First saves buffers (ESB). A net whose timing that would harm gets them again with its far loads apart (ECT). */
export function repairByMoess(evaluator: RepairEvaluator, trials: number): void {
  const { state } = evaluator;
  const moess = new Moess(evaluator);
  const passes = [(): number | undefined => 0, (net: number): number | undefined => moess.bestThreshold(net)];
  for (const thresholdFor of passes) {
    for (const { net } of evaluator.brokenNets()) {
      if (evaluator.trials >= trials) return;
      const kept = state.changes.length;
      const threshold = state.guard.nets.has(net) || evaluator.excessOf(net) === 0 ? undefined : thresholdFor(net);
      if (threshold === undefined) continue;
      moess.buffer(net, threshold);
      if (state.changes.length > kept) evaluator.confirm(kept, improves("limits"));
    }
  }
}

/** The most that an output can drive within its own limit, and within a slew limit when its input is at that limit. */
function availableLoad({ engine }: EcoState, cell: Cell, output: string, slewLimit: number): number {
  const { pins, indices } = engine.graph.modelOf(cell);
  const index = indices.get(output) as number;
  const steps = pins[index].links.flatMap((link) => link.steps);
  const fits = (load: number): boolean =>
    slewLimit === Infinity || steps.every(({ slews }) => engine.kernel.lookUp(slews, slewLimit, load) <= slewLimit);
  let [low, high] = [0, cell.pins[index].maxCapacitance || MOST_LOAD];
  if (fits(high)) return high;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

class Moess {
  private readonly state: EcoState;
  private readonly macros: Rect[];

  constructor(private readonly evaluator: RepairEvaluator) {
    this.state = evaluator.state;
    const { original } = this.state;
    const macros = original.instances.filter((instance) => !isStandardCell(masterOf(original, instance)));
    this.macros = macros.map((instance) => instanceOutline(original, instance));
  }

  /** Of those that help, the one that leaves the best slack. */
  bestThreshold(net: number): number | undefined {
    const { evaluator, state } = this;
    const kept = state.changes.length;
    const outcomes = THRESHOLDS.map((threshold) => {
      this.buffer(net, threshold);
      const score = evaluator.measure(state.changes.slice(kept).flatMap(({ nets }) => nets));
      state.rollBack(kept);
      return { threshold, score };
    });
    const helpful = outcomes.filter(({ score }) => improves("limits")(score, evaluator.score));
    return least(helpful, ({ score }) => score.setup)?.threshold;
  }

  /** Adds buffers until the net's driver is within its limits, or none is found. They are not yet confirmed. */
  buffer(net: number, threshold: number): void {
    const { evaluator, state } = this;
    const { netlist } = state;
    const driver = netlist.driverOf(net);
    const source = driver && netlist.pointOf(driver);
    if (!source) return;
    const loadsNow = (): Load[] =>
      netlist
        .loadsOf(netlist.netOn(driver) as number)
        .map((terminal) => ({ terminal, at: netlist.pointOf(terminal) ?? source }));
    const reach = threshold * Math.max(...loadsNow().map(({ at }) => manhattan(at, source)));
    const far = new Set(
      loadsNow().flatMap(({ terminal, at }) => (manhattan(at, source) > reach ? keyOf(terminal) : [])),
    );
    const excess = (): number => evaluator.excessOf(netlist.netOn(driver) as number);
    for (let before = excess(); before > 0; before = excess()) {
      const loads = loadsNow();
      const farLoads = threshold > 0 ? loads.filter(({ terminal }) => far.has(keyOf(terminal))) : [];
      const move = this.findBuffer(driver, source, farLoads) ?? this.findBuffer(driver, source, loads);
      if (!move || !evaluator.make(move)) return;
      if (excess() < before) continue;
      state.undo();
      return;
    }
  }

  /** Tries each type from the strongest, with the largest group from the far end of the chain, and then smaller ones. */
  private findBuffer(driver: Terminal, source: Point, loads: readonly Load[]): Move | undefined {
    const { state } = this;
    const [sketch, stock] = [new Sketch(state), new Stock(state)];
    const { rates } = state.wires;
    const { capacitance = Infinity, fanout = Infinity } = state.constraints.limits;
    const chain = minimumChain(source, loads).reverse();
    const slewLimit = Math.min(
      ...[driver, ...loads.map(({ terminal }) => terminal)].map((pin) => sketch.limit(pin, "slew")),
    );
    let total = 0;
    const groupLoads = chain.map(({ terminal, at }, i) => {
      total += sketch.capacitanceAt(terminal) + (i > 0 ? rates.capacitance(chain[i - 1].at, at) : 0);
      return total;
    });
    const types = [...new Set(stock.able(BUFFER).map((spare) => stock.cellOf(spare)))].map((cell) => {
      const output = lightestFit(cell, BUFFER)?.output ?? functionOf(cell).outputs[0].pin;
      return { cell, available: Math.min(capacitance, availableLoad(state, cell, output, slewLimit)) };
    });
    for (const { cell, available } of types.sort((a, b) => b.available - a.available)) {
      const spares = stock.able(BUFFER).filter((spare) => spare.cell === cell.name);
      for (
        let size = Math.min(Math.floor(fanout), groupLoads.findLastIndex((load) => load < available) + 1);
        size >= 1;
        size--
      ) {
        const spare = this.search(spares, chain[size - 1].at, source, available - groupLoads[size - 1]);
        if (spare)
          return { kind: "buffer", loads: chain.slice(0, size).map(({ terminal }) => terminal), spares: [spare] };
      }
    }
    return undefined;
  }

  private search(spares: readonly Spare[], pin: Point, source: Point, remainingLoad: number): Spare | undefined {
    const { horizontal, vertical } = this.state.wires.rates.between(pin, source);
    const radius = remainingLoad / Math.max(horizontal, vertical);
    const ideals = idealPlaces(pin, source, radius, this.macros);
    return ideals.map((ideal) => searchDiamonds(spares, pin, ideal, radius)).find(Boolean);
  }
}
