import { addTo } from "../../base/arrays.js";
import { senseOf } from "../../db/expression.js";
import { type Arc, type ByEdge, type CellPin, FALL, RISE, type Table } from "../../db/library.js";
import type { LibraryContext } from "./context.js";
import { type DeclaredPin, expandRange } from "./pins.js";
import { childrenOf, type Group, textOf } from "./syntax.js";

type Role = Pick<Arc, "kind" | "clockEdge">;

/** Pulse widths, periods, skews and no-change windows are not among them, and are not checked. */
const ROLES = new Map<string, Role>([
  ["rising_edge", { kind: "launch", clockEdge: RISE }],
  ["falling_edge", { kind: "launch", clockEdge: FALL }],
  ["clear", { kind: "clear" }],
  ["preset", { kind: "preset" }],
]);
for (const suffix of ["", "_rise", "_fall"]) {
  ROLES.set(`combinational${suffix}`, { kind: "combinational" });
  ROLES.set(`three_state_enable${suffix}`, { kind: "enable" });
  ROLES.set(`three_state_disable${suffix}`, { kind: "disable" });
}
for (const kind of ["setup", "hold", "recovery", "removal"] as const) {
  for (const prefix of ["", "non_seq_"]) {
    ROLES.set(`${prefix}${kind}_rising`, { kind, clockEdge: RISE });
    ROLES.set(`${prefix}${kind}_falling`, { kind, clockEdge: FALL });
  }
}

const SENSES = new Map<string | undefined, Arc["sense"]>([
  ["positive_unate", "positive"],
  ["negative_unate", "negative"],
  ["non_unate", "both"],
]);

export function readArcs(context: LibraryContext, declared: DeclaredPin[], pins: CellPin[]): Arc[] {
  const arcs: Arc[] = [];
  const read = new Map<Group, Omit<Arc, "from" | "to" | "sense">>();
  const byName = new Map<string, number[]>();
  for (const [index, { name, bus }] of declared.entries())
    for (const key of new Set([name, bus ?? name])) addTo(byName, key, index);
  declared.forEach(({ group, bus }, to) => {
    const peers = (bus !== undefined && byName.get(bus)) || [to];
    for (const timing of childrenOf(group, "timing")) {
      const role = ROLES.get(textOf(timing, "timing_type") ?? "combinational");
      if (!role) continue;
      const shared = read.get(timing) ?? readTiming(context, timing, role);
      read.set(timing, shared);
      for (const from of relatedPins(context, timing, byName, peers, to)) {
        const { function: output } = pins[to];
        const sense = SENSES.get(textOf(timing, "timing_sense")) ?? (output && senseOf(output, pins[from].name));
        arcs.push({ from, to, sense: sense ?? "both", ...shared });
      }
    }
  });
  return arcs;
}

function readTiming(context: LibraryContext, timing: Group, role: Role): Omit<Arc, "from" | "to" | "sense"> {
  const table = (...types: string[]): Table | undefined => {
    const [group] = childrenOf(timing, ...types);
    return group && context.table(group);
  };
  const delay: ByEdge<Table | undefined> = [
    table("cell_rise", "rise_constraint"),
    table("cell_fall", "fall_constraint"),
  ];
  const slew: ByEdge<Table | undefined> = [table("rise_transition"), table("fall_transition")];
  return { kind: role.kind, clockEdge: role.clockEdge, when: context.function(timing, "when"), delay, slew };
}

/** Between two buses of one width, `related_pin` pairs the bits off, and `related_bus_pins` joins all to all. */
function relatedPins(
  context: LibraryContext,
  timing: Group,
  byName: ReadonlyMap<string, number[]>,
  peers: readonly number[],
  to: number,
): number[] {
  const named = (attribute: string): number[][] =>
    (textOf(timing, attribute)?.match(/\S+/g) ?? []).map((name) => {
      const members = byName.get(name) ?? expandRange(context, timing, name).flatMap((bit) => byName.get(bit) ?? []);
      if (members.length === 0) throw context.error(timing, `the related pin ${name} is not a pin of this cell`);
      return members;
    });
  const paired = named("related_pin").map((from) => (from.length === peers.length ? [from[peers.indexOf(to)]] : from));
  const related = [...paired, ...named("related_bus_pins")];
  context.spend(
    timing,
    related.reduce((sum, from) => sum + from.length, 0),
  );
  return related.flat();
}
