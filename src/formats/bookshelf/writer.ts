import { InputError } from "../../base/errors.js";
import { boundingRect, centreOf } from "../../base/geometry.js";
import { type Instance, type Layout, type Net, PORT, type Row } from "../../db/design.js";
import { masterOf, terminalCentre } from "../../db/layout.js";
import { outlineOf } from "../../db/technology.js";
import { DIRECTIONS, PARTS, type Part, TERMINAL_KINDS } from "./reader.js";

const LETTERS = new Map(Object.entries(DIRECTIONS).map(([letter, direction]) => [direction, letter]));

/** Lists the parts under one name. */
export function auxText(stem: string): string {
  return `RowBasedPlacement : ${PARTS.map((part) => `${stem}.${part}`).join(" ")}\n`;
}

/** Lengths are in the layout's database units. A port becomes a terminal of no size. */
export function bookshelfTexts(layout: Layout): Record<Part, string> {
  const { instances, floorplan } = layout;
  const unfit = [...instances, ...layout.ports].find(({ name }) => /^#|[\s:]/.test(name));
  if (unfit)
    throw new InputError(`Bookshelf cannot hold the name ${unfit.name}`, { source: layout.source, line: unfit.line });
  const ports = layout.ports.flatMap(({ name }) => {
    const centre = terminalCentre(layout, { instance: PORT, pin: name });
    return centre ? [{ name, ...centre }] : [];
  });
  const placedPorts = new Set(ports.map(({ name }) => name));
  const nets = layout.nets.map((net) => ({
    ...net,
    terminals: net.terminals.filter(({ instance, pin }) => instance !== PORT || placedPorts.has(pin)),
  }));
  const rows = floorplan.rows.flatMap((row) =>
    Array.from({ length: row.countY }, (_, i) => ({ ...row, y: row.y + i * row.stepY })),
  );
  const file = (part: Part, lines: string[]): string => `UCLA ${part} 1.0\n\n${lines.join("\n")}\n`;
  return {
    nodes: file("nodes", [
      `NumNodes : ${instances.length + ports.length}`,
      `NumTerminals : ${instances.filter((instance) => terminalWord(layout, instance)).length + ports.length}`,
      ...instances.map((instance) => nodeText(layout, instance)),
      ...ports.map(({ name }) => `${portNode(name)} 0 0 terminal_NI`),
    ]),
    nets: file("nets", [
      `NumNets : ${nets.length}`,
      `NumPins : ${nets.reduce((sum, { terminals }) => sum + terminals.length, 0)}`,
      ...nets.map((net) => netText(layout, net)),
    ]),
    pl: file("pl", [
      ...instances.map((instance) => placeText(layout, instance)),
      ...ports.map(({ name, x, y }) => `${portNode(name)} ${x} ${y} : N /FIXED_NI`),
    ]),
    scl: file("scl", [`NumRows : ${rows.length}`, ...rows.map((row) => rowText(layout, row))]),
  };
}

/** A cell may have the same name. */
function portNode(name: string): string {
  return `PIN/${name}`;
}

function terminalWord(layout: Layout, instance: Instance): string | undefined {
  if ((instance.placement?.status ?? "placed") === "placed") return undefined;
  return masterOf(layout, instance).kind.startsWith(TERMINAL_KINDS.terminal_NI) ? "terminal_NI" : "terminal";
}

function nodeText(layout: Layout, instance: Instance): string {
  const { width, height } = masterOf(layout, instance);
  return `${instance.name} ${width} ${height} ${terminalWord(layout, instance) ?? ""}`.trimEnd();
}

function placeText(layout: Layout, instance: Instance): string {
  const { x = 0, y = 0, orientation = "N" } = instance.placement ?? {};
  const flag = terminalWord(layout, instance)?.replace("terminal", " /FIXED") ?? "";
  return `${instance.name} ${x} ${y} : ${orientation}${flag}`;
}

function netText(layout: Layout, { name, terminals }: Net): string {
  const pins = terminals.map(({ instance, pin }) => {
    if (instance === PORT) return `  ${portNode(pin)} B : 0 0`;
    const master = masterOf(layout, layout.instances[instance]);
    const { shapes = [], direction = "inout" } = master.pins.get(pin) ?? {};
    const { x, y } = centreOf(shapes.length > 0 ? boundingRect(shapes) : outlineOf(master));
    // Six decimals hide the rounding in the way to the corner and back.
    const offset = [x - master.width / 2, y - master.height / 2].map((length) => Number(length.toFixed(6)));
    return `  ${layout.instances[instance].name} ${LETTERS.get(direction)} : ${offset.join(" ")}`;
  });
  return [`NetDegree : ${pins.length} ${name}`, ...pins].join("\n");
}

function rowText({ technology }: Layout, { site, x, y, orientation, countX, stepX }: Row): string {
  const { width = stepX, height = 0 } = technology.sites.get(site) ?? {};
  return `CoreRow Horizontal
  Coordinate : ${y}
  Height : ${height}
  Sitewidth : ${width}
  Sitespacing : ${stepX || width}
  Siteorient : ${orientation}
  Sitesymmetry : Y
  SubrowOrigin : ${x} NumSites : ${countX}
End`;
}
