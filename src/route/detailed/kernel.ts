// Loads the detailed router's kernels, teaches them a process, and puts their questions in terms of boxes.
import { instantiate } from "../../../wasm/route-detailed.js";
import type { Rect } from "../../base/geometry.js";
import type { MetalRules } from "../../db/rules/metal.js";
import { requiredSpacing } from "../../db/rules/spacing.js";
import { compileOnce, createMemory, Spans } from "../../runtime/kernel.js";
import { type Box, isCut, type MaskSet, type Stack } from "./stack.js";

type Exports = Awaited<ReturnType<typeof instantiate>>;

// These mirror assembly/route/detailed.
export const NOBODY = -1;
const HISTORY_MARKER = -2;
export const RUN = { none: 0, alongX: 1, alongY: 2 } as const;
export const COVER = { friends: 0, present: 1, original: 2 } as const;
export const FINDING = { sound: 0, patchable: 1, flawed: 2 } as const;
export const OUTCOME = { found: 0, enclosed: 1, confined: 2, outOfSteps: 3 } as const;
/** That of a search's source. Then come its targets, and each of its bridges. */
export const FIRST_GROUP = 1;
export const JUMP = -1;

/** A node of a path, and the move that joins it to the next: a jump along old metal, a wire, or from 0 up a via. */
export interface Stop {
  mask: number;
  x: number;
  y: number;
  move: number;
}

const WRONG_WAY = 3;
/** Where assembly/runtime/arena.ts counts its bytes, and more than lies below the first of them. */
const ARENA_TOP = 16;
const STATIC_BYTES = 1 << 20;

export class Kernel {
  private constructor(
    readonly calls: Exports,
    private readonly spans: Spans,
  ) {}

  /** `unitCosts` are of a unit of wire, by metal. A kernel that `memory` served before is lost. */
  static async load(stack: Stack, die: Rect, unitCosts: readonly number[], memory = createMemory()): Promise<Kernel> {
    const module = await compileOnce(new URL("../../../wasm/route-detailed.wasm", import.meta.url));
    wipe(memory);
    const calls = await instantiate(module, { env: { memory } });
    const kernel = new Kernel(calls, new Spans(calls, memory));
    calls.start();
    for (const mask of stack.names.keys()) {
      if (isCut(mask)) kernel.addCuts(stack, mask);
      else kernel.addMetal(stack, mask, unitCosts[mask >> 1]);
    }
    kernel.about(die).openChip(stack.pitch, stack.manufacturingGrid);
    for (const metal of stack.metals.keys()) kernel.addTracks(stack, 2 * metal, die);
    return kernel;
  }

  /** Names the rectangle that the next call is about. */
  about({ xlo, ylo, xhi, yhi }: Rect): Exports {
    this.calls.give(xlo, ylo, xhi, yhi);
    return this.calls;
  }

  add(box: Box, owner: number, needs: MaskSet, spacing = 0): number {
    return this.about(box).addShape(box.mask, owner, needs, spacing);
  }

  /** Makes a place dearer for one owner, or for all. */
  addHistoryMarker(box: Box, payer = NOBODY): void {
    this.add(box, payer, HISTORY_MARKER);
  }

  touching(box: Box): number[] {
    return this.found(this.about(box).findTouching(box.mask));
  }

  /** The shapes of other owners that are too close. */
  conflicts(box: Box, run: number, owner: number): number[] {
    return this.found(this.about(box).findConflicts(box.mask, run, owner));
  }

  isCovered(box: Box, cover: number): boolean {
    return this.about(box).isCovered(box.mask, cover);
  }

  boxOf(shape: number): Box {
    const [xlo, ylo, xhi, yhi, mask] = [0, 1, 2, 3, 4].map((field) => this.calls.shapeField(shape, field));
    return { mask, xlo, ylo, xhi, yhi };
  }

  /** Where the last inspection found a flaw, or the patch that it asks for. */
  spot(mask: number): Box {
    const [xlo, ylo, xhi, yhi] = [0, 1, 2, 3].map((side) => this.calls.spotSide(side));
    return { mask, xlo, ylo, xhi, yhi };
  }

