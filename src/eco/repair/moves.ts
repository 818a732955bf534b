// The changes that repair timing. A move is data, and keeps the design's function in any state where it can be drafted.
import type { Terminal } from "../../db/design.js";
import type { Cell } from "../../db/library.js";
import { BUFFER, type Fit, HIGH, INVERTER, isSameLogic, lightestFit } from "../../opt/fits.js";
import type { Spare } from "../pool.js";
import { isPort, type Rewiring } from "../rewiring.js";
import type { EcoState, Label } from "../state.js";
import { inversionBetween, replaceableJob } from "./signals.js";

/** `loads` are on one net. A `source` is the driver of another net with the same signal or its inverse. */
export type Move =
  /** Through a buffer, or through a pair of inverters, or through one from an inverse. */
  | { kind: "buffer"; loads: Terminal[]; spares: Spare[]; source?: Terminal }
  | { kind: "reconnect"; loads: Terminal[]; source: Terminal }
  | { kind: "size"; gate: number; spare: Spare; fit: Fit }
  | { kind: "clone"; gate: number; spare: Spare; fit: Fit; loads: Terminal[] }
  | { kind: "swap"; gate: number; fit: Fit }
  /** `fit` is how the other does the gate's job, and `otherFit` how the gate does the other's. */
  | { kind: "exchange"; gate: number; fit: Fit; other: number; otherFit: Fit }
  | { kind: "unload"; gate: number };

type MoveOf<Kind> = Extract<Move, { kind: Kind }>;

export function sparesOf(move: Move): Spare[] {
  return "spares" in move ? move.spares : "spare" in move ? [move.spare] : [];
}

/** Undefined if the move does not apply to the design as it is, or is not allowed. */
export function draftOf(state: EcoState, move: Move): Rewiring | undefined {
  if (!state.pool.has(...sparesOf(move))) return undefined;
  const draft = state.draft();
  if (!write(state, draft, move) || draft.settle().refusal() || draft.moved.size === 0) return undefined;
  return state.forbidden.size > 0 && state.forbidden.has(labelOf(state, move, draft).key) ? undefined : draft;
}

function write(state: EcoState, draft: Rewiring, move: Move): boolean {
  switch (move.kind) {
    case "buffer":
    case "reconnect":
      return feed(state, draft, move);
    case "exchange":
      return exchange(state, draft, move);
    case "unload":
      draft.release(move.gate);
      return state.pool.idle.has(move.gate);
    default:
      return refit(state, draft, move);
  }
}

function feed(state: EcoState, draft: Rewiring, move: MoveOf<"buffer" | "reconnect">): boolean {
  const { netlist, pool } = state;
  const { loads, source } = move;
  const net = sharedNet(state, loads);
  let from = source ? netlist.netOn(source) : net;
  if (net === undefined || from === undefined || (source && pool.idle.has(source.instance))) return false;
  const isInverted = inversionBetween(state, from, net, loads);
  const spares = sparesOf(move);
  if (isInverted === undefined || (isInverted && spares.length !== 1)) return false;
  if (spares.length === 0) {
    // A port keeps its net, so the source's net is merged into that one.
    const isMerged = loads.some(isPort) && loads.length === netlist.loadsOf(net).length;
    if (isMerged) draft.connect(netlist.driverOf(net) as Terminal, undefined);
    for (const terminal of isMerged ? netlist.terminalsOf(from) : loads) draft.connect(terminal, isMerged ? net : from);
    return true;
  }
  const logic = isInverted || spares.length === 2 ? INVERTER : BUFFER;
  const fits = spares.map(({ cell }) => lightestFit(netlist.library.cells.get(cell) as Cell, logic));
  if (!fits.every((fit) => fit !== undefined)) return false;
  const instances = spares.map((spare) => draft.take(spare));
  const outputs = fits.map(({ output }, i) => ({ instance: instances[i], pin: output }));
  const rest = draft.divert(net, loads, outputs[spares.length - 1]);
  if (from === net) from = rest;
  fits.forEach((fit, i) => {
    const input = i === 0 ? from : draft.newNet();
    if (i > 0) draft.connect(outputs[i - 1], input);
    connectInputs(draft, instances[i], fit, [input]);
  });
  return true;
}

