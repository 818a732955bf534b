// The public face of single-net trees.
import { parseNets } from "../formats/nets.js";
import type { FileContents } from "../formats/text.js";
import { InputError } from "../model/errors.js";
import type { TreeNet } from "../model/tree-nets.js";
import type { Tree, TreeResult } from "../model/trees.js";
import { treesSvg } from "../report/tree-picture.js";
import type { TreeOptions } from "../tree/options.js";
import { type ReadOptions, type ReportOptions, textBytes } from "./common.js";

export type { Obstacle, Point } from "../model/polygon.js";
export type { TreeNet } from "../model/tree-nets.js";
export type { Segment, SpareCoverage, Tree, TreeDetails, TreeResult, TreeShape, TreeSummary } from "../model/trees.js";
export type { Metric, TreeMethod } from "../tree/methods.js";
export type { Technology, TechnologyName } from "../tree/technologies.js";
export type { TreeOptions };

/** Builds a Steiner tree for each net by itself. */
export async function tree(nets: readonly TreeNet[], options: TreeOptions = {}): Promise<TreeResult> {
  return (await import("../tree/tree.js")).tree(nets, options);
}

/** Reads JSON Lines, JSON, STP, OR-Library or the plain obstacle format, gzipped or not. */
export function readNets(contents: FileContents, { source = "nets" }: ReadOptions = {}): TreeNet[] {
  return parseNets(textBytes(contents, source), source).toArray();
}

/** The text of an SVG file with each net and its tree. */
export function drawTrees(nets: readonly TreeNet[], trees: readonly Tree[]): string {
  requirePaired(nets, trees);
  return treesSvg(nets, trees);
}

/** A self-contained HTML page about the result of `tree`. */
export async function renderTreeReport(
  nets: readonly TreeNet[],
  result: TreeResult,
  { title = "Trees" }: ReportOptions = {},
): Promise<string> {
  requirePaired(nets, result.trees);
  const { treeReport } = await import("../report/tree-report.js");
  return treeReport(title, result, { net: (index) => nets[index], tree: (index) => result.trees[index] });
}

function requirePaired(nets: readonly TreeNet[], trees: readonly Tree[]): void {
  if (nets.length !== trees.length)
    throw new InputError(`expected a tree for each of the ${nets.length} nets, not ${trees.length}`);
}
