// Route guides, as in the ISPD 2018 contest and in OpenROAD: a net's name, then its rectangles in round brackets.

import { InputError } from "../../base/errors.js";
import { rectBetween, type Shape } from "../../base/geometry.js";
import type { Design } from "../../db/design.js";
import type { NetGuide } from "../../db/guides.js";
import { NameTable } from "../../db/names.js";
import { routingLayers } from "../../db/technology.js";
import { encodeInChunks } from "../chunks.js";
import { linesOf, type TextFile } from "../decode.js";

const LONGEST_QUOTE = 40;
const SHAPE = /^(-?\d{1,15})\s+(-?\d{1,15})\s+(-?\d{1,15})\s+(-?\d{1,15})\s+(\S+)$/;
/** A `#` starts a comment only at the start of a word, since names may hold one. */
const COMMENT = /(^|\s)#.*/;

export function guideChunks(guides: Iterable<NetGuide>): Generator<Uint8Array> {
  return encodeInChunks(guideTexts(guides));
}

function* guideTexts(guides: Iterable<NetGuide>): Generator<string> {
  for (const { net, shapes } of guides) {
    if (!/^\S+$/.test(net)) throw new InputError(`a net's name must be one word, not ${JSON.stringify(net)}`);
    let text = `${net}\n(\n`;
    for (const { xlo, ylo, xhi, yhi, layer } of shapes) text += `${xlo} ${ylo} ${xhi} ${yhi} ${layer}\n`;
    yield `${text})\n`;
  }
}

/** With a design, every net and layer must be one of its own, and nets take its spelling. */
export function parseGuides({ source, text }: TextFile, design?: Design): NetGuide[] {
  const names = new GuideNames(design);
  const guides = new Map<string, NetGuide>();
  let open: NetGuide | undefined;
  let isInside = false;
  let line = 0;
  const fault = (problem: string): InputError => new InputError(problem, { source, line });
  const unexpected = (expected: string, found: string): InputError =>
    fault(`expected ${expected}, found "${found.slice(0, LONGEST_QUOTE)}"`);

  let linesRead = 0;
  for (const raw of linesOf(text)) {
    linesRead++;
    const words = raw.replace(COMMENT, "").trim();
    if (words === "") continue;
    line = linesRead;
    if (!open) {
      const [, name, bracket] = /^(\S+)(\s+\()?$/.exec(words) ?? [];
      if (!name || name === "(" || name === ")") throw unexpected("a net's name", words);
      const net = names.spellingOf(name);
      if (net === undefined) throw fault(`the design has no net ${name}`);
      open = guides.get(net) ?? { net, shapes: [] };
      guides.set(net, open);
      isInside = bracket !== undefined;
    } else if (!isInside) {
      if (words !== "(") throw unexpected('"("', words);
      isInside = true;
    } else if (words === ")") {
      open = undefined;
    } else {
      const shape = parseShape(words);
      if (!shape) throw unexpected('"xlo ylo xhi yhi layer" or ")"', words);
      if (!names.hasLayer(shape.layer)) throw fault(`the design has no routing layer ${shape.layer}`);
      open.shapes.push(shape);
    }
  }
  if (open) throw fault(`the file ends before the ")" of net ${open.net}`);
  return [...guides.values()];
}

function parseShape(words: string): Shape | undefined {
  const match = SHAPE.exec(words);
  if (!match) return undefined;
  const [x1, y1, x2, y2] = match.slice(1, 5).map(Number);
  return { layer: match[5], ...rectBetween({ x: x1, y: y1 }, { x: x2, y: y2 }) };
}

class GuideNames {
  private readonly table?: NameTable;
  private readonly layers?: Set<string>;

  constructor(private readonly design?: Design) {
    this.table = design && new NameTable(design.nets);
    this.layers = design?.technology && new Set(routingLayers(design.technology).map(({ name }) => name));
  }

  spellingOf(name: string): string | undefined {
    if (!this.design) return name;
    const net = this.design.nets[this.table?.find(name, this.design.floorplan?.file?.punctuation) ?? -1];
    return net && (net.spelling ?? net.name);
  }

  hasLayer(name: string): boolean {
    return this.layers?.has(name) ?? true;
  }
}
