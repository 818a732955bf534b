// Figures from one Liberty library for each supply. The timer gives the slews and loads with every cell on one supply,
// and each pin's delay is the worst of its arcs and edges there.
import type { Design } from "../../db/design.js";
import type { Arc, Cell, CellPower, Table } from "../../db/library.js";
import { TimingEngine } from "../../sta/engine.js";
import { worstLoad, worstSlew } from "../../sta/limits.js";
import type { Gate, Pin } from "../../sta/pin.js";
import type { SupplyCells } from "./cells.js";
import type { Pricing } from "./model-prices.js";
import { clockNodes, type Outline, type OutlineNode, type Price, weightless } from "./outline.js";
import type { Figures } from "./supplies.js";

export interface CellNetlist {
  design: Design;
  /** The instances that a gate or a register is made of, each after those that it reads. */
  partsOf(origin: number): number[];
}

/** Power in its two parts, since the frequency may not be known until the delays are. */
interface Consumption {
  leakage: number;
  /** Picojoules in each cycle. */
  energy: number;
}

/** Transitions in each cycle. */
const CLOCK_ACTIVITY = 2;
const TIMED_KINDS: Record<string, ReadonlyArray<Arc["kind"]>> = {
  gate: ["combinational", "enable", "disable"],
  register: ["launch"],
  capture: ["setup", "recovery"],
};

/** Returns the pricing at a frequency in megahertz. */
export async function libertyPricing(
  outline: Outline,
  { design, partsOf }: CellNetlist,
  cells: SupplyCells,
  shifterCells: readonly Cell[],
  activity: number,
): Promise<(megahertz: number) => Pricing> {
  const used = new Set(design.instances.map(({ cell }) => cell));
  const meters: Meter[] = [];
  for (const [supply, { voltage }] of cells.libraries.entries())
    meters.push(new Meter(await TimingEngine.load(design, { library: cells.libraryOn(supply, used) }), voltage));
  const clocks = clockNodes(outline);
  const free = shifterCells.map(() => 0);
  const stranded = new Set<string>();

  const pricers = outline.map((node, index): ((megahertz: number) => Price) => {
    const { kind, origin, inputs } = node;
    const parts = kind === "input" || kind === "output" ? [] : partsOf(origin);
    if (parts.length === 0)
      return () => ({ ...weightless(node, meters.length), shifter: { power: free, delay: free } });
    const versions = parts.map((part) => cells.versionsOf(design.instances[part].cell));
    const own = meters.slice(0, Math.min(...versions.map(({ length }) => length)));
    if (kind === "gate" && own.length < meters.length) stranded.add(versions[0][0].name);
    const timings = own.map((meter) => meter.delays(node, parts));
    const rate = clocks.has(index) && inputs.length === 1 ? CLOCK_ACTIVITY : activity;
    const uses = own.map((meter) => meter.consumption(kind === "capture" ? [] : parts, rate));
    const last = parts[parts.length - 1];
    const shifts = shifterCells.map((cell, supply) => meters[supply].shifter(cell, last, own[own.length - 1], rate));
    const fixed = {
      cells: own.map((_, supply) => versions.map((all) => all[supply].name).join(" ")),
      delay: rising(timings.map(({ start }) => start)),
      pins: inputs.map((_, i) => rising(timings.map(({ pins }) => pins[i]))),
    };
    return (megahertz) => {
      const powerOf = ({ leakage, energy }: Consumption): number => tidy(leakage + energy * megahertz);
      const shifter: Figures = { power: shifts.map(powerOf), delay: shifts.map(({ delay }) => tidy(delay)) };
      return { ...fixed, power: uses.map(powerOf), shifter };
    };
  });

  const supplies = cells.libraries.map(({ name, voltage }) => ({ name, voltage }));
  const warnings = cells.libraries.flatMap((library) => library.warnings);
  if (stranded.size > 0)
    warnings.push(`a lower supply has no cell like ${[...stranded].join(", ")}; these stay above it`);
  for (const { name } of shifterCells.filter(({ power }) => !power?.shiftsUp))
    warnings.push(`${name} stands in for a level shifter, though Liberty does not mark it as one`);
  return (megahertz) => ({
    supplies,
    prices: pricers.map((price) => price(megahertz)),
    warnings: [...new Set(warnings)],
  });
}

