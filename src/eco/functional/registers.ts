// Puts the registers that a patch adds on spare ones. Their pins then count as sinks and taps like any others.

import type { Point } from "../../base/geometry.js";
import { manhattan } from "../../base/geometry.js";
import type { Cell } from "../../db/library.js";
import type { Literal } from "../../logic/aig.js";
import { REGISTER_FUNCTIONS } from "../../logic/extract.js";
import { compile } from "../../logic/form.js";
import { transparentPin } from "../../logic/ties.js";
import { least } from "../../opt/fits.js";
import type { Netlist } from "../../opt/netlist.js";
import { nearest, type Spare } from "../pool.js";
import type { Rewiring } from "../rewiring.js";
import { pointsOf } from "../wire-estimates.js";
import { assign } from "./assignment.js";
import { optionAt, type PatchContext } from "./options.js";
import type { Patch, PatchRegister, Sink } from "./patch.js";
import { Shortfall } from "./shortfall.js";
import { meanOf } from "./surroundings.js";

/** How a cell serves as a register: what each input reads, and what one output carries. */
interface Wiring {
  inputs: Map<string, Literal>;
  clockPin: string;
  output: { pin: string; literal: Literal };
}

const SITES = 8;
/** Of a new pin on the clock tree, where a spare costs 1. */
const CLOCK_PIN_COST = 4;

/** Returns the inputs that are still to be wired. */
export async function placeRegisters(context: PatchContext, patch: Patch, draft: Rewiring): Promise<Sink[]> {
  const { state, supply, around } = context;
  const anchors = patch.registers.map((register) => anchorOf(context, patch, register));
  const parts = patch.registers.map((register, index) => {
    const anchor = anchors[index];
    const able = [...supply.byCell.keys()].flatMap((cell) => {
      const wiring = wiringOf(cell, register);
      return wiring ? supply.sparesOf([cell]).map((spare) => ({ spare, wiring, at: spare.at })) : [];
    });
    const resets = ["clear", "preset"].filter((role) => register.functions.get(role)).map((role) => ` with a ${role}`);
    const need = `the new register ${register.name} needs a spare ${register.kind}${resets.join(" and")}`;
    if (able.length === 0) throw new Shortfall(need, anchor);
    const clocked = able.map((each) => ({ ...each, ...clockOf(state.netlist, patch, each.spare, each.wiring) }));
    const allowed = clocked.filter(({ net, isNew }) => !isNew || !state.guard.nets.has(net ?? -1));
    if (allowed.length === 0)
      throw new Shortfall(
        `${need} that is on its clock already, unless clock nets may change (--touch-clocks)`,
        anchor,
      );
    const options = nearest(allowed, anchor, SITES + patch.registers.length).map((each) => {
      const option = optionAt(context, each.spare, anchor);
      const cost =
        option.cost + (2 * manhattan(each.at, anchor)) / around.lengthUnit + (each.isNew ? CLOCK_PIN_COST : 0);
      return { ...each, ...option, cost };
    });
    return [[{ options, feeds: [], due: Infinity }]];
  });
  const assignment = await assign(parts);
  if (!assignment) {
    const names = patch.registers.map(({ name }) => name).join(", ");
    throw new Shortfall(`there are too few spare registers for ${names}`, anchors[0]);
  }
  return assignment.chosen.flatMap(({ options: [{ spare, wiring, net: clock }] }) => {
    supply.reserve(spare);
    const [instance, net] = [draft.take(spare), draft.newNet()];
    draft.connect({ instance, pin: wiring.output.pin }, net);
    around.add({ literal: wiring.output.literal, net });
    if (clock !== undefined) draft.connect({ instance, pin: wiring.clockPin }, clock);
    const open = [...wiring.inputs].filter(([pin]) => clock === undefined || pin !== wiring.clockPin);
    return open.map(([pin, literal]) => ({ literal, terminal: { instance, pin } }));
  });
}

function anchorOf({ around }: PatchContext, { aig, sinks }: Patch, { state, functions }: PatchRegister): Point {
  const served = sinks.filter(({ literal }) => aig.cone([literal]).includes(state >> 1));
  const centre = around.centreOf((served.length > 0 ? served : sinks).map(({ terminal }) => terminal));
  const sources = aig.cone([functions.get("data") ?? 0]).flatMap((node) => around.pointOf(2 * node, centre) ?? []);
  return sources.length > 0 ? meanOf([centre, meanOf(sources)]) : centre;
}

function wiringOf({ storage, pins }: Cell, { kind, state, functions }: PatchRegister): Wiring | undefined {
  if (storage.length !== 1 || storage[0].kind !== kind) return undefined;
  const [register] = storage;
  const inputs = new Map<string, Literal>();
  let clockPin = "";
  for (const role of REGISTER_FUNCTIONS) {
    const [expression, literal = 0] = [register[role], functions.get(role)];
    if (!expression && literal !== 0) return undefined;
    if (!expression) continue;
    const { form, names } = compile(expression);
    const own = names.map((name) => (register.states.includes(name) ? undefined : name));
    const way = transparentPin(form, own);
    if (!way || own.some((pin) => pin && inputs.has(pin))) return undefined;
    own.forEach((pin, i) => {
      if (pin) inputs.set(pin, i === way.input ? literal ^ Number(way.isInverted) : way.levels[i]);
    });
    if (role === "clock") clockPin = names[way.input];
  }
  const outputs = pins.flatMap(({ name: pin, direction, function: logic, threeState }) => {
    if (direction !== "output" || !logic || threeState) return [];
    const { form, names } = compile(logic);
    const inversions = register.states.indexOf(names[0]);
    return names.length === 1 && inversions >= 0 ? { pin, literal: state ^ inversions ^ (form.output & 1) } : [];
  });
  const output = outputs.find(({ literal }) => literal === state) ?? outputs[0];
  return output && { inputs, clockPin, output };
}

/** The net that a spare has its clock from already, or else the nearest leaf of the tree. None if logic must make it. */
function clockOf(
  netlist: Netlist,
  { taps }: Patch,
  { instance, at }: Spare,
  { inputs, clockPin }: Wiring,
): { net?: number; isNew: boolean } {
  const tree = taps.filter(({ literal }) => literal === inputs.get(clockPin)).map(({ net }) => net);
  const present = instance === undefined ? undefined : netlist.netOn({ instance, pin: clockPin });
  for (let net = present; net !== undefined; ) {
    if (tree.includes(net)) return { net: present, isNew: false };
    const driver = netlist.driverOf(net)?.instance ?? -1;
    net = netlist.functionOf(driver)?.role === "buffer" ? netlist.netOn(netlist.inputsOf(driver)[0]) : undefined;
  }
  const gapTo = (net: number): number => {
    const clocked = netlist.loadsOf(net).filter((load) => netlist.cellOf(load.instance)?.storage.length);
    return Math.min(...pointsOf(netlist, clocked).map((point) => manhattan(point, at)));
  };
  return { net: least(tree, gapTo), isNew: true };
}
