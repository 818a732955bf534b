// The public face of single-net trees.

import { InputError } from "../base/errors.js";
import { parseFile } from "../formats/input-file.js";
import type { FileContents } from "../formats/text.js";
import { parseNets } from "../steiner/formats/nets.js";
import type { TreeNet } from "../steiner/nets.js";
import type { TreeOptions } from "../steiner/options.js";
import { treesSvg } from "../steiner/picture.js";
import type { Tree, TreeResult } from "../steiner/trees.js";
import type { ReadOptions, ReportOptions } from "./common.js";

export type { Obstacle, Point } from "../base/polygon.js";
export type { Metric, TreeMethod } from "../steiner/methods.js";
export type { TreeNet } from "../steiner/nets.js";
export type { Technology, TechnologyName } from "../steiner/technologies.js";
export type {
  Segment,
  SpareCoverage,
  Tree,
  TreeDetails,
  TreeResult,
  TreeShape,
  TreeSummary,
} from "../steiner/trees.js";
export type { TreeOptions };

/** Builds a Steiner tree for each net by itself. */
export async function tree(nets: readonly TreeNet[], options: TreeOptions = {}): Promise<TreeResult> {
  return (await import("../steiner/tree.js")).tree(nets, options);
}

/** Reads JSON Lines, JSON, STP, OR-Library or the plain obstacle format, gzipped or not. */
export function readNets(contents: FileContents, { source = "nets" }: ReadOptions = {}): TreeNet[] {
  return parseFile({ source, contents }, "nets", parseNets).toArray();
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
  const { treeReport } = await import("../steiner/report.js");
  return treeReport(title, result, { net: (index) => nets[index], tree: (index) => result.trees[index] });
}

function requirePaired(nets: readonly TreeNet[], trees: readonly Tree[]): void {
  if (nets.length !== trees.length)
    throw new InputError(`expected a tree for each of the ${nets.length} nets, not ${trees.length}`);
}
