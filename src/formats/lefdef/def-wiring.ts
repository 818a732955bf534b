// The routing statements of regular and special nets.

import { rectBetween } from "../../base/geometry.js";
import type { PathStep, SpecialNet, WirePath } from "../../db/design.js";
import { viaLayers } from "../../db/wiring.js";
import { byKeyword, ORIENTATION_WORDS, readRepetition } from "./common.js";
import type { DefTokens } from "./def-tokens.js";
import { CLOSE, OPEN, PLUS } from "./tokens.js";

type Status = WirePath["status"];
export const STATUS_WORDS = byKeyword<Status>(["routed", "fixed", "cover", "shield", "noshield"]);

/** What follows a status in a regular net. */
export function readRegularWiring(def: DefTokens, status: Status, paths: WirePath[]): void {
  do {
    const layer = def.layerName();
    if (def.at(OPEN)) {
      paths.push({ status, layer, steps: readSteps(def) });
      continue;
    }
    const path: WirePath = { status, layer, steps: [] };
    while (!def.at(OPEN)) {
      if (def.accept("TAPER")) path.taper = true;
      else if (def.accept("TAPERRULE")) path.taper = def.definitions.ruleName(def);
      else if (def.accept("STYLE")) path.style = def.integer("a style");
      else throw def.unexpected('"("');
    }
    path.steps = readSteps(def);
    paths.push(path);
  } while (def.accept("NEW"));
}

/** Reads the clauses that draw a special net. A status, a purpose or a mask may stand in clauses before a shape. */
export class SpecialWiring {
  private pending: Pick<WirePath, "status" | "shielded" | "purpose"> = { status: "routed" };
  private mask: string | undefined;
  private clauses: string[] = [];

  constructor(
    private readonly def: DefTokens,
    private readonly net: SpecialNet,
  ) {}

  /** Reads the rest of a clause, if it is one of these. */
  read(clause: string): boolean {
    const { def, pending } = this;
    const status = STATUS_WORDS.get(clause);
    if (status) {
      pending.status = status;
      if (status === "shield") pending.shielded = def.name("a net's name");
      this.clauses.push(status === "shield" ? `+ SHIELD ${pending.shielded}` : `+ ${clause}`);
      if (def.atClauseEnd) return true;
      do this.readPath();
      while (def.accept("NEW"));
    } else if (clause === "SHAPE" || clause === "MASK") {
      const value = def.name("a value");
      if (clause === "SHAPE") pending.purpose = value;
      else this.mask = value;
      this.clauses.push(`+ ${clause} ${value}`);
      return true;
    } else if (clause === "RECT" || clause === "POLYGON") {
      const shape = def.shape(clause === "POLYGON");
      this.net.shapes.push(this.clauses.length > 0 ? { ...shape, clauses: this.clauses.join(" ") } : shape);
    } else if (clause === "VIA") this.readVias();
    else return false;
    this.pending = { status: "routed" };
    this.mask = undefined;
    this.clauses = [];
    return true;
  }

  private readPath(): void {
    const { def } = this;
    const { status, shielded } = this.pending;
    const path: WirePath = { status, layer: def.layerName(), width: def.integer("a width"), steps: [] };
    if (shielded !== undefined) path.shielded = shielded;
    while (def.acceptSymbol(PLUS)) {
      if (def.accept("SHAPE")) path.purpose = def.name("a kind of shape");
      else if (def.accept("STYLE")) path.style = def.integer("a style");
      else if (def.accept("MASK")) this.mask = def.name("a mask");
      else throw def.unexpected('"SHAPE" or "STYLE"');
    }
    path.steps = readSteps(def);
    this.net.paths.push(path);
  }

  private readVias(): void {
    const { def } = this;
    const via = def.definitions.via(def);
    const [layer] = viaLayers(def.definitions.technology, via);
    const details: Partial<PathStep> = { via: via.name };
    if (this.mask !== undefined) details.viaMask = this.mask;
    if (!def.at(OPEN) && !def.at(PLUS)) details.viaOrientation = def.choice(ORIENTATION_WORDS);
    def.skipToPoint();
    for (const at of def.points(1))
      this.net.paths.push({ ...this.pending, layer, width: 0, steps: [{ ...at, ...details }] });
  }
}

function readSteps(def: DefTokens): PathStep[] {
  let last = readStep(def, undefined);
  // Most paths have one step or two, and a list that was pushed to holds room for many more.
  let steps = [last];
  while (!atPathEnd(def)) {
    const step = def.at(OPEN) ? readStep(def, last) : readRarity(def, last);
    if (step === last) continue;
    if (steps.length === 1) steps = [last, step];
    else steps.push(step);
    last = step;
  }
  return steps;
}

function atPathEnd(def: DefTokens): boolean {
  if (def.at(OPEN)) return false;
  if (def.atClauseEnd || def.atKeyword("NEW")) return true;
  // In a subnet, a status has no plus before it.
  return STATUS_WORDS.has(def.keyword) && !def.definitions.technology.vias.has(def.word);
}

/** A point, and its via if one follows at once. */
function readStep(def: DefTokens, last: PathStep | undefined): PathStep {
  const point: PathStep = def.plainPoint(last) ?? readExtendedPoint(def, last);
  const via =
    def.symbol === 0 &&
    !def.atKeyword("NEW") &&
    point.extension === undefined &&
    def.definitions.technology.vias.get(def.word);
  if (!via) return point;
  def.advance();
  return readViaOptions(def, { x: point.x, y: point.y, via: via.name });
}

function readExtendedPoint(def: DefTokens, last: PathStep | undefined): PathStep {
  def.expectSymbol(OPEN);
  const x = def.coordinate(last?.x);
  const y = def.coordinate(last?.y);
  if (def.acceptSymbol(CLOSE)) return { x, y };
  const extension = def.coordinate(last?.extension);
  def.expectSymbol(CLOSE);
  return { x, y, extension };
}

/** Anything else in a path. Returns `last` if it could add to that. */
function readRarity(def: DefTokens, last: PathStep): PathStep {
  if (def.accept("VIRTUAL")) return { ...readStep(def, last), isVirtual: true };
  const mask = def.accept("MASK") ? def.name("a mask") : undefined;
  if (def.at(OPEN)) return { ...readStep(def, last), mask };
  const isPatch = def.accept("RECT");
  const step: PathStep = last.via !== undefined || (last.patch && isPatch) ? { x: last.x, y: last.y } : last;
  if (isPatch) return readPatch(def, step, mask);
  step.via = def.definitions.via(def).name;
  if (mask !== undefined) step.viaMask = mask;
  return readViaOptions(def, step);
}

function readPatch(def: DefTokens, step: PathStep, mask: string | undefined): PathStep {
  def.expectSymbol(OPEN);
  step.patch = rectBetween({ x: def.length(), y: def.length() }, { x: def.length(), y: def.length() });
  def.expectSymbol(CLOSE);
  if (mask !== undefined) step.patchMask = mask;
  return step;
}

function readViaOptions(def: DefTokens, step: PathStep): PathStep {
  // Orientations and DO are short, unlike the NEW that mostly follows.
  if (def.wordLength > 2) return step;
  if (ORIENTATION_WORDS.has(def.keyword)) step.viaOrientation = def.choice(ORIENTATION_WORDS);
  if (def.accept("DO")) {
    step.viaArray = readRepetition(def, def.length);
    def.spend(step.viaArray.countX * step.viaArray.countY);
  }
  return step;
}