/** Reads the tables of a design's cells on one supply. */
class Meter {
  constructor(
    private readonly engine: TimingEngine,
    private readonly voltage: number,
  ) {}

  /** A register's time to launch, or the delay from each input of a node to its output or its clock edge. */
  delays({ kind, inputs }: OutlineNode, parts: readonly number[]): { start: number; pins: number[] } {
    const netOf = ({ wire }: Pin): string | undefined => wire && this.engine.design.nets[wire.index].name;
    const onward = new Map<string | undefined, number>();
    let start = 0;
    for (const { model, pins } of parts.toReversed().map((part) => this.gate(part))) {
      for (const arc of model.cell.arcs.filter((each) => TIMED_KINDS[kind].includes(each.kind))) {
        const [from, to] = [pins[arc.from], pins[arc.to]];
        if (kind !== "capture" && to.loads.length === 0) continue;
        const delay = this.worst(arc, slewAt(from), kind === "capture" ? slewAt(to) : loadAt(to));
        const [net, rest] = kind === "capture" ? [netOf(to), 0] : [netOf(from), onward.get(netOf(to)) ?? 0];
        if (kind === "register") start = Math.max(start, delay);
        else onward.set(net, Math.max(onward.get(net) ?? 0, delay + rest));
      }
    }
    return { start, pins: inputs.map(({ net }) => onward.get(net) ?? 0) };
  }

  consumption(parts: readonly number[], activity: number): Consumption {
    const total = { leakage: 0, energy: 0 };
    for (const { model, pins } of parts.map((part) => this.gate(part))) {
      const slew = Math.max(0, ...pins.filter(({ isDriver }) => !isDriver).map(slewAt));
      total.leakage += powerOf(model.cell).leakage;
      pins.forEach((pin, index) => {
        const load = pin.isDriver ? loadAt(pin) : 0;
        const inside = this.energy(model.cell, index, pin.isDriver ? slew : slewAt(pin), load);
        total.energy += (pin.spec?.isClock ? CLOCK_ACTIVITY : activity) * (inside + this.charging(load));
      });
    }
    return total;
  }

  /** A shifter up to this supply after an instance on a lower one, as if it drove all of the instance's load. */
  shifter(cell: Cell, instance: number, lower: Meter, activity: number): Consumption & { delay: number } {
    const outputsOn = (meter: Meter): Pin[] => meter.gate(instance).pins.filter(({ isDriver }) => isDriver);
    const slew = Math.max(0, ...outputsOn(lower).map(slewAt));
    const load = Math.max(0, ...outputsOn(this).map(loadAt));
    let energy = this.charging(load) - lower.charging(load);
    cell.pins.forEach(({ direction, capacitance }, pin) => {
      energy +=
        this.energy(cell, pin, slew, load) + (direction === "input" ? lower.charging(Math.max(...capacitance)) : 0);
    });
    const delay = Math.max(0, ...cell.arcs.map((arc) => this.worst(arc, slew, load)));
    return { delay, leakage: powerOf(cell).leakage, energy: activity * energy };
  }

  private gate(instance: number): Gate {
    return this.engine.graph.gates[instance] as Gate;
  }

  private charging(load: number): number {
    return 0.5 * load * this.voltage * this.voltage;
  }

  private energy(cell: Cell, pin: number, slew: number, load: number): number {
    return powerOf(cell).energy[pin].reduce((sum, { table, share }) => sum + share * this.lookUp(table, slew, load), 0);
  }

  private worst({ delay }: Arc, x: number, y: number): number {
    return Math.max(0, ...delay.map((table) => (table ? this.lookUp(table, x, y) : 0)));
  }

  private lookUp(table: Table, x: number, y: number): number {
    const { kernel } = this.engine;
    return kernel.lookUp(kernel.addTable(table), x, y);
  }
}

const powerOf = ({ power }: Cell): CellPower => power as CellPower;
/** A pin that is tied or open has no slew. */
const slewAt = (pin: Pin): number => Math.max(0, worstSlew(pin) || 0);
const loadAt = (pin: Pin): number => (pin.wire ? worstLoad(pin) : 0);
const tidy = (figure: number): number => Number(Math.max(0, figure).toPrecision(6));

/** A lower supply is never taken to be faster, so that the highest gives the least delay. */
function rising(delays: readonly number[]): number[] {
  return delays.map((_, supply) => tidy(Math.max(...delays.slice(0, supply + 1))));
}
