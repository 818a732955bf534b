// Between a net's packed wire records and objects. assembly/db/wires.ts describes the records.
import { definingCorners, ORIENTATIONS, onLayer, type Point, polygonArea, rectBetween } from "../base/geometry.js";
import type { PathStep, SpecialNet, WirePath } from "./design.js";
import type { Store } from "./objects.js";
import { codeOf, NONE, WIRE_STATUSES, wholeUnits } from "./tables.js";

export type Figure = SpecialNet["shapes"][number];

const FIELDS = [
  ...["x", "y", "layer", "status", "width", "taper", "purpose", "style", "shielded", "subnet", "rule"],
  ...["figure", "clauses", "figureMask", "extension", "virtual", "via", "viaOrientation"],
  ...["mask", "viaMask", "patchMask", "patchXlo", "patchYlo", "patchXhi", "patchYhi"],
  ...["countX", "countY", "stepX", "stepY"],
] as const;
const Field = Object.fromEntries(FIELDS.map((name, i) => [name, i])) as Record<(typeof FIELDS)[number], number>;

const PLAIN_POINT = (1 << Field.x) | (1 << Field.y);
const PLAIN_PATH = PLAIN_POINT | (1 << Field.layer) | (1 << Field.status) | (1 << Field.via);
/** The fields of a point that few have. */
const RARE_IN_STEP = (-1 << Field.extension) & ~(1 << Field.via);

/** One record at a time, unpacked. */
class WireRecord {
  fields = 0;
  readonly values = new Int32Array(FIELDS.length);

  has(field: number): boolean {
    return (this.fields & (1 << field)) !== 0;
  }

  /** To the nearest whole number. */
  set(field: number, value: number | undefined): void {
    if (value === undefined) return;
    this.fields |= 1 << field;
    this.values[field] = wholeUnits(value);
  }

  /** Returns where the next one starts. */
  load(words: Int32Array, start: number): number {
    let at = start;
    this.fields = words[at++];
    for (let left = this.fields; left !== 0; left &= left - 1) this.values[31 - Math.clz32(left & -left)] = words[at++];
    return at;
  }

  flush(words: number[]): void {
    words.push(this.fields);
    for (let left = this.fields; left !== 0; left &= left - 1) words.push(this.values[31 - Math.clz32(left & -left)]);
    this.fields = 0;
  }
}

export class WireReader {
  private readonly record = new WireRecord();

  constructor(private readonly store: Store) {}

  /** Visits the paths and then the figures of a blob, each as soon as it is whole. */
  read(blob: number, onPath: (path: WirePath) => void, onFigure?: (figure: Figure) => void): void {
    const words = this.wordsOf(blob);
    const { record } = this;
    const continues = (at: number): boolean => at < words.length && !(words[at] & (1 << Field.layer));
    for (let at = 0; at < words.length; ) {
      at = record.load(words, at);
      const [head, isFigure] = [this.path(), record.has(Field.figure)];
      const finishFigure = isFigure ? this.figure(head.layer) : undefined;
      while (continues(at)) {
        at = record.load(words, at);
        // Most paths have one step or two, and a list that was pushed to holds room for many more.
        if (head.steps.length === 1) head.steps = [head.steps[0], this.step()];
        else head.steps.push(this.step());
      }
      if (finishFigure) onFigure?.(finishFigure(head.steps));
      else onPath(head);
    }
  }

  /** Whether any path is not just ROUTED, which is quicker to tell than to read them. */
  hasStatus(blob: number): boolean {
    const words = this.wordsOf(blob);
    for (let at = 0; at < words.length; at = this.record.load(words, at))
      if (words[at] & (1 << Field.status)) return true;
    return false;
  }

  private wordsOf(blob: number): Int32Array {
    const { kernel } = this.store;
    return kernel.wordsAt(blob === NONE ? 0 : blob + 4, blob === NONE ? 0 : kernel.word(blob) / 4);
  }

  private path(): WirePath {
    const { record } = this;
    const { values } = record;
    const { names, catalogues } = this.store;
    const path: WirePath = {
      status: WIRE_STATUSES[record.has(Field.status) ? values[Field.status] : 0],
      layer: catalogues.layers.nameOf(values[Field.layer]),
      steps: record.has(Field.x) ? [this.step()] : [],
    };
    if (!(record.fields & ~PLAIN_PATH)) return path;
    if (record.has(Field.width)) path.width = values[Field.width];
    if (record.has(Field.taper))
      path.taper = values[Field.taper] === NONE || catalogues.rules.nameOf(values[Field.taper]);
    if (record.has(Field.purpose)) path.purpose = names.word(values[Field.purpose]);
    if (record.has(Field.style)) path.style = values[Field.style];
    if (record.has(Field.shielded)) path.shielded = names.word(values[Field.shielded]);
    if (record.has(Field.subnet)) path.subnet = names.word(values[Field.subnet]);
    if (record.has(Field.rule)) path.rule = catalogues.rules.nameOf(values[Field.rule]);
    return path;
  }

