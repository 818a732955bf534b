import { libertyFlowOf } from "../../db/connectivity.js";
import { type Design, type Net, PORT, type Terminal } from "../../db/design.js";
import { findPort } from "../../db/layout.js";
import type { Library } from "../../db/library.js";
import { NO_NODE, type Parasitics, type RcNetwork, totalCapacitance } from "../../db/parasitics.js";
import { type Direction, isSupply } from "../../db/technology.js";

const LETTERS: Record<Direction, string> = { input: "I", output: "O", inout: "B" };
const OHMS = 1000;

/** The same design always gives the same bytes, so the header has no date. */
export function spefText(design: Design, { networks }: Parasitics, library: Library): string {
  const directionOf = (terminal: Terminal): Direction => {
    // SPEF gives a port's direction as seen from outside.
    if (terminal.instance === PORT) return findPort(design, terminal.pin)?.direction ?? "inout";
    const flow = libertyFlowOf(design, library, terminal);
    return flow === "input" || flow === "output" ? flow : "inout";
  };
  const includesPins = networks.some((network) => network?.includesPins);
  const lines = [
    '*SPEF "IEEE 1481-1999"',
    `*DESIGN "${design.name.replace(/["\\\n]/g, "_")}"`,
    '*DATE "-"\n*VENDOR "Gridloom"\n*PROGRAM "gridloom"\n*VERSION "1"',
    `*DESIGN_FLOW "NAME_SCOPE LOCAL" "PIN_CAP ${includesPins ? "INPUT_OUTPUT" : "NONE"}"`,
    "*DIVIDER /\n*DELIMITER :\n*BUS_DELIMITER []\n*T_UNIT 1 NS\n*C_UNIT 1 PF\n*R_UNIT 1 OHM\n*L_UNIT 1 HENRY",
  ];
  const ports = design.ports.filter((port) => !isSupply(port));
  if (ports.length > 0) lines.push("", "*PORTS");
  for (const { name, direction } of ports) lines.push(`${spell(name, true)} ${LETTERS[direction]}`);
  design.nets.forEach((net, index) => {
    const network = networks[index];
    if (network) lines.push("", netLines(design, net, network, directionOf).join("\n"));
  });
  return `${lines.join("\n")}\n`;
}

function netLines(design: Design, net: Net, network: RcNetwork, directionOf: (end: Terminal) => Direction): string[] {
  const { capacitances, ends, resistances, terminalNodes } = network;
  const netName = spell(net.name, isBusBit(net));
  const lines = [`*D_NET ${netName} ${figure(totalCapacitance(network))}`, "*CONN"];
  const names = new Array<string | undefined>(capacitances.length);
  const resistors: string[] = [];
  net.terminals.forEach((terminal, index) => {
    const node = terminalNodes[index];
    if (node === NO_NODE) return;
    const isPort = terminal.instance === PORT;
    const name =
      (isPort ? "" : `${spell(design.instances[terminal.instance].name, false)}:`) + spell(terminal.pin, true);
    lines.push(`${isPort ? "*P" : "*I"} ${name} ${LETTERS[directionOf(terminal)]}`);
    if (names[node]) resistors.push(`${names[node]} ${name} 0`);
    else names[node] = name;
  });
  const nameOf = (node: number): string => names[node] ?? `${netName}:${node + 1}`;
  resistances.forEach((resistance, i) => {
    resistors.push(`${nameOf(ends[2 * i])} ${nameOf(ends[2 * i + 1])} ${figure(resistance * OHMS)}`);
  });
  const capacitors = capacitances.map((capacitance, node) => `${nameOf(node)} ${figure(capacitance)}`);
  return lines.concat(section("*CAP", capacitors), section("*RES", resistors), "*END");
}

function section(keyword: string, entries: string[]): string[] {
  return entries.length > 0 ? [keyword].concat(entries.map((entry, i) => `${i + 1} ${entry}`)) : [];
}

/** A written netlist keeps only its ports as buses. */
function isBusBit({ name, terminals }: Net): boolean {
  return terminals.some(({ instance, pin }) => instance === PORT && pin === name);
}

function spell(name: string, mayBeBit: boolean): string {
  const [, stem, bit] = (mayBeBit && name.match(/^(.*)(\[\d+\])$/)) || ["", name, ""];
  return stem.replace(/\\?([^\w\\])|^(\d)/g, (_, symbol, digit) => `\\${symbol ?? digit}`) + bit;
}

function figure(value: number): string {
  return String(Number(value.toPrecision(6)));
}