function refit(state: EcoState, draft: Rewiring, move: MoveOf<"size" | "clone" | "swap">): boolean {
  const { netlist } = state;
  const job = replaceableJob(state, move.gate);
  if (!job || !isSameLogic(job, move.fit)) return false;
  const net = netlist.netOn(job.output) as number;
  if (move.kind === "clone" && sharedNet(state, move.loads) !== net) return false;
  const instance = move.kind === "swap" ? move.gate : draft.take(move.spare);
  const output = { instance, pin: move.fit.output };
  connectInputs(draft, instance, move.fit, netlist.netsOn(job.inputs));
  if (move.kind === "clone") draft.divert(net, move.loads, output);
  else {
    draft.connect(job.output, undefined);
    draft.connect(output, net);
  }
  return true;
}

function exchange(state: EcoState, draft: Rewiring, { gate, fit, other, otherFit }: MoveOf<"exchange">): boolean {
  const { netlist } = state;
  const [job, otherJob] = [replaceableJob(state, gate), replaceableJob(state, other)];
  if (!job || !otherJob || !isSameLogic(job, fit) || !isSameLogic(otherJob, otherFit)) return false;
  for (const { output } of [job, otherJob]) draft.connect(output, undefined);
  connectInputs(draft, other, fit, netlist.netsOn(job.inputs));
  connectInputs(draft, gate, otherFit, netlist.netsOn(otherJob.inputs));
  draft.connect({ instance: other, pin: fit.output }, netlist.netOn(job.output));
  draft.connect({ instance: gate, pin: otherFit.output }, netlist.netOn(otherJob.output));
  return true;
}

function connectInputs(draft: Rewiring, instance: number, { sources }: Fit, nets: readonly number[]): void {
  draft.inputsOf(instance).forEach((input, pin) => {
    if (sources[pin] >= 0) draft.connect(input, nets[sources[pin]]);
    else draft.tie(input, sources[pin] === HIGH ? 1 : 0);
  });
}

function sharedNet({ netlist, rails }: EcoState, loads: readonly Terminal[]): number | undefined {
  const net = loads.length > 0 ? netlist.netOn(loads[0]) : undefined;
  if (net === undefined || rails.includes(net) || !netlist.driverOf(net)) return undefined;
  return loads.every((load) => netlist.netOn(load) === net) ? net : undefined;
}

/** For a move that has been drafted but not yet applied. */
export function labelOf(state: EcoState, move: Move, draft: Rewiring): Required<Label> {
  const { instances, nets } = state.netlist.layout;
  const named = (instance: number): string => `${instances[instance].name} (${draft.cellNameOf(instance)})`;
  const { taken, configured, freed } = draft.turnover;
  const used = [...taken, ...configured.map(({ instance }) => instance)];
  const spares = used
    .filter((instance) => draft.inputsOf(instance).length > 0)
    .map(named)
    .join(" and ");
  const netOf = (terminal: Terminal): string => nets[state.netlist.netOn(terminal) as number].name;
  const some = (loads: Terminal[]): string =>
    `${loads.length === 1 ? state.nameOf(loads[0]) : `${loads.length} loads`} of ${netOf(loads[0])}`;
  const label = (description: string, kind: Label["kind"] = move.kind): Required<Label> => ({
    kind,
    description,
    key: description,
  });
  switch (move.kind) {
    case "buffer":
      return label(`Drive ${some(move.loads)} through ${spares}${move.source ? ` from ${netOf(move.source)}` : ""}`);
    case "reconnect":
      if (freed.length === 0) return label(`Move ${some(move.loads)} to ${netOf(move.source)}`);
      return label(`Bypass ${freed.map(named).join(" and ")}`, "bypass");
    case "size":
      return label(`Replace ${named(move.gate)} with ${spares}`);
    case "clone":
      return label(`Drive ${some(move.loads)} from ${spares}, a copy of ${named(move.gate)}`);
    case "swap":
      return label(`Swap inputs of ${named(move.gate)}`);
    case "exchange":
      return label(`Exchange the jobs of ${named(move.gate)} and ${named(move.other)}`);
    case "unload":
      return label(`Tie off ${named(move.gate)}, which is dead logic`);
  }
}
