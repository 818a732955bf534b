// Factors on delays, for the design or for some of its cells.
import { type CellDerates, noValues } from "../../db/constraints.js";
import { Unsupported } from "../tcl/errors.js";
import type { Value } from "../tcl/values.js";
import type { Call, Command } from "./call.js";
import { membersOf } from "./objects.js";

function deratesFor(call: Call, list: Value): CellDerates[] {
  const objects = call.objects(list, "cell", "module", "library cell", "net");
  if (call.has("net_delay") || objects.some(({ kind }) => kind === "net")) throw new Unsupported("on single nets");
  call.constraints.localDerates ??= { instances: new Map(), cells: new Map() };
  const { instances, cells } = call.constraints.localDerates;
  return objects.flatMap(({ kind, name }) =>
    (kind === "module" ? call.reading.netlist.cellsIn(name) : [name]).map((each) => {
      const table = kind === "library cell" ? cells : instances;
      const derates = table.get(each) ?? { cells: { clock: noValues(), data: noValues() }, checks: noValues() };
      table.set(each, derates);
      return derates;
    }),
  );
}

function setDerate(call: Call): void {
  const factor = call.number(call.positional[0]);
  if (factor <= 0) throw call.error("expected a factor above zero");
  const { derates } = call.constraints;
  const [, list] = call.positional;
  const isForDesign =
    list === undefined || membersOf(list).some((each) => typeof each !== "string" && each.kind === "design");
  const targets: CellDerates[] = isForDesign ? [derates] : deratesFor(call, list);
  const isForDelays = !["cell_delay", "net_delay", "cell_check"].some((flag) => call.has(flag));
  const kinds = isForDelays || call.has("cell_delay") ? targets.map(({ cells }) => cells) : [];
  if (isForDesign && (isForDelays || call.has("net_delay"))) kinds.push(derates.wires);
  const isForChecks = call.has("cell_check") && call.selects("data", "clock");
  if (call.has("cell_check") && !isForChecks)
    call.warn("-cell_check has no effect with -clock, since checks count as data");
  for (const lane of call.lanes("early", "late")) {
    for (const kind of kinds) {
      if (call.selects("clock", "data")) kind.clock[lane] = factor;
      if (call.selects("data", "clock")) kind.data[lane] = factor;
    }
    for (const { checks } of isForChecks ? targets : []) checks[lane] = factor;
  }
}

export const DERATE_COMMANDS: Record<string, Command> = {
  set_timing_derate: {
    flags: "early late rise fall clock data cell_delay net_delay cell_check",
    arity: [1, 2],
    run: setDerate,
  },
};
