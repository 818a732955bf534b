// Reads the Bookshelf placement format as a layout. It has no library, so the nodes of one size share a master, which
// gains a pin for each offset that a net uses. One unit of its lengths counts as a micrometre.

import { InputError } from "../../base/errors.js";
import { boundingRect, ORIENTATIONS } from "../../base/geometry.js";
import type { Instance, Layout, Net } from "../../db/design.js";
import { instanceOutline, rowOutline } from "../../db/layout.js";
import type { Direction, Master } from "../../db/technology.js";
import type { TextFile } from "../decode.js";
import { Lines } from "./lines.js";
import { readRows } from "./rows.js";

export const PARTS = ["nodes", "nets", "pl", "scl"] as const;
export type Part = (typeof PARTS)[number];

/** The class of a master for each word that may follow a node's size. Cells may lie under a terminal_NI. */
export const TERMINAL_KINDS = { terminal: "BLOCK", terminal_NI: "COVER" };
export const DIRECTIONS: Record<string, Direction> = { I: "input", O: "output", B: "inout" };

/** The names of the files that an .aux file lists. Weights are not used, so theirs is left out. */
export function parseAux(file: TextFile): Record<Part, string> {
  const lines = new Lines(file);
  const names: string[] = [];
  while (lines.next()) for (const word of lines.words) names.push(word);
  const nameOf = (part: Part): string => {
    const name = names.find((word) => word.toLowerCase().replace(/\.gz$/, "").endsWith(`.${part}`));
    if (!name) throw lines.error(`expected a Bookshelf .aux file that names a .${part} file`, 1);
    return name;
  };
  return { nodes: nameOf("nodes"), nets: nameOf("nets"), pl: nameOf("pl"), scl: nameOf("scl") };
}

export function parseBookshelf(files: Record<Part, TextFile>): Layout {
  const nodes = new Nodes(files.nodes);
  const nets = readNets(files.nets, nodes);
  readPlaces(files.pl, nodes);
  const { rows, sites } = readRows(files.scl);
  if (rows.length === 0) throw new InputError("cells need rows to stand in, and the file has 0", files.scl);
  const technology = {
    unitsPerMicron: 1,
    layers: [],
    vias: new Map(),
    rules: new Map(),
    sites,
    masters: nodes.masters,
  };
  const die = boundingRect(rows.map((row) => rowOutline(technology, row)));
  const layout: Layout = {
    name: files.nodes.source.replace(/^.*[/\\]|\.nodes(\.gz)?$/gi, ""),
    source: files.nodes.source,
    ports: [],
    instances: nodes.instances,
    nets,
    technology,
    floorplan: { die, rows, tracks: [], specialNets: [], blockages: [], fills: [] },
    warnings: [],
  };
  const fixed = layout.instances.filter(({ placement }) => placement?.status === "fixed");
  layout.floorplan.die = boundingRect([die, ...fixed.map((instance) => instanceOutline(layout, instance))]);
  const lowestRow = [...sites.values()].reduce((least, { height }) => Math.min(least, height), Infinity);
  const low = layout.instances.filter(
    (node) => nodes.masterOf(node).kind === "CORE" && nodes.masterOf(node).height < lowestRow,
  );
  if (low.length > 0) {
    layout.warnings.push(
      `${files.scl.source}: the rows are ${lowestRow} high, and ${low.length} cells are lower; each still takes a row's height`,
    );
  }
  return layout;
}

class Nodes {
  readonly instances: Instance[] = [];
  readonly masters = new Map<string, Master>();
  private readonly indices = new Map<string, number>();

