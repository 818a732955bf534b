// Which pins a clock reaches, for the queries that ask before anything is timed.
import { drives, listens } from "../../db/connectivity.js";
import type { Clock } from "../../db/constraints.js";
import type { Call, ClockNetwork } from "./call.js";

/** As bits: the pin rises with the clock, or falls, or may do either. */
export const SAME = 1;
export const INVERTED = 2;

/** Follows wires and gates, as far as another clock's source or a pin that stops this one. */
export function clockNetwork(call: Call, clock: Clock): ClockNetwork {
  const { netlist, constraints, clockNetworks } = call.reading;
  const known = clockNetworks.get(clock);
  if (known) return known;
  const sources = new Set([...constraints.clocks.values()].flatMap(({ pins }) => pins));
  const senses = new Map(clock.pins.map((pin) => [pin, SAME]));
  const pending = [...clock.pins];
  let passesGates = false;
  const reach = (pin: string, sense: number): void => {
    const { stopsClocks = [], isDisabled } = constraints.pins.get(pin) ?? {};
    const before = senses.get(pin) ?? 0;
    if (sources.has(pin) || isDisabled || stopsClocks === "all" || stopsClocks.includes(clock.name)) return;
    senses.set(pin, before | sense);
    if ((before | sense) !== before) pending.push(pin);
  };
  for (const pin of pending) {
    netlist.meter.spend(4);
    const sense = senses.get(pin) as number;
    const net = drives(netlist.flowOf(pin)) ? netlist.netAt(pin) : undefined;
    for (const { name } of net === undefined ? [] : netlist.terminalsOf(net))
      if (listens(netlist.flowOf(name))) reach(name, sense);
    const place = netlist.cellPin(pin);
    if (!place) continue;
    const flipped = (sense & SAME ? INVERTED : 0) | (sense & INVERTED ? SAME : 0);
    for (const arc of place.cell.arcs) {
      if (arc.kind !== "combinational" || arc.from !== place.index) continue;
      passesGates ||= place.cell.pins.length > 2;
      const onward = { positive: sense, negative: flipped, both: SAME | INVERTED }[arc.sense];
      reach(`${place.instance.name}/${place.cell.pins[arc.to].name}`, onward);
    }
  }
  clockNetworks.set(clock, { pins: senses, passesGates });
  return { pins: senses, passesGates };
}

/** For a query. Constants are not followed, so it warns where they could matter. */
export function pinsClockedBy(call: Call, clock: Clock): Map<string, number> {
  const isKnown = call.reading.clockNetworks.has(clock);
  const { pins, passesGates } = clockNetwork(call, clock);
  const { disabledArcs, pins: rules } = call.constraints;
  if (
    !isKnown &&
    passesGates &&
    (disabledArcs.length > 0 || [...rules.values()].some(({ level }) => level !== undefined))
  )
    call.warn(`follows ${clock.name} through every gate, even one that case analysis or a disabled arc shuts`);
  return pins;
}