  /** What the last search found, from its target to its source. */
  path(): Stop[] {
    const { pathLength, pathWord } = this.calls;
    return Array.from({ length: pathLength() / 4 }, (_, i) => ({
      mask: 2 * pathWord(4 * i),
      x: pathWord(4 * i + 1),
      y: pathWord(4 * i + 2),
      move: pathWord(4 * i + 3),
    }));
  }

  private found(count: number): number[] {
    const shapes: number[] = [];
    for (let i = 0; i < count; i++) shapes.push(this.calls.foundShape(i));
    return shapes;
  }

  private upload(values: Iterable<number>): number {
    return this.spans.upload(Int32Array.from(values, Math.ceil));
  }

  private addMetal(stack: Stack, mask: number, unitCost: number): void {
    const { name, pitch } = stack.metals[mask >> 1];
    const rules = stack.rules.metals.get(name) as MetalRules;
    const { widths, runs, spacings } = risingTable(rules);
    this.calls.addMask(this.upload(widths), this.upload(runs), this.upload(spacings));
    this.calls.setMetal(mask, stack.widthOf(mask), Math.max(1, pitch), rules.minArea, stack.isHorizontal(mask));
    this.calls.setWireCosts(mask, unitCost, rules.rectOnly ? Infinity : WRONG_WAY);
    for (const { spacing, endToEnd = 0, width, within } of rules.endsOfLine)
      this.calls.addEndOfLine(mask, Math.ceil(Math.max(spacing, endToEnd)), Math.ceil(width), Math.ceil(within));
  }

  private addCuts({ rules, names, vias }: Stack, mask: number): void {
    const { spacing = 0, centreSpacing = 0, minWidth = 0 } = rules.cuts.get(names[mask]) ?? {};
    const least = Math.max(spacing, centreSpacing - minWidth);
    this.calls.addMask(this.upload([0]), this.upload([0]), this.upload([least]));
    for (const { below, cut, above } of vias[mask])
      this.calls.addVia(
        mask,
        this.upload([below, cut, above].flatMap(({ xlo, ylo, xhi, yhi }) => [xlo, ylo, xhi, yhi])),
      );
  }

  /** Wires stop where a neighbour's tracks cross theirs. A metal with no such neighbour gets stops of its own. */
  private addTracks(stack: Stack, mask: number, die: Rect): void {
    const { tracks, pitch, axis } = stack.metals[mask >> 1];
    const isHorizontal = stack.isHorizontal(mask);
    const isCrossed = [-1, 1].some((side) => (stack.metals[(mask >> 1) + side]?.axis ?? axis) !== axis);
    const [low, high] = isHorizontal ? [die.xlo, die.xhi] : [die.ylo, die.yhi];
    const stops = Array.from({ length: isCrossed ? 0 : (high - low) / pitch }, (_, i) => low + i * pitch);
    const [own, across] = [this.upload(tracks), this.upload(stops)];
    this.calls.addTracks(isHorizontal ? across : own, isHorizontal ? own : across);
  }
}

/** The arena counts on zeroes. Pages that were never used are not touched, so that they still cost nothing. */
function wipe({ buffer }: WebAssembly.Memory): void {
  const [allocated] = new BigUint64Array(buffer, ARENA_TOP, 1);
  new Uint8Array(buffer).fill(0, 0, Number(allocated) + STATIC_BYTES);
}

/** All of a metal's spacing rules as one table, raised where need be so that wider and longer never asks for less. */
function risingTable(rules: MetalRules): { widths: number[]; runs: number[]; spacings: number[] } {
  const { widths: stated = [], runLengths: runs = [0] } = rules.spacingTable ?? {};
  const ranged = rules.spacingRanges.map(({ minWidth }) => Math.max(0, minWidth - 1));
  const widths = [...new Set([0, ...stated, ...ranged])].sort((a, b) => a - b);
  const spacings: number[] = [];
  for (const width of widths) {
    for (const [column, run] of runs.entries()) {
      const before = Math.max(column > 0 ? (spacings.at(-1) ?? 0) : 0, spacings.at(-runs.length) ?? 0);
      spacings.push(Math.max(before, requiredSpacing(rules, width + 1, run + 1)));
    }
  }
  return { widths, runs, spacings };
}