  constructor(private readonly file: TextFile) {
    const lines = new Lines(file, ["NumNodes", "NumTerminals"]);
    while (lines.next()) {
      const [name] = lines.words;
      if (this.indices.has(name)) throw lines.error(`there is already a node ${name}`);
      const [width, height] = ["a width", "a height"].map((what, i) => lines.number(i + 1, what, (size) => size >= 0));
      const terminal = Object.entries(TERMINAL_KINDS).find(([word]) => lines.is(word, 3));
      if (!terminal && lines.words.length > 3)
        throw lines.unexpected('"terminal", "terminal_NI" or the end of the line', 3);
      const cell = `${terminal ? `${terminal[0]}_` : ""}${width}x${height}`;
      if (!this.masters.has(cell)) {
        const kind = terminal?.[1] ?? "CORE";
        this.masters.set(cell, { name: cell, kind, width, height, symmetry: [], pins: new Map(), obstructions: [] });
      }
      this.indices.set(name, this.instances.push({ name, cell, line: lines.line }) - 1);
    }
    lines.checkCount("NumNodes", this.instances.length);
  }

  /** Of the node that a line starts with. */
  indexOf(lines: Lines): number {
    const index = this.indices.get(lines.words[0]);
    if (index === undefined) throw lines.unexpected(`the name of a node in ${this.file.source}`);
    return index;
  }

  masterOf({ cell }: Instance): Master {
    return this.masters.get(cell) as Master;
  }
}

function readNets(file: TextFile, nodes: Nodes): Net[] {
  const lines = new Lines(file, ["NumNets", "NumPins"]);
  const nets: Net[] = [];
  while (lines.next()) {
    if (!lines.is("NetDegree")) throw lines.unexpected('"NetDegree"');
    const degree = lines.count(1, "a number of pins");
    const net: Net = { name: lines.words[2] ?? `net_${nets.length}`, use: "signal", terminals: [], paths: [] };
    while (net.terminals.length < degree) {
      if (!lines.next() || lines.is("NetDegree"))
        throw lines.unexpected(`pin ${net.terminals.length + 1} of ${degree}`);
      const instance = nodes.indexOf(lines);
      net.terminals.push({ instance, pin: readPin(lines, nodes.masterOf(nodes.instances[instance])) });
    }
    nets.push(net);
  }
  lines.checkCount("NumNets", nets.length);
  return nets;
}

/** The direction may be missing, and so may the offset from the node's centre. */
function readPin(lines: Lines, { pins, width, height }: Master): string {
  const letter = Object.keys(DIRECTIONS).find((word) => lines.is(word, 1));
  const at = letter ? 2 : 1;
  const [dx, dy] = lines.words.length > at ? [at, at + 1].map((i) => lines.number(i, "a pin's offset")) : [0, 0];
  const name = `${letter ?? "B"}_${dx}_${dy}`;
  const known = pins.get(name);
  if (known) return known.name;
  const [x, y] = [width / 2 + dx, height / 2 + dy];
  const shapes = [{ layer: "", xlo: x, ylo: y, xhi: x, yhi: y }];
  pins.set(name, { name, direction: DIRECTIONS[letter ?? "B"], use: "signal", shapes });
  return name;
}

function readPlaces(file: TextFile, nodes: Nodes): void {
  const lines = new Lines(file);
  while (lines.next()) {
    const node = nodes.instances[nodes.indexOf(lines)];
    const [x, y] = [1, 2].map((at) => lines.number(at, "a coordinate"));
    const orientation = ORIENTATIONS.find((name) => lines.is(name, 3));
    const flag = orientation ? 4 : 3;
    const isMarked = lines.is("/FIXED", flag) || lines.is("/FIXED_NI", flag);
    if (!isMarked && lines.words.length > flag) throw lines.unexpected('an orientation or "/FIXED"', flag);
    const isFixed = isMarked || nodes.masterOf(node).kind !== "CORE";
    node.placement = { x, y, orientation: orientation ?? "N", status: isFixed ? "fixed" : "placed" };
  }
  const lost = nodes.instances.find((node) => !node.placement && nodes.masterOf(node).kind !== "CORE");
  if (lost) throw lines.error(`the file ends with no place for the terminal ${lost.name}`);
}
