// The functional stage of an ECO: makes the design compute what a target netlist does, by new connections alone.

import type { Point } from "../../base/geometry.js";
import { counted } from "../../base/phrases.js";
import type { Design } from "../../db/design.js";
import { least } from "../../opt/fits.js";
import { keyOf } from "../../opt/netlist.js";
import type { EcoState } from "../state.js";
import type { Freedom } from "./network.js";
import { type Patch, patchOf } from "./patch.js";
import { openProblem } from "./problem.js";
import { type Realisation, realise } from "./realise.js";
import { searchPatches } from "./search.js";
import { Shortfall } from "./shortfall.js";

export type PatchOutcome =
  | { status: "unchanged" }
  | { status: "patched"; gates: number; registers: number }
  /** The state is as it was. `reason` is a sentence for the user, and `at` is in micrometres. */
  | { status: "failed"; reason: string; at: Point | null };

/** Applies the whole patch as one change, or none of it. A target with other ports is an `InputError`. */
export async function applyTarget(state: EcoState, target: Design, { seed = 1 } = {}): Promise<PatchOutcome> {
  let guesses = 0;
  try {
    const start = await openProblem(state.engine.snapshot(), target, state.netlist.library, freedomOf(state), seed);
    guesses = start?.problem.guesses ?? 0;
    const patches = start ? searchPatches(start).map(patchOf) : [];
    if (patches.length === 0 || patches[0].sinks.length === 0) return { status: "unchanged" };
    const { draft, gates, patch } = await cheapest(state, patches, seed);
    const registers = patch.registers.length;
    const added = [counted(gates, "gate"), ...(registers > 0 ? [counted(registers, "register")] : [])];
    const description = `Changed the function with ${added.join(" and ")}, at ${counted(patch.sinks.length, "pin")}.`;
    state.apply(draft, { kind: "patch", description });
    return { status: "patched", gates, registers };
  } catch (error) {
    if (!(error instanceof Shortfall)) throw error;
    const { unitsPerMicron } = state.original.technology;
    const microns = (length: number): number => Math.round((10 * length) / unitsPerMicron) / 10;
    const at = error.at ? { x: microns(error.at.x), y: microns(error.at.y) } : null;
    const place = at ? `, near (${at.x}, ${at.y}) µm` : "";
    const doubt = `; ${counted(guesses, "register")} had to be paired by likeness, so it may help to keep their names`;
    return { status: "failed", reason: error.message + place + (guesses > 0 ? doubt : ""), at };
  }
}

function freedomOf({ netlist, guard }: EcoState): Freedom {
  const { specialNets } = netlist.layout.floorplan;
  const strapped = new Set(specialNets.flatMap(({ terminals }) => terminals.map(keyOf)));
  return {
    mayRead: (net) => !guard.nets.has(net),
    mayMove: (pin) =>
      !guard.cells.has(pin.instance) && !guard.nets.has(netlist.netOn(pin) ?? -1) && !strapped.has(keyOf(pin)),
  };
}

/** If none can be made, what stands in the way of the smallest is thrown. */
async function cheapest(
  state: EcoState,
  patches: readonly Patch[],
  seed: number,
): Promise<Realisation & { patch: Patch }> {
  const made: Array<Realisation & { patch: Patch }> = [];
  const shortfalls: Shortfall[] = [];
  const keyOfPatch = ({ aig, taps, sinks }: Patch): string => JSON.stringify([[...aig.fanins], taps, sinks]);
  for (const patch of new Map(patches.map((each) => [keyOfPatch(each), each])).values()) {
    // One that is far larger than a patch that works is not worth a programme.
    if (made.some((other) => patch.aig.size > 2 * other.patch.aig.size)) continue;
    try {
      made.push({ ...(await realise(state, patch, seed)), patch });
    } catch (error) {
      if (!(error instanceof Shortfall)) throw error;
      shortfalls.push(error);
    }
  }
  const best = least(made, ({ cost }) => cost);
  if (!best) throw shortfalls[0];
  return best;
}