  private step(): PathStep {
    const { record } = this;
    const { values } = record;
    const { names, catalogues } = this.store;
    const [x, y] = [values[Field.x], values[Field.y]];
    const step: PathStep = record.has(Field.via) ? { x, y, via: catalogues.vias.nameOf(values[Field.via]) } : { x, y };
    if (!(record.fields & RARE_IN_STEP)) return step;
    if (record.has(Field.extension)) step.extension = values[Field.extension];
    if (record.has(Field.virtual)) step.isVirtual = true;
    if (record.has(Field.viaOrientation)) step.viaOrientation = ORIENTATIONS[values[Field.viaOrientation]];
    for (const mask of MASKS) if (record.has(Field[mask])) step[mask] = names.word(values[Field[mask]]);
    const [xlo, ylo, xhi, yhi, countX, countY, stepX, stepY] = values.subarray(Field.patchXlo);
    if (record.has(Field.patchXlo)) step.patch = { xlo, ylo, xhi, yhi };
    if (record.has(Field.countX)) step.viaArray = { countX, countY, stepX, stepY };
    return step;
  }

  private figure(layer: string): (corners: Point[]) => Figure {
    const { record } = this;
    const isPolygon = record.values[Field.figure] === 1;
    const details = {
      ...(record.has(Field.clauses) && { clauses: this.store.names.word(record.values[Field.clauses]) }),
      ...(record.has(Field.figureMask) && { mask: record.values[Field.figureMask] }),
    };
    return (corners) => ({
      ...onLayer(layer, isPolygon ? polygonArea(corners) : rectBetween(corners[0], corners[1])),
      ...details,
    });
  }
}

const MASKS = ["mask", "viaMask", "patchMask"] as const;

/** Returns the address of a new blob, or `NONE` if there is nothing to put in one. */
export function packWires(store: Store, paths: readonly WirePath[], figures: readonly Figure[] = []): number {
  if (paths.length + figures.length === 0) return NONE;
  const { names, catalogues } = store;
  const record = new WireRecord();
  const words: number[] = [];
  const nameId = (name: string | undefined): number | undefined => (name === undefined ? name : names.wordId(name));
  const ruleRow = (rule: string | undefined): number | undefined => (rule ? catalogues.rules.rowOf(rule) : undefined);
  const addStep = (step: PathStep): void => {
    const { via, viaOrientation, patch, viaArray } = step;
    record.set(Field.x, step.x);
    record.set(Field.y, step.y);
    record.set(Field.extension, step.extension);
    if (step.isVirtual) record.set(Field.virtual, 1);
    if (via !== undefined) record.set(Field.via, catalogues.vias.rowOf(via));
    if (viaOrientation) record.set(Field.viaOrientation, codeOf(ORIENTATIONS, viaOrientation, "an orientation"));
    record.set(Field.mask, nameId(step.mask));
    record.set(Field.viaMask, nameId(step.viaMask));
    record.set(Field.patchMask, nameId(step.patchMask));
    if (patch) setAll(record, Field.patchXlo, [patch.xlo, patch.ylo, patch.xhi, patch.yhi]);
    if (viaArray) setAll(record, Field.countX, [viaArray.countX, viaArray.countY, viaArray.stepX, viaArray.stepY]);
    record.flush(words);
  };
  for (const { status, layer, width, taper, purpose, style, shielded, subnet, rule, steps } of paths) {
    record.set(Field.layer, catalogues.layers.rowOf(layer));
    record.set(Field.status, codeOf(WIRE_STATUSES, status, "a path's status") || undefined);
    record.set(Field.width, width);
    record.set(Field.taper, taper === true ? NONE : ruleRow(taper));
    record.set(Field.purpose, nameId(purpose));
    record.set(Field.style, style);
    record.set(Field.shielded, nameId(shielded));
    record.set(Field.subnet, nameId(subnet));
    record.set(Field.rule, ruleRow(rule));
    if (steps.length === 0) record.flush(words);
    for (const step of steps) addStep(step);
  }
  for (const figure of figures) {
    record.set(Field.layer, catalogues.layers.rowOf(figure.layer));
    record.set(Field.figure, Number(figure.polygon !== undefined));
    record.set(Field.clauses, nameId(figure.clauses));
    record.set(Field.figureMask, figure.mask);
    for (const corner of definingCorners(figure)) addStep(corner);
  }
  return store.kernel.store(words);
}

function setAll(record: WireRecord, first: number, values: number[]): void {
  for (const [i, value] of values.entries()) record.set(first + i, value);
}
