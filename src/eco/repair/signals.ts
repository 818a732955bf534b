// Nets that carry one signal or its inverse: the branches of a tree of buffers and inverters, and a gate's clones.
import type { Terminal } from "../../db/design.js";
import { composed, INVERTER, type Job, jobOf } from "../../opt/fits.js";
import type { EcoState } from "../state.js";

export interface Branch {
  net: number;
  isInverted: boolean;
}

interface Lineage {
  root: number;
  isInverted: boolean;
  /** The buffers and inverters between the root and the net. */
  repeaters: number[];
}

const MOST_BRANCHES = 200;

/** Of a gate that is at work and may be replaced. */
export function replaceableJob({ netlist, guard, pool }: EcoState, instance: number): Job | undefined {
  return guard.mayReplace(instance) && !pool.idle.has(instance) ? jobOf(netlist, instance) : undefined;
}

/** Whether some loads of `net` may read `source` instead, and if so, whether they need an inverter. */
export function inversionBetween(
  state: EcoState,
  source: number,
  net: number,
  loads: readonly Terminal[],
): boolean | undefined {
  if (source === net) return false;
  const [from, to] = [lineageOf(state, source), lineageOf(state, net)];
  if (loads.some(({ instance }) => from.repeaters.includes(instance))) return undefined;
  const isSame = from.root === to.root || twinsOf(state, to.root).includes(from.root);
  return isSame ? from.isInverted !== to.isInverted : undefined;
}

/** The other nets with a net's signal, the nearest to the root first. */
export function relativesOf(state: EcoState, net: number): Branch[] {
  const { netlist } = state;
  const { root, isInverted } = lineageOf(state, net);
  const branches = [root, ...twinsOf(state, root)].map((each): Branch => ({ net: each, isInverted }));
  for (const branch of branches) {
    for (const { instance } of branches.length < MOST_BRANCHES ? netlist.loadsOf(branch.net) : []) {
      const job = replaceableJob(state, instance);
      if (job?.arity !== 1 || !isRepeater(job)) continue;
      branches.push({ net: netlist.netOn(job.output) as number, isInverted: branch.isInverted !== inverts(job) });
    }
  }
  return branches.filter((branch) => branch.net !== net);
}

function isRepeater({ arity, table }: Job): boolean {
  return arity === 1 && (table === 1n || table === 2n);
}

function inverts({ table }: Job): boolean {
  return table === INVERTER.table;
}

function driverJob(state: EcoState, net: number): Job | undefined {
  const driver = state.netlist.driverOf(net);
  return driver && replaceableJob(state, driver.instance);
}

function lineageOf(state: EcoState, net: number): Lineage {
  const lineage: Lineage = { root: net, isInverted: false, repeaters: [] };
  for (let job = driverJob(state, net); job && isRepeater(job); job = driverJob(state, lineage.root)) {
    if (lineage.repeaters.includes(job.output.instance)) break;
    lineage.repeaters.push(job.output.instance);
    lineage.root = state.netlist.netOn(job.inputs[0]) as number;
    lineage.isInverted = lineage.isInverted !== inverts(job);
  }
  return lineage;
}

/** The outputs of other gates that compute the same from the same nets. */
function twinsOf(state: EcoState, net: number): number[] {
  const { netlist } = state;
  const job = driverJob(state, net);
  if (!job) return [];
  const nets = netlist.netsOn(job.inputs);
  const others = new Set(netlist.loadsOf(nets[0]).map(({ instance }) => instance));
  others.delete(job.output.instance);
  return [...others].flatMap((instance) => {
    const sources = netlist.netsOn(netlist.inputsOf(instance));
    const twin = nets.every((each) => sources.includes(each)) && replaceableJob(state, instance);
    if (!twin) return [];
    const order = netlist.netsOn(twin.inputs).map((each) => nets.indexOf(each));
    const isSame = !order.includes(-1) && composed(twin.table, order, job.arity) === job.table;
    return isSame ? (netlist.netOn(twin.output) as number) : [];
  });
}
